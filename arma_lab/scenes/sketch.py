"""A shape that a student draws before seeing it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from arma_lab.figures import Axis, Line, Mark, Plot, Stems
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.figures.legends import legend
from arma_lab.formulas.typeset import to_html
from arma_lab.scenes.protocol import LegendEntry, SketchPicture, SketchTask

_STEPS_ON_THE_AXIS = 40
_STEP_SIZES = [size * 10.0**power for power in range(-4, 7) for size in (1, 2, 5)]


@dataclass(frozen=True)
class Sketch:
    """The student sets a value at each x of `truth`: as bars for stems, and else as a line."""

    title: str
    truth: Stems | Line
    x: Axis
    y: Axis
    given: Sequence[Mark] = ()
    """What is on show from the start, such as the past of a forecast."""
    start: float = 0.0
    """The height at which the guess begins."""

    def as_json(self) -> SketchTask:
        """In the notation in force."""
        step = next(size for size in _STEP_SIZES if self.y.span / size <= 1.1 * _STEPS_ON_THE_AXIS)
        return {
            "title": to_html(self.title),
            "kind": "bars" if isinstance(self.truth, Stems) else "line",
            "across": "lag" if self.x.title == "lag" else "step",
            "places": self.truth.x.tolist(),
            "truth": self.truth.y.tolist(),
            "start": float(self.start),
            "step": step,
            "before": self._picture(self.given),
            "after": self._picture([*self.given, self.truth]),
        }

    def _picture(self, marks: Sequence[Mark]) -> SketchPicture:
        plot = Plot(marks, self.x, self.y)
        entries = cast("list[LegendEntry]", legend(plot))
        return {"figure": drawn(plot), "legend": entries, "description": described(plot)}
