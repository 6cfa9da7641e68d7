"""Decks from the command, read back with other libraries."""

import io
import zipfile

import pytest
from PIL import Image
from pptx import Presentation
from pptx.util import Inches
from pypdf import PdfReader

from arma_lab import cli
from tests.export.test_command import exported, needs_chromium
from tests.lectures.samples import WEEK

pytestmark = [pytest.mark.slow, needs_chromium]


def deck(folder, name, *options, text=WEEK):
    (folder / "week.md").write_text(text, encoding="utf-8")
    cli.main(["deck", str(folder / "week.md"), "-o", str(folder / name), *options])
    return folder / name


def words(slide):
    return " ".join(shape.text_frame.text for shape in slide.shapes if shape.has_text_frame)


def pictures(slide):
    return slide.element.xpath(".//p:pic//p:cNvPr/@descr")


def test_powerpoint_has_real_titles_notes_and_described_figures(tmp_path):
    path = deck(
        tmp_path, "a.pptx", "--qr", "https://example.edu/arma/", "--notation", "box-jenkins"
    )
    asked, shown, waiting, answered, last = Presentation(path).slides
    assert asked.shapes.title.text == shown.shapes.title.text == "Across the circle"
    assert asked.notes_slide.notes_text_frame.text == "Let them vote first."
    assert "0.9" in words(asked)
    assert "+\u00a0at" in words(asked)
    assert ["variance 5.263" in pictures(each)[0] for each in (asked, shown)] == [False, True]
    assert ["At ten." in words(each) for each in (waiting, answered)] == [False, True]
    assert "2.778" in words(answered)
    assert last.shapes.title.text == r"Costs $5 or $6 <b>&amp; #1_a ^ ~ \input{x} 100% ⊕ ⟦ 中"
    link = asked.shapes[-1].click_action.hyperlink.address
    assert link.startswith("https://example.edu/arma/roots?")
    assert "notation=box-jenkins" in link


def test_a_template_gives_its_size_and_loses_its_own_slides(tmp_path):
    own = Presentation()
    own.slides.add_slide(own.slide_layouts[0]).shapes.title.text = "Last year"
    own.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as given, zipfile.ZipFile(tmp_path / "own.potx", "w") as copy:
        for name in given.namelist():
            copy.writestr(name, given.read(name).replace(b"presentation.main+", b"template.main+"))
    made = Presentation(deck(tmp_path, "a.pptx", "--template", str(tmp_path / "own.potx")))
    assert (made.slide_width, len(made.slides)) == (Inches(10), 5)
    for shape in (shape for slide in made.slides for shape in slide.shapes):
        assert shape.left + shape.width <= made.slide_width
        assert shape.top + shape.height <= made.slide_height


def test_a_pdf_is_all_vectors_with_each_answer_on_the_next_page(tmp_path):
    pages = PdfReader(deck(tmp_path, "a.pdf")).pages
    assert not [image for page in pages for image in page.images]
    assert ["5.263" in page.extract_text() for page in pages[:2]] == [False, True]
    assert ["ten" in page.extract_text() for page in pages[2:4]] == [False, True]


def test_beamer_has_its_figures_beside_it_and_keeps_text_as_text(tmp_path):
    written = deck(tmp_path, "my week.tex").read_text(encoding="utf-8")
    assert written.count(r"\begin{frame}") == 5
    assert r"\$5 or \$6 \textless{}b\textgreater{}\&amp; \#1\_a" in written
    assert r"\input" not in written
    assert all(file.name in written for file in tmp_path.glob("*.pdf"))
    assert len([*tmp_path.glob("my-week-figure-*.pdf")]) == 2


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (WEEK + "/roots?phi=x\n$a^$\n", [], "Line 16: "),
        ("just words", [], "no slide"),
        (WEEK, ["--qr", "arma"], "needs the app's address"),
        (WEEK, ["--template", __file__], "not a PowerPoint file"),
        (WEEK, ["--notation", "mine"], "“mine”"),
    ],
)
def test_a_refusal_leaves_the_old_deck(tmp_path, capsys, text, options, cause):
    (tmp_path / "a.pptx").write_text("before")
    with pytest.raises(SystemExit, match="1"):
        deck(tmp_path, "a.pptx", *options, text=text)
    assert cause in capsys.readouterr().err
    assert (tmp_path / "a.pptx").read_text() == "before"


def test_a_single_export_keeps_its_covers_and_its_derivation(tmp_path):
    link = "/autoregression?scene=ar-intercept&panels=equation,steps,level&covered=steps"
    pages = PdfReader(io.BytesIO(exported(tmp_path / "a.pdf", link))).pages
    assert ["2.778" in page.extract_text() for page in pages] == [False, True]
    link = "/?phi=0.5&panels=series,acf&covered=series"
    assert b"1.333" not in exported(tmp_path / "a.svg", link)
    assert b"1.333" in exported(tmp_path / "a.svg", link, "--panel=series")


def test_a_gif_moves_its_marks_and_holds_its_axes(tmp_path):
    content = exported(tmp_path / "a.gif", "/?phi=0.5&lags=5", "--sweep=phi1", "--panel=irf")
    film, edges, middles = Image.open(io.BytesIO(content)), set(), set()
    for index in range(film.n_frames):
        film.seek(index)
        ink = film.convert("L").point(lambda grey: 255 * (grey < 150))
        edges.add(ink.crop((0, 200, 75, 660)).getbbox())
        middles.add(ink.crop((200, 200, 1200, 600)).tobytes())
    assert film.n_frames > 20 < len(middles)
    assert len(edges - {None}) == 1
