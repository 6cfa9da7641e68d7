"""A figure as Plotly draws it, in the notation in force."""

from typing import Any

from arma_lab.figures import Figure, theme
from arma_lab.figures.axes import Axis
from arma_lab.figures.circle import RootPlot
from arma_lab.figures.drawing_marks import mark_traces
from arma_lab.figures.drawing_roots import root_layers
from arma_lab.figures.marks import Mark
from arma_lab.figures.traces import Trace
from arma_lab.formulas.notation import notated

Drawing = dict[str, Any]
"""A Plotly figure as plain JSON, with its "data" and its "layout"."""


def drawn(figure: Figure) -> Drawing:
    return {
        "data": [trace for _, traces in layers(figure) for trace in traces],
        "layout": layout(figure),
    }


def layers(figure: Figure) -> list[tuple[Mark, list[Trace]]]:
    """Each mark with its traces, from the back to the front."""
    if isinstance(figure, RootPlot):
        return root_layers(figure)
    return [(mark, mark_traces(mark, figure.y)) for mark in figure.shown]


def layout(figure: Figure) -> dict[str, Any]:
    """The stage draws the title and the legend, which leaves the plot more room."""
    x, y, margin = _axis(figure.x), _axis(figure.y), {"l": 44, "r": 10, "t": 8, "b": 34}
    y["ticklabelstandoff"] = 4
    if isinstance(figure, RootPlot) or figure.is_round:  # so that the circle is round
        x |= {"constrain": "domain"}
        y |= {"constrain": "domain", "scaleanchor": "x"}
        margin |= {"l": 28, "r": 4}
    if not any(axis.numbered or axis.title for axis in (figure.x, figure.y)):
        margin = dict.fromkeys(margin, 4)
    return {
        "xaxis": x,
        "yaxis": y,
        "margin": margin,
        "font": {"family": theme.FONT, "size": 12, "color": theme.INK},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": False,
        "dragmode": False,
        "hovermode": "closest",
    }


def _axis(axis: Axis) -> dict[str, Any]:
    options: dict[str, Any] = {
        "range": [float(axis.low), float(axis.high)],
        "fixedrange": True,
        "title": {"text": notated(axis.title), "standoff": 2, "font": {"size": 12}},
        "gridcolor": theme.GRID,
        "zerolinecolor": theme.ZERO_LINE,
        "exponentformat": "power" if axis.powers else "none",
    }
    if axis.log:
        options["type"] = "log"
    if axis.step:
        options["dtick"] = axis.step
    if axis.most_ticks:
        options["nticks"] = axis.most_ticks
    if axis.whole_ticks:
        options["tickformat"] = "d"
    if axis.long_ticks:
        options["automargin"] = True
    if not axis.numbered:
        options["showticklabels"] = False
    if not axis.grid:
        options["showgrid"] = False
    if not axis.zero_line:
        options["zeroline"] = False
    if axis.ticks:
        options["tickvals"], options["ticktext"] = map(list, zip(*axis.ticks, strict=True))
    return options
