"""One pair of axes for all of a panel's frames, so that only the slider's effect moves."""

import re
from collections.abc import Sequence
from dataclasses import replace

from arma_lab.figures import Axis, Plot
from arma_lab.figures.drawing import drawn
from arma_lab.scenes.view import Panel

_CUT = re.compile(r"The [\w ]+ is cut at [^,]+, where it leaves the scale\.")
_OFF = "Some values are off the scale."


def steadied(frames: Sequence[Panel], *, hold_x: bool) -> list[Panel]:
    """The first frame is the one that the slide opens at."""
    plots = [(panel.note, panel.figure) for panel in frames if isinstance(panel.figure, Plot)]
    if not plots:
        return list(frames)
    y = _height(plots[0][1].y, [plot.y for note, plot in plots if not _CUT.search(note)])
    x = _union([plot.x for _, plot in plots]) if hold_x else None
    return [_on_axes(panel, x, y) for panel in frames]


def _height(opening: Axis, others: Sequence[Axis]) -> Axis:
    """Room for most frames, but not so much that the opening one lies flat."""
    needs = sorted(others, key=lambda axis: _union([opening, axis]).span)
    held = opening
    for rank, axis in enumerate(needs):
        wider = _union([held, axis])
        if wider.span <= opening.span * (8 if rank < 0.75 * len(needs) else 2):
            held = wider
    return held


def _union(axes: Sequence[Axis]) -> Axis:
    widest = max(axes, key=lambda axis: axis.span)
    return replace(widest, low=min(a.low for a in axes), high=max(a.high for a in axes))


def _on_axes(panel: Panel, x: Axis | None, y: Axis) -> Panel:
    if not isinstance(own := panel.figure, Plot):
        return panel
    plot, note = replace(own, x=x or own.x, y=y, cut_for=own.y), panel.note
    if own.y.ends != y.ends:
        low, high = y.ends
        heights = (h for trace in drawn(plot)["data"] for h in trace["y"] if h is not None)
        if not all(low <= height <= high for height in heights):
            note = f"{_CUT.sub('', note)} {_OFF}".strip()
        else:
            note = note.replace(", where it leaves the scale", "")
    return replace(panel, figure=plot, note=note)
