"""A factor in z^s as factors in z: a ring of s roots for each one of its own."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from arma_core.polynomials.cancellation import match_factors
from arma_core.polynomials.factors import Factor


def with_rings(
    ordinary: Sequence[Factor], seasonal: Sequence[Factor], season: int
) -> tuple[Factor, ...]:
    """The factors of the product, with the root of smallest modulus first."""
    copies: Counter[complex] = Counter()
    # Only a root at the same angle can be the same root, which saves comparing every two.
    by_angle: dict[int, list[complex]] = {}
    for factor in (*ordinary, *(each for f in seasonal for each in _ring(f, season))):
        own = factor.inverse_root
        beside = by_angle.setdefault(round(1000 * abs(cmath.phase(own))), [])
        same = next((root for root in beside if abs(root - own) <= 1e-15 * abs(root)), own)
        beside.append(same)
        copies[same] += factor.multiplicity
    factors = (Factor(root, count) for root, count in copies.items())
    return tuple(sorted(factors, key=lambda f: (round(f.modulus, 9), -f.inverse_root.real)))


def whole_rings(
    factors: Sequence[Factor], seasonal: Sequence[Factor], season: int
) -> tuple[list[Factor], Sequence[Factor]]:
    """Each copy of a `seasonal` factor whose whole ring is among `factors`, and what is left."""
    found = []
    for factor in seasonal:
        for once in [Factor(factor.inverse_root)] * factor.multiplicity:
            split = match_factors(factors, [*_ring(once, season)], 0.0)
            if not split.ma_kept:
                found.append(once)
                factors = split.ar_kept
    return found, factors


def _ring(factor: Factor, season: int) -> Iterator[Factor]:
    """1 − Λz^s has the s-th roots of Λ as its inverse roots, evenly spaced round a circle."""
    size, angle = cmath.polar(factor.inverse_root)
    size **= 1 / season
    if factor.is_pair:
        for turn in range(season):
            root = cmath.rect(size, (angle + math.tau * turn) / season)
            yield Factor(complex(root.real, abs(root.imag)), factor.multiplicity)
        return
    for half_turns in range(factor.inverse_root.real < 0, season + 1, 2):
        root = cmath.rect(size, math.pi * half_turns / season)
        yield Factor(root if half_turns % season else root.real, factor.multiplicity)
