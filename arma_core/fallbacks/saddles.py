"""Banded systems [[A, B], [Bᵀ, 0]], with A positive definite, by eliminating a block at a time.

Rows are swapped only inside a block. That is safe once each column of B comes after every row that
it touches, since all the leading blocks are then systems of the same kind, and so are not singular.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from arma_core.checks import Floats

_BLOCK = 24


class SaddleBand:
    def __init__(
        self, row: NDArray[np.intp], column: NDArray[np.intp], entry: NDArray[np.intp], zero: int
    ) -> None:
        self.places = _safe_places(row, column)
        row, column = self.places[row], self.places[column]
        row, column = np.minimum(row, column), np.maximum(row, column)
        cuts, reaches = _blocks(row, column)
        self.spans = [slice(*pair) for pair in pairwise(cuts.tolist())]

        # A panel is a block's rows, from its own first column to the last that they touch.
        heights, widths = np.diff(cuts), reaches - cuts[:-1]
        offsets = np.r_[0, np.cumsum(heights * widths)]
        block = np.repeat(np.arange(len(heights)), heights)[row]
        down, across = row - cuts[block], column - cuts[block]
        self.cells, self.entry = offsets[block] + down * widths[block] + across, entry
        self.copies = 1 + (row != column)
        layout, is_inside = np.full(offsets[-1], zero), across < heights[block]
        layout[self.cells] = entry
        layout[(offsets[block] + across * widths[block] + down)[is_inside]] = entry[is_inside]
        self.panels = [
            layout[first:last].reshape(height, -1)
            for (first, last), height in zip(pairwise(offsets), heights, strict=True)
        ]

    def solve(self, table: Floats, sides: Floats) -> "_Solved":
        return _Solved(self, table, sides)


class _Solved:
    is_spoilt = False

    def __init__(self, band: SaddleBand, table: Floats, sides: Floats) -> None:
        self._band, self._steps = band, []
        x = np.empty((len(table), len(band.places), len(sides)))
        x[:, band.places] = sides.transpose(1, 2, 0)
        self.log_det, owed = np.zeros(len(table)), np.zeros((len(table), 0, 0))
        for span, layout in zip(band.spans, band.panels, strict=True):
            panel, (size, width), shared = table.take(layout, axis=1), layout.shape, owed.shape[1]
            own, link = panel[..., :size], panel[..., size:]
            own[:, :shared, :shared] -= owed
            sign, log_det = np.linalg.slogdet(own)
            if not sign.all():
                own[sign == 0], log_det[sign == 0] = np.eye(size), np.nan
            self.log_det += log_det
            solved = np.linalg.solve(own, np.concatenate([link, x[:, span]], axis=2))
            passed, shared = link.mT @ solved, width - size
            x[:, span], owed = solved[..., shared:], passed[..., :shared]
            x[:, span.stop : span.stop + shared] -= passed[..., shared:]
            self._steps.append((span, own, solved[..., :shared]))
        for span, _, gain in reversed(self._steps):
            x[:, span] -= gain @ x[:, span.stop : span.stop + gain.shape[2]]
        self.x: Floats = x.transpose(2, 0, 1)[..., band.places]

    def log_det_change(self, nudged: NDArray[np.inexact]) -> Floats:
        """d log det K = Σ K⁻¹ ∘ dK, so one pass back through the blocks serves every nudge."""
        return np.asarray(np.vecdot(self._weights, nudged.imag.take(self._band.entry, axis=1)))

    @cached_property
    def _weights(self) -> Floats:
        """The inverse at the cells that are not zero, by Takahashi's recursion."""
        models = len(self.log_det)
        inverse, panels = np.zeros((models, 0, 0)), []
        for _, own, gain in reversed(self._steps):
            beside = -gain @ inverse[:, : gain.shape[2], : gain.shape[2]]
            inverse = np.linalg.inv(own) - beside @ gain.mT
            panels.append(np.concatenate([inverse, beside], axis=2).reshape(models, -1))
        cells = np.concatenate(panels[::-1], axis=1).take(self._band.cells, axis=1)
        return np.asarray(cells * self._band.copies)


def _safe_places(row: NDArray[np.intp], column: NDArray[np.intp]) -> NDArray[np.intp]:
    """An unknown with nothing on the diagonal moves to just after the last one that it touches."""
    times = np.full(max(row.max(), column.max()) + 1, -1.0)
    np.maximum.at(times, np.r_[row, column], np.r_[column, row] + 0.5)
    times[row[row == column]] = row[row == column]
    return np.argsort(np.argsort(times, kind="stable"))


def _blocks(
    row: NDArray[np.intp], column: NDArray[np.intp]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Cuts such that a block touches only its neighbours, and how far each block's rows reach."""
    size = int(column.max()) + 1
    reach = np.arange(1, size + 1)
    np.maximum.at(reach, row, column + 1)
    reach = np.maximum.accumulate(reach)
    cuts = [0, min(_BLOCK, size)]
    while (last := cuts[-1]) < size:
        cuts.append(min(max(last + _BLOCK, int(reach[last - 1])), size))
    return np.array(cuts), reach[np.array(cuts[1:]) - 1]
