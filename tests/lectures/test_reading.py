"""The lecture file: its spellings, its faults and its steps."""

import numpy as np
import pytest

from arma_lab.course import LESSONS
from arma_lab.course.document import Prediction
from arma_lab.export.markup import markup, unmarked
from arma_lab.formulas import notation, typeset
from arma_lab.lectures import lecture, lessons, source, text
from arma_lab.lectures.decks import latex
from arma_lab.scenes.parsing import InputError
from tests.lectures.samples import WEEK


def read(written):
    return lecture.read(source.parsed(written))


def essence(written):
    return [
        (s.title, s.parts, s.notes, s.steps, s.view and (s.view.scene, s.view.settings))
        for s in read(written).strictly()
    ]


def test_a_slide_has_a_view_text_notes_and_steps():
    first, second, last = read(WEEK).strictly()
    assert (first.view.scene.name, first.view.settings["phi"]) == ("roots", (0.9,))
    assert (first.parts, first.notes) == (
        (("What happens to the path as $φ$ passes 1?",),),
        ("Let them vote first.",),
    )
    assert [step.covered for step in first.steps] == [("series",), ()]
    assert [(s.parts, s.lines) for s in second.steps] == [(1, 1), (2, 1), (2, 2), (2, 3), (2, None)]
    assert last.view is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "respell",
    [
        lambda t: t.replace("\n", "\r\n\r\n"),
        lambda t: t.replace("\n", " \r").replace("## ", "##\u00a0").replace(". . .", "…"),
        lambda t: t.replace("\n/", "\n  https://example.edu:8080/arma/"),
        lambda t: t.replace("\n/roots", "\n<http://localhost:8501/roots").replace("phi1", "phi1>"),
    ],
)
def test_a_file_from_notepad_or_word_reads_as_a_clean_one(encoding, respell):
    assert essence(source.decoded(respell(WEEK).encode(encoding))) == essence(WEEK)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("/rots?phi=1", "no page “rots”"),
        ("/roots?phi=x", "phi1 must be a number"),
        ("/roots?scene=none", "scene takes"),
        ("/roots?panels=acff", "no panel “acff”"),
        ("/roots?covered=acff", "covered takes"),
        ("/?coef=phi7", "no slider"),
        ("https://example.org/wiki/Cats", "not a link to a page of ARMA Lab"),
        ("/fit?series=upload", "bundled series"),
        (r"$\frac{1}{2$", "a } is missing"),
        (r"$\frac{1}$", "lacks what should follow"),
        (r"$x^2^3$", "comes twice"),
        (r"$\input{secret}$", "not a known command"),
        (r"$\href{javascript:x}{y}$", "not a known command"),
        ("$^^5cinput$", "lacks what should follow"),
        ("$50% x$", "% must be written"),
        (r"So $\phi is large", "no closing $"),
    ],
)
def test_a_fault_names_its_line_and_spares_the_other_slides(line, cause):
    found = read(f"# T\n\n## Good\n/?phi=0.5\n\n## Bad\n\n{line}\n## Also good\n")
    (problem,) = found.problems
    assert problem.startswith("Line 8: ")
    assert cause in problem
    assert [bool(slide) for slide in found.slides] == [True, False, True]


def test_the_limits():
    assert len(read("## a\n/?phi=0.5\n" * source.MOST_SLIDES).strictly()) == 300
    with pytest.raises(InputError, match="Line 301: a lecture may have at most 300 slides"):
        source.parsed("## a\n" * 301)
    with pytest.raises(InputError, match="not a text file"):
        source.decoded(b"PK\x03\x04")


def test_a_link_holds_a_short_lecture_and_a_damaged_one_is_refused():
    code = source.packed(WEEK)
    assert source.unpacked(code) == WEEK
    assert source.unpacked("eNpTVlZwBAABegCo") == "## A"
    for broken in (code[:-9], "", "φ"):
        with pytest.raises(InputError, match="damaged"):
            source.unpacked(broken)
    assert not source.packed(np.random.default_rng(0).bytes(9000).hex())


def test_any_line_is_refused_or_stays_text():
    rng, pieces = (
        np.random.default_rng(0),
        [*"$$$**_^{}\\<>&#% aφε⊕⟦1", r"\frac", "<img>", r"\text"],
    )
    for _ in range(1500):
        line = "".join(rng.choice(pieces, rng.integers(1, 12)))
        try:
            shown = text.shown(line)
        except InputError:
            continue
        with notation.using(notation.PRESETS["box-jenkins"][1]):
            html = typeset.to_html(shown)
        assert "<img" not in html + markup(shown, with_emphasis=True)
        assert html == typeset.to_html(shown)
        assert latex.from_html(html) or not line.strip()


def test_a_fraction_in_one_line_keeps_its_meaning():
    assert unmarked(markup(text.shown(r"$\frac{1}{2x}$ and $\frac{a}{b}$"))) == "1/(2x) and a/b"


@pytest.mark.parametrize("preset", ["hamilton", "box-jenkins"])
@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_every_lesson_is_a_lecture_whose_answers_wait_for_their_questions(lesson, preset):
    with notation.using(notation.PRESETS[preset][1]):
        found = read(lessons.lecture_of(lesson).written())
    slides = found.strictly()
    assert not found.remarks
    assert [*dict.fromkeys(s.view.scene.name for s in slides if s.view)] == [
        s.name for s in lesson.scenes_as_shown
    ]
    questions = [slide for slide in slides if len(slide.parts) > 1]
    assert len(questions) == len(lesson.text.find(Prediction))
    for slide in questions:
        assert (slide.steps[0].covered, slide.steps[0].parts) == (slide.view.names, 1)
        assert (slide.steps[1].covered, slide.steps[1].parts) == ((), 2)


@pytest.mark.parametrize(
    "words",
    [
        "Over to you 👩\u200d🏫",
        "می\u200cرود",
        "അവന്\u200d",
        "AR(1)\u200e است",
        "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f \U0001fae9",
    ],
)
def test_the_marks_that_words_and_emoji_are_spelt_with_are_kept(words):
    written = f"# {words}\n\n## {words}\n{words}\n> {words}\n"
    assert source.parsed(written).written() == written
    (slide,) = read(written).strictly()
    for line in (read(written).title, slide.title, *slide.parts[0], *slide.notes):
        assert typeset.to_html(line) == words


def test_marks_of_direction_do_not_hide_a_heading_a_link_or_a_pause():
    marked = "\u200f##\u200f A\n\u200e/roots?phi=0.5\u200e\n\u200f\nb\n\u200f. . .\nc\x07d\u202e"
    assert essence(marked) == essence("## A\n/roots?phi=0.5\nb\n. . .\nc d")
