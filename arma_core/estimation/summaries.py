"""A fit in words: the table of its estimates, and its equation for a notebook."""

import math
from collections.abc import Mapping, Sequence

from arma_core import latex
from arma_core.arima import ARIMA
from arma_core.digits import USUAL_DIGITS, Summary, digits_beside, written
from arma_core.estimation.flaws import NEAR_CIRCLE, doubtful_ar_size
from arma_core.estimation.orders import Orders
from arma_core.model import ARMA

Named = Mapping[str, float]

_AT_THE_CIRCLE = 0.999
_MA_EDGE = (
    "An MA root is on the unit circle, at the edge of the invertible models. That can come of one\n"
    "difference too many, of too high an order, or just of a short sample."
)
_AR_EDGE = (
    "An AR root is on the unit circle, so the series may need a difference, or hold a fixed cycle."
)
_FLAT = "The likelihood has no clear peak: other coefficients fit about as well."
_PROFILED = (
    "So there are no standard errors (n/a), and the intervals come from the profile likelihood."
)
_NEAR = (
    "A root is near the unit circle, where standard errors and their intervals are not reliable."
)
_NOT_FOUND = (
    "An interval is left out (n/a) where searches from different starts disagreed on its ends.\n"
    "That is usual when a model has more coefficients than the data can pin down."
)


def _heading(orders: Orders, count: int) -> str:
    name, unit = str(orders), "differences" if orders.lags else "values"
    if not orders.lags and not any(orders.sizes[2:]):
        name = f"ARMA({orders.p},{orders.q}) {name.partition(' ')[2]}"
    return f"{name}, fitted to {count:,} {unit} by exact maximum likelihood"


def summary(
    orders: Orders,
    count: int,
    model: ARIMA,
    params: Named,
    errors: Named,
    limits: Mapping[str, tuple[float, float]],
    criteria: Named,
) -> Summary:
    rows = [["", "estimate", "std. error", "lower 95%", "upper 95%"]]
    for name, value in params.items():
        low, high = limits[name]
        digits = digits_beside(value, errors[name] if errors[name] > 0 else (high - low) / 4)
        cells = [_cell(errors[name]), _cell(low, digits), _cell(high, digits)]
        rows.append([name, written(value, digits), *cells])
    scores = "   ".join(f"{label} {value:.2f}" for label, value in criteria.items())
    notes = [f"{_why_no_errors(model)}\n{_PROFILED}"] if math.isnan(errors["sigma2"]) else []
    notes += [_NEAR] * (not notes and _is_near_the_circle(model, count))
    notes += [_NOT_FOUND] * any(math.isnan(low) for low, _ in limits.values())
    return Summary("\n\n".join([_heading(orders, count), _aligned(rows), scores, *notes]))


def equation(model: ARMA, params: Named, errors: Named) -> str:
    """In deviations from the mean, since μ has a standard error and c has none."""
    least = latex.faithful_digits(model.ar_polynomial, model.ma_polynomial)

    def estimate(name: str) -> str:
        digits = max(least, digits_beside(params[name], errors[name]))
        return latex.with_error(params[name], errors[name], digits)

    ar_lags, ma_lags = (range(1, len(side) + 1) for side in (model.phi, model.theta))
    terms = [rf"{estimate(f'phi{k}')}\,(y_{{t-{k}}} - \mu)" for k in ar_lags]
    terms.append(r"\varepsilon_t")
    terms += [rf"{estimate(f'theta{k}')}\,\varepsilon_{{t-{k}}}" for k in ma_lags]
    return latex.formula(
        rf"y_t - \mu = {latex.total(terms)}",
        rf"\mu = {estimate('mean')}",
        rf"\sigma^2 = {estimate('sigma2')}",
    )


def _is_near_the_circle(model: ARIMA, count: int) -> bool:
    limits = {"ar_factors": doubtful_ar_size(count), "ma_factors": NEAR_CIRCLE}
    return any(
        abs(factor.inverse_root) > limit
        for part in model.parts
        for side, limit in limits.items()
        for factor in getattr(part, side)
    )


def _why_no_errors(model: ARIMA) -> str:
    for side, note in (("ma_factors", _MA_EDGE), ("ar_factors", _AR_EDGE)):
        factors = [factor for part in model.parts for factor in getattr(part, side)]
        if any(abs(factor.inverse_root) > _AT_THE_CIRCLE for factor in factors):
            return note
    return _FLAT


def _cell(value: float, digits: int = USUAL_DIGITS) -> str:
    return "n/a" if math.isnan(value) else written(value, digits)


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ([name.ljust(first), *map(str.rjust, cells, widths)] for name, *cells in rows)
    return "\n".join("  ".join(line) for line in lines)
