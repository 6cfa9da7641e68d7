"""The marks that figures are made of. A mark with a name gets a legend entry.

All are scatter traces, which Plotly can move without redrawing the axes.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arma_core import Floats
from arma_lab.figures import theme
from arma_lab.figures.theme import Trace


def line(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    # Plotly's thinning of points speeds up a long path, but puts corners in a smooth curve.
    look = {"color": colour, "width": 1.6, "simplify": np.size(x) > 1500, **style}
    return _trace(x, y, "lines", name, line=look)


def guide(x: ArrayLike, y: ArrayLike, colour: str = theme.GHOST, name: str = "") -> Trace:
    """A dashed line to read other marks against."""
    return line(x, y, colour, name, dash="dash", width=1.3) | {"hoverinfo": "skip"}


def points(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    return _trace(x, y, "markers", name, marker={"color": colour, "size": 6, **style})


def rings(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", size: int = 11) -> Trace:
    return points(x, y, colour, name, symbol="circle-open", size=size, line={"width": 1.8})


def labels(x: ArrayLike, y: ArrayLike, texts: Iterable[str], colour: str) -> Trace:
    font = {"color": colour, "size": 13}
    return _trace(x, y, "text", "", text=list(texts), textfont=font, hoverinfo="skip")


def strokes(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    """Separate lines in one trace, one for each row of y."""
    xs, ys = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    xs, ys = (np.column_stack([rows, np.full(len(rows), np.nan)]).ravel() for rows in (xs, ys))
    return line(xs, ys, colour, name, **style) | {"hoverinfo": "skip"}


def stems(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> list[Trace]:
    """Thin stalks with a dot on top."""
    size = 6 if np.size(x) <= 45 else 3.5
    return [_stalks(x, y, colour, "", size / 4), points(x, y, colour, name, size=size)]


def bars(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> list[Trace]:
    """Wide stalks, to stand behind stems. An unseen line through the tips carries the hover
    text."""
    width = min(10, max(1.5, 170 / max(np.size(x), 1)))
    tips = line(x, y, colour, name, width=0) | {"showlegend": False}
    return [_stalks(x, y, colour, name, width), tips]


def area(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> Trace:
    """A filled outline."""
    return line(x, y, colour, name, width=0) | {
        "fill": "toself",
        "fillcolor": colour,
        "hoverinfo": "skip",
    }


def ribbon(x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str, name: str = "") -> Trace:
    xs, lows, highs = np.broadcast_arrays(x, low, high)
    return area(np.r_[xs, xs[::-1]], np.r_[highs, lows[::-1]], colour, name)


def band(lags: ArrayLike, half_widths: ArrayLike, name: str) -> Trace:
    """A stepped band round zero, level across each lag."""
    centres, widths = np.broadcast_arrays(lags, half_widths)
    edges = np.column_stack([centres - 0.5, centres + 0.5]).ravel()
    return ribbon(edges, -widths.repeat(2), widths.repeat(2), theme.SHADE, name)


def histogram(values: ArrayLike, edges: Floats, colour: str, name: str = "") -> Trace:
    """As a density. Values beyond the edges count towards the total, and are not drawn."""
    heights = np.histogram(values, edges)[0] / (np.size(values) * np.diff(edges))
    return area(edges.repeat(2), np.r_[0, heights.repeat(2), 0], colour, name)


def upright(x: float, y: theme.Axis, colour: str = theme.INK, name: str = "") -> Trace:
    """A dashed line across the whole height of the axis `y`."""
    ends = np.array(y["range"])
    return guide([x, x], 10**ends if y.get("type") == "log" else ends, colour, name)


def _stalks(x: ArrayLike, y: ArrayLike, colour: str, name: str, width: float) -> Trace:
    tops = np.asarray(y, dtype=float)
    ends = np.column_stack([np.zeros_like(tops), tops])
    return strokes(np.reshape(x, (-1, 1)), ends, colour, name, width=width)


def _trace(x: ArrayLike, y: ArrayLike, mode: str, name: str, **options: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": mode,
        "x": _listed(x),
        "y": _listed(y),
        "name": name,
        "showlegend": bool(name),
        "hoverinfo": "x+y",
        **options,
    }


def _listed(values: ArrayLike) -> list[float | None]:
    """JSON has no NaN; Plotly leaves a gap at null."""
    array = np.asarray(values)
    listed: list[float | None] = array.tolist()
    for index in np.flatnonzero(~np.isfinite(array)).tolist():
        listed[index] = None
    return listed
