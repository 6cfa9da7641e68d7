"""A figure in words, with its current numbers, for someone who cannot see it.

Only what can be read off the plot is said, so a value off the scale is called just that.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from arma_lab.figures import Figure
from arma_lab.figures.axes import Axis
from arma_lab.figures.circle import Angle, RootPlot, Roots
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
from arma_lab.formulas.notation import notated
from arma_lab.formulas.numbers import counted, plain, plain_root

LISTED = 5
_WHOLE = (int, np.integer)


class _Ruler:
    """Reads values against one axis."""

    def __init__(self, axis: Axis) -> None:
        self.title = notated(axis.title)
        self.low, self.high = axis.ends
        span = self.high - self.low
        # Far from zero, three digits would make every value read the same.
        self._digits = 3 + int(math.log10(max(1, max(-self.low, self.high) / (span or math.inf))))
        self._format = f"%.{self._digits}g"
        self._tiny = span < 1e-9

    def read(self, value: float) -> str:
        if self.low <= value <= self.high:
            return self.number(value)
        if math.isnan(value):
            return "missing"
        return "above the scale" if value > self.high else "below the scale"

    def number(self, value: float) -> str:
        if isinstance(value, _WHOLE):
            return str(value).replace("-", "−")
        text = self._format % (value + 0.0)
        # `plain` is too slow for every number of every frame, so it gets only the awkward ones.
        if "e" in text or (text in ("1", "-1") and abs(value) != 1):
            return plain(value, self._digits, given=self._tiny)
        return text.replace("-", "−")


def described(figure: Figure, handle_labels: Sequence[str] = ()) -> str:
    """A sentence for each mark, in the legend's order and the notation in force."""
    if isinstance(figure, RootPlot):
        return " ".join(_roots(figure, handle_labels)) or "No roots."
    x, y = _Ruler(figure.x), _Ruler(figure.y)
    sentences = [f"Across: {x.title}."] if x.title else []
    sentences += [f"Up: {y.title}."] if y.title else []
    for mark in reversed(figure.shown):
        noun, words = _mark(mark, x, y)
        if noun == "values" and isinstance(mark, Series | Point) and mark.column:
            noun = notated(mark.column)
        if words:
            sentences.append(f"{notated(mark.name) or noun}: {words}.")
    return " ".join(sentences)


def _roots(figure: RootPlot, handle_labels: Sequence[str]) -> Iterator[str]:
    """Where roots have handles, these have said where they are, however far off."""
    yield from (f"{label}." for label in dict.fromkeys(handle_labels))
    for angle in (mark for mark in figure.marks if isinstance(mark, Angle) and mark.factor):
        yield f"Marked angle: {', '.join(angle.words)}."
    plane = figure.plane
    for mark in (mark for mark in figure.marks if isinstance(mark, Roots)):
        ar, ma = ("pinned", "pinned") if mark.is_pinned else ("AR", "MA")
        families = [(ar, mark.ar), (ma, mark.ma)]
        for family, factors in families if mark.is_pinned else reversed(families):
            if (mark.is_pinned or not handle_labels) and (near := plane.in_view(factors)):
                yield f"{family}: {'; '.join(dict.fromkeys(map(plain_root, near)))}."
            if not mark.is_pinned:
                unsaid = (f for f in factors if f.multiplicity > 1 or not handle_labels)
                labels = dict.fromkeys(filter(None, map(plane.label, unsaid)))
                yield from (f"{family} label: {label}." for label in labels)


