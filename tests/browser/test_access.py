"""A stage without sight, without a drag, and on a small screen."""

import itertools
import re
from xml.etree.ElementTree import parse

import pytest
from PIL import Image
from playwright.sync_api import expect

from arma_lab.formulas.typeset import to_html
from arma_lab.views import stills
from tests.browser.student import query_of

AR1 = "/?phi=0.5&theta="
TABLE = "Show the numbers as a table"
LISTEN = """() => {
    const region = document.querySelector('[data-speech]');
    window.heard = [];
    new MutationObserver(() => region.textContent && heard.push(region.textContent))
        .observe(region, { childList: true });
}"""
READ = """async (lines) => {
    const script = performance.getEntriesByType('resource')
        .find(({ name }) => name.includes('stage/reading.js'));
    return lines.map((await import(script.name)).inWords);
}"""
READINGS = {
    r"$y_t = 0.5\,y_{t-1} + ε_t$.": "y at t equals 0.5 y at t minus 1, plus epsilon at t.",
    r"$ρ_1 = \frac{θ}{1 + θ^2}$": "rho 1 equals the fraction theta, over 1 plus theta squared",
    r"$|φ| < 1$": "the absolute value of phi, is less than 1",
    r"$\hat φ = (-0.5)^4$": "phi hat equals open bracket minus 0.5 close bracket to the power 4",
    "An AR(2), φ₂ is −3×10⁻⁷.": "An AR(2), phi 2 is minus 3 times 10 to the power minus 7.",
}


def heard(student, count):
    student.until(lambda: len(student.page.evaluate("heard")) >= count)
    return student.page.evaluate("heard")


def expect_silence(student, count):
    student.page.wait_for_timeout(900)
    assert len(student.page.evaluate("heard")) == count


def expect_phi(student, value):
    student.until(lambda: abs(float(query_of(student.page.url)["phi"]) - value) < 0.03)


def swipe(page, *points):
    touch = page.context.new_cdp_session(page)
    for index, (x, y) in enumerate(points):
        kind = "touchMove" if index else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_release_is_spoken_once_with_its_news_first(student):
    student.open(AR1)
    expect(student.page.locator("[data-speech]")).to_be_empty()
    student.page.evaluate(LISTEN)
    student.drag(student.pixel(2), student.pixel(0.5), release=False)
    expect_silence(student, 0)
    student.page.mouse.up()
    assert heard(student, 1)[0].startswith("Not causal. The path explodes")
    student.type("phi1", "-0.5")
    assert re.fullmatch(r"Causal\. .*flips sign.* 0\.5 a step\.", heard(student, 2)[1])
    for _ in range(3):
        student.slider("phi1").press("ArrowRight")
    assert heard(student, 3)[2].startswith("This is an AR(1)")
    expect_silence(student, 3)
    student.type("n", "150")
    assert heard(student, 4)[3] == "n: 150."
    student.press("Pin")
    assert heard(student, 5)[4].startswith("Pinned: y at t equals")
    assert student.page.evaluate(READ, [*map(to_html, READINGS)]) == [*READINGS.values()]


def test_play_is_silent_and_what_is_covered_is_neither_spoken_nor_tabled(student):
    student.open(AR1 + "&present=1&panels=acf,series&covered=acf")
    student.page.evaluate(LISTEN)
    expect(student.panel("acf").get_by_role("button", name=TABLE)).to_have_count(0)
    student.press("Play")
    expect_silence(student, 0)
    student.press("Pause")
    assert not re.search("AR|ACF|theory|fades", heard(student, 1)[0])
    student.panel("series").get_by_role("button", name=TABLE).click()
    expect(student.panel("series").get_by_role("table")).to_be_visible()
    student.press("Hide series")
    expect(student.panel("series").locator("table")).to_have_count(0)


def test_a_table_takes_the_place_of_a_picture_and_stays_current(student):
    student.open(AR1)
    panel = student.panel("irf")
    before = panel.bounding_box()
    panel.get_by_role("button", name=TABLE).click()
    expect(panel.get_by_role("columnheader")).to_have_text(["lag", "ψ"])
    expect(panel.get_by_role("cell").nth(2)).to_have_text("0.25")
    expect(panel.get_by_role("img")).to_have_count(0)
    assert panel.bounding_box() == before
    student.type("phi1", "0.9")
    expect(panel.get_by_role("cell").nth(2)).to_have_text("0.81")
    panel.get_by_role("button", name=TABLE).click()
    expect(panel.get_by_role("img")).to_be_visible()


