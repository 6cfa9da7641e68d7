"""The app with a screen reader, a keyboard, a phone and the dark theme."""

import re

import pytest
from playwright.sync_api import expect

from arma_lab.figures import theme
from tests.browser.audit import axe_faults, layout_faults
from tests.browser.student import query_of

PHONE = {"width": 390, "height": 844}
SPACED = """* { line-height: 1.5 !important; letter-spacing: 0.12em !important;
    word-spacing: 0.16em !important } p { margin-bottom: 2em !important }"""
AR1 = "/?phi=0.5&theta="


def set_theme(student, scheme):
    student.page.emulate_media(color_scheme=scheme)
    expect(student.page.locator(".stApp")).to_have_css("color-scheme", scheme)
    student.settle()


def faults(student):
    found = []
    for scheme in ("dark", "light"):
        set_theme(student, scheme)
        found += [(scheme, fault) for fault in axe_faults(student.page)]
    return found


def rgb(colour):
    return f"rgb{tuple(bytes.fromhex(colour[1:]))}"


@pytest.mark.parametrize("path", ["/?phi=1.2", "/start"])
def test_axe_finds_nothing_on_the_apps_whole_page(student, path):
    """test_walk.py has every page, on the site."""
    student.open(path)
    student.settle()
    assert faults(student) == []


def test_axe_finds_nothing_in_present_mode_or_a_dialog(student):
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


def test_with_forced_colours_the_plots_suit_the_background_and_the_controls_show(student):
    student.open(AR1)
    path = student.panel("series").locator(".js-line").first
    swatch = student.panel("series").locator(".legend span", has_text="sample").locator(".swatch")
    for scheme, colour in (("dark", theme.DARK[theme.SAMPLE]), ("light", theme.SAMPLE)):
        student.page.emulate_media(forced_colors="active", color_scheme=scheme)
        expect(path).to_have_css("stroke", rgb(colour))
        expect(swatch).to_have_css("background-color", rgb(colour))
        expect(student.slider("phi1")).to_have_css("background-image", re.compile("gradient"))


@pytest.mark.parametrize("path", ["/", "/start", "/moving-average"])
def test_text_that_is_spaced_out_is_not_cut_off(student, path):
    student.open(path)
    student.page.add_style_tag(content=SPACED)
    student.settle()
    assert layout_faults(student.page.locator(".arma-page"), ["clipped", "sideways"]) == []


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
