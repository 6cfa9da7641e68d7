"""A deck in one HTML file, and a lecture printed from the browser."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import lecturing
from tests.lectures.samples import WEEK
from tests.lectures.test_decks import QUESTION, deck, text_of

LECTURE = f"""# Week 3
## Week 3
<!-- A remark to myself -->
> Speak slowly.

## Built in the browser
/?phi=0.5&panels=equation,series
{QUESTION}"""
COVERED_BY_THE_CODE = """() => {
    const code = document.querySelector('.code').getBoundingClientRect();
    return [...document.querySelectorAll('.arma-slide > :not(.code)')].filter((node) => {
        const box = node.getBoundingClientRect();
        return box.left < code.right - 1 && box.right > code.left + 1
            && box.top < code.bottom - 1 && box.bottom > code.top + 1;
    }).length;
}"""


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deck")
    return deck(folder, "a.html", "--qr", "https://example.edu/arma", text=LECTURE)


@pytest.fixture
def page(browser):
    """With no network. A script's error fails the test, and so does a request."""
    with browser.new_context(offline=True, viewport=lecturing.PROJECTORS[0]) as context:
        page, troubles = context.new_page(), []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or troubles.append(r))
        yield page
        assert not troubles


def printed(page, start):
    """The text of each page, once `start` has called for the browser's dialog."""
    page.evaluate("() => { window.print = () => (window.isPrinting = true) }")
    start()
    page.wait_for_function("window.isPrinting")
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert {(each.mediabox.width, each.mediabox.height) for each in pages} == {(960, 540)}
    expect(page.locator(".arma-sheets")).to_have_count(0)
    return [*map(text_of, pages)]


def test_it_holds_no_notes_and_fits_at_every_step(page, file):
    assert not any(each in file.read_text(encoding="utf-8") for each in ("myself", "slowly"))
    assert not [*lecturing.faults(page, file.as_uri(), LECTURE)]


def test_a_view_that_names_no_slider_has_one_and_no_control_is_dead(page, file):
    page.goto(f"{file.as_uri()}#2")
    series, box = page.locator('[data-panel="series"]'), page.locator('[data-box="phi1"]')
    expect(series).to_contain_text("variance 1.33")
    assert page.evaluate(COVERED_BY_THE_CODE) == 0
    assert page.locator(".arma-slide").bounding_box()["width"] == 1280
    expect(page.locator(".widget")).to_have_count(1)
    expect(page.get_by_role("button", name="Exit")).to_have_count(0)
    expect(page.get_by_role("button", name="Notes")).to_have_count(0)
    page.keyboard.press("n")
    page.keyboard.press("ArrowRight")
    expect(box).not_to_have_value("0.5")
    expect(series).to_contain_text(f"variance {1 / (1 - float(box.input_value()) ** 2):.3g}")
    box.fill("0.001")
    box.press("Enter")
    expect(box).to_have_value("0")
    expect(series).to_contain_text("variance 1 ")
    assert page.context.pages == [page]


def test_the_clicker_reaches_each_steps_own_values(page, file):
    page.goto(file.as_uri())
    expect(page.locator("[data-slide]")).to_have_attribute("data-slide", "1")
    page.evaluate("location.hash = 3")
    expect(page.locator(".covered")).to_have_count(1)
    assert page.evaluate(COVERED_BY_THE_CODE) == 0
    for _ in range(3):
        page.keyboard.press("PageDown")
    expect(page.locator('[data-panel="series"]')).to_contain_text("1.56", use_inner_text=True)
    expect(page.locator('[data-coef="phi1"]')).to_have_value("0.6")
    texts = printed(page, page.get_by_role("button", name="Print").click)
    assert ["1.56" in text for text in texts] == [False] * 5 + [True]


def test_a_lecture_prints_from_its_page(student):
    page = student.page
    page.goto(f"{student.address}/lecture")
    content = {"name": "w.md", "mimeType": "text/plain", "buffer": WEEK.encode()}
    page.get_by_label("Lecture file").set_input_files(content)
    expect(page.get_by_text("Across the circle").first).to_be_attached()
    title, asked, shown, waiting, answered, last = printed(
        page, page.get_by_role("button", name="Print").click
    )
    assert title == "Week3"
    assert ["5.26" in text for text in (asked, shown)] == [False, True]
    assert ["Atten." in text for text in (waiting, answered)] == [False, True]
    assert "<script>" in last
