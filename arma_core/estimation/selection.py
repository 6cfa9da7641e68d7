"""Choosing an ARIMA model: its differences, and then its orders."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.estimation.differences_needed import choose_differences
from arma_core.estimation.flaws import CANCELLING
from arma_core.estimation.orders import Differences, Orders
from arma_core.estimation.peaks import Peaks
from arma_core.estimation.result import report
from arma_core.estimation.result_seasonal import ARIMAFit
from arma_core.estimation.trials import Selection, Trial
from arma_core.estimation.walk import Walk


def select_arima(
    y: ArrayLike, season: int = 0, *, d: int | None = None, seasonal_d: int | None = None
) -> ARIMAFit:
    """The ARIMA with the best AICc that a stepwise search finds, fitted as by `fit_arima`.

    `choose_differences` sets D and d. The search then moves between neighbouring orders, up to
    p, q ≤ 5 and P, Q ≤ 2, with and without a constant if d + D < 2. It passes over a fit with a
    root within 0.01 of the circle, where a seasonal factor's roots are values of z^s. It also
    passes over one with an AR and an MA inverse root within 0.1 of each other, unless that is
    better by more than 3. The result's `selection` says what was tried, and why.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, from 2 to 60. With 0 or 1 there is no seasonal part.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.

    Example:
        >>> y = ARIMA(theta=0.6, d=1).simulate(400, seed=1)
        >>> result = select_arima(y)
        >>> result.order, result.constant
        ((0, 1, 1), False)
    """
    *_, result = arima_search(y, season, d=d, seasonal_d=seasonal_d)
    assert not isinstance(result, Trial)
    return result


def arima_search(
    y: ArrayLike,
    season: int = 0,
    *,
    d: int | None = None,
    seasonal_d: int | None = None,
    constant: bool | None = None,
) -> Iterator[Trial | ARIMAFit]:
    """`select_arima` step by step: each `Trial` as it is made, and last of all the chosen fit.

    Use it to show progress, or to stop early.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, as for `select_arima`.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.
        constant: Whether there is a constant, likewise.

    Example:
        >>> str(next(arima_search(ARMA(phi=1).simulate(200))).orders)
        'ARIMA(0,1,0) with drift'
    """
    season = checked_season(0 if season is None else season, is_needed=bool(seasonal_d))
    values = checks.series(y, "y", allow_missing=True)
    reasons: tuple[str, ...] = ()
    if d is None or seasonal_d is None:
        chosen = choose_differences(values, season, seasonal_d=seasonal_d, d=d)
        d, seasonal_d, reasons = chosen.d, chosen.seasonal_d, chosen.reasons
    d, seasonal_d = checks.whole_number(d, "d"), checks.whole_number(seasonal_d, "seasonal_d")
    plain = Orders(d=d, seasonal_d=seasonal_d, season=season if season > 1 else 0)
    constants = _constants(values, plain) if constant is None else (constant,)
    # With a drift, a series may be too short where it is not without. But no mean is no fallback.
    simplest = replace(plain, constant=constants[-1 if plain.lags else 0])
    return _steps(Peaks(Differences.of(values, simplest)), plain, constants, reasons)


def _constants(values: checks.Floats, plain: Orders) -> tuple[bool, ...]:
    if plain.lags:
        return (True, False) if len(plain.lags) < 2 else (False,)
    # A mean of 0 would send the forecasts to where the series has never been.
    return (True, False) if np.any(values < 0) and np.any(values > 0) else (True,)


def _steps(
    peaks: Peaks, plain: Orders, constants: tuple[bool, ...], reasons: tuple[str, ...]
) -> Iterator[Trial | ARIMAFit]:
    walk = Walk(peaks, plain, constants)
    yield from walk.steps()
    best, *others = trials = walk.trials
    reason = f"Of the {len(trials)} models fitted, {best.orders} has the lowest AICc"
    better = [trial for trial in others if trial.aicc < best.aicc]
    reason += f", apart from {len(better)} passed over." if better else "."
    if better:
        reason += f" In the best of those, {better[0].orders}, {better[0].flaw}"
        reason += ", for too small a gain." if better[0].flaw == CANCELLING else "."
    yield replace(report(peaks[best.orders]), selection=Selection((*reasons, reason), (*trials,)))
