"""A formula on one line means what it did, and labels keep apart."""

import re

import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.export import explorer_python, style
from arma_lab.export.markup import markup, unmarked
from arma_lab.export.slide import panels_figure
from arma_lab.figures import Axis, Labels, Plot, theme
from tests.course.views import settings_of


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"\frac{φ_1 \pm \sqrt{D}}{2}", "(φ_[1]±√(D))/2"),
        (r"\frac{1}{2}σ^2", "(1/2)σ^[2]"),
        (r"a = \dfrac{c}{1 - φ} = 2\frac{1}{2x}", "a=c/(1−φ)=2(1/(2x))"),
        (r"\dfrac{\dfrac{a}{b}}{c} + 1/\frac{a}{b}", "(a/b)/c+1/(a/b)"),
        (r"\frac{(a + b)(c + d)}{(a - b)^2}", "((a+b)(c+d))/(a−b)^[2]"),
        (r"{\frac{a}{b}}^2", "(a/b)^[2]"),
        (r"\binom{d}{k}", "(dchoosek)"),
        (r"2\sqrt[3]{n}", "2(n)^[1/3]"),
        (r"a\cancel{(1 - L)}", "a[cancelled:(1−L)]"),
        (r"a = b \qquad c = d", "a=b,c=d"),
        (r"a = b, \quad c \quad\text{or}\quad d", "a=b,cord"),
        (r"\boxed{a - b}\,y = \boxed{-1}", "(a−b)y=−1"),
        (r"\hat y_t + \overline{a + b}", "y\u0302_[t]+(a+b)^[¯]"),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", "a=b;=c"),
        (r"\begin{pmatrix} a & -b \\ c & d \end{pmatrix}", "(a,−b;c,d)"),
        (r"a\phantom{-}b", "ab"),
    ],
)
def test_one_line_keeps_the_meaning(formula, expected):
    line = markup(f"${formula}$").replace("<sub>", "_[").replace("<sup>", "^[")
    assert "".join(unmarked(re.sub("</su[bp]>", "]", line)).split()) == expected


def test_what_is_cancelled_is_struck_out_and_never_broken():
    assert re.fullmatch(r"<s>[^ ]+</s>", markup(r"$\cancel{1 + a + b}$"))


def test_two_panels_of_full_width_keep_it():
    layout = panels_figure(SCENES["ma-passing"], settings_of("ma-passing"), [])["layout"]
    assert layout["yaxis2"]["domain"][1] < layout["yaxis"]["domain"][0]


def test_labels_shrink_and_dates_thin_out_only_in_a_narrow_plot():
    years = Axis(0, 10, ticks=tuple((year, str(1950 + year)) for year in range(11)))
    plot = Plot([Labels([(4, 1, "×0.5"), (5, 1, "×0.8")])], years, Axis(0, 2))
    wide, narrow = (style.styled(plot, 24, room) for room in (1100, 400))
    assert len(wide["layout"]["xaxis"]["ticktext"]) == 11
    assert narrow["layout"]["xaxis"]["ticktext"][:2] == ["1950", "1952"]
    # In Arial, ×0.5 is 1.97 ems wide.
    assert 1.97 * narrow["data"][0]["textfont"]["size"] < 40 < 1.97 * 24
    assert wide["data"][0]["textfont"]["size"] >= 24


def test_the_python_has_only_the_themes_colours():
    colours = re.findall("#[0-9a-f]{6}", explorer_python(settings_of("explorer")))
    assert {*colours} == {theme.THEORY, theme.SAMPLE, theme.SAMPLE_PALE, theme.GHOST}
