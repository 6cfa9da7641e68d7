"""The lecture file: its spellings, its faults and its steps."""

import numpy as np
import pytest

from arma_lab.formulas import notation
from arma_lab.lectures import lecture, source, words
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
    assert [*map(words.plain, first.parts)] == ["What happens to the path as φ passes 1?"]
    assert first.notes == "<p>Let them vote first.</p>"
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
        (". . . ?phi=1", "has no link"),
        ("<!-- a secret", "no closing -->"),
        (r"$\begin{tikzpicture} x \end{tikzpicture}$", "is not known"),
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


def test_any_text_is_refused_or_stays_text():
    rng = np.random.default_rng(0)
    pieces = [*"$$$**_^{}\\<>&#% aφε⊕⟦1`|-[]()!\n\n", r"\frac", "<img>", r"\text", "<!--", "-->"]
    allowed = {
        "div",
        "p",
        "h3",
        "ul",
        "ol",
        "li",
        "hr",
        "pre",
        "code",
        "em",
        "strong",
        "span",
        "br",
    }
    shown = 0
    for _ in range(1500):
        written = "## a\n" + "".join(rng.choice(pieces, rng.integers(1, 14)))
        if slide := read(written).slides[0]:
            tree, shown = words.tree_of("".join(slide.parts)), shown + 1
            assert {node.tag for node in tree.iter() if node.tag[0] != "m"} <= allowed, written
            with notation.using(notation.PRESETS["box-jenkins"][1]):
                assert read(written).slides[0].parts == slide.parts
    assert shown > 500


def test_a_step_sets_values_and_keeps_the_others():
    (slide,) = read("## a\n/?phi=0.5&theta=0.3\n. . . ?theta=0.8\n. . .\n. . . ?n=50").strictly()
    states = [slide.views[step.view].settings for step in slide.steps]
    assert [(s["phi"], s["theta"], s["n"]) for s in states] == [
        ((0.5,), (0.3,), 200),
        ((0.5,), (0.8,), 200),
        ((0.5,), (0.8,), 200),
        ((0.5,), (0.8,), 50),
    ]


@pytest.mark.parametrize(
    ("link", "step", "cause"),
    [
        ("/?phi=0.5", "?phy=1", "cannot set “phy”"),
        ("/?phi=0.5", "?phi=x", "must be a number"),
        ("/fit?series=nile&scene=fit-transform", "?dd=1", "cannot set “dd”"),
    ],
)
def test_a_step_with_a_bad_value_names_its_own_line(link, step, cause):
    (problem,) = read(f"## a\n{link}\n. . .\n. . . {step}").problems
    assert problem.startswith("Line 4: ")
    assert cause in problem


def test_a_question_keeps_its_covers_until_the_answer():
    written = "## a\n/?panels=acf&covered=acf\nWell?\n. . .\n- [ ] no\n- [x] yes\n. . . vote\nSo."
    (slide,) = read(written).strictly()
    assert [(s.phase, s.parts, s.covered) for s in slide.steps] == [
        ("", 1, ("acf",)),
        ("Vote", 2, ("acf",)),
        ("Discuss", 2, ("acf",)),
        ("Vote again", 2, ("acf",)),
        ("Answer", 3, ()),
    ]


@pytest.mark.parametrize(
    ("address", "scene"),
    [
        ("https://example.org/", None),
        ("https://example.org/wiki/ARMA", None),
        ("https://example.org/book/forecasting", None),
        ("https://example.org/book/forecasting?utm_source=x", None),
        ("[The book](https://example.org/book/roots/)", None),
        ("https://example.org/watch?v=1&n=2", None),
        ("www.example.org/fit", None),
        ("https://example.org/?phi=0.5", "explorer"),
        ("https://example.org/ts/roots?phi=0.5", "roots"),
        ("https://example.org/arma/roots", "roots"),
        ("http://localhost:8501/roots", "roots"),
    ],
)
def test_another_sites_address_is_a_link_and_ours_is_a_view(address, scene):
    (slide,) = read(f"## a\n{address}").strictly()
    assert (slide.view and slide.view.scene.name) == scene
    assert ("<a href=" in slide.parts[0]) == (scene is None)


@pytest.mark.parametrize(
    "text",
    [
        "Over to you 👩\u200d🏫",
        "می\u200cرود",
        "അവന്\u200d",
        "AR(1)\u200e است",
        "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f \U0001fae9",
    ],
)
def test_the_marks_that_words_and_emoji_are_spelt_with_are_kept(text):
    written = f"# {text}\n\n## {text}\n{text}\n> {text}\n"
    assert source.parsed(written).written() == written
    (slide,) = read(written).strictly()
    for line in (read(written).title, slide.title, *slide.parts, slide.notes):
        assert words.plain(line) == text


def test_marks_of_direction_do_not_hide_a_heading_a_link_or_a_pause():
    marked = "\u200f##\u200f A\n\u200e/roots?phi=0.5\u200e\n\u200f\nb\n\u200f. . .\nc\x07d\u202e"
    assert essence(marked) == essence("## A\n/roots?phi=0.5\nb\n. . .\nc d")
