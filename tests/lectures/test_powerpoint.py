"""A PowerPoint deck from the command, read back with python-pptx."""

import io
import re
import zipfile

import pytest
from PIL import Image
from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.util import Inches

from arma_lab.lectures.decks.powerpoint import Deck, images
from arma_lab.scenes.parsing import InputError
from tests.export.test_command import needs_chromium
from tests.lectures.samples import WEEK
from tests.lectures.test_decks import QUESTION, deck

pytestmark = [pytest.mark.slow, needs_chromium]

EVERYTHING = r"""
## Half of $\frac{1}{2}σ^2$
<!-- A remark to myself -->
3. Look
   - **twice**, at [this](https://example.edu/a?b=1&c=2)
4. Then `fit()`

   and wait
5. Stop

| Model | Lags |
|---|--:|
| MA(1) | 1 |
. . .
```
if a < b:
    c
```
> Say $\frac{a + b}{2}$.

## A picture
| Model | $ρ_1$ |
|---|---|
| AR(1) | $φ$ |

![A red bar](red.png)

$$y_t = ε_t$$
"""
TEXT = WEEK + QUESTION + EVERYTHING
ASKED, SHOWN, WAITING, ANSWERED, ODD, VOTE, DISCUSS, AGAIN, ANSWER, LIST, CODE, PICTURE = range(
    1, 13
)


def made(folder, *options, text=TEXT):
    Image.new("RGB", (300, 100), "red").save(folder / "red.png")
    return Presentation(deck(folder, "a.pptx", *options, text=text))


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    options = "--qr", "https://example.edu/arma/", "--notation", "box-jenkins"
    return made(tmp_path_factory.mktemp("deck"), *options)


def find(owner, path):
    return owner.element.findall(".//" + "/".join(f"{{*}}{name}" for name in path.split("/")))


def words(slide):
    return "".join(node.text or "" for node in find(slide, "t"))


def descriptions(slide, kind="nvPicPr"):
    return [node.get("descr") for node in find(slide, f"{kind}/cNvPr")]


def boxes(slide):
    """Of every shape that says where it is, with fallbacks, by its id and name."""
    found = {}
    for shape in (*find(slide, "sp"), *find(slide, "pic"), *find(slide, "graphicFrame")):
        if (place := shape.find(".//{*}xfrm")) is not None:
            x, y, width, height = (int(value) for part in place for value in part.attrib.values())
            key = shape[0][0].get("name"), shape[0][0].get("id"), shape.getparent().tag
            found[key] = x, y, x + width, y + height
    return found


def test_it_has_real_titles_notes_and_described_figures(file):
    slides = file.slides
    assert len(slides) == 13
    assert slides[0].shapes.title.placeholder_format.type == PP_PLACEHOLDER.CENTER_TITLE
    assert slides[0].shapes.title.text == file.core_properties.title == "Week 3"
    assert slides[ASKED].shapes.title.text == slides[SHOWN].shapes.title.text == "Across the circle"
    assert (
        slides[ODD].shapes.title.text == r"Costs $5 or $6 <b>&amp; #1_a ^ ~ \input{x} 100% ⊕ ⟦ 中"
    )
    assert slides[ASKED].notes_slide.notes_text_frame.text == "Let them vote first."
    assert "0.9" in words(slides[ASKED])
    assert "𝑎𝑡" in words(slides[ASKED])  # Box and Jenkins's shock
    assert ["variance 5.26" in descriptions(slides[n])[0] for n in (ASKED, SHOWN)] == [False, True]
    assert ["At ten." in words(slides[n]) for n in (WAITING, ANSWERED)] == [False, True]
    assert re.search(r"2\.7(8|78)", words(slides[ANSWERED]))
    assert not any("myself" in words(slide) for slide in slides)


def test_a_formula_in_a_title_or_in_notes_is_text_that_means_the_same(file):
    slide = file.slides[LIST]
    *_, power = runs = slide.shapes.title.text_frame.paragraphs[0].runs
    assert "".join(run.text for run in runs) == "Half of (1/2)σ2"
    assert int(power.font._element.get("baseline")) > 0
    assert slide.notes_slide.notes_text_frame.text == "Say (a + b)/2."


def test_an_equation_is_native_with_a_described_picture_as_its_fallback(file):
    for slide in file.slides:
        assert len(find(slide, "oMath")) == sum(
            len(choice.findall(".//{*}oMath")) for choice in find(slide, "AlternateContent/Choice")
        )
        for choice in find(slide, "Choice"):
            assert choice.nsmap[choice.get("Requires")].endswith("/office/drawing/2010/main")
        for fallback in find(slide, "Fallback"):
            (key,) = fallback.find(".//{*}blip").attrib.values()
            assert slide.part.related_part(key).content_type == "image/png"
    assert len(find(file.slides[ODD], "oMath/f")) == 1
    assert descriptions(file.slides[ODD], "Fallback/sp/nvSpPr")[0].endswith("with 1/(2x)")
    assert len(find(file.slides[PICTURE], "tc/txBody/p/m/oMath")) == 2
    assert len(find(file.slides[PICTURE], "oMathPara")) == 1
    assert find(file.slides[ANSWERED], "oMathPara/oMath/f")  # a derivation, at its full size


def test_lists_are_real_and_go_on_counting(file):
    paragraphs = file.slides[LIST].placeholders[1].text_frame.paragraphs
    assert [(each.text, each.level) for each in paragraphs] == [
        ("Look", 0),
        ("twice, at this", 1),
        ("Then fit()", 0),
        ("and wait", 0),
        ("Stop", 0),
    ]
    assert [each.get("startAt") for each in find(file.slides[LIST], "buAutoNum")] == ["3", "3", "5"]
    bold, _, link = paragraphs[1].runs
    assert (bold.font.bold, link.hyperlink.address) == (True, "https://example.edu/a?b=1&c=2")
    assert not len(paragraphs[1]._p.pPr)
    assert find(file.slide_master, "bodyStyle/lvl2pPr/buChar")


