"""How strong a season is, from a split by local regression (STL: Cleveland et al., 1990)."""

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.checks import Floats
from arma_core.variation import constant_value

_SEASONS_AVERAGED = 11
_ROUNDS = 2


def seasonal_strength(y: ArrayLike, season: int) -> float:
    """1 − Var(remainder)/Var(season + remainder), from 0 for no season to 1 for nothing else.

    The series is split into a trend, a season that may change slowly, and a remainder. Above 0.64,
    a seasonal difference is usually worth taking (Wang, Smith and Hyndman, 2006). The result is 0
    for two seasons of values or fewer.

    Parameters:
        y: The series. A gap is filled in from its neighbours and its place in the season.
        season: The length of the season, from 2 to 60.

    Example:
        >>> noise = ARMA().simulate(200)
        >>> [seasonal_strength(y, 4) > 0.64 for y in (noise, noise + np.tile([3, 0, -3, 0], 50))]
        [False, True]
    """
    season = checked_season(season, is_needed=True)
    values = checks.series(y, "y", allow_missing=True)
    seen = np.flatnonzero(~np.isnan(values))
    if len(seen) <= 2 * season or constant_value(values) is not None:
        return 0.0
    values = values[seen[0] : seen[-1] + 1] - values[seen[0]]
    values = filled(values / np.nanmax(np.abs(values)), season)
    trend, cycle = np.zeros(len(values)), np.zeros(len(values) + 2 * season)
    for _ in range(_ROUNDS):
        for place in range(season):
            own = (values - trend)[place::season]
            cycle[place::season] = _loess(own, _SEASONS_AVERAGED, np.arange(-1, len(own) + 1), 0)
        slow = cycle
        for width in (season, season, 3):
            slow = np.convolve(slow, np.ones(width) / width, "valid")
        pattern = cycle[season:-season] - _smoothed(slow, season | 1)
        trend = _smoothed(
            values - pattern, int(np.ceil(1.5 * season / (1 - 1.5 / _SEASONS_AVERAGED))) | 1
        )
    whole = np.var(values - trend)
    return (
        float(np.clip(1 - np.var(values - trend - pattern) / whole, 0, 1)) if whole > 1e-20 else 0.0
    )


def filled(values: Floats, season: int = 1) -> Floats:
    """Straight lines across the gaps, with each place's usual distance from the trend added."""
    times, known = np.arange(len(values)), ~np.isnan(values)
    if known.all():
        return values
    usual, places = np.zeros(len(values)), times % season
    for _ in range(3 if season > 1 else 0):
        rough = usual + np.interp(times, times[known], (values - usual)[known])
        gaps = (values - _smoothed(rough, 2 * season + 1))[known]
        counts = np.maximum(np.bincount(places[known], minlength=season), 1)
        usual = (np.bincount(places[known], gaps, season) / counts)[places]
    return np.where(known, values, usual + np.interp(times, times[known], (values - usual)[known]))


def _smoothed(values: Floats, window: int) -> Floats:
    """A local straight line. A wide window changes slowly, so it is fitted at fewer places."""
    last = len(values) - 1
    places = np.r_[np.arange(0, last, -(-window // 10)), last]
    return np.asarray(np.interp(np.arange(last + 1), places, _loess(values, window, places, 1)))


def _loess(values: Floats, window: int, places: np.ndarray, degree: int) -> Floats:
    size = min(window, len(values))
    nearest = np.clip(places - size // 2, 0, len(values) - size)[:, None] + np.arange(size)
    gaps = nearest - places[:, None]
    reach = np.abs(gaps).max(axis=1, keepdims=True) + (window - size) // 2
    weights = (1 - (np.abs(gaps) / reach) ** 3) ** 3
    weights /= weights.sum(axis=1, keepdims=True)
    if degree:
        centre = np.vecdot(weights, gaps)[:, None]
        spread = np.vecdot(weights, (gaps - centre) ** 2)[:, None]
        weights *= 1 - centre * (gaps - centre) / np.maximum(spread, 1e-9)
    return np.asarray(np.vecdot(weights, values[nearest]))
