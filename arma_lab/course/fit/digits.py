"""How many digits an estimate needs if it is to say what was found."""

import math
from dataclasses import replace

from arma_core import ARIMA, ARIMAFit
from arma_lab.formulas.numbers import as_printed, digits_to_show

_MOST = 16


def digits_against(value: float, error: float) -> int:
    """Enough to show the digits that an error of this size is about, and at least 4."""
    return max(4, digits_to_show(value, error, 3))


def digits_to_say(value: float, error: float) -> int:
    """For a sentence: three, or more if it takes more to show an error of this size."""
    return max(3, digits_to_show(value, error, 2))


def mean_digits(result: ARIMAFit) -> int:
    """The same wherever the mean or the drift is shown, and even without a standard error."""
    error = result.std_errors.get("drift" if result.orders.lags else "mean", math.nan)
    rough = math.sqrt(result.model.sigma2 / result.count)
    return digits_to_say(result.model.differenced.mean, error if error > 0 else rough)


def faithful_digits(model: ARIMA, least: int, *, with_mean: bool = True) -> int:
    """The fewest with which no root reaches the circle, and c/φ(1) is still the mean."""
    mean = model.differenced.mean
    slack = 10 ** (2 - max(least, 4)) * min(abs(mean), 3 * math.sqrt(model.sigma2))
    for digits in range(least, _MOST + 1):
        short = shortened(model, digits).differenced
        if not (short.is_causal and short.is_invertible):
            continue
        if not with_mean or abs(short.mean - mean) <= slack:
            return digits
    return _MOST + 1


def rounded(model: ARIMA, digits: int) -> ARIMA:
    """With fewer digits, but never so few that a root reaches the circle."""
    return shortened(model, faithful_digits(model, digits))


def shortened(model: ARIMA, digits: int) -> ARIMA:
    def short(*values: float) -> tuple[float, ...]:
        return tuple(as_printed(value, digits, given=True) for value in values)

    sigma2, c = short(model.sigma2, model.c)
    return replace(
        model,
        phi=short(*model.phi),
        theta=short(*model.theta),
        seasonal_phi=short(*model.seasonal_phi),
        seasonal_theta=short(*model.seasonal_theta),
        sigma2=sigma2,
        c=c,
    )
