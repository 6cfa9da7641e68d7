"""A model's formulas with its current numbers, as source for `typeset`."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from arma_core import ARMA, Cancellation, Factor, Floats, multiply_out
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import (
    MOST_DIGITS,
    as_printed,
    digits_to_show,
    last_place,
    operand,
    tex,
)

_NEGLIGIBLE = 1e-14


def dated(symbol: str, lag: int, date: str = "t") -> str:
    """y_t, y_{t-2}, or for a negative lag y_{t+1}."""
    return f"{symbol}_{{{date}{-lag:+d}}}" if lag else f"{symbol}_{{{date}}}"


def indexed(symbol: str, index: int) -> str:
    return f"{symbol}_{{{index}}}"


def weighted_sum(
    terms: Iterable[tuple[float, str]], digits: int = 4, *, given: bool = False
) -> str:
    """Σ weight·symbol as a person writes it: no zero terms, no 1·x and no + −."""
    text = ""
    for weight, symbol in terms:
        size = tex(abs(weight), digits, given=given)
        if size == "0":
            continue
        term = symbol if size == "1" and symbol else rf"{size}\,{symbol}" if symbol else size
        if text:
            text += f" {'-' if weight < 0 else '+'} {term}"
        else:
            text = f"-{term}" if weight < 0 else term
    return text or "0"


def products(pairs: Iterable[tuple[float, float]]) -> str:
    """a·b + c·d + …, each a coefficient times a result, left unmultiplied to show the working."""
    return " + ".join(rf"{operand(a, given=True)} \cdot {operand(b)}" for a, b in pairs) or "0"


def lag_sum(weights: Iterable[float], symbol: str, first_lag: int = 0) -> str:
    """Computed weights on a series at successive lags."""
    return weighted_sum((w, dated(symbol, lag)) for lag, w in enumerate(weights, first_lag))


def endless_sum(weights: Floats, symbol: str, shown: int = 4) -> str:
    """The first terms of a lag series that are not zero, and dots if `weights` has more."""
    lags = np.flatnonzero(np.abs(weights) >= _NEGLIGIBLE).tolist()
    terms = weighted_sum((weights[lag], dated(symbol, lag)) for lag in lags[:shown])
    return terms + (r" + \cdots" if len(lags) > shown else "")


def polynomial(coefficients: Sequence[float], variable: str = "Ⓛ", digits: int = 4) -> str:
    powers = ["", variable, *(f"{variable}^{{{k}}}" for k in range(2, len(coefficients)))]
    return weighted_sum(zip(coefficients, powers, strict=False), digits, given=True)


def factors(
    parts: Sequence[Factor],
    variable: str = "Ⓛ",
    *,
    struck: Sequence[Factor] = (),
    digits: int | None = None,
) -> str:
    """Real factors side by side, and then the `struck` ones. A conjugate pair is one quadratic."""
    digits = digits or digits_to_multiply_out([*parts, *struck])

    def written(factor: Factor) -> str:
        power = f"^{{{factor.multiplicity}}}" if factor.multiplicity > 1 else ""
        return f"({polynomial(factor.polynomial, variable, digits)}){power}"

    return "".join([*map(written, parts), *(rf"\cancel{{{written(each)}}}" for each in struck)])


def digits_to_multiply_out(parts: Sequence[Factor]) -> int:
    """How many digits the factors need, for their product to be the polynomial as it is printed."""
    copies = [factor.polynomial for factor in parts for _ in range(factor.multiplicity)]
    if len(copies) < 2:
        return 4
    wanted = [as_printed(value, given=True) for value in multiply_out(parts)]
    # 0.3 has to come back as 0.300, and a power that is missing as 0.0000.
    slack = [0.4999 * (last_place(value, 3, given=True) if value else 1e-4) for value in wanted]
    for digits in range(4, MOST_DIGITS):
        product = np.ones(1)
        for copy in copies:
            product = np.convolve(product, [as_printed(v, digits, given=True) for v in copy])
        if np.all(np.abs(product - wanted) <= slack):
            return digits
    return 4


def equation(model: ARMA, series: str = "y", shock: str = "ε") -> str:
    level = shown_mean(model) or 0.0

    def around_level(lag: int) -> str:
        return less_level(dated(series, lag), level)

    terms = [] if level else [(model.c, "")]
    for lag, value in enumerate(model.phi, start=1):
        terms.append((value, f"({around_level(lag)})" if level else dated(series, lag)))
    terms += [(value, dated(shock, lag)) for lag, value in enumerate(model.ma_polynomial)]
    return f"{around_level(0) if level else f'{series}_t'} = {weighted_sum(terms, given=True)}"


def less_level(symbol: str, level: float) -> str:
    """y_t − 10, or y_t alone at a level of 0."""
    return weighted_sum([(1, symbol), (-level, "")], digits_to_show(level, 100), given=True)


def shown_mean(model: ARMA) -> float | None:
    """μ = c/φ(1) where the notation puts it in place of c. With φ(1) = 0 only c exists."""
    return _level(model) if notation.current().level == "mean" else None


def _level(model: ARMA) -> float | None:
    at_one = ar_at_one(model.phi)
    return float(f"{model.c / at_one:.12g}") if at_one else None


def ar_at_one(phi: Sequence[float]) -> float:
    """φ(1) for the decimals as typed, and 0 for a root within rounding of 1."""
    value = float(1 - sum(Fraction(repr(coefficient)) for coefficient in phi))
    return value if abs(value) > 1e-14 else 0.0


def with_variance(model: ARMA, series: str = "y", shock: str = "ε") -> str:
    """The equation, and the variance of its shock."""
    variance = "σ^2" if shock == "ε" else f"σ_{shock}^2"
    return rf"{equation(model, series, shock)}, \quad {variance} = {tex(model.sigma2, given=True)}"


def centred(model: ARMA) -> str:
    """y_t − μ, or y_t alone when μ is 0."""
    return less_level("y_t", _level(model) or 0.0)


def factored_equation(model: ARMA, split: Cancellation | None = None) -> str:
    """The model in factored lag polynomials, with shared factors struck out where they can be."""
    split = split or model.common_factors()
    if model.c and any(factor.is_difference for factor in model.ar_factors):
        # There is no mean to measure from, and striking out a factor would change c.
        ar, ma = factors(model.ar_factors), factors(model.ma_factors)
        return rf"{ar}\,y_t = {tex(model.c, given=True)} + {ma}\,ε_t"
    ar = factors(split.ar_kept, struck=split.ar_shared)
    ma = factors(split.ma_kept, struck=split.ma_shared)
    if not model.c:
        return rf"{ar}\,y_t = {ma}\,ε_t"
    if shown_mean(model) is None and not split.degree:
        return rf"{ar}\,y_t = {tex(model.c, given=True)} + {ma}\,ε_t"
    # Around the mean there is no constant, so a factor really does cancel from both sides.
    return rf"{ar}({centred(model)}) = {ma}\,ε_t" if ar else rf"{centred(model)} = {ma}\,ε_t"


def factored_polynomial(name: str, coefficients: Sequence[float], parts: str) -> str:
    """φ(z) = expanded = factored, without saying the same thing twice."""
    expanded = polynomial(coefficients, "z")
    return f"{name}(z) = {expanded}" + ("" if parts in ("", f"({expanded})") else f" = {parts}")


def model_name(model: ARMA) -> str:
    if model.p and model.q:
        return f"ARMA({model.p},{model.q})"
    return f"AR({model.p})" if model.p else f"MA({model.q})" if model.q else "white noise"


def a_model(model: ARMA) -> str:
    """The name with its article: "an AR(2)", but "white noise"."""
    return f"an {model_name(model)}" if model.p or model.q else model_name(model)
