"""Signs that a series is not stationary. They are screens for a learner, not formal tests."""

import math

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.extremes import without_extremes
from arma_core.routines import fdtrc
from arma_core.sample import pair_counts, sample_acf
from arma_core.trend_diagnosis import diagnose_trend
from arma_core.variation import constant_value

_SHORTEST = 10
_USUAL_SEASONS = (4, 5, 7, 12, 24, 52)


def looks_trending(y: ArrayLike) -> bool:
    """Whether `diagnose_trend` would take a difference of y, even on weak evidence.

    It says False of fewer than 10 values.

    Parameters:
        y: The series. It must vary. NaN is a missing value.

    Example:
        >>> [looks_trending(ARMA(phi=phi).simulate(300)) for phi in (0.5, 1)]
        [False, True]
    """
    values = _standardised(y)
    return bool(np.isfinite(values).sum() >= _SHORTEST) and diagnose_trend(y).wants_difference


def looks_seasonal(y: ArrayLike, season: int) -> bool:
    """Whether the changes of y keep to a calendar of `season` steps, exactly or loosely.

    It is a screen, not a formal test, and says False until there are more than two seasons.

    Parameters:
        y: The series. It must vary. NaN is a missing value.
        season: The length of the season, from 2 up.

    Example:
        >>> y = np.tile([0, 9, 3, -6], 30) + ARMA().simulate(120)
        >>> looks_seasonal(y, 4), looks_seasonal(y, 7)
        (True, False)
    """
    season = checks.whole_number(season, "season", minimum=2)
    changes = np.diff(_standardised(y))
    seen = np.flatnonzero(~np.isnan(changes))
    if len(seen) < max(2 * season + 2, _SHORTEST) or np.ptp(changes[seen]) < 1e-9:
        return False
    if constant_value(y, (1,)) is not None:  # the rounding of a straight line repeats too
        return False
    share, chance = _fixed_pattern(changes[seen], seen % season)
    return (share > 0.25 and chance < 1e-4) or _echo(changes, season)


def chance_of_pattern(y: Floats, season: int) -> float:
    """The p-value of the differences between the places in the season, in the changes of y."""
    values = _standardised(y)
    changes = np.diff(values)
    if np.isfinite(changes).sum() <= 2 * season:  # gaps leave few changes, so a line is taken out
        times, seen = np.arange(len(values)), ~np.isnan(values)
        changes = values - np.polyval(np.polyfit(times[seen], values[seen], 1), times)
    known = np.flatnonzero(~np.isnan(changes))
    return _fixed_pattern(changes[known], known % season)[1] if np.ptp(changes[known]) > 1e-9 else 1


def likely_season(y: ArrayLike) -> int:
    """The usual length of season that y follows (4, 5, 7, 12, 24 or 52), or 0 if there is none.

    Parameters:
        y: A series without dates. It must vary. NaN is a missing value.

    Example:
        >>> likely_season(np.tile([0, 9, 3, -6], 30) + ARMA().simulate(120))
        4
    """
    values = _standardised(y)
    found = [season for season in _USUAL_SEASONS if looks_seasonal(y, season)]
    if not found or sample_acf(values, 1)[1] < -0.6:  # a zigzag fits any even season
        return 0
    # A pattern repeats at every multiple of its length, so take the shortest that does well.
    spreads = {lag: _spread(np.diff(values[lag:] - values[:-lag])) for lag in found}
    return min(lag for lag, size in spreads.items() if size <= 1.3 * min(spreads.values()))


def looks_multiplicative(y: ArrayLike, season: int = 0) -> bool:
    """Whether y is positive and its swings grow with its level, so that logs would even them out.

    The series is cut into stretches of whole seasons. The spread of the changes in each must rise
    clearly with its mean, and at least as its square root. It is a screen, not a formal test.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, or 0 for none.

    Example:
        >>> logs = np.linspace(0, 3, 200) + ARMA(sigma2=0.01).simulate(200)
        >>> looks_multiplicative(np.exp(logs)), looks_multiplicative(logs + 1)
        (True, False)
    """
    values = without_extremes(checks.series(y, "y", allow_missing=True))
    season = max(checks.whole_number(season, "season"), 1)
    width = season * math.ceil(max(8, len(values) / 20) / season)
    rows = values[len(values) % width :].reshape(-1, width)
    rows = rows[np.isfinite(np.diff(rows)).sum(axis=1) >= width / 2]
    if len(rows) < 4 or np.nanmin(checks.series(y, "y", allow_missing=True)) <= 0:
        return False
    rows = rows / np.nanmax(rows)
    levels, spreads = np.nanmean(rows, axis=1), np.nanstd(np.diff(rows), axis=1)
    if levels.max() < 1.5 * levels.min() or not np.all(spreads > 1e-12 * levels):
        return False
    (power, _), covariance = np.polyfit(np.log(levels), np.log(spreads), 1, cov=True)
    return bool(power > max(0.5, 3 * math.sqrt(covariance[0, 0])))


def _spread(values: Floats) -> float:
    seen = values[~np.isnan(values)]
    return float(seen.std()) + 1e-9 if len(seen) else np.inf


def _fixed_pattern(changes: Floats, places: np.ndarray) -> tuple[float, float]:
    """The share of the variance that the places in the season explain, and its p-value."""
    _, group, counts = np.unique(places, return_inverse=True, return_counts=True)
    if not 2 <= len(counts) < len(changes):
        return 0.0, 1.0
    within = np.sum((changes - (np.bincount(group, changes) / counts)[group]) ** 2)
    share = 1 - within / (len(changes) * np.var(changes))
    degrees = len(counts) - 1, len(changes) - len(counts)
    ratio = share / max(1 - share, 1e-300) * degrees[1] / degrees[0]
    return float(share), float(fdtrc(*degrees, max(ratio, 0)))


def _echo(changes: Floats, season: int) -> bool:
    """A spike in the ACF at the season, which a smooth cycle or a zigzag does not make."""
    r = np.nan_to_num(sample_acf(changes, season + 2))
    count = pair_counts(changes, season)[season] + season
    neighbours = np.r_[r[max(season - 2, 1) : season], r[season + 1 :]]
    return bool(r[season] - max(neighbours.max(), 0) > max(0.3, 3.5 / np.sqrt(count)))


def _standardised(y: ArrayLike) -> Floats:
    values = checks.series(y, "y", allow_missing=True)
    sample_acf(values, 0)  # refuses a series with nothing to describe
    values = np.ldexp(values, -np.frexp(np.nanmax(np.abs(values)))[1])
    values -= np.nanmin(values)  # exact for close values, so a large level costs no digits
    return np.asarray((values - np.nanmean(values)) / np.nanstd(values))
