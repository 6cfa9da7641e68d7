import io
import json
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.student import query_of

PANELS = ("roots", "series", "acf", "pacf", "irf", "spectrum")


def move_and_await_its_frame(student, slider, fraction):
    """Frames from along the way may be painted first, so only the slider's own value will do."""
    student.page.mouse.move(*student.along(slider, fraction))
    phi = float(slider.input_value())
    student.until(lambda: student.shown_phi() == phi)


def test_every_panel_follows_a_slider_before_it_is_released(student):
    student.open("/?phi=0.5")
    before = {name: student.drawing(name) for name in PANELS}
    first_path = np.array(student.values("series", "sample"))
    student.page.evaluate("document.querySelectorAll('.main-svg').forEach(svg => svg.kept = true)")
    slider = student.slider("phi1")
    student.drag(student.along(slider, 0.65), student.along(slider, 0.3), release=False)
    phi = float(slider.input_value())
    assert phi < -0.4
    student.until(lambda: student.values("acf", "theory")[0] == phi)
    assert all(student.drawing(name) != before[name] for name in PANELS)
    assert student.page.evaluate(
        "[...document.querySelectorAll('.main-svg')].every(svg => svg.kept)"
    )
    path = np.array(student.values("series", "sample"))
    assert path[1:] - phi * path[:-1] == pytest.approx(first_path[1:] - 0.5 * first_path[:-1])
    student.page.mouse.up()
    student.expect_link(phi=str(phi))


def test_a_dragged_view_looks_the_same_as_its_link(student):
    def picture():
        student.page.mouse.move(0, 0)
        shot = student.page.screenshot(clip=student.page.locator(".grid").bounding_box())
        return np.asarray(Image.open(io.BytesIO(shot)).convert("L"), dtype=int)

    # A picture larger than the window would resize it, and so move the layout while it is taken.
    student.page.set_viewport_size({"width": 1366, "height": 1400})
    student.open("/?phi=0.75,-0.45&theta=0.4&band=bartlett&pin=0.5;;1;0")
    slider = student.slider("phi1")
    student.drag(student.along(slider, 0.63), student.along(slider, 0.45))
    student.expect_link(phi=f"{slider.input_value()},-0.45")
    dragged = picture()
    student.page.reload()
    student.wait_for_plots()
    assert np.sum(np.abs(picture() - dragged) > 100) < 30


def test_a_drag_back_to_an_earlier_scale_needs_no_redraw_and_looks_the_same(student):
    def picture():
        shot = student.page.screenshot(clip=student.panel("series").locator(".body").bounding_box())
        return np.asarray(Image.open(io.BytesIO(shot)).convert("L"), dtype=int)

    student.open("/?phi=0.5")
    slider = student.slider("phi1")
    student.drag(student.along(slider, 0.65), student.along(slider, 0.6), release=False)
    for fraction in (0.95, 0.6, 0.95):
        move_and_await_its_frame(student, slider, fraction)
    student.page.evaluate("() => { window.react = Plotly.react; Plotly.react = null }")
    move_and_await_its_frame(student, slider, 0.63)
    student.page.wait_for_timeout(300)
    held = picture()
    student.page.evaluate("() => { Plotly.react = react }")
    student.page.mouse.up()
    student.expect_link(phi=slider.input_value())
    student.page.reload()
    student.wait_for_plots()
    assert np.sum(np.abs(picture() - held) > 100) < 30


def test_the_scale_that_a_page_opened_with_needs_no_redraw_when_a_drag_returns_to_it(student):
    student.open("/?phi=0.5")
    slider = student.slider("phi1")
    student.drag(student.along(slider, 0.65), student.along(slider, 0.95), release=False)
    move_and_await_its_frame(student, slider, 0.95)
    assert float(slider.input_value()) > 1
    expect(student.panel("acf")).to_have_class(re.compile("missing"))
    student.page.evaluate("""() => {
        const react = Plotly.react;
        window.redrawn = [];
        Plotly.react = (node, ...rest) => {
            redrawn.push(node.closest("[data-panel]").dataset.panel);
            return react(node, ...rest);
        };
    }""")
    move_and_await_its_frame(student, slider, 0.66)
    assert "series" not in student.page.evaluate("redrawn")


