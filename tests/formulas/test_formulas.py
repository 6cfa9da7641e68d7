import re

import pytest

from arma_core import ARMA
from arma_lab.formulas import equations, typeset
from arma_lab.formulas.notation import Notation, using
from arma_lab.formulas.numbers import digits_to_tell_apart, plain, plain_root


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.5, "0.5"),
        (-1 / 3, "−0.333"),
        (100, "100"),
        (1.125, "1.125"),
        (1.05**2, "1.1"),
        (1.0004, "1.0004"),
        (5000.25, "5000"),
        (1e-17, "0"),
        (0.99999, "0.99999"),
        (1.00002, "1.00002"),
        (2.5e12, "2.5×10¹²"),
    ],
)
def test_numbers(value, text):
    assert plain(value) == text


def test_a_given_number_keeps_its_digits():
    assert plain(0.123456, given=True) == "0.123456"
    assert plain(1e-20, given=True) == "1×10⁻²⁰"
    assert plain_root(1j) == "± i"


def test_a_root_gets_more_digits_only_where_rounding_would_mislead():
    assert plain_root(0.83333 + 1.23603j) == "0.833 ± 1.24i"
    assert plain_root(1 / 0.512) == "1.95"
    assert plain_root(0.60012 + 0.80016j) == "0.6001 ± 0.8002i"  # 0.6 ± 0.8i is on the circle
    assert digits_to_tell_apart([2, 2, 2.5]) == 3
    assert digits_to_tell_apart([2, 2.0004, 2.5]) == 5


@pytest.mark.parametrize(
    ("model", "text"),
    [
        (ARMA(), "y_t = ε_{t}"),
        (ARMA((-1, 0, 0.5), -0.4), r"y_t = -y_{t-1} + 0.5\,y_{t-3} + ε_{t} - 0.4\,ε_{t-1}"),
        (ARMA(1, c=1), "y_t = 1 + y_{t-1} + ε_{t}"),
    ],
)
def test_equations_read_as_a_person_writes_them(model, text):
    assert equations.equation(model) == text


def test_the_factored_form_has_the_intercept_or_the_mean():
    model = ARMA((1.8, -0.81), c=0.1)
    assert equations.factored_equation(model) == r"(1 - 0.9\,Ⓛ)^{2}\,y_t = 0.1 + \,ε_t"
    with using(Notation(level="mean")):
        assert equations.factored_equation(model) == r"(1 - 0.9\,Ⓛ)^{2}(y_t - 10) = \,ε_t"


def test_text_outside_formulas_is_escaped():
    assert typeset.to_html("<b> **a** &") == "&lt;b&gt; <strong>a</strong> &amp;"


def test_a_formula_can_wrap_between_terms_and_keeps_its_latex():
    html = typeset.to_html("$a = -φ + b < 1$")
    terms = [re.sub("<[^>]*>", "", term) for term in html.split("<wbr>")]
    assert terms == ["a", "=−φ", "+b", "&lt;1"]
    assert r'data-latex="a = -\varphi  + b &lt; 1"' in html


def test_a_matrix_has_brackets_of_its_own_that_stretch():
    html = typeset.to_html(
        r"$|x| = \begin{vmatrix} 1 \end{vmatrix} \begin{pmatrix} 2 \end{pmatrix}$"
    )
    fenced = r'<mrow><mo stretchy="true"[^>]*>(.)</mo><mtable>.*?</mtable><mo [^>]*>(.)</mo></mrow>'
    assert re.findall(fenced, html) == [("|", "|"), ("(", ")")]
