"""A model's equation in LaTeX, which a notebook typesets."""

import math
from collections.abc import Iterable, Sequence

from arma_core.digits import MOST_DIGITS, USUAL_DIGITS, written
from arma_core.polynomials.factors import factorise


def equation(ar: Sequence[float], ma: Sequence[float], sigma2: float, c: float) -> str:
    """From the polynomials φ(z) and θ(z). Terms whose coefficient is zero are left out."""
    digits = faithful_digits(ar, ma)
    terms = [number(c, digits)] if c else []
    terms += _nonzero_terms([-value for value in ar[1:]], "y", digits)
    terms += [r"\varepsilon_t", *_nonzero_terms(ma[1:], r"\varepsilon", digits)]
    return formula(f"y_t = {total(terms)}", rf"\sigma^2 = {number(sigma2)}")


def bracket(polynomial: Sequence[float], season: int = 1) -> str:
    """A polynomial in L to the power `season`, or nothing if it is just 1."""
    digits, terms = faithful_digits(polynomial), ["1"]
    for power, weight in enumerate(polynomial[1:], start=1):
        if weight:
            size = {1.0: "", -1.0: "-"}.get(weight, number(weight, digits))
            terms.append(f"{size}L" + (f"^{{{power * season}}}" if power * season > 1 else ""))
    return f"({total(terms)})" if terms[1:] else ""


def formula(*statements: str) -> str:
    return r"$\displaystyle " + r", \quad ".join(statements) + "$"


def total(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace(" + -", " - ")


def number(value: float, digits: int = USUAL_DIGITS) -> str:
    mantissa, _, exponent = written(value, digits).partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def with_error(value: float, error: float, digits: int) -> str:
    """An estimate over its standard error, if it has one. Its sign stays in front, for `total`."""
    if math.isnan(error):
        return number(value, digits)
    sign = "-" if value < 0 else ""
    return rf"{sign}\underset{{({number(error, 2)})}}{{{number(abs(value), digits)}}}"


def faithful_digits(*polynomials: Sequence[float]) -> int:
    """The fewest with which rounding moves no root on to the circle, off it or across it."""
    for digits in range(USUAL_DIGITS, MOST_DIGITS):
        if all(_survives_rounding(polynomial, digits) for polynomial in polynomials):
            return digits
    return MOST_DIGITS


def _survives_rounding(polynomial: Sequence[float], digits: int) -> bool:
    rounded = [float(written(value, digits)) for value in polynomial]
    # The very largest floats round up to infinity.
    return all(map(math.isfinite, rounded)) and _sides(rounded) == _sides(polynomial)


def _sides(polynomial: Sequence[float]) -> list[str]:
    return [factor.side for factor in factorise(polynomial) for _ in range(factor.degree)]


def _nonzero_terms(weights: Sequence[float], symbol: str, digits: int) -> list[str]:
    terms = []
    for lag, weight in enumerate(weights, start=1):
        if weight:
            multiplier = {1.0: "", -1.0: "-"}.get(weight, rf"{number(weight, digits)}\,")
            terms.append(f"{multiplier}{symbol}_{{t-{lag}}}")
    return terms