def test_a_saved_picture_holds_the_text_that_the_dialog_offers(student):
    page = student.page
    student.open(AR1 + "&present=1")
    student.press("Export")
    row = page.locator("dialog .row", has=page.get_by_role("button", name="SVG")).nth(2)
    row.get_by_role("button", name="Alt text").click()
    words = page.get_by_role("textbox", name="alternative text").input_value()
    assert "0.5 at 1, 0.25 at 2" in words
    with page.expect_download() as saved:
        row.get_by_role("button", name="PNG").click()
    with Image.open(saved.value.path()) as image:
        assert image.text["Description"] == words
    with page.expect_download() as saved:
        row.get_by_role("button", name="SVG").click()
    root = parse(saved.value.path()).getroot()
    assert (root.get("role"), root.findtext("{*}desc")) == ("img", words)


def test_a_root_is_placed_by_two_presses(student):
    page = student.page
    student.open(AR1)
    chosen = page.locator(".handle[aria-pressed=true]")
    page.mouse.click(*student.pixel(2))
    expect(chosen).to_have_count(1)
    expect(page.get_by_text("Now press where it should go", exact=True)).to_be_visible()
    page.keyboard.press("Escape")
    expect(chosen).to_have_count(0)
    page.mouse.click(*student.pixel(2))
    page.mouse.click(*student.pixel(-1.25))
    expect_phi(student, -0.8)
    expect(chosen).to_have_count(0)


def test_a_finger_places_a_root_and_can_scroll_in_between(student):
    page = student.page
    page.set_viewport_size({"width": 390, "height": 844})
    student.open(AR1)
    page.touchscreen.tap(*student.pixel(2))
    x, y = student.pixel(-1)
    swipe(page, *((x, y - 10 * step) for step in range(8)))
    student.until(lambda: page.get_by_test_id("stMain").evaluate("main => main.scrollTop") > 20)
    page.wait_for_timeout(1000)
    assert query_of(page.url)["phi"] == "0.5"
    page.touchscreen.tap(*student.pixel(-1.25))
    expect_phi(student, -0.8)


@pytest.mark.parametrize(("width", "height"), [(390, 844), (320, 568)])
def test_on_a_phone_targets_keep_apart_and_stay_beside_what_they_move(student, width, height):
    page = student.page
    page.set_viewport_size({"width": width, "height": height})
    student.open("/?phi=1.2,-0.37&theta=-0.55")
    expect(page.locator(".handle")).to_have_count(3)
    student.panel("pacf").evaluate("panel => panel.scrollIntoView({block: 'end'})")
    boxes = [each.bounding_box() for each in page.locator(".handle").all()]
    for one, other in itertools.combinations(boxes, 2):
        assert any(
            min(one[at] + one[size], other[at] + other[size]) - max(one[at], other[at]) < 0.1
            for at, size in (("x", "width"), ("y", "height"))
        )
    roots = student.panel("roots").bounding_box()
    assert 0 < roots["y"] < roots["y"] + roots["height"] < 0.5 * height
    assert roots["y"] + roots["height"] <= student.panel("pacf").bounding_box()["y"]
    before = student.drawing("pacf")
    swipe(page, *map(student.pixel, (1 / 0.55 + 0.2, 1, -1.5)))
    student.until(lambda: float(query_of(page.url)["theta"]) > 0)
    assert student.drawing("pacf") != before
    assert query_of(page.url)["phi"] == "1.2,-0.37"


@pytest.mark.parametrize(("width", "height"), [(390, 844), (683, 384), (320, 256)])
def test_what_stays_in_view_never_hides_the_focus(student, width, height):
    page = student.page
    page.set_viewport_size({"width": width, "height": height})
    student.open(AR1)
    student.panel("spectrum").get_by_role("button", name=TABLE).focus()
    for _ in range(14):
        page.keyboard.press("Shift+Tab")
        page.wait_for_function(
            """() => {
                const { x, y, width, height } = document.activeElement.getBoundingClientRect();
                return document.activeElement.contains(
                    document.elementFromPoint(x + width / 2, y + height / 2));
            }""",
            timeout=5000,
        )


def test_a_still_follows_the_theme(tab):
    trace = {"x": [0, 1], "y": [0, 1], "line": {"color": "#1b5fb4"}}
    axis = {"range": [0, 1], "title": {"text": ""}}
    figure = {"data": [trace], "layout": {"xaxis": axis, "yaxis": axis}}
    panel = {"kind": "panel", "figure": figure, "span": 12, "height": 99, "legend": []}
    still = stills.blocks([panel | {"title": "", "note": "", "description": ""}])
    for scheme, colour in (("light", "rgb(27, 95, 180)"), ("dark", "rgb(108, 176, 255)")):
        tab.set_content(f'<div style="color-scheme: {scheme}">{still}</div>')
        expect(tab.locator("path")).to_have_css("stroke", colour)
