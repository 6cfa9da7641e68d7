"""Decks from the command, read back with other libraries."""

import io
import re

import pytest
from PIL import Image
from pypdf import PdfReader

from arma_lab import cli
from arma_lab.lectures import lecture, source, words
from arma_lab.lectures.decks import shots
from tests.export.test_command import exported, needs_chromium
from tests.lectures.samples import WEEK

pytestmark = [pytest.mark.slow, needs_chromium]

QUESTION = """
## Which is it?
/?phi=0.5&panels=series&covered=series&controls=phi1
What is the variance, if $φ = 1/2$?

- [ ] 1
- [x] 4/3
. . . vote ?phi=0.6
Now it is larger.
"""
PATTERNS = """
## Patterns
<!-- A remark to myself -->
1. Look
   - twice

| Model | ACF |
|---|---|
| MA(1) | cuts off |

![A red square](red.png)
> Speak slowly.
"""
CROWDED = "\n## Too much\n" + "- A line of its own\n" * 40


def deck(folder, name, *options, text=WEEK):
    (folder / "week.md").write_text(text, encoding="utf-8")
    cli.main(["deck", str(folder / "week.md"), "-o", str(folder / name), *options])
    return folder / name


def text_of(page):
    return re.sub(r"\s", "", page.extract_text())


def tagged(node):
    """Each element of a PDF's structure tree."""
    node = node.get_object()
    if isinstance(node, dict):
        yield from [node] * ("/S" in node)
        yield from tagged(node["/K"]) if "/K" in node else ()
    elif isinstance(node, list):
        yield from (each for child in node for each in tagged(child))


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """Its pages: the title, three of voting, the answer, and the patterns."""
    folder = tmp_path_factory.mktemp("deck")
    Image.new("RGB", (40, 40), "red").save(folder / "red.png")
    options = "--qr", "https://example.edu/arma/", "--notation", "box-jenkins"
    return PdfReader(deck(folder, "a.pdf", *options, text=f"# Week <3>{QUESTION}{PATTERNS}"))


def test_a_pdf_has_a_wide_numbered_page_for_each_step_and_a_bookmark_for_each_slide(printed):
    assert [(p.mediabox.width, p.mediabox.height) for p in printed.pages] == [(960, 540)] * 6
    assert [text_of(page)[-3:] for page in printed.pages[1:]] == ["2/3"] * 4 + ["3/3"]
    title, slides = printed.outline
    marks = [(each.title, printed.get_destination_page_number(each)) for each in (title, *slides)]
    assert marks == [("Week <3>", 0), ("Which is it?", 1), ("Patterns", 5)]
    assert (printed.metadata.title, printed.root_object["/Lang"]) == ("Week <3>", "en")


def test_a_pdf_keeps_an_answer_for_its_page_and_holds_no_notes_or_controls(printed):
    texts = [*map(text_of, printed.pages)]
    assert [index for index, text in enumerate(texts) if "larger" in text] == [4]
    assert [index for index, text in enumerate(texts) if "1.56" in text] == [4]  # 1/(1 − 0.6²)
    assert [index for index, text in enumerate(texts) if "Simulated" in text] == [4]
    assert "=0.5" not in texts[3]  # a control could tell what is covered
    assert "=0.6" in texts[4]
    assert not re.search("1.33|myself|slowly|Reveal|Hide|Play|Next", "".join(texts))


def test_a_pdf_is_tagged_and_all_vectors_but_the_lecturers_picture(printed):
    elements = [*tagged(printed.root_object["/StructTreeRoot"])]
    assert {"/H1", "/H2", "/L", "/LI", "/Table", "/TH", "/TD"} <= {each["/S"] for each in elements}
    described = [each.get("/Alt", "") for each in elements if each["/S"] == "/Figure"]
    assert all(described)
    assert {"A red square", r"\varphi = 1/2"} <= set(described)
    assert sum("Across: time" in each for each in described) == 1
    assert [len(page.images) for page in printed.pages] == [0, 0, 0, 0, 0, 1]


def test_a_qr_code_links_to_the_live_view(printed):
    (link,) = (each.get_object()["/A"]["/URI"] for each in printed.pages[1]["/Annots"])
    assert link.startswith("https://example.edu/arma/?")
    assert "notation=box-jenkins" in link


def test_a_cramped_slide_gets_a_remark(tmp_path, capsys):
    deck(tmp_path, "a.pdf", text=f"# Week\n## Little\nOne line{CROWDED}")
    assert re.findall(r"Slide \d of the deck, “.*”", capsys.readouterr().err) == [
        "Slide 3 of the deck, “Too much”"
    ]


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_each_figure_is_taken_once_and_shows_nothing_of_a_covered_answer(kind):
    slides = lecture.read(source.parsed(QUESTION)).with_title_slide()
    cover, vote, _, again, answer = shots.laid_out(slides, kind, ["", "https://a.edu"]).values()
    assert (cover.words, cover.figure, cover.code) == (None, None, None)
    assert vote.figure.content is again.figure.content != answer.figure.content
    assert "1.33" not in vote.figure.description
    assert "1.56" in answer.figure.description
    assert ["larger" in each.words.words for each in (again, answer)] == [False, True]
    assert words.plain(answer.texts["readings"].words).endswith("= 0.6")
    box = answer.figure.box
    assert vote.words.box.bottom <= vote.code.top + 1
    assert max(vote.words.box.right, vote.code.right) <= box.left < box.right <= 1280
    if kind == "png":
        assert Image.open(io.BytesIO(answer.figure.content)).size == (3 * box.width, 3 * box.height)
        assert vote.words.picture.content != answer.words.picture.content
        assert vote.title.picture is None
    else:
        (page,) = PdfReader(io.BytesIO(answer.figure.content)).pages
        assert page.mediabox.width == 0.75 * box.width
        assert "1.56" in text_of(page)
        assert "larger" not in text_of(page)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (WEEK + "/roots?phi=x\n$a^$\n", [], "Line 16: "),
        ("just words", [], "no slide"),
        (WEEK, ["--qr", "arma"], "needs the app's address"),
        (WEEK, ["--template", __file__], "for a .pptx file"),
        (WEEK + "![Mine](mine.png)", [], "no picture “mine.png”"),
        (WEEK, ["--notation", "mine"], "“mine”"),
    ],
)
def test_a_refusal_leaves_the_old_deck(tmp_path, capsys, text, options, cause):
    (tmp_path / "a.html").write_text("before")
    with pytest.raises(SystemExit, match="1"):
        deck(tmp_path, "a.html", *options, text=text)
    assert cause in capsys.readouterr().err
    assert (tmp_path / "a.html").read_text() == "before"


def test_a_single_export_keeps_its_covers_and_its_derivation(tmp_path):
    link = "/autoregression?scene=ar-intercept&panels=equation,steps,level&covered=steps"
    pages = PdfReader(io.BytesIO(exported(tmp_path / "a.pdf", link))).pages
    assert ["2.778" in page.extract_text() for page in pages] == [False, True]
    link = "/?phi=0.5&panels=series,acf&covered=series"
    assert b"variance 1.33" not in exported(tmp_path / "a.svg", link)
    assert b"variance 1.33" in exported(tmp_path / "a.svg", link, "--panel=series")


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
