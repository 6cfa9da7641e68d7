"""The course by keyboard alone: where the focus goes, and that it can be seen there."""

import pytest
from playwright.sync_api import expect

from arma_lab.course import check
from tests.course.test_checks import right_replies

# A part that is only a place to read on from needs no ring.
STOP = """(target) => {
    const node = document.activeElement;
    const isOnTop = [...node.getClientRects()].some((box) => [0.1, 0.5, 0.9].some((share) =>
        node.contains(document.elementFromPoint(box.x + box.width / 2, box.y + share * box.height))
    ));
    const hasRing = node.tabIndex < 0
        || [null, '::before'].some((part) => getComputedStyle(node, part).outlineStyle !== 'none');
    return { isThere: node === target, isSeen: isOnTop && hasRing, html: node.outerHTML };
}"""


def tab_to(target, key="Tab"):
    """The focus must show, and nothing may cover it, at every stop on the way."""
    expect(target).to_be_visible()
    handle = target.element_handle()
    for _ in range(150):
        target.page.keyboard.press(key)
        stop = handle.evaluate(STOP)
        assert stop["isSeen"], stop["html"][:200]
        if stop["isThere"]:
            return
    raise AssertionError(f"{key} never reached {target}")


def test_a_lesson_its_check_and_the_way_on_to_fitting(student):
    page, press = student.page, student.page.keyboard.press
    student.open("/start")
    press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    tab_to(page.get_by_role("navigation").get_by_role("link", name="Moving averages"))
    press("Enter")
    expect(page.get_by_role("main").get_by_role("heading", level=1)).to_be_focused()
    expect(page).to_have_title("3\N{NO-BREAK SPACE} Moving averages · ARMA Lab")

    card = page.locator("[data-prediction]:has(input)").first
    tab_to(card.get_by_role("radio").first)
    press("ArrowDown")
    press("Space")
    expect(card.get_by_role("radio").nth(1)).to_be_checked()
    expect(card.locator(".standing")).to_have_attribute("data-standing", "asked")

    form = page.locator("[data-question]").first
    topic = check.topics()[form.get_attribute("data-question")]
    for index, reply in enumerate(
        right_replies(topic.question(int(form.get_attribute("data-seed"))))
    ):
        tab_to(field := form.locator(f'input[name="{index}"]').first)
        if field.get_attribute("type") == "radio":
            for key in ["ArrowDown"] * int(reply) + ["Space"]:
                press(key)
        else:
            page.keyboard.type(reply)
    press("Enter")
    expect(form).to_have_attribute("data-outcome", "right")
    expect(form.locator(":focus")).to_have_count(1)

    # Backwards, the controls that stay at the top of a figure could cover what has the focus.
    tab_to(page.get_by_role("link", name="Fit a series").first, "Shift+Tab")
    press("Enter")
    expect(page.get_by_role("heading", name="Fit a series", level=1)).to_be_focused()


def test_a_series_is_chosen_and_its_fit_is_gone_through(student):
    page = student.page
    student.open("/fit")
    tab_to(menu := page.get_by_role("combobox", name="Choose a series"))
    page.keyboard.press("ArrowDown")
    student.expect_link(series="nile")
    student.panel("forecast").wait_for(timeout=60_000)
    expect(menu).to_be_focused()
    tab_to(page.get_by_role("link", name="Open this model in the Explorer"))


@pytest.mark.parametrize("width", [1366, 390])
def test_the_first_link_skips_the_menu_and_a_hidden_menu_takes_no_focus(student, width):
    page = student.page
    page.set_viewport_size({"width": width, "height": 768})
    student.open("/first-look")
    tab_to(skip := page.get_by_role("link", name="Skip to the content"))
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_be_focused()
    tab_to(page.locator(".arma-stage input").first)
    tab_to(skip, "Shift+Tab")


def test_present_mode_keeps_the_focus_and_its_letters_can_be_switched_off(student):
    page, press = student.page, student.page.keyboard.press
    student.open("/?phi=0.5&theta=")
    page.get_by_role("button", name="Present", exact=True).press("Enter")
    expect(page.locator(":focus .presenting")).to_be_visible()
    covered = page.locator(".covered")
    press("1")
    expect(covered).to_have_count(1)
    student.press("Choose…")
    page.get_by_label("Letters and digits are shortcuts").uncheck()
    student.press("Close")
    for key in ("2", "p", "b", "PageDown"):
        press(key)
    expect(covered).to_have_count(0)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    page.reload()
    student.wait_for_plots()
    press("b")
    expect(page.locator(".arma-blank")).to_have_count(0)


def test_a_meaning_stays_under_the_pointer_and_esc_closes_it_or_a_plots_label(student):
    page = student.page
    student.open("/autoregression")
    page.locator("[data-term]").first.hover()
    (tip := page.get_by_role("tooltip")).hover()
    expect(tip).to_be_visible()
    page.keyboard.press("Escape")
    expect(tip).to_have_count(0)
    student.open("/?phi=0.5&theta=")
    box = student.panel("series").locator(".js-line").first.bounding_box()
    for share in (0.3, 0.5):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    expect(label := page.locator(".hoverlayer > *")).not_to_have_count(0)
    page.wait_for_timeout(200)  # Plotly answers the last move after a pause
    page.keyboard.press("Escape")
    expect(label).to_have_count(0)
