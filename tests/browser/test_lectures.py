"""Preparing a lecture, and giving it with a clicker."""

from playwright.sync_api import expect

from arma_lab import cli
from arma_lab.lectures import source
from tests.browser.test_classroom import clipboard, download, instructor
from tests.lectures.samples import WEEK

__all__ = ["instructor"]

STEPS = """# Steps
## Rising
/roots?scene=roots&phi=0.1&panels=roots,series&coef=phi1
. . . ?phi=0.2
. . . ?phi=0.3
. . . ?phi=0.4
## The value of $φ^2$
/?phi=0.5&panels=acf&covered=acf&controls=preset,phi1,n
- [ ] 1
- [x] 0.25
. . . vote
A quarter.
> Square $φ$.
## The end
"""


def click(visitor, *keys):
    for key in keys:
        visitor.page.keyboard.press(key)


def expect_slide(visitor, number):
    expect(visitor.page.locator("[data-slide]")).to_have_attribute("data-slide", str(number))


def give_the_week(visitor):
    page, path = visitor.page, visitor.panel("series").locator(".trace path").first
    expect_slide(visitor, 1)
    visitor.wait_for_plots()
    expect(path).to_be_hidden()
    visitor.slider("phi1").focus()
    click(visitor, "PageDown")
    expect(visitor.panel("series")).to_contain_text("variance 5.26", use_inner_text=True)
    click(visitor, "ArrowLeft", "Space")
    expect_slide(visitor, 2)
    lines = visitor.text("steps").locator("p")
    expect(lines.first).to_be_visible()
    expect(page.get_by_text("At ten.")).to_be_hidden()
    click(visitor, "PageDown", "PageDown")
    expect(page.get_by_text("At ten.")).to_be_visible()
    expect(lines.nth(1)).to_be_visible()
    expect(lines.nth(2)).to_be_hidden()
    click(visitor, "b")
    expect(page.locator(".arma-blank")).to_be_visible()
    click(visitor, "b", *["PageDown"] * 3)
    expect_slide(visitor, 3)
    expect(page.locator("[data-slide]")).to_contain_text('<script>document.title = "taken"')
    click(visitor, *["PageUp"] * 6)
    expect_slide(visitor, 1)
    expect(visitor.panel("series")).to_contain_text("variance", use_inner_text=True)
    assert 0.7 < float(visitor.slider("phi1").input_value()) < 0.9


def test_a_shared_lecture_obeys_the_clicker_and_keeps_each_slide(instructor):
    instructor.page.goto(f"{instructor.address}/lecture?text={source.packed(WEEK)}")
    give_the_week(instructor)
    with instructor.page.expect_popup() as opened:
        instructor.press("Notes")
    expect(opened.value.locator("body")).to_contain_text("Let them vote first.")
    expect(opened.value.locator("aside")).to_contain_text("Next: The mean")
    expect(opened.value.get_by_role("timer")).to_contain_text("so far")
    opened.value.keyboard.press("PageDown")
    expect_slide(instructor, 2)


def give(visitor, text):
    visitor.open(f"/lecture?text={source.packed(text)}")


def expect_place(visitor, slide, steps_left):
    expect_slide(visitor, slide)
    expect(visitor.page.locator("[data-slide]")).to_have_attribute(
        "data-steps-left", str(steps_left)
    )


