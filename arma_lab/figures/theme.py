"""Colours, axes and the frame round every figure.

Figures are plain dicts, because building a `go.Figure` takes longer than a frame. Tests validate
them with Plotly.
"""

import math
from collections.abc import Iterable
from typing import Any

Trace = dict[str, Any]
Axis = dict[str, Any]
Figure = dict[str, Any]

THEORY = "#1b5fb4"
THEORY_PALE = "#a9c6ec"
SAMPLE = "#d9690b"
SAMPLE_PALE = "#f4b67e"
AR = "#86105f"
MA = "#285800"
GHOST = "#8a919c"
INK = "#262c36"
GRID = "#e9ecf1"
SHADE = "rgba(110, 120, 138, 0.15)"
THEORY_SHADE = "rgba(27, 95, 180, 0.13)"
SAMPLE_SHADE = "rgba(217, 105, 11, 0.16)"
SAMPLE_FAINT = "rgba(217, 105, 11, 0.38)"
AR_SHADE = "rgba(134, 16, 95, 0.16)"
MA_SHADE = "rgba(40, 88, 0, 0.16)"
ZERO_LINE = "#aeb5c0"
DARK = {
    THEORY: "#6cb0ff",
    THEORY_PALE: "#35588a",
    SAMPLE: "#ff9d45",
    SAMPLE_PALE: "#a8601f",
    AR: "#cb8fb9",
    MA: "#6bfbd5",
    GHOST: "#8a919c",
    INK: "#e3e7ee",
    GRID: "#262c37",
    ZERO_LINE: "#5a6372",
    SHADE: "rgba(170, 180, 198, 0.2)",
    THEORY_SHADE: "rgba(108, 176, 255, 0.2)",
    SAMPLE_SHADE: "rgba(255, 157, 69, 0.22)",
    SAMPLE_FAINT: "rgba(255, 157, 69, 0.42)",
    AR_SHADE: "rgba(203, 143, 185, 0.22)",
    MA_SHADE: "rgba(107, 251, 213, 0.2)",
}
"""What the browser puts in place of each colour in the dark theme."""
FONT = '"Source Sans", "Source Sans Pro", sans-serif'


def axis(low: float, high: float, title: str = "", **options: Any) -> Axis:
    """A fixed range: an axis that rescaled itself would hide what a coefficient does."""
    return {
        "range": [float(low), float(high)],
        "fixedrange": True,
        "title": {"text": title, "standoff": 2, "font": {"size": 12}},
        "gridcolor": GRID,
        "zerolinecolor": ZERO_LINE,
        "exponentformat": "power",
        **options,
    }


def count_axis(first: int, last: int, title: str) -> Axis:
    """Lags or dates, with ticks on whole numbers only."""
    steps = (size * 10**power for power in range(7) for size in (1, 2, 5))
    tick = next(step for step in steps if (last - first) / step <= 6)
    options = {"dtick": tick, "showgrid": False, "zeroline": False, "exponentformat": "none"}
    return axis(first - 0.6, last + 0.6, title, **options)


def correlation_axis() -> Axis:
    return axis(-1.08, 1.08, dtick=0.5)


def frequency_axis() -> Axis:
    ticks = {
        "tickvals": [k * math.pi / 4 for k in range(5)],
        "ticktext": ["0", "π/4", "π/2", "3π/4", "π"],
    }
    return axis(0, math.pi, "frequency ω (period 2π/ω)", **ticks)


def rung(needed: float, base: float = 1.25, ratio: float = 2.0) -> float:
    """The first of base·ratio^k that covers `needed`, so a scale holds still over a wide range."""
    return float(base * ratio ** math.ceil(math.log(needed / base, ratio)))


def figure(traces: Iterable[Trace], x: Axis, y: Axis) -> Figure:
    """The stage draws the title and the legend, which leaves the plot more room."""
    return {
        "data": list(traces),
        "layout": {
            "xaxis": x,
            "yaxis": y,
            "margin": {"l": 42, "r": 10, "t": 4, "b": 34},
            "font": {"family": FONT, "size": 12, "color": INK},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "showlegend": False,
            "dragmode": False,
            "hovermode": "closest",
        },
    }
