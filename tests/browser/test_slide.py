"""The interactive slide, opened from a file with the network off."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from arma_lab import cli

THEORY = """plot => plot.querySelector('.plot').data.find(trace => trace.name === 'theory').y[0]"""


@pytest.fixture(scope="module")
def slide(tmp_path_factory):
    path = tmp_path_factory.mktemp("slide") / "slide.html"
    cli.main(["export", "/?phi=0.123", "-o", str(path)])
    return path


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 720}, offline=True)
    errors, requests = [], []
    context.on("request", lambda request: requests.append(request.url))
    page = context.new_page()
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    context.close()
    assert not errors
    assert all(url.startswith("file:") and url.endswith(".html") for url in requests)


def test_it_opens_at_the_link_and_follows_keys_and_the_slider(page, slide):
    page.goto(slide.as_uri())
    slider, acf = page.locator('[data-coef="phi1"]'), page.locator('[data-panel="acf"]')
    equation = page.locator('[data-text="equation"]')
    expect(equation).to_contain_text("0.123")
    expect(slider).to_have_value("0.123")
    assert acf.evaluate(THEORY) == pytest.approx(0.123)
    page.keyboard.press("ArrowRight")
    expect(equation).to_contain_text("0.15")
    assert acf.evaluate(THEORY) == pytest.approx(0.15)
    slider.fill("1")
    expect(acf).to_contain_text("unit root")
    expect(acf.locator(".trace")).to_have_count(0)
    slider.press("ArrowLeft")
    expect(equation).to_contain_text("0.95")
    assert acf.evaluate(THEORY) == pytest.approx(0.95)


def test_a_screen_reader_gets_each_frames_numbers(page, slide):
    page.goto(slide.as_uri())
    slider, acf = page.locator('[data-coef="phi1"]'), page.locator('[data-panel="acf"]')
    slider.fill("0.5")
    expect(acf.get_by_role("img").first).to_have_accessible_name(
        re.compile(r"theory: 0\.5 at 1, 0\.25 at 2, 0\.125 at 3")
    )
    slider.fill("0.1")  # the root, 10, is drawn at the edge
    expect(page.locator('[data-panel="roots"]').get_by_role("img").first).to_have_accessible_name(
        re.compile(r"AR root.* 10\b")
    )
    slider.fill("1")
    expect(acf.get_by_role("img")).to_have_count(0)
    violations = Axe().run(page).response["violations"]
    assert not [each["id"] for each in violations if each["impact"] in ("serious", "critical")]


@pytest.mark.parametrize(("width", "height"), [(960, 540), (1000, 700)])
def test_it_fills_an_iframe_without_scrolling(page, slide, width, height):
    deck = slide.with_name("deck.html")
    deck.write_text(f'<iframe hidden src="slide.html" width="{width}" height="{height}"></iframe>')
    page.goto(deck.as_uri())
    page.locator("iframe").evaluate("frame => { frame.hidden = false }")  # as a deck reveals it
    inner = page.frames[1]
    inner.locator('[data-panel="irf"] .point').first.wait_for(state="attached")
    boxes = inner.evaluate(
        """[...document.querySelectorAll('main, [data-panel], .main-svg, input')]
            .map(node => node.getBoundingClientRect().toJSON())"""
    )
    assert (boxes[0]["right"], boxes[0]["bottom"]) == pytest.approx((width, height), abs=1)
    assert all(box["right"] < width + 1 and box["bottom"] < height + 1 for box in boxes)