def test_a_table_code_and_a_picture_are_shapes_of_their_own(file):
    (table,) = (shape.table for shape in file.slides[LIST].shapes if shape.has_table)
    assert [[c.text for c in row.cells] for row in table.rows] == [
        ["Model", "Lags"],
        ["MA(1)", "1"],
    ]
    assert table.first_row
    code = [[s.text for s in file.slides[n].shapes if s.name == "Code"] for n in (LIST, CODE)]
    assert code == [[], ["if a < b:\n    c"]]
    (picture,) = (shape for shape in file.slides[PICTURE].shapes if shape.name == "Picture")
    assert descriptions(file.slides[PICTURE]) == ["A red bar"]
    assert picture.width / picture.height == pytest.approx(3, abs=0.001)


def test_a_question_shows_its_phase_and_marks_its_option_only_in_the_answer(file):
    slides = [file.slides[n] for n in (VOTE, DISCUSS, AGAIN, ANSWER)]
    now = [
        shape.text for slide in slides for shape in slide.shapes if shape.name == "Present phase"
    ]
    assert now == ["Vote", "Discuss", "Vote again", "Answer"]
    assert [each.get("type") for each in find(slides[0], "buAutoNum")] == ["alphaUcPeriod"] * 2
    assert ["4/3\u00a0✓" in words(slide) for slide in slides] == [False, False, False, True]
    said = [descriptions(slide, "Fallback/sp/nvSpPr")[0] for slide in slides]
    assert ["B. 4/3 (right)" in each for each in said] == [False, False, False, True]


@pytest.mark.parametrize("steps", [(VOTE, ANSWER), (LIST, CODE)])
def test_nothing_jumps_between_steps(file, steps):
    before, after = (boxes(file.slides[n]) for n in steps)
    names = ("Words", "Table", "Figure", "QR code")
    # Not by id, since the answer brings the controls' values as one more shape.
    kept, later = (
        [(k[0], box) for k, box in each.items() if k[0] in names] for each in (before, after)
    )
    assert len(kept) > 1
    assert [each for each in kept if each not in later] == []


def test_a_qr_code_links_to_the_live_view_and_covers_nothing(file):
    for slide in (file.slides[n] for n in (ASKED, WAITING, VOTE)):
        (code,) = (shape for shape in slide.shapes if shape.name == "QR code")
        assert code.click_action.hyperlink.address.startswith("https://example.edu/arma/")
        assert "notation=box-jenkins" in code.click_action.hyperlink.address
        for (name, *_), (left, top, right, bottom) in boxes(slide).items():
            across = min(right, code.left + code.width) - max(left, code.left)
            down = min(bottom, code.top + code.height) - max(top, code.top)
            assert name == "QR code" or min(across, down) < Inches(0.02), name


def test_the_master_is_wide_and_has_what_keynote_needs(file):
    assert (file.slide_width, file.slide_height) == (12192000, 6858000)
    order = [node.tag.split("}")[1] for node in file.element]
    assert order[:4] == ["sldMasterIdLst", "notesMasterIdLst", "sldIdLst", "sldSz"]
    assert find(file, "sldSz")[0].get("type") is None
    assert max(right for _, _, right, _ in boxes(file.slide_master).values()) > Inches(12.5)
    assert file.core_properties.language == "en-GB"
    for number, slide in enumerate(file.slides, 1):
        assert [each.findtext("{*}t") for each in find(slide, "fld")] == [str(number)] * (
            number > 1
        )
        assert all(int(each.get("sz", "1350")) >= 1350 for each in find(slide, "rPr"))
        assert all(each.text for each in slide.placeholders if each.has_text_frame)


def test_a_template_gives_its_size_and_look_and_loses_its_own_slides(tmp_path):
    own = Presentation()
    own.slides.add_slide(own.slide_layouts[0]).shapes.title.text = "Last year"
    own.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as given, zipfile.ZipFile(tmp_path / "own.potx", "w") as copy:
        for name in given.namelist():
            copy.writestr(name, given.read(name).replace(b"presentation.main+", b"template.main+"))
    file = made(tmp_path, "--template", str(tmp_path / "own.potx"), text=f"# Week{QUESTION}")
    assert (file.slide_width, len(file.slides)) == (Inches(10), 5)
    assert [slide.slide_layout.name for slide in file.slides][:2] == ["Title Slide", "Two Content"]
    with zipfile.ZipFile(tmp_path / "a.pptx") as package:
        assert not any(b"Last year" in package.read(name) for name in package.namelist())
    title = file.slides[1].shapes.title
    for left, top, right, bottom in boxes(file.slides[-1]).values():
        assert 0 <= left < right <= file.slide_width
        assert title.top + title.height <= top < bottom <= file.slide_height


def test_a_file_that_is_no_template_or_no_picture_is_named():
    with pytest.raises(InputError, match="not a PowerPoint file"):
        Deck(b"PK but no more")
    with pytest.raises(InputError, match=r"“a\.png” is damaged"):
        images.own("a.png", b"\x89PNG\r\n\x1a\n and no more")


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6  # lies on its side
    Image.new("RGB", (40, 20)).save(file := io.BytesIO(), "JPEG", exif=exif)
    assert Image.open(io.BytesIO(images.own("a.jpg", file.getvalue()).content)).size == (20, 40)
