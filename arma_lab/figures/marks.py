"""The marks that figures are made of. A mark with a name gets a legend entry.

All are scatter traces, which Plotly can move without redrawing the axes.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arma_core import Floats
from arma_lab.figures import theme
from arma_lab.figures.theme import Trace

_Listed = list[float | None]


def line(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    return _line(_listed(x), _listed(y), colour, name, **style)


def guide(x: ArrayLike, y: ArrayLike, colour: str = theme.GHOST, name: str = "") -> Trace:
    """A dashed line to read other marks against."""
    return line(x, y, colour, name, dash="dash", width=1.3) | {"hoverinfo": "skip"}


def points(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    return _trace(
        _listed(x), _listed(y), "markers", name, marker={"color": colour, "size": 6, **style}
    )


def rings(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", size: int = 11) -> Trace:
    return points(x, y, colour, name, symbol="circle-open", size=size, line={"width": 1.8})


def labels(x: ArrayLike, y: ArrayLike, texts: Iterable[str], colour: str) -> Trace:
    font = {"color": colour, "size": 13}
    return _trace(
        _listed(x), _listed(y), "text", "", text=list(texts), textfont=font, hoverinfo="skip"
    )


def strokes(x: ArrayLike, y: ArrayLike, colour: str, name: str = "", **style: Any) -> Trace:
    """Separate lines in one trace, one for each row of y."""
    if not np.size(y):
        return _line([], [], colour, name, **style) | {"hoverinfo": "skip"}
    rows, length = np.broadcast(np.asarray(x), np.asarray(y)).shape
    gapped = np.full((2, rows, length + 1), np.nan)
    gapped[0, :, :-1], gapped[1, :, :-1] = x, y
    return line(gapped[0].ravel(), gapped[1].ravel(), colour, name, **style) | {"hoverinfo": "skip"}


def stems(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> list[Trace]:
    """Thin stalks with a dot on top."""
    size = 6 if np.size(x) <= 45 else 3.5
    tips = points(x, y, colour, name, size=size)
    return [_stalks(tips, colour, "", size / 4), tips]


def bars(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> list[Trace]:
    """Wide stalks, to stand behind stems. An unseen line through the tips carries the hover
    text."""
    width = min(10, max(1.5, 170 / max(np.size(x), 1)))
    tips = line(x, y, colour, name, width=0) | {"showlegend": False}
    return [_stalks(tips, colour, name, width), tips]


def area(x: ArrayLike, y: ArrayLike, colour: str, name: str = "") -> Trace:
    """A filled outline."""
    return line(x, y, colour, name, width=0) | {
        "fill": "toself",
        "fillcolor": colour,
        "hoverinfo": "skip",
    }


def ribbon(x: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str, name: str = "") -> Trace:
    outline = np.empty((2, 2, np.size(x)))
    outline[0, 0], outline[0, 1, ::-1], outline[1, 0], outline[1, 1, ::-1] = x, x, high, low
    return area(outline[0].ravel(), outline[1].ravel(), colour, name)


def band(lags: ArrayLike, half_widths: ArrayLike, name: str) -> Trace:
    """A stepped band round zero, level across each lag."""
    edges, widths = np.add.outer(lags, [-0.5, 0.5]).ravel(), np.asarray(half_widths)
    widths = widths.repeat(2) if widths.ndim else widths
    return ribbon(edges, -widths, widths, theme.SHADE, name)


def histogram(values: ArrayLike, edges: Floats, colour: str, name: str = "") -> Trace:
    """As a density. Values beyond the edges count towards the total, and are not drawn."""
    heights = np.histogram(values, edges)[0] / (np.size(values) * np.diff(edges))
    return area(edges.repeat(2), np.r_[0, heights.repeat(2), 0], colour, name)


def upright(x: float, y: theme.Axis, colour: str = theme.INK, name: str = "") -> Trace:
    """A dashed line across the whole height of the axis `y`."""
    ends = np.array(y["range"])
    return guide([x, x], 10**ends if y.get("type") == "log" else ends, colour, name)


def _stalks(tips: Trace, colour: str, name: str, width: float) -> Trace:
    places = tips["x"]
    xs: _Listed = [None] * (3 * len(places))
    ys: _Listed = [0.0, None, None] * len(places)
    xs[0::3], xs[1::3], ys[1::3] = places, places, tips["y"]
    return _line(xs, ys, colour, name, width=width, simplify=False) | {"hoverinfo": "skip"}


def _line(x: _Listed, y: _Listed, colour: str, name: str, **style: Any) -> Trace:
    # Plotly's thinning of points speeds up a long path, but puts corners in a smooth curve.
    look = {"color": colour, "width": 1.6, "simplify": len(x) > 1500, **style}
    return _trace(x, y, "lines", name, line=look)


def _trace(x: _Listed, y: _Listed, mode: str, name: str, **options: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": mode,
        "x": x,
        "y": y,
        "name": name,
        "showlegend": bool(name),
        "hoverinfo": "x+y",
        **options,
    }


def _listed(values: ArrayLike) -> _Listed:
    """JSON has no NaN; Plotly leaves a gap at null."""
    listed = np.asarray(values).tolist()
    if math.isfinite(sum(listed)):
        return listed  # type: ignore[no-any-return]
    return [value if math.isfinite(value) else None for value in listed]