def test_the_clicker_works_after_whatever_the_hand_has_done(instructor):
    page = instructor.page
    give(instructor, STEPS)
    instructor.box("phi1").fill("0.7")
    click(instructor, "PageDown")
    instructor.expect_box("phi1", "0.2")
    instructor.type("phi1", "0.8")
    click(instructor, "Space")
    instructor.expect_box("phi1", "0.3")
    slider = instructor.slider("phi1")
    instructor.drag(instructor.along(slider, 0.2), instructor.along(slider, 0.3), release=False)
    click(instructor, "PageDown")
    page.mouse.up()
    instructor.expect_box("phi1", "0.4")
    instructor.press("Full screen")
    click(instructor, *["PageUp"] * 3)
    instructor.expect_box("phi1", "0.7")
    click(instructor, *["Space"] * 5, "PageUp", "PageUp")
    instructor.expect_box("phi1", "0.4")
    expect_place(instructor, 1, 0)
    assert page.evaluate("Boolean(document.fullscreenElement)")

    page.get_by_label("Slide", exact=True).focus()
    page.get_by_label("Slide", exact=True).select_option("1")
    expect(page.locator("[data-speech]")).to_have_text("Slide 2 of 3: The value of phi squared")
    expect(page.get_by_role("button", name="Covered until the answer")).to_be_disabled()
    click(instructor, "Space")
    expect_place(instructor, 2, 2)
    instructor.press("Exit")
    instructor.until(lambda: not page.evaluate("Boolean(document.fullscreenElement)"))


def test_the_notes_say_what_comes_next_and_the_room_sees_no_message(instructor):
    page = instructor.page
    give(instructor, STEPS)
    page.evaluate("window.opens = window.open; window.open = () => null; 0")
    click(instructor, "n")
    expect(page.locator("[data-speech]")).to_contain_text("Allow pop-ups")
    expect(page.locator(".arma-lecture")).not_to_contain_text("pop-up")
    page.evaluate("window.open = window.opens; 0")
    with page.expect_popup() as opened:
        click(instructor, "n")
    notes = opened.value
    expect(notes.locator(".press")).to_contain_text("Changes the figure.")
    expect(notes.locator(".arma-thumbnail[data-drawn]")).to_be_visible()
    instructor.type("phi1", "many")
    expect(notes.get_by_role("alert")).to_contain_text("The earlier value stays.")
    assert page.locator(".arma-lecture .alerts").bounding_box()["height"] <= 1
    click(instructor, *["PageDown"] * 6)
    expect(notes.locator(".top")).to_contain_text("Slide 2 / 3 · step 3 of 4 · Vote again")
    expect(notes.locator(".press")).to_contain_text("Shows the answer, B.")
    expect(notes.locator(".press")).to_contain_text("A quarter.")
    expect(notes.locator(".own math")).to_have_count(2)
    click(instructor, "Escape")
    expect(page.get_by_role("alert")).to_contain_text("Slide 1: ")


def test_a_lecture_is_gathered_edited_kept_saved_and_shared(instructor):
    page = instructor.page
    instructor.open("/?phi=0.5&present=1&panels=acf,pacf&covered=pacf")
    instructor.press("Add to lecture")
    expect(page.get_by_role("button", name="Added as slide 1")).to_be_visible()
    instructor.open("/fit?series=nile&d=1&q=1&constant=0&present=1&scene=fit-forecast")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    instructor.press("Add to lecture")
    expect(page.get_by_role("button", name="Added as slide 2")).to_be_visible()
    page.goto(f"{instructor.address}/lecture")
    page.get_by_label("Text of slide 1").fill("Is $x^$ broken?")
    expect(page.get_by_role("alert")).to_contain_text(
        "Text, line 1 (line 5 of the file): the formula"
    )
    page.get_by_label("Text of slide 1").fill("Guess the PACF.")
    expect(page.get_by_role("alert")).to_have_count(0)
    instructor.press("Move slide 2 up")
    instructor.press("Delete slide 1")
    instructor.press("Undo")
    expect(page.get_by_label("Title of slide 1")).to_have_value("Forecast")
    page.reload()
    expect(page.get_by_label("Text of slide 2")).to_have_value("Guess the PACF.")
    saved = download(instructor, "Save file").path().read_text(encoding="utf-8")
    assert "covered=pacf" in saved
    instructor.press("Copy link")
    expect(page.get_by_text("Copied. The link")).to_be_visible()
    page.goto(clipboard(instructor))
    expect(instructor.panel("forecast")).to_contain_text("ARIMA(0,1,1)")
    instructor.type("h", "3")
    instructor.until(lambda: len(instructor.values("forecast", "forecast")) == 4)


