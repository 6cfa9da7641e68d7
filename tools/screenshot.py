"""Retake the README's picture of the Explorer."""

from tools import launch

with launch.server() as address, launch.chromium() as browser:
    page = browser.new_page(viewport=launch.LAPTOP)
    page.goto(address)
    page.wait_for_selector('[data-panel="spectrum"] .js-line')
    page.wait_for_timeout(500)
    page.screenshot(path=launch.CHECKOUT / "docs" / "explorer.png")
