"""The source of a deck for Beamer."""

import io
import re

import pytest
from PIL import Image

from arma_lab import cli
from arma_lab.export.slide import Box
from arma_lab.lectures import formulas, lecture, pictures, source
from arma_lab.lectures.decks import beamer, latex_maths
from arma_lab.lectures.decks.shots import Laid, Passage, Shot
from arma_lab.scenes.parsing import InputError
from tests.export.test_command import needs_chromium
from tests.lectures.samples import WEEK


def laid(step):
    """A figure and a sentence for each view, as the browser might have measured them."""
    sentence = Passage(f"<p>View {step.view}</p>", Box(26, 130, 1254, 160), 22)
    figure = Shot(f"{step.view}{step.covered}".encode(), Box(26, 170, 1254, 680))
    return Laid(sentence, None, {"summary": sentence}, figure)


def deck(text, files=None, link=""):
    read = lecture.read(source.parsed(f"# Name\n## T\n{text}"), pictures.uploaded(files or {}))
    slides = read.with_title_slide()
    layout = {(n, step): laid(step) for n, each in enumerate(slides) for step in each.printed_steps}
    return beamer.written(read.title, slides, layout, ["", link], "w")


def frame(text, **options):
    """On one line, from after its title."""
    document, _ = deck(text, **options)
    return " ".join(document.partition(r"\frametitle{T")[2].rpartition(r"\end{frame}")[0].split())


def picture(kind, **options):
    Image.new("RGB", (60, 30)).save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**a** *b* `c_d`", r"\textbf{a} \emph{b} \texttt{c\_d}"),
        ("- [1] a\n  1. b", r"\begin{itemize} \item {[}1] a \begin{enumerate}[1.] \item b"),
        ("3. a", r"\begin{enumerate} \setcounter{enumi}{2} \item a"),
        ("- a\n  - b\n    - c\n      1. d", r"\item[1.] d \end{list}"),
        (
            "| a | b |\n|---|--:|\n| [c | d |",
            r"{tabular}{lr} \toprule \textbf{a} & \textbf{b} \\ \midrule {[}c & d \\ \bottomrule",
        ),
        (f"| a | b |\n|---|---|\n| c | {'word ' * 30}|", r"{l>{\raggedright\arraybackslash}X}"),
        ("So $$a = b$$.", r"So \[ a = b. \]"),
        (r"$$a &= b \\ &= c$$", r"\begin{align*} a &= b \\ &= c \end{align*}"),
        ("[a](https://example.org/%20#b)", r"\href{https://example.org/\%20\#b}{a}"),
        ("α--β y₁₂ φ̂", r"$\alpha$-{}-$\beta$ y\textsubscript{12} $\hat{\varphi}$"),
        ("a\n. . .\nb\n> c & d", r"a \medskip \pause b \note{c \& d}"),
    ],
)
def test_words_become_ordinary_latex(text, expected):
    assert expected in frame(text)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"\text{α-level, 95\% of it}", r"\text{$\alpha$-level, 95\% of it}"),
        (r"Φ σ² ≤ φ_1", r"\Phi \sigma^{2} \le \varphi_1"),
        (r"x^\sqrt2 \frac12", r"x^{\sqrt{2}} \frac{1}{2}"),
        (r"\sqrt[3]{n} \binom{d}{k}", r"\sqrt[3]{n} \binom{d}{k}"),
        (r"\mathbb{1} \mathbb{R} \mathbf{θ}", r"\mathbf{1} \mathbb{R} \boldsymbol{\theta}"),
        (r"\textcolor{red}{a} < b", r"\textcolor{red}{a} {}< b"),
        (r"\begin{array}{l} a & b \\ [c] \end{array}", r"{array}{lc} a & b \\ {}[c] \end{array}"),
    ],
)
def test_a_formula_is_spelt_as_tex_needs(formula, expected):
    assert latex_maths.formula(formulas.checked(formula)).endswith(expected)


