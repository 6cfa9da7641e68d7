"""A figure in words, with its current numbers, for someone who cannot see it.

Only what can be read off the plot is said: a value off the scale may have been clipped to draw it.
"""

import math
from collections.abc import Iterator, Sequence
from operator import lt
from typing import Any

from arma_lab.figures.theme import Axis, Figure, Trace
from arma_lab.formulas.numbers import counted, plain, plain_root

LISTED = 5


class _Ruler:
    """Reads values against one axis."""

    def __init__(self, axis: Axis) -> None:
        self.title: str = axis["title"]["text"]
        ends = sorted(axis["range"])
        self.low, self.high = [10**end for end in ends] if axis.get("type") == "log" else ends
        span = self.high - self.low
        # Far from zero, three digits would make every value read the same.
        self._digits = 3 + int(math.log10(max(1, max(-self.low, self.high) / (span or math.inf))))
        self._format = f"%.{self._digits}g"
        self._tiny = span < 1e-9

    def read(self, value: float | None) -> str:
        if value is None:
            return "missing"
        if not self.low <= value <= self.high:
            return "above the scale" if value > self.high else "below the scale"
        # `plain` is too slow for every number of every frame, so it gets only the awkward ones.
        text = str(value) if type(value) is int else self._format % (value + 0.0)
        if "e" in text or (text in ("1", "-1") and abs(value) != 1):
            return plain(value, self._digits, given=self._tiny)
        return text.replace("-", "−")


def described(figure: Figure, handle_labels: Sequence[str] = ()) -> str:
    """A sentence for each series, in the legend's order."""
    layout, traces = figure["layout"], figure["data"]
    if layout["xaxis"]["title"]["text"] == "real part":
        return " ".join(_roots(traces, handle_labels)) or "No roots."
    x, y = _Ruler(layout["xaxis"]), _Ruler(layout["yaxis"])
    sentences = [f"Across: {x.title}."] if x.title else []
    sentences += [f"Up: {y.title}."] if y.title else []
    above: Trace | None = None
    for trace in reversed(traces):
        if not _holds_up(trace, above) and (words := _series(trace, x, y)):
            sentences.append(f"{trace['name'] or _noun(trace)}: {words}.")
        above = trace
    return " ".join(sentences)


def _roots(traces: Sequence[Trace], handle_labels: Sequence[str]) -> Iterator[str]:
    """A far-off root is drawn at the edge, and only its handle or its label has its value."""
    yield from (f"{label}." for label in dict.fromkeys(handle_labels))
    family = ""
    for trace in traces:
        if "marker" in trace:
            family = trace["name"]
            if trace["x"] and not (handle_labels and family in ("AR", "MA")):
                places = map(complex, trace["x"], trace["y"])
                roots = "; ".join(dict.fromkeys(map(plain_root, places)))
                yield f"{family or 'Marked'}: {roots}."
        elif trace["mode"] == "text":
            texts = [text for text in trace["text"] if "×" in text or not handle_labels]
            yield from (f"{family} label: {text}." for text in dict.fromkeys(texts))


def _holds_up(trace: Trace, tips: Trace | None) -> bool:
    """Whether these are the stalks under the next trace's values."""
    if tips is None or len(trace["y"]) != 3 * len(tips["y"]):
        return False
    return bool(trace["y"][1::3] == tips["y"])


def _noun(trace: Trace) -> str:
    if "fill" in trace:
        return "shading"
    return "path" if _is_curve(trace) else "values"


def _is_curve(trace: Trace) -> bool:
    return "line" in trace and trace["line"]["width"] > 0


def _series(trace: Trace, x: _Ruler, y: _Ruler) -> str:
    xs, ys = trace["x"], trace["y"]
    if trace["mode"] == "text" or not ys or (ys[0] is None and ys.count(None) == len(ys)):
        return ""
    if "fill" in trace:
        return _shading(trace, x, y)
    if xs[-1] is None:
        return _strokes(xs, ys, y)
    if trace["hoverinfo"] == "skip" and not trace["name"]:
        return ""
    if not _is_curve(trace):
        return _values(xs, ys, x, y)
    if len(xs) == 2 and xs[0] == xs[1]:
        return f"upright at {x.read(xs[0])}"
    return _curve(trace, x, y)


def _strokes(xs: list[float | None], ys: list[float], y: _Ruler) -> str:
    step = xs.index(None) + 1
    ends = ys[step - 2 :: step]
    lines = counted(len(ends), "line")
    if None in ends:
        return lines
    return f"{lines}, ending between {y.read(min(ends))} and {y.read(max(ends))}"


def _values(xs: list[float], ys: list[Any], x: _Ruler, y: _Ruler) -> str:
    if len(xs) > LISTED and not all(map(lt, xs, xs[1:])):
        low, high = _extremes(ys)
        return f"{len(ys) - ys.count(None):,} points, lowest {y.read(low)}, highest {y.read(high)}"
    first = ", ".join(f"{y.read(b)} at {x.read(a)}" for a, b in zip(xs, ys[:LISTED], strict=False))
    return first + (f", and {len(ys) - LISTED:,} more" if len(ys) > LISTED else "")


def _extremes(values: list[Any]) -> tuple[float, float]:
    try:
        return min(values), max(values)
    except TypeError:  # a gap: rare, and slow to look for
        return _extremes([value for value in values if value is not None])


def _curve(trace: Trace, x: _Ruler, y: _Ruler) -> str:
    ys = trace["y"]
    low, high = _extremes(ys)
    if low == high:
        return f"level at {y.read(low)}"

    def point(index: int) -> str:
        if "text" in trace:
            return f"{y.read(ys[index])} at {trace['text'][index]}"
        # An axis with no title holds dates, which the positions alone would misname.
        return y.read(ys[index]) + (f" at {x.read(trace['x'][index])}" if x.title else "")

    def extreme(value: float) -> str:
        return point(ys.index(value)) if y.low <= value <= y.high else y.read(value)

    return f"starts {point(0)}, ends {point(-1)}, lowest {extreme(low)}, highest {extreme(high)}"


def _shading(trace: Trace, x: _Ruler, y: _Ruler) -> str:
    xs, ys = trace["x"], trace["y"]
    shaded = "shaded" if trace["name"] else ""
    if xs != xs[::-1]:
        if None in xs or None in ys or xs != sorted(xs):
            return shaded
        peak = ys.index(max(ys))
        tallest = f"tallest from {x.read(xs[peak])} to {x.read(xs[peak + 1])}"
        return f"a histogram, {tallest}" if ys[peak] else ""
    # A ribbon runs out along its top and back along its bottom.
    turn = len(ys) // 2
    top, bottom = ys[turn - 1], ys[turn]
    if turn == 2:  # a box that picks out some lags or dates
        return shaded
    between = f"from {y.read(bottom)} to {y.read(top)}"
    if ys.count(top) == ys.count(bottom) == turn:
        return between
    return f"{between} at the right end" if trace["name"] else ""
