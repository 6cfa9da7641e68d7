"""How many digits an estimate needs if it is to say what was found."""

import math

from arma_core import ARMA, Fit
from arma_lab.formulas.numbers import as_printed, digits_to_show

_MOST = 16


def digits_against(value: float, error: float) -> int:
    """Enough to show the digits that an error of this size is about, and at least 4."""
    return max(4, digits_to_show(value, error, 3))


def mean_digits(result: Fit) -> int:
    """The same wherever the mean or the drift is shown, and even without a standard error."""
    rough = math.sqrt(result.model.sigma2 / result.count)
    return digits_against(result.model.mean, result.mean_se if result.mean_se > 0 else rough)


def faithful_digits(model: ARMA, least: int, *, with_mean: bool = True) -> int:
    """The fewest with which no root reaches the circle, and c/φ(1) is still the mean."""
    slack = 10 ** (2 - least) * min(abs(model.mean), 3 * math.sqrt(model.sigma2))
    for digits in range(least, _MOST + 1):
        short = shortened(model, digits)
        if not (short.is_causal and short.is_invertible):
            continue
        if not with_mean or abs(short.mean - model.mean) <= slack:
            return digits
    return _MOST + 1


def shortened(model: ARMA, digits: int) -> ARMA:
    def short(*values: float) -> list[float]:
        return [as_printed(value, digits, given=True) for value in values]

    return ARMA(short(*model.phi), short(*model.theta), *short(model.sigma2, model.c))
