"""Formulas keep their meaning on the way to MathML."""

import pytest

from arma_lab.formulas.mathml import converted
from arma_lab.formulas.typeset import latex


def letters(source):
    return "".join(converted(latex(source)).itertext()).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"\text{α-level}", "α-level"),
        (r"\text{95\% interval}", "95% interval"),
        (r"a \not= b", "a≠b"),
        (r"a \sim b", "a∼b"),
        (r"\arg z", "argz"),
        (r"\begin{cases} a \\[2pt] b \end{cases} \nonumber", "{ab"),
        (r"\begin{matrix} a & b \\ c & \end{matrix}", "abc"),
        (r"\bigl\{ a \Big\} \big\| \Bigl\langle b \bigr\rVert", "{a}‖⟨b‖"),
    ],
)
def test_what_is_shown_is_what_was_written(source, expected):
    assert letters(source) == expected


@pytest.mark.parametrize("name", ["aligned", "align", "align*", "split"])
def test_aligned_equations_meet_at_their_signs(name):
    tree = converted(rf"\begin{{{name}}} a &= b \\ &= c \end{{{name}}}")
    cells = [(cell.get("columnalign"), "".join(cell.itertext())) for cell in tree.iter("mtd")]
    assert cells == [("right", "a"), ("left", "=b"), ("right", ""), ("left", "=c")]


@pytest.mark.parametrize(
    ("source", "stretched"),
    [
        (r"x = \begin{pmatrix} a \\ b \end{pmatrix} + y", ["(ab)"]),
        (r"x + \binom{d}{k} y", ["(dk)"]),
        (r"\begin{pmatrix} a \\ b \end{pmatrix}^{-1} \binom{d}{k}_1^2", ["(ab)", "(dk)"]),
        (r"x = \begin{matrix} a \\ b \end{matrix} + y", []),
    ],
)
def test_brackets_stretch_over_their_own_terms_alone(source, stretched):
    rows = [row for row in converted(source).iter("mrow") if row.find("mo[@fence]") is not None]
    assert ["".join(row.itertext()) for row in rows] == stretched


@pytest.mark.parametrize("source", [r"\sum_k x", r"\prod_k x", r"\lim_k x", r"\max_k x"])
def test_limits_go_under_their_operator(source):
    assert "".join(converted(source).find(".//munder")[1].itertext()) == "k"