def test_a_file_with_a_fault_shows_its_other_slides_and_makes_a_deck_once_mended(instructor):
    page = instructor.page
    page.goto(f"{instructor.address}/lecture")
    content = WEEK.replace("scene=ar-intercept", "scene=none").encode("utf-16")
    page.get_by_label("Lecture file").set_input_files(
        {"name": "w.txt", "mimeType": "text/plain", "buffer": content}
    )
    expect(page.get_by_role("alert")).to_contain_text("Link (line 9 of the file): ")
    instructor.press("Present")
    expect(page.get_by_label("Slide", exact=True).locator("option")).to_have_count(2)
    click(instructor, "Escape")
    instructor.press("Delete slide 2")
    expect(page.get_by_role("alert")).to_have_count(0)
    page.reload()
    page.get_by_label("Title of slide 2").wait_for()
    instructor.settle()
    instructor.press("Make the deck")
    page.get_by_role("button", name="Download Week-3.pptx").wait_for(timeout=120_000)
    assert download(instructor, "Download Week-3.pptx").path().read_bytes().startswith(b"PK")


def test_in_present_mode_the_clicker_reveals_moves_on_and_leaves_the_sliders(instructor):
    instructor.open("/roots?present=1&scene=roots&phi=0.9&panels=roots,series&covered=series")
    instructor.slider("phi1").focus()
    click(instructor, "PageDown")
    expect(instructor.panel("series").locator(".canvas")).to_be_visible()
    click(instructor, "Space")
    expect(instructor.page.locator('[data-scene="roots-angle"]')).to_be_visible()
    instructor.wait_for_plots()
    click(instructor, "PageUp")
    instructor.expect_link(scene="roots", panels="roots,series", phi="0.9")


def test_the_practice_page_can_be_projected(instructor):
    instructor.page.goto(f"{instructor.address}/practice?kind=mean&seed=1&present=1")
    expect(instructor.page.get_by_role("button", name="Hint")).to_be_visible()
    expect(instructor.page.get_by_test_id("stSidebar")).to_be_hidden()
    click(instructor, "PageDown")
    expect(instructor.page.get_by_text("Worked solution")).to_be_visible()
    instructor.settle()
    click(instructor, "PageDown")
    instructor.expect_link(number="2", present="1")


def test_a_single_slide_hands_the_clicker_on_to_the_deck_round_it(instructor, tmp_path):
    cli.main(["export", "/?phi=0.5&panels=acf&covered=acf", "-o", str(tmp_path / "slide.html")])
    heard = (
        "<script>heard = []; onmessage = (event) => "
        "heard.push(JSON.parse(event.data).method)</script>"
    )
    (tmp_path / "deck.html").write_text(f'{heard}<iframe src="slide.html" width=900 height=500>')
    instructor.page.goto((tmp_path / "deck.html").as_uri())
    inside = instructor.page.frame_locator("iframe")
    expect(inside.locator(".covered")).to_have_count(1)
    inside.locator("[data-coef]").focus()
    click(instructor, "PageDown", "PageDown")
    instructor.until(lambda: instructor.page.evaluate("heard") == ["next"])
    expect(inside.locator(".covered")).to_have_count(0)
    expect(inside.locator("[data-coef]")).to_have_value("0.5")


def test_a_question_hides_the_controls_that_would_tell_its_answer(instructor):
    text = "## Which?\n/?phi=0.5&panels=equation,acf&covered=equation\n- [x] a\n- [ ] b\n. . . vote"
    instructor.open(f"/lecture?text={source.packed(text)}")
    expect(instructor.panel("acf")).to_be_visible()
    expect(instructor.box("phi1")).to_be_hidden()
    click(instructor, *["PageDown"] * 3)
    expect(instructor.box("phi1")).to_be_visible()
