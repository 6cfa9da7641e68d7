"""How fast the Explorer follows a hand, beside a stock Streamlit page in the same run."""

import math
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page

from tools import launch

HERE = Path(__file__).parent
CLICKS = 15
DRAG_SECONDS = 4.0
LEAST_REPAINTS_PER_CLICK = 6
MOST_CLICK_RATIO = 0.4


def main() -> None:
    with launch.chromium() as browser:
        baseline = _baseline_click(browser)
        with launch.server() as address:
            page = _watched_page(browser, address, "[data-panel]", panels=6)
            slider = page.locator('[data-coef="phi1"]')
            click = _click_to_paint(page, slider)
            rates = {"slider": _repaint_rate(page, *_point_on(slider, 0.5), radius=32, lift=0)}
            page = _watched_page(browser, address, "[data-panel]", panels=6)
            root = page.locator('[data-handle="phi:0"]').first
            rates["root"] = _repaint_rate(page, *_point_on(root, 0.5), radius=25, lift=8)

    print(f"Baseline, click to paint   {baseline:6.0f} ms")
    ratio = click / baseline
    print(
        f"Explorer, click to paint   {click:6.0f} ms   {ratio:.2f} of the baseline "
        f"(target ≤ {MOST_CLICK_RATIO})"
    )
    per_click = {name: rate * baseline / 1000 for name, rate in rates.items()}
    for name, rate in rates.items():
        print(
            f"Explorer, {name + ' drag':<16} {rate:6.1f} /s   {per_click[name]:.1f} repaints "
            f"per baseline click (target ≥ {LEAST_REPAINTS_PER_CLICK})"
        )
    if ratio > MOST_CLICK_RATIO or min(per_click.values()) < LEAST_REPAINTS_PER_CLICK:
        sys.exit("A target was missed.")


def _baseline_click(browser: Browser) -> float:
    """From an empty folder, so that Streamlit's defaults apply and not this project's settings."""
    private = [
        "--server.address=127.0.0.1",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
    arguments = [*launch.STREAMLIT, str(HERE / "baseline.py"), *private, "--server.port"]
    with (
        tempfile.TemporaryDirectory() as folder,
        launch.server(
            arguments, folder=Path(folder), environment={"PYTHONPATH": str(launch.CHECKOUT)}
        ) as address,
    ):
        page = _watched_page(browser, address, '[data-testid="stPlotlyChart"]', panels=5)
        median = _click_to_paint(page, page.get_by_test_id("stSlider").first, height=0.65)
        page.close()
        return median


def _watched_page(browser: Browser, address: str, selector: str, panels: int) -> Page:
    for context in browser.contexts:
        context.close()
    page = browser.new_page(viewport=launch.LAPTOP)
    page.goto(address)
    page.locator(selector).nth(panels - 1).locator(".trace path").first.wait_for(state="attached")
    page.wait_for_timeout(1500)
    page.add_script_tag(path=HERE / "probe.js")
    page.evaluate("selector => watchPanels(selector)", selector)
    return page


def _point_on(target: Locator, across: float, down: float = 0.5) -> tuple[float, float]:
    box = target.bounding_box()
    assert box, "the control is not on the page"
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def _click_to_paint(page: Page, track: Locator, height: float = 0.5) -> float:
    """The median time from pressing on a slider's track until the last panel has repainted."""
    times = []
    for index in range(CLICKS + 1):
        page.mouse.click(*_point_on(track, 0.62 if index % 2 else 0.38, height))
        page.wait_for_function("paintsSincePress().every(times => times.length)", polling=100)
        times.append(max(paints[0] for paints in page.evaluate("paintsSincePress()")))
        page.wait_for_timeout(600)
    return float(statistics.median(times[1:]))  # the first click warms both pages up


def _repaint_rate(page: Page, x: float, y: float, *, radius: float, lift: float) -> float:
    """Repaints a second of the slowest panel, while the mouse swings to and fro."""
    page.mouse.move(x, y)
    page.mouse.down()
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < DRAG_SECONDS:
        swing = 2 / math.pi * math.asin(math.sin(math.tau * elapsed))  # constant speed
        page.mouse.move(x + radius * swing, y - lift * abs(swing))
    paints = page.evaluate("paintsSincePress()")
    page.mouse.up()
    return min(len(times) for times in paints) / elapsed


if __name__ == "__main__":
    main()