def test_a_command_that_a_basic_tex_lacks_is_provided_where_it_is_used():
    for text, is_needed in ((r"$\cancel{a}$", True), ("$a$", False)):
        assert (r"\providecommand{\cancel}" in deck(text)[0]) is is_needed


def test_code_is_verbatim_and_cannot_close_its_frame():
    document, _ = deck("```\n  a %b\n```\n```\n\\end{verbatim}\n \\end{frame}\n```")
    assert "\\begin{frame}[fragile]" in document
    assert "\n\\begin{verbatim}\n  a %b\n\\end{verbatim}\n" in document
    assert (document.count(r"\end{frame}"), document.count(r"\end{verbatim}")) == (2, 1)
    assert "verbatim" not in frame("> ```\n> a\n> ```")


def test_a_question_has_four_phases_and_is_answered_in_the_last():
    written = frame("So\n. . .\nWhich?\n\n- [ ] a\n- [x] b\n. . . vote\nBecause.")
    assert written.startswith(r"\phases{2}{3}{4}{5-}}")
    assert r"{enumerate}[A.] \item a \item<alert@5-> b\tick<5-> \end{enumerate}" in written
    assert written.endswith(r"\pause[5] Because.")


def test_each_state_of_a_scene_is_an_overlay_of_one_frame():
    text = "/?phi=0.5&panels=acf\na\n. . .\nb\n. . . ?phi=0.9\n. . .\nc"
    written = frame(text)
    assert re.findall(r"graphics<(.*?)>\[height=0\.\d+\\textheight\]{(.*?)}", written) == [
        ("1-2", "w-1.pdf"),
        ("3-", "w-2.pdf"),
    ]
    assert r"\pause[4] c \onslide<1->" in written
    assert r"\onslide<1-2> View 0 \onslide<3-> View 1" in written
    assert "columns" not in written
    assert r"\href{https://example.edu/?a\&b}" in frame(text, link="https://example.edu/?a&b")


def test_many_words_stand_beside_the_figure_or_take_smaller_type():
    assert frame("/?phi=0.5\n- a\n- b\n- c\n- d").count(r"\begin{column}") == 2
    assert frame("- a\n" * 5).startswith(r"} \large \begin{itemize}")
    assert re.match(r"} \\(footnotesize|scriptsize)", frame("- a\n" * 14))


def test_lines_are_wrapped():
    document, _ = deck("- " + "word $a + b$ " * 40)
    assert max(map(len, document.splitlines())) <= 100


def test_pictures_are_copied_under_safe_names_in_a_form_that_latex_reads():
    (turned := Image.Exif())[0x0112] = 6
    given = {"a %.gif": picture("GIF"), "b.png": picture("JPEG", exif=turned), "c": picture("PNG")}
    document, files = deck("![a](<a %.gif>) ![b](b.png) ![c](c)", given)
    assert re.findall(r"linewidth\]{(w-.*?)}", document) == [*files]
    found = [(name, Image.open(io.BytesIO(content))) for name, content in files.items()]
    assert [(name, image.format, image.size) for name, image in found] == [
        ("w-1.png", "PNG", (60, 30)),
        ("w-2.jpg", "JPEG", (30, 60)),
        ("w-3.png", "PNG", (60, 30)),
    ]
    with pytest.raises(InputError, match="“c” is damaged"):
        deck("![c](c)", {"c": picture("PNG")[:30]})


@pytest.mark.slow
@needs_chromium
def test_the_command_puts_the_figures_beside_it_and_keeps_text_as_text(tmp_path):
    (tmp_path / "week.md").write_text(WEEK, encoding="utf-8")
    cli.main(["deck", str(tmp_path / "week.md"), "-o", str(tmp_path / "my week.tex")])
    written = (tmp_path / "my week.tex").read_text(encoding="utf-8")
    assert written.count(r"\begin{frame}") == 4
    assert r"\$5 or \$6 \textless{}b\textgreater{}\&amp; \#1\_a" in written
    assert r"\input" not in written
    assert "2.778" in written
    assert all(file.name in written for file in tmp_path.glob("*.pdf"))
    assert len([*tmp_path.glob("my-week-figure-*.pdf")]) == 2
