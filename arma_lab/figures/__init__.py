"""Figures made of typed marks, and what is made from them.

A scene says what it shows:

    Plot([Stems(lags, rho, Role.THEORY, "theory")], axes.counting(1, 12, "lag"), axes.CORRELATION)

`drawing` makes a Plotly figure of that, `legends` its legend, `tabulating` a table and
`describing` a few sentences. None of them reads what another has made.
"""

from arma_lab.figures.axes import Axis
from arma_lab.figures.circle import Angle, Discs, Plane, RootPlot, Roots
from arma_lab.figures.marks import (
    Band,
    Bars,
    Dots,
    Guide,
    Histogram,
    Labels,
    Level,
    Limits,
    Line,
    Mark,
    Observed,
    Paths,
    Point,
    Rings,
    Role,
    Stacked,
    Stems,
    Stretch,
    Upright,
)
from arma_lab.figures.plot import Plot

Figure = Plot | RootPlot

__all__ = [
    "Angle",
    "Axis",
    "Band",
    "Bars",
    "Discs",
    "Dots",
    "Figure",
    "Guide",
    "Histogram",
    "Labels",
    "Level",
    "Limits",
    "Line",
    "Mark",
    "Observed",
    "Paths",
    "Plane",
    "Plot",
    "Point",
    "Rings",
    "Role",
    "RootPlot",
    "Roots",
    "Stacked",
    "Stems",
    "Stretch",
    "Upright",
]
