"""Printed arithmetic, redone on a calculator."""

from decimal import Decimal

import numpy as np
import pytest

from arma_lab.formulas.notation import Notation, using
from arma_lab.formulas.numbers import digits_to_show, plain
from arma_lab.formulas.working import (
    difference_column,
    fraction,
    given,
    number,
    products,
    square_root,
    with_theta,
    worked,
)
from tests.calculator import checked_sums, evaluate, read, rounds_to


@pytest.mark.parametrize(
    ("source", "value"),
    [
        (r"-2^2 + 3 \cdot (-4)", -16),
        (r"\dfrac{1 - 0.5^2}{2(1 + 2)}", 0.125),
        (r"\sqrt{(1 + 2 \cdot 4)/4}", 1.5),
        (r"1/(2 \times 10^{-3})^{2}", 250_000),
        (r"\boxed{8/4/2}", 1),
    ],
)
def test_the_calculator_itself(source, value):
    assert evaluate(source) == Decimal(str(value))


@pytest.mark.parametrize(
    "line", ["$x = 1.158/1.842 = 0.6286$", "$1/(1 - 0.9951) = 202.6$", "$2 - 1 ≈ 0$", "$1/3 = 0.3$"]
)
def test_the_calculator_finds_a_wrong_line(line):
    with pytest.raises(AssertionError):
        checked_sums(line)


@pytest.mark.parametrize(
    ("term", "result", "line"),
    [
        (products([(0.7, 1), (-0.5, 0.25)]), 0.575, r"0.7 \cdot 1 + (-0.5) \cdot 0.25 = 0.575"),
        (number(22 / 19) / number(35 / 19), 22 / 35, "1.1579/1.8421 = 0.6286"),
        (given(5) / given(32), 5 / 32, "5/32 = 0.15625"),
        (given(3) * number(1 / 3) - given(1), 0, r"3 \cdot 0.3333 - 1 ≈ 0"),
        (given(1) / (given(1) - number(1 - 1e-17)), 1e17, r"1 \times 10^{17}"),
        (products([(1, 0.5)], goes_on=True), 2, r"1 \cdot 0.5 + \cdots = 2"),
        (products([]), 0, "0"),
        (square_root(fraction(given(-3) ** 2, given(4))), 1.5, r"\sqrt{\dfrac{(-3)^2}{4}} = 1.5"),
    ],
)
def test_a_line_has_the_digits_that_it_needs(term, result, line):
    assert worked(term, result) == line


def test_a_theta_is_subtracted_where_the_notation_says_so():
    with using(Notation(sign="minus")):
        assert worked(with_theta(given(1), given(-0.5)), 1.5) == "1 - (-0.5) = 1.5"
        assert worked(with_theta(None, given(-0.5)), 0.5) == "-(-0.5) = 0.5"


def test_random_lines_add_up_and_keep_their_true_result():
    rng = np.random.default_rng(0)
    for _ in range(1000):
        a, b, c = rng.standard_normal(3) * 10.0 ** rng.integers(-3, 8, 3)
        d = a * b * (1 + rng.standard_normal() * 10.0 ** rng.integers(-6, 1))
        truth = (a * b - d) / c
        line = worked((number(a) * number(b) - number(d)) / number(c), truth)
        assert checked_sums(f"${line}$") == 1
        assert float(evaluate(line.rpartition(" = ")[2])) == pytest.approx(truth, 6e-4, 1e-14)
        first, second, last = map(read, difference_column(a * b, a * b - d))
        assert rounds_to(first - second, last)


def test_a_large_level_does_not_hide_what_varies_round_it():
    assert plain(1234567.891, digits_to_show(1234567.891, 1.96, 3)) == "1234567.9"
    assert plain(0.123456, digits_to_show(0.123456, 1.96, 3)) == "0.123"
