"""Checking that a model's residuals look like white noise."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.routines import chdtrc, ndtri
from arma_core.sample import pair_counts, product_ratios
from arma_core.variation import require_variation


@dataclass(frozen=True)
class LjungBox:
    """The result of `ljung_box`. If the model is right, Q is about χ² with `df` degrees of freedom.

    Attributes:
        statistic: Q.
        df: The number of lags, minus the AR and MA coefficients that were fitted.

    Example:
        >>> ljung_box(ARMA().simulate(100), lags=12, fitted=2).df
        10
    """

    statistic: float
    df: int

    @property
    def p_value(self) -> float:
        """The chance of a statistic this large, from χ² with `df` degrees of freedom.

        Example:
            With 2 degrees of freedom it is e^{−Q/2}.

            >>> round(LjungBox(statistic=2, df=2).p_value, 4)
            0.3679
        """
        return float(chdtrc(self.df, self.statistic))


def ljung_box(residuals: ArrayLike, lags: int, fitted: int = 0) -> LjungBox:
    """The Ljung–Box test for white noise: Q = T(T + 2) Σ r_k²/(T − k), over k = 1…lags.

    Each term is r_k² over its variance under white noise, so with gaps it depends on the number of
    observed pairs k apart. A lag with no pair is left out of `df`.

    Parameters:
        residuals: The series to test. NaN is a missing value.
        lags: The last lag, above `fitted` and below the number of residuals.
        fitted: p + q of the model that left these residuals.

    Example:
        r_1 is −3/4, so Q is 4·6·(9/16)/3.

        >>> ljung_box([1, 3, 1, 3], lags=1)
        LjungBox(statistic=4.5, df=1)
    """
    values = checks.series(residuals, "residuals", allow_missing=True)
    lags = checks.whole_number(lags, "lags", minimum=1)
    fitted = checks.whole_number(fitted, "fitted")
    if lags <= fitted:
        raise ValueError(f"lags must be above fitted ({fitted}), not {lags}")
    seen = ~np.isnan(values)
    if lags >= (count := int(seen.sum())):
        raise ValueError(f"lags must be below the number of residuals ({count}), not {lags}")
    require_variation(values[seen], "residuals have")
    pairs = pair_counts(values, lags)[1:]
    usable = pairs > 0
    if (df := int(usable.sum()) - fitted) < 1:
        raise ValueError(f"residuals have too many gaps for a test with lags={lags}")
    # The factor by which `sample_acf` allows for gaps would cancel against its variance.
    r = product_ratios(values, lags)[1:]
    return LjungBox(count * (count + 2) * float(np.sum(r[usable] ** 2 / pairs[usable])), df)


def normal_scores(residuals: ArrayLike) -> tuple[Floats, Floats]:
    """The points of a normal Q–Q plot: where each would lie if normal, and the residuals in order.

    The i-th of n is expected at the standard normal quantile of (i − ½)/n.

    Parameters:
        residuals: Any values. A NaN is left out.

    Example:
        >>> expected, ordered = normal_scores([5, -3])
        >>> expected.round(4), ordered
        (array([-0.6745,  0.6745]), array([-3.,  5.]))
    """
    values = checks.series(residuals, "residuals", allow_missing=True)
    ordered = np.sort(values[~np.isnan(values)])
    return ndtri((np.arange(len(ordered)) + 0.5) / len(ordered)), ordered
