"""Marks on two axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from arma_lab.figures.axes import Axis
from arma_lab.figures.clipping import clipped
from arma_lab.figures.marks import Mark


@dataclass(frozen=True)
class Plot:
    """Later marks are drawn over earlier ones, and come first in the legend."""

    marks: Sequence[Mark]
    x: Axis
    y: Axis
    shares_legend: bool = False
    """Whether its neighbour's legend serves on the page. On a slide it has its own."""
    cut_for: Axis | None = None
    """The y axis that decides where marks are cut, if they have been moved on to another."""
    is_round: bool = False
    """Whether a unit is as long on both axes, so that circles and angles look right."""

    @cached_property
    def shown(self) -> Sequence[Mark]:
        """The marks as far as they are drawn."""
        return [clipped(mark, self.cut_for or self.y) for mark in self.marks]
