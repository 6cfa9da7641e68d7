"""Vertical scales that hold still while a coefficient moves."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from arma_core import Floats
from arma_lab.figures.axes import PLAIN_TICKS, Axis

_LONG_TICKS = 1e4
# Finer rungs would fill a plot better, but each change of scale costs a redraw.
_PATH_BASE, _PATH_RATIO = 6.0, 1.5


@dataclass(frozen=True)
class Scale:
    low: float
    high: float

    def axis(self, title: str = "") -> Axis:
        return _axis(self.low, self.high, title)

    def exit_index(self, values: Floats) -> int | None:
        """The index of the first value off the scale."""
        (off,) = ((values < self.low) | (values > self.high)).nonzero()
        return int(off[0]) if len(off) else None


@lru_cache(maxsize=256)
def _axis(low: float, high: float, title: str) -> Axis:
    reach = max(-low, high)
    # Long ticks need a wider margin, or 10015 would be read as 0015.
    long = reach >= _LONG_TICKS or reach > 20 * (high - low)
    powers = not long or reach >= PLAIN_TICKS
    return Axis(low, high, title, most_ticks=7, long_ticks=long, powers=powers)


def rung(needed: float, base: float = 1.25, ratio: float = 2.0) -> float:
    """The first of base·ratio^k that covers `needed`, so a scale holds still over a wide range."""
    return float(base * ratio ** math.ceil(math.log(needed / base, ratio) - 1e-12))


def around_zero(*series: Floats, least: float = 1.0, most: float = math.inf) -> Scale:
    """Symmetric. It covers at least ±least, and stops growing once it covers ±most."""
    half = rung(min(max(least, 1.02 * _largest(series)), most))
    return Scale(-half, half)


def from_zero(*series: Floats, least: float = 1.0, most: float = math.inf) -> Scale:
    top = around_zero(*series, least=least, most=most).high
    return Scale(-0.03 * top, top)


def around_level(*series: Floats, least: float) -> Scale:
    """For paths: the centre moves in whole steps, so a change of mean shows as a shift."""
    low, high = min(s.min() for s in series), max(s.max() for s in series)
    half = rung(least, _PATH_BASE, _PATH_RATIO)
    while True:
        for centre in (0.0, round((low + high) / half) * half / 2):
            if max(centre - low, high - centre) <= 0.96 * half:
                return Scale(centre - half, centre + half)
        half *= _PATH_RATIO


def _largest(series: tuple[Floats, ...]) -> float:
    return min(max((float(np.abs(s).max()) for s in series if s.size), default=0.0), 1e300)
