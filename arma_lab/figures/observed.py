"""Marks and axes for a real series, which has dates, gaps and units of its own."""

import math
from collections.abc import Sequence

import numpy as np

from arma_core import Floats
from arma_lab.figures import marks, theme
from arma_lab.figures.theme import Axis, Trace

_TICKS = 5


def observed(
    positions: Floats, labels: Sequence[str], values: Floats, colour: str, name: str = ""
) -> list[Trace]:
    """A line, and a dot for each value between two gaps, which a line alone would not show."""
    seen = np.r_[False, ~np.isnan(values), False]
    alone = np.flatnonzero(seen[1:-1] & ~seen[:-2] & ~seen[2:])
    alone = alone[:: len(alone) // 1000 + 1]
    line = marks.line(positions, values, colour, name, width=1.3)
    return [
        line | {"text": list(labels), "hoverinfo": "text+y"},
        marks.points(positions[alone], values[alone], colour, size=3) | {"hoverinfo": "skip"},
    ]


def time_axis(positions: Floats, labels: Sequence[str]) -> Axis:
    """Whole years or counts, or over a short span the dates themselves."""
    first, last = positions[0], positions[-1]
    margin = 0.025 * (last - first)  # keeps a handle on the first date off the y labels
    options: Axis = {"showgrid": False, "zeroline": False, "exponentformat": "none"}
    if last - first >= 6:
        options["tickformat"] = "d"
    else:
        places = np.unique(np.linspace(0, len(labels) - 1, 2 * _TICKS + 1)[1::2].round()).astype(
            int
        )
        options |= {"tickvals": positions[places].tolist(), "ticktext": [labels[i] for i in places]}
    return theme.axis(first - margin, last + margin, **options)


def value_axis(*series: Floats) -> Axis:
    values = np.concatenate(series)
    values = values[np.isfinite(values)]
    low, high = values.min(), values.max()
    margin = 0.06 * (high - low) or max(math.fabs(high) / 10, 1.0)
    return theme.axis(low - margin, high + margin, nticks=7, automargin=True)
