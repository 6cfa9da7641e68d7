"""Random choices that never change, so that a class's link outlives a release.

They come from SHA-256, since neither `random` nor NumPy promises the same choices in every
release. Editing a pool of numbers, or the order of the draws, would change every link. So add a
version, and keep the old draw for the versions before it.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

T = TypeVar("T")

VERSIONS = (1, 2)
LATEST_VERSION = VERSIONS[-1]

_TRIES_AT_DEALT = 6


def signed(*sizes: float) -> tuple[float, ...]:
    return tuple(sign * size for size in sizes for sign in (1, -1))


def shuffled(options: Sequence[T], label: str) -> list[T]:
    return [options[i] for i in sorted(range(len(options)), key=lambda i: _hash(f"{label}/{i}"))]


@dataclass
class Draws:
    """The choices behind one question. `attempt` counts the repeats that were thrown away."""

    stream: str
    index: int
    attempt: int = 0
    _made: int = 0
    version: int = field(default=1, kw_only=True)

    def pick(self, options: Sequence[T]) -> T:
        self._made += 1
        label = f"{self.stream}/{self.index}/{self.attempt}/{self._made}"
        return options[_hash(label) % len(options)]

    def distinct(self, options: Sequence[float], count: int) -> list[float]:
        """Numbers that all differ in size, so that neither a sign nor a swap can hide."""
        chosen: list[float] = []
        for _ in range(count):
            chosen.append(self.pick([x for x in options if abs(x) not in map(abs, chosen)]))
        return chosen

    def deal(self, options: Sequence[T]) -> T:
        """From a shuffled pack, so a set has variety. Two of each keep the next one a surprise."""
        if self.attempt >= _TRIES_AT_DEALT:
            return self.pick(options)
        pack, place = divmod(self.index, 2 * len(options))
        return shuffled([*options, *options], f"{self.stream}/pack {pack}")[place]


def _hash(label: str) -> int:
    return int.from_bytes(hashlib.sha256(label.encode()).digest()[:8], "big")
