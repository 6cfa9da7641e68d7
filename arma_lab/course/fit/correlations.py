"""Drawing sample correlations, and saying so where gaps leave none to draw."""

from collections.abc import Sequence

import numpy as np

from arma_core import Floats
from arma_lab.figures import Band, Bars, Mark, Role

_LISTED = 4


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
    return f"No bar at {which} {_listed(lags)}: no two observed values lie {distance} apart."


def _listed(lags: Sequence[int]) -> str:
    words = [str(lag) for lag in lags]
    if len(words) > _LISTED + 1:
        words[_LISTED:] = [f"{len(words) - _LISTED} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
