"""Axes. Each has a fixed range, since one that rescaled itself would hide what a slider does."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache

import numpy as np

from arma_core import Floats
from arma_lab.figures.date_ticks import date_ticks

PLAIN_TICKS = 1e7
"""Ticks below this size are written out."""


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    title: str = ""
    _: KW_ONLY
    column: str = ""
    """The heading of its places in a table, if not its title."""
    is_time: bool = False
    log: bool = False
    """Whether `low`, `high` and `step` count powers of ten."""
    step: float | None = None
    ticks: Sequence[tuple[float, str]] = ()
    """Places with their words, instead of a step."""
    most_ticks: int | None = None
    whole_ticks: bool = False
    long_ticks: bool = False
    """Whether the margin must grow to fit them."""
    powers: bool = True
    """Whether a large number may be written with a power of ten."""
    numbered: bool = True
    grid: bool = True
    zero_line: bool = True

    @property
    def span(self) -> float:
        return self.high - self.low

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The values at its two ends."""
        low, high = float(self.low), float(self.high)
        return (10**low, 10**high) if self.log else (low, high)


CORRELATION = Axis(-1.08, 1.08, step=0.5)
FREQUENCY = Axis(
    0,
    math.pi,
    "frequency ω (period 2π/ω)",
    column="frequency",
    ticks=[(k * math.pi / 4, text) for k, text in enumerate(["0", "π/4", "π/2", "3π/4", "π"])],
)


@lru_cache(maxsize=256)
def counting(first: int, last: int, title: str, *, column: str = "", is_time: bool = False) -> Axis:
    """Lags or dates, with ticks on whole numbers only."""
    steps = (size * 10**power for power in range(7) for size in (1, 2, 5))
    return Axis(
        first - 0.6,
        last + 0.6,
        title,
        column=column,
        is_time=is_time,
        step=next(step for step in steps if (last - first) / step <= 6),
        powers=False,
        grid=False,
        zero_line=False,
    )


def calendar(positions: Floats, dates: Sequence[str]) -> Axis:
    """For a real series: whole years or counts, or over a short span months, days or hours."""
    first, last = positions[0], positions[-1]
    margin = 0.025 * (last - first)  # keeps a handle on the first date off the y labels
    ticks = date_ticks(float(first), float(last), dates[-1]) if last - first < 6 else ()
    return Axis(
        first - margin,
        last + margin,
        column="time",
        is_time=True,
        ticks=ticks,
        whole_ticks=not ticks,
        powers=False,
        grid=False,
        zero_line=False,
    )


def covering(*series: Floats) -> Axis:
    """For values in a real series' own units, which may have gaps."""
    values = np.concatenate(series)
    values = values[np.isfinite(values)]
    low, high = values.min(), values.max()
    margin = 0.06 * (high - low) or max(math.fabs(high) / 10, 1.0)
    is_ordinary = 1 <= max(-low, high) < PLAIN_TICKS
    return Axis(low - margin, high + margin, most_ticks=7, long_ticks=True, powers=not is_ordinary)
