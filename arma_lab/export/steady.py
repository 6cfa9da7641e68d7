"""One pair of axes for all of a panel's frames, so that only the slider's effect moves."""

import re
from collections.abc import Sequence
from dataclasses import replace

from arma_lab.figures.theme import Axis, Figure, Trace
from arma_lab.scenes.view import Panel

_CUT = re.compile(r"The [\w ]+ is cut at [^,]+, where it leaves the scale\.")
_OFF = "Some values are off the scale."


def steadied(frames: Sequence[Panel], *, hold_x: bool) -> list[Panel]:
    """The first frame is the one that the slide opens at."""
    drawn = [(panel, panel.figure["layout"]) for panel in frames if panel.figure]
    if not drawn:
        return list(frames)
    whole = [layout["yaxis"] for panel, layout in drawn if not _CUT.search(panel.note)]
    axes = {"yaxis": _height(drawn[0][1]["yaxis"], whole)}
    if hold_x:
        axes["xaxis"] = _union([layout["xaxis"] for _, layout in drawn])
    return [_on_axes(panel, panel.figure, axes) if panel.figure else panel for panel in frames]


def _height(opening: Axis, others: Sequence[Axis]) -> Axis:
    """Room for most frames, but not so much that the opening one lies flat."""
    needs = sorted(others, key=lambda axis: _span(_union([opening, axis])))
    held = opening
    for rank, axis in enumerate(needs):
        wider = _union([held, axis])
        if _span(wider) <= _span(opening) * (8 if rank < 0.75 * len(needs) else 2):
            held = wider
    return held


def _span(axis: Axis) -> float:
    return float(axis["range"][1] - axis["range"][0])


def _union(axes: Sequence[Axis]) -> Axis:
    lows, highs = zip(*(axis["range"] for axis in axes), strict=True)
    return max(axes, key=_span) | {"range": [min(lows), max(highs)]}


def _on_axes(panel: Panel, figure: Figure, axes: dict[str, Axis]) -> Panel:
    own, held = _ends(figure["layout"]["yaxis"]), _ends(axes["yaxis"])
    traces, note = figure["data"], panel.note
    if own != held:
        traces = [_stretched(trace, dict(zip(own, held, strict=True))) for trace in traces]
        heights = [y for trace in traces for y in trace["y"] if y is not None]
        if heights and (min(heights) < held[0] or max(heights) > held[1]):
            note = f"{_CUT.sub('', note)} {_OFF}".strip()
        else:
            note = note.replace(", where it leaves the scale", "")
    return replace(panel, figure={"data": traces, "layout": figure["layout"] | axes}, note=note)


def _ends(axis: Axis) -> list[float]:
    return [10**end if axis.get("type") == "log" else end for end in axis["range"]]


def _stretched(trace: Trace, ends: dict[float, float]) -> Trace:
    """A pointer or a shaded stretch that spans its frame's own axis spans the new one."""
    return trace | {"y": [ends[y] for y in trace["y"]]} if set(trace["y"]) == set(ends) else trace
