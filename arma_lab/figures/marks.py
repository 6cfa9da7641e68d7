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
    rows, length = np.broadcast(np.asarray(x), np.asarray(y)).shape
    gapped = np.full((2, rows, length + 1), np.nan)
    gapped[0, :, :-1], gapped[1, :, :-1] = x, y
    return line(gapped[0].ravel(), gapped[1].ravel(), colour, name, **style) | {"hoverinfo": "skip"}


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


def _stalks(x: ArrayLike, y: ArrayLike, colour: str, name: str, width: float) -> Trace:
    places = _listed(x)
    xs: list[float | None] = [None] * (3 * len(places))
    ys: list[float | None] = [0.0, None, None] * len(places)
    xs[0::3], xs[1::3], ys[1::3] = places, places, _listed(y)
    return line((), (), colour, name, width=width) | {"x": xs, "y": ys, "hoverinfo": "skip"}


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
    listed = np.asarray(values).tolist()
    if math.isfinite(sum(listed)):
        return listed  # type: ignore[no-any-return]
    return [value if math.isfinite(value) else None for value in listed]
