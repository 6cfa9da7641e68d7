"""Drawing sample correlations, and saying so where gaps leave none to draw."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from arma_core import Floats
from arma_lab.figures import Axis, Band, Bars, Guide, Mark, Role, axes

_LISTED = 4
_MOST_TICKS = 8


def lag_axis(last: int, season: int) -> Axis:
    """With its ticks on whole seasons, if there are two to show. A `season` of 0 is none."""
    axis = axes.counting(1, last, "lag")
    if not 0 < season <= last:
        return axis
    step = season * math.ceil(last // season / _MOST_TICKS) if last >= 2 * season else axis.step
    return replace(axis, title=f"lag (dashes mark seasons of {season})", column="lag", step=step)


def season_marks(last: int, season: int, y: Axis) -> list[Mark]:
    """A dashed upright at each whole season, all in one mark."""
    if not 0 < season <= last:
        return []
    lags = np.arange(season, last + 1, season)
    return [Guide(lags.repeat(3), np.tile([*y.ends, np.nan], len(lags)), Role.PLAIN, width=1)]


def bars_and_band(values: Floats, widths: Floats, legend: str) -> list[Mark]:
    """From lag 1. A lag whose value is NaN gets no bar, and the band closes up there."""
    known = np.flatnonzero(~np.isnan(values))
    if not len(known):
        return []
    steps = np.where(np.isnan(values), 0, widths)[: known[-1] + 1]
    return [
        Band.around_zero(np.arange(1, len(steps) + 1), steps, legend),
        Bars(known + 1, values[known], Role.SAMPLE, "sample"),
    ]


def unpaired_note(acf: Floats) -> str:
    """For an ACF from lag 1."""
    if not (lags := (np.flatnonzero(np.isnan(acf)) + 1).tolist()):
        return ""
    which, distance = ("lag", "that far") if len(lags) == 1 else ("lags", "those distances")
    return f"No bar at {which} {listed(lags)}: no two observed values lie {distance} apart."


def listed(lags: Sequence[int]) -> str:
    words = [str(lag) for lag in lags]
    if len(words) > _LISTED + 1:
        words[_LISTED:] = [f"{len(words) - _LISTED} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