def _mark(mark: Mark, x: _Ruler, y: _Ruler) -> tuple[str, str]:
    """What to call it if it has no name, and what to say of it, which may be nothing."""
    if isinstance(mark, Series) and not _has_values(mark.y):
        return "", ""
    match mark:
        case Stems() | Bars():
            return "values", _values(mark, x, y)
        case Line() | Observed():
            return "path", _curve(mark, x, y)
        case Band():
            return "shading", _band(mark, y)
        case Level() if mark.name and mark.value is not None:
            return "", f"level at {y.read(mark.value)}"
        case Dots() | Rings():
            is_scatter = len(mark.x) > LISTED and np.any(mark.x[1:] <= mark.x[:-1])
            return "values", _scatter(mark, y) if is_scatter else _values(mark, x, y)
        case Guide():
            return "", mark.name and _curve(mark, x, y)
        case Upright():
            return "", mark.name and f"upright at {x.read(mark.x)}"
        case Point(drawn_at=None):
            return "values", f"{y.read(mark.y)} at {x.read(mark.x)}"
        case Point():  # it is always in view
            return "values", f"{y.number(mark.y)} at {x.number(mark.x)}"
        case Paths() | Limits():
            return "path", _lines(mark.y[:, -1], y)
        case Stacked():
            return "path", _lines(mark.on + mark.y, y)
        case Histogram():
            return "shading", _histogram(mark, x)
        case Stretch():
            return "", mark.name and "shaded"
        case Labels() | Level():
            return "", ""
    raise TypeError(f"There is no way to describe {type(mark).__name__}.")


def _has_values(values: Numbers) -> bool:
    return bool(values.size) and not (math.isnan(values.item(0)) and np.isnan(values).all())


def _extremes(values: Numbers) -> tuple[int, int]:
    """Where the least and the greatest are."""
    lowest = int(values.argmin())
    if math.isnan(values.item(lowest)):  # a gap: rare, and slow to pass over
        return int(np.nanargmin(values)), int(np.nanargmax(values))
    return lowest, int(values.argmax())


def _scatter(mark: Series, y: _Ruler) -> str:
    low, high = (y.read(mark.y.item(place)) for place in _extremes(mark.y))
    return f"{np.count_nonzero(~np.isnan(mark.y)):,} points, lowest {low}, highest {high}"


def _values(mark: Series, x: _Ruler, y: _Ruler) -> str:
    count = len(mark.x)
    pairs = zip(mark.x[:LISTED].tolist(), mark.y[:LISTED].tolist(), strict=True)
    first = ", ".join([f"{y.read(value)} at {x.read(place)}" for place, value in pairs])
    return first + (f", and {count - LISTED:,} more" if count > LISTED else "")


def _curve(mark: Series, x: _Ruler, y: _Ruler) -> str:
    lowest, highest = _extremes(mark.y)
    if mark.y.item(lowest) == mark.y.item(highest):
        return f"level at {y.read(mark.y.item(lowest))}"

    def point(index: int) -> str:
        value = y.read(mark.y.item(index))
        if isinstance(mark, Observed):
            return f"{value} at {mark.dates[index]}"
        # A calendar has no title, and its positions alone would misname the dates.
        return f"{value} at {x.read(mark.x.item(index))}" if x.title else value

    def extreme(index: int) -> str:
        value = mark.y.item(index)
        return point(index) if y.low <= value <= y.high else y.read(value)

    return (
        f"starts {point(0)}, ends {point(-1)}, lowest {extreme(lowest)}, highest {extreme(highest)}"
    )


def _lines(ends: Numbers, y: _Ruler) -> str:
    lines = counted(len(ends), "line")
    if np.isnan(ends).any():
        return lines
    return f"{lines}, ending between {y.read(float(ends.min()))} and {y.read(float(ends.max()))}"


def _band(mark: Band, y: _Ruler) -> str:
    if not len(mark.x):
        return ""
    lows, highs = (
        side.tolist() if isinstance(side, np.ndarray) else [side] for side in (mark.low, mark.high)
    )
    bottom, top = float(lows[-1]), float(highs[-1])
    between = f"from {y.read(bottom)} to {y.read(top)}"
    if bottom < top and lows.count(bottom) == len(lows) and highs.count(top) == len(highs):
        return between
    return mark.name and f"{between} at the right end"


def _histogram(mark: Histogram, x: _Ruler) -> str:
    peak = mark.density.argmax()
    left, right = map(x.read, mark.edges[peak : peak + 2].tolist())
    return f"a histogram, tallest from {left} to {right}" if mark.density[peak] else ""
