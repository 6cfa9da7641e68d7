"""Arithmetic in 120 digits, for the small systems that floats get wrong.

The moment equations lose about 2k·log10(1/d) digits when k roots lie within d of the circle.
Call these functions inside `with high_precision():`.
"""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from operator import mul

import numpy as np

from arma_core.checks import Floats

Decimals = list[Decimal]

ZERO = Decimal(0)
ONE = Decimal(1)

_PRECISE = Context(prec=120, Emax=MAX_EMAX, Emin=MIN_EMIN)
_SHORT = Context(prec=36, Emax=MAX_EMAX, Emin=MIN_EMIN)


def high_precision() -> AbstractContextManager[Context]:
    return localcontext(_PRECISE)


def decimal(value: float) -> Decimal:
    """The decimal that the float prints as."""
    return Decimal(repr(float(value)))


def quotient(value: Fraction) -> Decimal:
    return Decimal(value.numerator) / value.denominator


def decimals(values: Iterable[float]) -> Decimals:
    return [decimal(value) for value in values]


def short_sqrt(value: Decimal) -> Decimal:
    """For a result that ends as a float. All 120 digits would take several times as long."""
    return _SHORT.sqrt(_SHORT.plus(value))


def floats(values: Iterable[Decimal]) -> Floats:
    # `float` goes through a number's text, so it is quicker with fewer digits.
    return np.array([float(_SHORT.plus(value)) + 0.0 for value in values], dtype=float)


def dot(first: Iterable[Decimal], second: Iterable[Decimal]) -> Decimal:
    """The sum of products, as far as the shorter one goes."""
    return sum(map(mul, first, second), ZERO)


def padded(values: Sequence[Decimal], length: int) -> Decimals:
    return [*values[:length], *[ZERO] * (length - len(values))]


def multiply(first: Sequence[Decimal], second: Sequence[Decimal]) -> Decimals:
    product = [ZERO] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second if a else ()):  # a seasonal polynomial is mostly zeros
            product[i + j] += a * b
    return product


def power_series(top: Sequence[Decimal], bottom: Sequence[Decimal], length: int) -> Decimals:
    """The first coefficients of top(z)/bottom(z), where bottom(0) = 1."""
    terms: Decimals = []
    for value in padded(top, length):
        terms.append(value - dot(bottom[1:], reversed(terms)))
    return terms


def solve(matrix: Sequence[Sequence[Decimal]], right: Sequence[Decimal]) -> Decimals:
    """Gaussian elimination with partial pivoting."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for k in range(len(rows)):
        _, best = max((abs(rows[i][k]), i) for i in range(k, len(rows)))
        rows[k], rows[best] = rows[best], rows[k]
        for row in rows[k + 1 :]:
            if ratio := row[k] / rows[k][k]:
                row[k:] = [a - ratio * b for a, b in zip(row[k:], rows[k][k:], strict=True)]
    solution: Decimals = []
    for k in reversed(range(len(rows))):
        solution.insert(0, (rows[k][-1] - dot(rows[k][k + 1 :], solution)) / rows[k][k])
    return solution


def at_one(polynomial: Iterable[float]) -> float:
    """The sum of the coefficients, which floats would get wrong beside a unit root."""
    with high_precision():
        return float(sum(decimals(polynomial)))
