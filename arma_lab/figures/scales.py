"""Vertical scales that hold still while a coefficient moves, and cutting what runs off them."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arma_core import Floats
from arma_lab.figures import theme
from arma_lab.figures.theme import Axis

_IN_FULL = ContextVar("in_full", default=False)
_LONG_TICKS, _PLAIN_TICKS = 1e4, 1e7


@contextmanager
def in_full() -> Iterator[None]:
    """Figures built in here keep every value as it is. They are for reading, not for drawing."""
    token = _IN_FULL.set(True)
    try:
        yield
    finally:
        _IN_FULL.reset(token)


def bounded(values: ArrayLike, low: float = -math.inf, high: float = math.inf) -> Floats:
    """The values, held within limits for the sake of the drawing alone."""
    return np.asarray(values) if _IN_FULL.get() else np.asarray(values).clip(low, high)


@dataclass(frozen=True)
class Scale:
    low: float
    high: float

    def axis(self, title: str = "") -> Axis:
        axis, reach = theme.axis(self.low, self.high, title, nticks=7), max(-self.low, self.high)
        # Long ticks need a wider margin, or 10015 would be read as 0015.
        if reach >= _LONG_TICKS or reach > 20 * (self.high - self.low):
            axis["automargin"] = True
            if reach < _PLAIN_TICKS:
                axis["exponentformat"] = "none"
        return axis

    def exit_index(self, values: Floats) -> int | None:
        """The index of the first value off the scale."""
        (off,) = ((values < self.low) | (values > self.high)).nonzero()
        return int(off[0]) if len(off) else None

    def cut(self, values: Floats) -> Floats:
        """The values as far as the first one off the scale, which leads the line over the edge."""
        index = self.exit_index(values)
        return values if index is None or _IN_FULL.get() else self.clip(values[: index + 1])

    def cut_rows(self, rows: Floats) -> Floats:
        """`cut` for many paths, with gaps in place of the values that go."""
        if _IN_FULL.get():
            return rows
        off = (rows < self.low) | (rows > self.high)
        return np.where(np.cumsum(off, axis=1) - off > 0, np.nan, self.clip(rows))

    def clip(self, values: Floats) -> Floats:
        """Values far off the scale come nearer, still out of sight, so that they can be drawn."""
        span = self.high - self.low
        return bounded(values, self.low - 10 * span, self.high + 10 * span)


def around_zero(*series: Floats, least: float = 1.0, most: float = math.inf) -> Scale:
    """Symmetric. It covers at least ±least, and stops growing once it covers ±most."""
    half = theme.rung(min(max(least, 1.02 * _largest(series)), most))
    return Scale(-half, half)


def from_zero(*series: Floats, least: float = 1.0, most: float = math.inf) -> Scale:
    top = around_zero(*series, least=least, most=most).high
    return Scale(-0.03 * top, top)


def around_level(*series: Floats, least: float) -> Scale:
    """For paths: the centre moves in whole steps, so a change of mean shows as a shift."""
    low, high = min(s.min() for s in series), max(s.max() for s in series)
    half = theme.rung(least, base=8)
    while True:
        for centre in (0.0, round((low + high) / half) * half / 2):
            if max(centre - low, high - centre) <= 0.96 * half:
                return Scale(centre - half, centre + half)
        half *= 2


def _largest(series: tuple[Floats, ...]) -> float:
    return min(max((float(np.abs(s).max()) for s in series if s.size), default=0.0), 1e300)
