"""The app with a screen reader, a keyboard, a phone and the dark theme."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from arma_lab.figures import theme
from tests.browser.student import query_of

OURS = ".arma-page, .arma-stage, .arma-welcome, .arma-alert, .stMain :is(.stMarkdown, button p)"
PHONE = {"width": 390, "height": 844}
AR1 = "/?phi=0.5&theta="


def set_theme(student, scheme):
    student.page.emulate_media(color_scheme=scheme)
    expect(student.page.locator(".stApp")).to_have_css("color-scheme", scheme)
    student.settle()


def faults(student):
    found = []
    for scheme in ("dark", "light"):
        set_theme(student, scheme)
        results = Axe().run(student.page, context=OURS).response
        assert results["passes"]
        found += [
            (scheme, rule["id"], node["html"][:150], node["failureSummary"])
            for rule in results["violations"]
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]
    return found


def rgb(colour):
    return f"rgb{tuple(bytes.fromhex(colour[1:]))}"


@pytest.mark.parametrize(
    "path",
    ["/?phi=1.2", "/start", "/autoregression", "/fit?series=nile", "/practice?kind=name&seed=1"],
)
def test_axe_finds_nothing_serious_on_a_page(student, path):
    student.open(path)
    student.settle()
    assert faults(student) == []


def test_axe_finds_nothing_serious_in_present_mode_or_a_dialog(student):
    student.open("/?present=1&covered=acf")
    assert faults(student) == []
    for tool in ("Share", "Export", "Choose…"):
        student.press(tool)
        expect(student.page.locator("dialog section").first).to_be_visible()
        expect(student.page.locator("dialog progress")).to_have_count(0)
        assert faults(student) == []
        student.press("Close")


def test_a_panel_is_read_with_its_current_numbers_unless_covered(student):
    student.open(AR1 + "&present=1")
    picture = student.panel("acf").get_by_role("img")
    expect(picture).to_have_accessible_name(re.compile("theory: 0.5 at 1, 0.25 at 2"))
    student.type("phi1", "0.8")
    expect(picture).to_have_accessible_name(re.compile("theory: 0.8 at 1, 0.64 at 2"))
    student.press("Hide acf")
    expect(picture).to_have_count(0)
    assert not re.search(r"\d", student.panel("acf").aria_snapshot())
    student.press("Reveal acf")
    student.type("phi1", "1.5")
    expect(picture).to_have_accessible_name(re.compile("ACF"))


def test_a_root_is_moved_added_and_removed_by_keyboard_alone(student):
    keyboard = student.page.keyboard

    def tab_to(name, key="Tab"):
        target = student.page.get_by_role("button", name=name, exact=True).first
        expect(target).to_be_visible()
        for _ in range(80):
            if target.evaluate("node => node === document.activeElement"):
                return
            keyboard.press(key)
        raise AssertionError(f"{key} never reached {name}")

    def phi():
        return [float(each) for each in query_of(student.page.url)["phi"].split(",")]

    student.open(AR1)
    tab_to("AR root 2")
    keyboard.press("ArrowLeft")
    student.until(lambda: 0.5 < phi()[0] < 0.6)
    expect(student.page.locator(":focus")).to_have_accessible_name(re.compile(r"AR root 1\.\d+"))
    tab_to("+ AR pair", "Shift+Tab")
    keyboard.press("Enter")
    student.until(lambda: len(phi()) == 3)
    handles = student.page.locator(".handle")
    tab_to(handles.last.get_attribute("aria-label"))
    keyboard.press("Delete")
    student.until(lambda: len(phi()) < 3)
    expect(student.page.locator(".handle:focus")).to_have_count(1)


def test_the_figures_follow_a_change_of_theme_and_paper_does_not(student):
    student.open(AR1)
    path = student.panel("series").locator(".js-line").first
    for scheme, colour in (("dark", theme.DARK[theme.SAMPLE]), ("light", theme.SAMPLE)):
        set_theme(student, scheme)
        expect(path).to_have_css("stroke", rgb(colour))
    set_theme(student, "dark")
    student.open("/practice?kind=name&seed=1&count=1&print=sheet")
    student.page.emulate_media(media="print")
    expect(student.page.locator(".xtick text").first).to_have_css("fill", rgb(theme.INK))
    expect(student.page.get_by_text("Name:")).to_have_css("color", rgb("#000000"))
    expect(student.page.locator(".stApp")).to_have_css("background-color", rgb("#ffffff"))


def test_on_a_phone_a_finger_drags_a_root_and_sliders_stay_beside_the_panels(student):
    page = student.page
    page.set_viewport_size(PHONE)
    student.open(AR1)
    student.settle()
    expect(page.get_by_test_id("stSidebar")).not_to_be_in_viewport(ratio=0.1)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    header, first = page.get_by_test_id("stHeader"), page.locator(".widget").first
    assert first.bounding_box()["y"] >= header.bounding_box()["height"]

    touch = page.context.new_cdp_session(page)
    for kind, root in (("touchStart", 2), ("touchMove", 1.6), ("touchMove", 1.25)):
        x, y = student.pixel(root)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    student.until(lambda: abs(float(query_of(page.url)["phi"]) - 0.8) < 0.03)

    student.panel("pacf").evaluate("panel => panel.scrollIntoView({block: 'end'})")
    expect(student.panel("pacf")).to_be_in_viewport(ratio=0.95)
    expect(student.slider("phi1")).to_be_in_viewport(ratio=1)
    assert student.slider("phi1").bounding_box()["height"] >= 32