def test_a_pair_of_roots_follows_the_mouse_and_the_sliders_follow_it(student):
    student.open("/?phi=1,-0.5")
    student.drag(student.pixel(1 - 1j), student.pixel(-1 - 2j), release=False)
    wanted = pytest.approx([-0.4, -0.2], abs=0.02)
    student.until(
        lambda: [float(student.slider(k).input_value()) for k in ("phi1", "phi2")] == wanted
    )
    student.page.mouse.move(*student.pixel(2 + 0.05j), steps=4)
    expect(student.panel("roots")).to_contain_text("×2")
    student.page.mouse.move(*student.pixel(0.75 + 0.75j), steps=4)
    student.page.mouse.up()
    expect(student.panel("acf")).to_contain_text("unit root")
    student.until(lambda: query_of(student.page.url)["phi"].endswith(",-1"))


def test_a_root_follows_a_finger(student):
    student.open("/?phi=0.5")
    touch = student.page.context.new_cdp_session(student.page)
    for kind, place in [("touchStart", 2), ("touchMove", 1.5), ("touchMove", -1.05)]:
        x, y = student.pixel(place)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    student.expect_link(phi="-1")


def test_keys_move_a_slider_and_a_root(student):
    student.open("/?phi=0.5")
    for _ in range(3):
        student.slider("phi1").press("ArrowRight")
    student.expect_link(phi="0.53")
    student.page.locator("[data-handle]").focus()
    for _ in range(4):
        student.page.keyboard.press("ArrowLeft")
    student.until(lambda: float(query_of(student.page.url)["phi"]) > 0.62)
    student.page.keyboard.press("Delete")
    student.expect_link(phi="")


def test_dragging_one_root_onto_another_and_cancelling(student):
    student.open("/?phi=1.2,-0.35&theta=0.5")
    student.drag(student.pixel(-2), student.pixel(1.47))
    expect(student.text("equation").locator("menclose")).to_have_count(2)
    student.press("Cancel it")
    student.expect_link(phi="0.5", theta="")
    expect(student.slider("theta1")).to_have_count(0)


def test_streamlit_updates_the_view_when_the_route_fails(student):
    student.open("/?phi=0.5")
    student.page.route("**/api/frame", lambda route: route.abort())
    student.drag(student.pixel(2), student.pixel(-1))
    student.expect_link(phi="-1")
    student.expect_box("phi1", "-1")
    student.type("phi1", "abc")
    expect(student.page.get_by_role("alert")).to_contain_text("abc")
    student.expect_box("phi1", "-1")


MARKS_ON_SHOW = """() => [...document.querySelectorAll('[data-panel]')].map(panel =>
    [...panel.querySelectorAll('.trace .point')]
        .filter(point => point.getBoundingClientRect().width).length)"""


@pytest.mark.parametrize("link", ["/?phi=0.5", "/roots?phi=0.5", "/moving-average?theta=0.8,0.5"])
def test_no_mark_is_lost_or_left_behind_by_a_drag_that_changes_scales_and_regimes(student, link):
    student.open(link)
    slider = student.page.locator("[data-coef=phi1], [data-coef=theta1]").first
    slider.scroll_into_view_if_needed()
    student.drag(student.along(slider, 0.65), student.along(slider, 0.7), release=False)
    for fraction in (0.5, 0.95, 0.7, 0.05, 0.6, 0.65, 0.7, 0.99):
        student.page.mouse.move(*student.along(slider, fraction))
        student.page.wait_for_timeout(150)
    student.page.mouse.up()
    key = slider.get_attribute("data-coef").rstrip("1")
    student.until(
        lambda: query_of(student.page.url).get(key, "").split(",")[0] == slider.input_value()
    )
    student.settle()
    dragged = student.page.evaluate(MARKS_ON_SHOW)
    student.page.reload()
    student.until(lambda: student.page.evaluate(MARKS_ON_SHOW) == dragged, lambda: dragged)


@pytest.mark.parametrize("width", [1366, 390])
def test_a_changed_sentence_restyles_little_of_the_page(student, browser, width):
    """One careless :has() rule makes it all of the page, and a drag then crawls."""
    page = student.page
    page.set_viewport_size({"width": width, "height": 768})
    student.open("/")
    student.settle()
    browser.start_tracing(page=page, categories=["devtools.timeline"])
    total = page.evaluate(
        """() => {
            document.body.offsetHeight;
            document.querySelector('.grid .words').append(document.createElement('p'));
            console.timeStamp('changed');
            document.body.offsetHeight;
            return document.querySelectorAll('body *').length;
        }"""
    )
    events = sorted(json.loads(browser.stop_tracing())["traceEvents"], key=lambda e: e["ts"])
    changed = next(event["ts"] for event in events if event["name"] == "TimeStamp")
    restyling = next(e for e in events if e["name"] == "UpdateLayoutTree" and e["ts"] >= changed)
    assert restyling["args"]["elementCount"] < total / 5
