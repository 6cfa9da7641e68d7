"""The editor of lectures: its thumbnails, its order, its messages and its pictures."""

import io
import zipfile

from PIL import Image
from playwright.sync_api import expect

from tests.browser.audit import axe_faults, layout_faults
from tests.browser.test_classroom import clipboard, download, instructor
from tests.lectures.samples import picture

__all__ = ["instructor"]

WRITTEN = """# Week 4
<!-- for Tuesday -->

## One
/?phi=0.5&panels=acf
First.

- a
  - b
. . . ?phi=0.9
<!-- slowly -->
> A note.
>
> Another.

## Two
```
## no slide

    > no note
```

## Three
"""
GREEN = (0, 200, 0)


def upload(visitor, label, **files):
    kinds = {"md": "text/markdown", "png": "image/png"}
    visitor.page.get_by_label(label).set_input_files(
        [
            {"name": name.replace("_", "."), "mimeType": kinds[name.split("_")[1]], "buffer": own}
            for name, own in files.items()
        ]
    )


def edit(visitor, text, **pictures):
    visitor.page.goto(f"{visitor.address}/lecture")
    upload(visitor, "Lecture file", week_md=text.encode(), **pictures)
    visitor.page.get_by_label("Title of slide 1", exact=True).wait_for()


def expect_order(visitor, *titles):
    for number, title in enumerate(titles, start=1):
        expect(visitor.page.get_by_label(f"Title of slide {number}")).to_have_value(title)


def colours(locator):
    shot = Image.open(io.BytesIO(locator.screenshot())).convert("RGB")
    return {colour for _, colour in shot.getcolors(10**6)}


def test_slides_are_pictured_and_reordered_and_nothing_is_lost(instructor):
    page = instructor.page
    edit(instructor, WRITTEN)
    thumbnail = page.locator(".arma-thumbnail").first
    # Only the figure has any orange.
    instructor.until(lambda: any(r - b > 80 for r, _, b in colours(thumbnail)))
    expect(page.get_by_test_id("stSidebar")).to_be_visible()
    assert axe_faults(page) == []

    page.get_by_label("Reorder slide 1").press("ArrowDown")
    expect(page.locator("[data-speech]")).to_have_text("“One” is now slide 2 of 3.")
    page.keyboard.press("End")
    expect_order(instructor, "Two", "Three", "One")
    instructor.press("Overview")
    thumbnails = page.locator(".arma-thumbnail")
    thumbnails.first.evaluate("node => node.scrollIntoView({ block: 'center' })")
    instructor.drag(*(instructor.along(thumbnails.nth(index), 0.5) for index in (2, 0)))
    instructor.press("Overview")
    expect_order(instructor, "One", "Two", "Three")
    assert download(instructor, "Save file").path().read_text(encoding="utf-8") == WRITTEN
    page.get_by_label("Text of slide 3").fill("Typed.")
    instructor.press("Undo")
    expect(page.get_by_label("Text of slide 3")).to_have_value("")
    expect_order(instructor, "One", "Two", "Three")
    instructor.press("Undo")
    expect_order(instructor, "Two", "Three", "One")

    page.set_viewport_size({"width": 390, "height": 844})
    assert layout_faults(page.locator(".arma-editor")) == []


def test_a_fault_or_a_crowd_is_told_beside_its_own_slide(instructor):
    page = instructor.page
    crowd = "".join(f"- Point {number}\n" for number in range(30))
    figure = "/?phi=0.5&panels=acf&controls=\n" + "A line of words.\n\n" * 3
    every = ". . . ?panels=equation,roots,series,acf,pacf,irf,spectrum&controls=phi1,n,c,sigma2"
    edit(instructor, f"## Calm\nFew.\n## Words\n{crowd}## Figure\n{figure}{every}\n")
    faults = page.locator(".slides .faults")
    expect(faults.nth(1)).to_contain_text("At 1280×720, the words would be too small")
    expect(faults.nth(2)).to_contain_text("at step 2, the figure's labels would be too small")
    expect(faults.first).to_be_empty()

    box = page.get_by_label("Text of slide 1")
    box.fill("Few.\n\nIs $x^$ broken?\nA <b>tag")
    expect(faults.first.get_by_role("alert")).to_contain_text("Text, line 3 (line 6 of the file)")
    expect(faults.first.locator(".remark")).to_contain_text("Text, line 4")
    instructor.press("Select the line")
    selected = "box => box.value.slice(box.selectionStart, box.selectionEnd)"
    assert box.evaluate(selected) == "Is $x^$ broken?"

    box.fill("Few.\n## More\n> Aside.")
    expect(faults.first).to_contain_text("when you leave this slide")
    expect(box).to_be_focused()
    box.blur()
    expect_order(instructor, "Calm", "More", "Words", "Figure")
    expect(page.get_by_label("Speaker's notes of slide 2")).to_have_value("Aside.")


def test_pictures_are_kept_shown_printed_and_put_in_a_deck_but_not_in_a_link(instructor):
    page = instructor.page
    edit(instructor, "## A lawn\n![Grass](figures/lawn.png)\n", lawn_png=picture(GREEN))
    page.reload()
    instructor.until(lambda: GREEN in colours(page.locator(".arma-thumbnail")))
    upload(instructor, "Picture files", fake_png=b"<svg/>", **{"a (b)_png": picture((9, 9, 9))})
    expect(page.get_by_role("alert")).to_have_text("“fake.png” is not a PNG, JPEG or GIF picture.")
    instructor.press("Insert a (b).png")
    page.keyboard.type("Night")
    instructor.press("Present")
    assert page.get_by_alt_text("Night").evaluate(
        "img => img.decode().then(() => img.naturalWidth)"
    )
    page.keyboard.press("Escape")

    page.evaluate("""window.print = () => {
        window.printed = [...document.querySelectorAll('.sheet img')].map(img => img.naturalWidth);
        dispatchEvent(new Event('afterprint'));
    }; 0""")
    instructor.press("Print or save as PDF")
    instructor.until(lambda: page.evaluate("window.printed") == [160, 160])
    instructor.settle()
    instructor.press("Make the deck")
    page.get_by_role("button", name="Download lecture.pptx").wait_for(timeout=60_000)
    with zipfile.ZipFile(download(instructor, "Download lecture.pptx").path()) as deck:
        assert picture(GREEN) in map(deck.read, deck.namelist())

    instructor.press("Copy link")
    expect(page.get_by_text("but no pictures")).to_be_visible()
    link = clipboard(instructor)
    instructor.press("Remove lawn.png")
    expect(page.get_by_role("alert")).to_contain_text("has not been added")
    instructor.press("Remove a (b).png")
    expect(page.get_by_role("alert")).to_have_count(2)
    page.goto(link)
    expect(page.get_by_role("alert").first).to_contain_text("a link carries no files")


def test_of_300_slides_only_those_in_sight_are_drawn(instructor):
    page = instructor.page
    edit(instructor, "".join(f"## Slide {number}\nWords.\n" for number in range(300)))
    page.get_by_label("Reorder slide 1", exact=True).press("End")
    expect(page.get_by_label("Title of slide 300")).to_have_value("Slide 0")
    expect(page.locator(".arma-thumbnail").last).to_have_attribute("data-drawn", "")
    assert page.locator("[data-drawn]").count() < 20
