"""A figure as a picture of about a kilobyte: its marks, with no axes and no words."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from arma_lab.figures import Figure, theme
from arma_lab.figures.drawing import drawn
from arma_lab.figures.marks import Numbers
from arma_lab.figures.traces import Trace

_WIDTH, _HEIGHT, _MARGIN = 400, 180, 14
_POINTS = 170
"""For all the curves of a picture, or all its dots."""
_MOST_CURVES = 7


def thumbnail(figure: Figure) -> str:
    """It only decorates. Its classes are styled in start.css."""
    drawing = drawn(figure)
    traces = [trace for trace in drawing["data"] if trace["x"] and _is_seen(trace)]
    points = [_points(trace) for trace in traces]
    placed = _placing(np.concatenate(points), drawing["layout"])
    runs = [[*_runs(placed(each))] for each in points]
    curves = sum(min(sum(len(run) > 12 for run in each), _MOST_CURVES) for each in runs)
    most = max(_POINTS // max(curves, 1), 24)
    paths = (_path(trace, own, most) for trace, own in zip(traces, runs, strict=True) if own)
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" aria-hidden="true">{"".join(paths)}</svg>'


def _is_seen(trace: Trace) -> bool:
    return "marker" in trace or "fill" in trace or bool(trace.get("line", {}).get("width"))


def _points(trace: Trace) -> Numbers:
    """As complex numbers, with NaN for a gap."""
    return np.asarray(np.array(trace["x"], dtype=float) + 1j * np.array(trace["y"], dtype=float))


def _placing(points: Numbers, layout: dict[str, Trace]) -> Callable[[Numbers], Numbers]:
    """Fills the picture with as much of the marks as their axes show."""
    shown = points[~np.isnan(points)]
    ends = []
    for values, axis in ((shown.real, layout["xaxis"]), (shown.imag, layout["yaxis"])):
        window = np.power(10.0, axis["range"]) if axis.get("type") == "log" else axis["range"]
        ends.append(np.clip([values.min(), values.max()], *window))
    (left, right), (low, high) = ends
    across = (_WIDTH - 2 * _MARGIN) / (right - left or 1)
    up = (_HEIGHT - 2 * _MARGIN) / (high - low or 1)
    if "scaleanchor" in layout["yaxis"]:
        across = up = min(across, up)
    centre, middle = complex(left + right, low + high) / 2, complex(_WIDTH, _HEIGHT) / 2
    return lambda z: middle + across * (z - centre).real - 1j * up * (z - centre).imag


def _runs(points: Numbers) -> Iterator[Numbers]:
    for run in np.split(points, np.flatnonzero(np.isnan(points))):
        if len(kept := run[~np.isnan(run)]):
            yield kept


def _simplified(run: Numbers, most: int) -> Numbers:
    """Drops the points that bend the line least, and never two neighbours at once."""
    while len(run) > most:
        steps = np.diff(run)
        bends = np.abs((steps[:-1].conj() * steps[1:]).imag)
        lower = (bends <= np.r_[np.inf, bends[:-1]]) & (bends < np.r_[bends[1:], np.inf])
        flat = np.flatnonzero(lower)
        count = min(len(run) - most, len(run) // 4)
        run = np.delete(run, 1 + flat[np.argsort(bends[flat])[:count]])
    return run


def _steps(run: Numbers, command: str, after: str = "") -> str:
    first, *rest = np.diff(run.round(), prepend=0).tolist()
    moves = "".join(f"{command}{z.real:.0f} {z.imag:.0f}{after}" for z in rest if z)
    return f"M{first.real:.0f} {first.imag:.0f}{after}{moves}".replace(" -", "-")


def _path(trace: Trace, runs: list[Numbers], most: int) -> str:
    if marker := trace.get("marker"):
        dots, size = np.concatenate(runs), round(1.6 * marker["size"])
        dots = dots[:: math.ceil(2 * len(dots) / _POINTS)]
        r = size // 2
        shape, width = {
            "x-thin": (f"m-{r}-{r}l{2 * r} {2 * r}m0-{2 * r}l-{2 * r} {2 * r}m{r}-{r}", 5),
            "circle-open": (f"m0-{r}a{r} {r} 0 1 0 .1 0m-.1 {r}", 3),
        }.get(marker.get("symbol"), ("h0", size))
        steps, colour = _steps(dots, "m", shape), marker["color"]
        look = f'stroke-width="{width}" class="dots"'
    else:
        runs = runs[:_MOST_CURVES] if len(runs[0]) > 12 else runs
        steps = "".join(_steps(_simplified(run, most), "l") for run in runs)
        colour = trace.get("fillcolor", trace["line"]["color"])
        width = max(3, round(1.6 * trace["line"]["width"]))
        look = 'class="area"' if "fill" in trace else f'stroke-width="{width}"'
        look += ' stroke-dasharray="8"' * ("dash" in trace["line"])
    colours = f"light-dark({colour},{theme.DARK.get(colour, colour)})"
    return f'<path d="{steps}" {look} style="color:{colours}"/>'
