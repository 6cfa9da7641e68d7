"""The traces of each kind of mark."""

import numpy as np

from arma_lab.figures import theme, traces
from arma_lab.figures.axes import Axis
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
    Numbers,
    Observed,
    Paths,
    Point,
    Rings,
    Series,
    Stacked,
    Stems,
    Stretch,
    Upright,
)
from arma_lab.figures.thinning import kept_places
from arma_lab.figures.traces import Listed, Trace, listed

_MOST_LONE_DOTS = 1000
_RIM_WIDTH, _FAINT_WIDTH = 0.7, 0.5
_HALF_STEPS = np.array([-0.5, 0.5])


def mark_traces(mark: Mark, y_axis: Axis) -> list[Trace]:
    colour, name = theme.colour_of(mark), mark.name
    if isinstance(mark, Series):
        return _series(mark, colour)
    match mark:
        case Band():
            return [_rimmed(mark, _band(mark, colour))]
        case Level():
            if mark.value is None:
                return [_dashes([], [], colour, "")]
            return [_dashes(listed(mark.across), listed([mark.value] * 2), colour, name)]
        case Upright():
            return [_dashes(listed([mark.x] * 2), list(y_axis.ends), colour, name)]
        case Point():
            x, y = (listed([place]) for place in mark.drawn_at or (mark.x, mark.y))
            draw = _rings if mark.ring else traces.markers
            shown = {"showlegend": bool(name) and mark.in_legend}
            return [draw(x, y, colour, name, mark.size) | shown]
        case Stretch():
            low, high = mark.heights or y_axis.ends
            return [_band(Band(np.r_[mark.start, mark.end], low, high, mark.role, name), colour)]
        case Histogram():
            tops = np.r_[0, mark.density.repeat(2), 0]
            outline = traces.area(listed(mark.edges.repeat(2)), listed(tops), colour, name)
            return [_rimmed(mark, outline)]
        case Labels():
            return [traces.text(mark.words, colour)]
    raise TypeError(f"There is no way to draw {type(mark).__name__}.")


def _series(mark: Series, colour: str) -> list[Trace]:
    name = mark.name
    match mark:
        case Line():
            return [_thinned(mark, colour, mark.width)]
        case Stems():
            x, y, size = listed(mark.x), listed(mark.y), 6 if len(mark.x) <= 45 else 3.5
            tips = traces.markers(x, y, colour, name, size)
            return [traces.stalks(x, y, colour, "", size / 4), tips]
        case Bars():
            x, y = listed(mark.x), listed(mark.y)
            width = min(10, max(1.5, 140 / max(len(x), 1)))
            # An unseen line through the tips carries the hover text.
            tips = traces.line(x, y, colour, name, 0) | {"showlegend": False}
            return [traces.stalks(x, y, colour, name, width), tips]
        case Dots():
            return [traces.markers(listed(mark.x), listed(mark.y), colour, name, mark.size)]
        case Rings():
            return [_rings(listed(mark.x), listed(mark.y), colour, name, mark.size)]
        case Observed():
            return _observed(mark, colour)
        case Guide():
            line = _thinned(mark, colour, mark.width, **_dash(mark))
            return [line | {"hoverinfo": "skip"}]
        case Paths():
            width = mark.width * (_FAINT_WIDTH if mark.faint else 1)
            return [traces.strokes(mark.x, mark.y, colour, name, width)]
        case Limits():
            at, rows = (_edges(mark.x), mark.y.repeat(2, 1)) if mark.stepped else (mark.x, mark.y)
            return [traces.strokes(at, rows, colour, name, mark.width, **_dash(mark))]
        case Stacked():
            ends = np.column_stack(np.broadcast_arrays(mark.on, mark.on + mark.y))
            return [traces.strokes(np.column_stack([mark.x] * 2), ends, colour, name, 14)]
    raise TypeError(f"There is no way to draw {type(mark).__name__}.")


def _thinned(mark: Series, colour: str, width: float, **look: str) -> Trace:
    kept = kept_places(mark.x, mark.y)
    x, y, simplify = listed(mark.x[kept]), listed(mark.y[kept]), traces.is_long(mark.x)
    line = traces.line(x, y, colour, mark.name, width, simplify=simplify, **look)
    if isinstance(mark, Observed):
        dates = [mark.dates[place] for place in np.arange(len(mark.x))[kept].tolist()]
        line |= {"text": dates, "hoverinfo": "text+y"}
    return line


def _observed(mark: Observed, colour: str) -> list[Trace]:
    seen = np.r_[False, ~np.isnan(mark.y), False]
    alone = np.flatnonzero(seen[1:-1] & ~seen[:-2] & ~seen[2:])
    alone = alone[:: len(alone) // _MOST_LONE_DOTS + 1]
    dots = traces.markers(listed(mark.x[alone]), listed(mark.y[alone]), colour, "", 3, hover="skip")
    return [_thinned(mark, colour, 1.3), dots]


def _band(mark: Band, colour: str) -> Trace:
    """The outline runs out along the top and back along the bottom."""
    x, repeats = (_edges(mark.x), 2) if mark.stepped else (mark.x, 1)
    places = listed(x)
    top, bottom = (
        listed(side.repeat(repeats))
        if isinstance(side, np.ndarray)
        else listed([side]) * len(places)
        for side in (mark.high, mark.low)
    )
    return traces.area(places + places[::-1], top + bottom[::-1], colour, mark.name)


def _rimmed(mark: Band | Histogram, area: Trace) -> Trace:
    area["line"].update(color=theme.rim_of(mark), width=_RIM_WIDTH)
    return area


def _edges(lags: Numbers) -> Numbers:
    return np.ravel(lags[:, None] + _HALF_STEPS)


def _dash(mark: Guide | Limits) -> dict[str, str]:
    return {"dash": "dash"} if mark.dashed else {}


def _dashes(x: Listed, y: Listed, colour: str, name: str) -> Trace:
    return traces.line(x, y, colour, name, 1.3, hover="skip", dash="dash")


def _rings(x: Listed, y: Listed, colour: str, name: str, size: float) -> Trace:
    return traces.markers(x, y, colour, name, size, symbol="circle-open", line={"width": 1.8})
