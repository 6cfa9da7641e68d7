"""A seasonal ARIMA's formulas with its current numbers, as source for `typeset`."""

from collections.abc import Sequence
from itertools import groupby

from arma_core import ARIMA, Orders
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex


def bracket(coefficients: Sequence[float], step: int = 1, digits: int = 4) -> str:
    """A polynomial in the lag operator to the power `step`, or nothing if it is 1."""
    if not any(coefficients[1:]):
        return ""
    terms = ((value, _power(k * step)) for k, value in enumerate(coefficients))
    return f"({equations.weighted_sum(terms, digits, given=True)})"


def sides(model: ARIMA, digits: int = 4) -> tuple[str, str]:
    """The AR factors and the MA factors, without the differences."""
    own, seasonal = model.parts
    return (
        bracket(own.ar_polynomial, 1, digits)
        + bracket(seasonal.ar_polynomial, model.season, digits),
        bracket(own.ma_polynomial, 1, digits)
        + bracket(seasonal.ma_polynomial, model.season, digits),
    )


def differences(lags: Sequence[int]) -> str:
    counts = ((lag, len([*copies])) for lag, copies in groupby(lags))
    return "".join(f"(1 - {_power(lag)})" + f"^{count}" * (count > 1) for lag, count in counts)


def equation(model: ARIMA) -> str:
    (ar, ma), series = sides(model), rf"{differences(model.lags)}\,y_t"
    if level := equations.shown_mean(model.differenced):
        centred = equations.less_level(series, level)
        return rf"{f'{ar}[{centred}]' if ar else centred} = {ma}\,ε_t"
    constant = f"{tex(model.c, given=True)} + " if model.c else ""
    return rf"{ar}{series} = {constant}{ma}\,ε_t"


def with_variance(model: ARIMA) -> str:
    return rf"{equation(model)}, \quad σ^2 = {tex(model.sigma2, given=True)}"


def model_name(model: ARIMA) -> str:
    """A last coefficient of 0 does not count towards an order."""
    own, seasonal = model.parts
    orders = (own.p, model.d, own.q, seasonal.p, model.seasonal_d, seasonal.q, model.season)
    return str(Orders(*orders)).partition(" with")[0]


def _power(lag: int) -> str:
    return ["", "Ⓛ"][lag] if lag < 2 else f"Ⓛ^{{{lag}}}"
