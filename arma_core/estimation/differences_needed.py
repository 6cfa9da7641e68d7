"""How many differences a series needs. Criteria such as AIC cannot say, so tests do."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.checks import Floats
from arma_core.differencing import difference
from arma_core.seasons import filled, seasonal_strength
from arma_core.unit_roots import kpss
from arma_core.variation import constant_value

STRONG_SEASON = 0.64
_LEVEL = 0.05
_MOST = 2
_FEWEST = 6


@dataclass(frozen=True)
class Differencing:
    """The result of `choose_differences`.

    Attributes:
        d: How many ordinary differences to take.
        seasonal_d: How many seasonal ones: 0 or 1.
        reasons: A sentence for each decision.

    Example:
        >>> choose_differences(ARMA().simulate(100, seed=1)).d
        0
    """

    d: int
    seasonal_d: int
    reasons: tuple[str, ...]


def choose_differences(
    y: ArrayLike, season: int = 0, *, d: int | None = None, seasonal_d: int | None = None
) -> Differencing:
    """A seasonal difference if the season is strong, and then ordinary ones until KPSS is content.

    The season is strong if `seasonal_strength` is above 0.64. KPSS is run at the 5% level, with
    the whole part of 3√n/13 as its lags, and asks for two differences at most. These are the rules
    of R's `auto.arima`.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, from 2 to 60, or 0 for none.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.

    Example:
        >>> y = ARIMA(d=1, seasonal_d=1, season=4).simulate(200)
        >>> chosen = choose_differences(y, season=4)
        >>> chosen.d, chosen.seasonal_d
        (1, 1)
    """
    values, reasons = checks.series(y, "y", allow_missing=True), []
    if checked_season(season, is_needed=bool(seasonal_d)) > 1 and seasonal_d is None:
        seasonal_d, reason = _seasonal(values, season)
        reasons.append(reason)
    seasonal_d = checks.whole_number(seasonal_d or 0, "seasonal_d")
    if d is not None:
        return Differencing(checks.whole_number(d, "d"), seasonal_d, tuple(reasons))
    d = 0
    while d < _MOST and (p := _kpss_p(values, (season,) * seasonal_d + (1,) * d)) is not None:
        subject = ["the series", "the differences"][d]
        subject = "the seasonal differences" if seasonal_d and not d else subject
        stated = f"p {'< 0.001' if p < 0.001 else f'= {p:.3f}'} for {subject}"
        if p >= _LEVEL:
            reasons.append(f"KPSS does not reject stationarity ({stated}), so d = {d}.")
            break
        d += 1
        reasons.append(f"KPSS rejects stationarity ({stated}), so a difference is taken.")
    return Differencing(d, seasonal_d, tuple(reasons))


def _seasonal(values: Floats, season: int) -> tuple[int, str]:
    seen = np.flatnonzero(~np.isnan(values))
    if len(seen) <= max(2 * season, season + _FEWEST):
        return 0, f"There are too few values to judge a season of {season}, so D = 0."
    if len(np.unique(seen % season)) < season:
        return 0, f"Some place in the season of {season} is never observed, so D = 0."
    strength = seasonal_strength(values, season)
    taken = int(strength > STRONG_SEASON)
    side = "above" if taken else "not above"
    return (
        taken,
        f"The season's strength is {strength:.3f}, {side} {STRONG_SEASON}, so D = {taken}.",
    )


def _kpss_p(values: Floats, lags: tuple[int, ...]) -> float | None:
    """None if there is too little left to test."""
    seen = np.flatnonzero(~np.isnan(values))
    if len(seen) - sum(lags) < _FEWEST:
        return None
    if np.isfinite(difference(values, lags)).sum() < max(_FEWEST, len(seen) / 4):
        values = filled(values[seen[0] : seen[-1] + 1], max(lags))
    if constant_value(values, lags) is not None:
        return None
    changes = difference(values, lags)
    return kpss(changes, int(3 * math.sqrt(np.isfinite(changes).sum()) / 13)).p_value
