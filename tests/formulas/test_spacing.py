"""Operators and the names of functions stand apart from their neighbours."""

import re

import pytest

from arma_lab.formulas.typeset import to_html


@pytest.mark.parametrize(
    ("source", "expected"),
    [(r"k \log n", "k log n"), (r"\log(n)", "log(n)"), (r"1 + \cos ω", "1+cos ω")],
)
def test_a_function_is_spaced_from_letters_but_not_from_brackets_or_signs(source, expected):
    assert re.sub("<[^>]*>", "", re.sub("<mspace[^>]*>", " ", to_html(f"${source}$"))) == expected


@pytest.mark.parametrize(("source", "form"), [(r"3 \pm 2", "infix"), (r"\pm 2", "prefix")])
def test_plus_or_minus_is_spaced_as_a_minus_is(source, form):
    assert f'<mo form="{form}">±</mo>' in to_html(f"${source}$")
