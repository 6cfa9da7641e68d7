"""Plotly's traces as plain dicts, because building a `go.Figure` takes longer than a frame.

All are scatter traces, which the browser can move without redrawing the axes. Tests validate them
with Plotly.
"""

import math
from collections.abc import Sequence, Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arma_lab.formulas.notation import notated

Trace = dict[str, Any]
Listed = list[Any]

_LONG_LINE = 1500


def listed(values: ArrayLike) -> Listed:
    """JSON has no NaN; Plotly leaves a gap at null."""
    array = np.asarray(values)
    numbers: Listed = array.tolist()
    if array.dtype.kind == "i" or math.isfinite(sum(numbers)):
        return numbers
    return [value if math.isfinite(value) else None for value in numbers]


def line(
    x: Listed, y: Listed, colour: str, name: str, width: float, *, hover: str = "x+y", **look: Any
) -> Trace:
    # Plotly's thinning of points speeds up a long path, but puts corners in a smooth curve.
    look = {"color": colour, "width": width, "simplify": is_long(x), **look}
    return _trace(x, y, "lines", name, hover, line=look)


def is_long(x: Sized) -> bool:
    return len(x) > _LONG_LINE


def markers(
    x: Listed, y: Listed, colour: str, name: str, size: float, *, hover: str = "x+y", **look: Any
) -> Trace:
    return _trace(x, y, "markers", name, hover, marker={"color": colour, "size": size, **look})


def area(x: Listed, y: Listed, colour: str, name: str = "") -> Trace:
    """A filled outline."""
    return line(x, y, colour, name, 0, hover="skip") | {"fill": "toself", "fillcolor": colour}


def strokes(x: ArrayLike, y: ArrayLike, colour: str, name: str, width: float, **look: Any) -> Trace:
    """Separate lines in one trace, one for each row of y."""
    if not np.size(y):
        return line([], [], colour, name, width, hover="skip", **look)
    rows, length = np.broadcast(np.asarray(x), np.asarray(y)).shape
    gapped = np.full((2, rows, length + 1), np.nan)
    gapped[0, :, :-1], gapped[1, :, :-1] = x, y
    xs, ys = listed(gapped[0].ravel()), listed(gapped[1].ravel())
    return line(xs, ys, colour, name, width, hover="skip", **look)


def stalks(x: Listed, y: Listed, colour: str, name: str, width: float) -> Trace:
    """From zero to each value."""
    xs: Listed = [None] * (3 * len(x))
    ys: Listed = [0.0, None, None] * len(x)
    xs[0::3], xs[1::3], ys[1::3] = x, x, y
    return line(xs, ys, colour, name, width, hover="skip", simplify=False)


def text(words: Sequence[tuple[float, float, str]], colour: str) -> Trace:
    x, y = [word[0] for word in words], [word[1] for word in words]
    texts = [notated(word[2]) for word in words]
    return _trace(x, y, "text", "", "skip", text=texts, textfont={"color": colour, "size": 13})


def _trace(x: Listed, y: Listed, mode: str, name: str, hover: str, **parts: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": mode,
        "x": x,
        "y": y,
        "name": name and notated(name),
        "showlegend": bool(name),
        "hoverinfo": hover,
        **parts,
    }
