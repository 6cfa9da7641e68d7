"""Independent random streams from one seed, so that no use of it disturbs another."""

from enum import IntEnum
from functools import lru_cache

import numpy as np

from arma_core import checks
from arma_core.checks import Floats


class Stream(IntEnum):
    """Share links hold seeds, so these numbers never change."""

    SHOCKS = 0
    PAST = 1
    FUTURE = 2
    NOISE = 3
    GAPS = 4


def generator(seed: int, stream: Stream) -> np.random.Generator:
    return np.random.default_rng(_sequence(checks.whole_number(seed, "seed"), int(stream)))


@lru_cache(maxsize=512)
def _sequence(seed: int, stream: int) -> np.random.SeedSequence:
    """A drag keeps its seed, and mixing one takes longer than drawing a path from it."""
    return np.random.SeedSequence(seed, spawn_key=(stream,))


def sibling_seed(seed: int, index: int) -> int:
    """seed + index·2⁶⁴: a seed that follows from this one, far from any that a person would type.

    Parameters:
        seed: A whole number from 0 up.
        index: Which sibling. Number 0 is the seed itself.

    Example:
        >>> sibling_seed(7, 1) - 2**64
        7
    """
    return checks.whole_number(seed, "seed") + (index << 64)


def unit_shocks(n: int, seed: int, paths: int | None = None) -> Floats:
    """Standard normal shocks at dates 1…n: one run, or one row for each of `paths`."""
    n = checks.whole_number(n, "n")
    rng = generator(seed, Stream.SHOCKS)
    if paths is None:
        return rng.standard_normal(n)
    # Drawn date by date, so that a longer run extends every path.
    return rng.standard_normal((n, checks.whole_number(paths, "paths", minimum=1))).T
