"""Factors that φ(z) and θ(z) share, exactly or nearly."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from arma_core.polynomials.factors import Factor

SAME_ROOT = 1e-9
_FEW_PAIRS = 64


@dataclass(frozen=True)
class Cancellation:
    """φ(z) and θ(z), each split into the factors that cancel and those that stay.

    Attributes:
        ar_shared: The factors of φ(z) that cancel.
        ma_shared: The factors of θ(z) that cancel against them.
        ar_kept: The other factors of φ(z).
        ma_kept: The other factors of θ(z).

    Example:
        φ(z) is (1 − 0.5z)(1 − 0.7z), and θ(z) is 1 − 0.7z.

        >>> split = ARMA(phi=(1.2, -0.35), theta=-0.7).common_factors()
        >>> multiply_out(split.ar_shared), multiply_out(split.ar_kept)
        ((1.0, -0.7), (1.0, -0.5))
    """

    ar_shared: tuple[Factor, ...]
    ma_shared: tuple[Factor, ...]
    ar_kept: tuple[Factor, ...]
    ma_kept: tuple[Factor, ...]

    @property
    def degree(self) -> int:
        """How far each order falls when the shared factors go.

        Example:
            >>> ARMA(phi=0.5, theta=-0.5).common_factors().degree
            1
        """
        return sum(factor.degree for factor in self.ar_shared)


def match_factors(
    ar: Sequence[Factor], ma: Sequence[Factor], tol: float, *, flat_pairs: bool = False
) -> Cancellation:
    """Pair off inverse roots that lie within `tol` of each other, the closest first.

    A real root goes with a real one and a complex pair with a pair, so that the factors multiply
    back to the polynomials. With `flat_pairs`, a pair whose two roots are within `tol` of each
    other counts as a double real root.
    """
    ar_left, ma_left = _tally(ar), _tally(ma)
    gaps = [
        (abs(a - b), a, b)
        for a, b in _pairs_within([*ar_left], [*ma_left], 2 * (tol + SAME_ROOT))
        if _alike(a, b) or (flat_pairs and 2 * max(abs(a.imag), abs(b.imag)) <= tol)
    ]
    if not gaps:
        return Cancellation((), (), _regroup(ar_left), _regroup(ma_left))
    for gap, a, b in sorted(gaps, key=lambda entry: entry[0]):
        # Relative below 1, or any two far-off roots would count as one.
        rounding = SAME_ROOT * min(1.0, abs(a), abs(b))
        if gap <= tol * (1 + SAME_ROOT) + rounding:
            count = min(ar_left[a], ma_left[b])
            ar_left[a] -= count
            ma_left[b] -= count
    return Cancellation(
        ar_shared=_regroup(_tally(ar) - ar_left),
        ma_shared=_regroup(_tally(ma) - ma_left),
        ar_kept=_regroup(+ar_left),
        ma_kept=_regroup(+ma_left),
    )


def closest_gap(ar: Sequence[Factor], ma: Sequence[Factor]) -> float | None:
    """The least distance |λ − λ′| from an AR inverse root to an MA one, or None if a side has none.

    Parameters:
        ar: The factors of φ(z).
        ma: The factors of θ(z).

    Example:
        >>> model = ARMA(phi=0.75, theta=-0.5)
        >>> closest_gap(model.ar_factors, model.ma_factors)
        0.25
    """
    return min((abs(a - b) for a in _tally(ar) for b in _tally(ma)), default=None)


def cancelling_gap(ar: Sequence[Factor], ma: Sequence[Factor]) -> float | None:
    """`closest_gap` among roots that can cancel: two real ones, or two complex pairs.

    Parameters:
        ar: The factors of φ(z).
        ma: The factors of θ(z).

    Example:
        The real 0.5 cannot cancel the pair 0.5 ± 0.25i, though it lies closer than −0.5 does.

        >>> cancelling_gap([Factor(0.5)], [Factor(0.5 + 0.25j), Factor(-0.5)])
        1.0
    """
    return min((abs(a - b) for a in _tally(ar) for b in _tally(ma) if _alike(a, b)), default=None)


def _pairs_within(
    first: Sequence[complex], second: Sequence[complex], reach: float
) -> list[tuple[complex, complex]]:
    """Many are compared on arrays, since two rings of seasonal roots make thousands of pairs."""
    if len(first) * len(second) <= _FEW_PAIRS:
        return [(a, b) for a in first for b in second if _distance(a, b) <= reach]
    with np.errstate(over="ignore", invalid="ignore"):
        is_close = np.abs(np.subtract.outer(first, second)) <= reach
    return [(first[i], second[j]) for i, j in np.argwhere(is_close).tolist()]


def _distance(a: complex, b: complex) -> float:
    """`abs` would raise an error where this overflows."""
    return math.hypot(a.real - b.real, a.imag - b.imag)


def _alike(a: complex, b: complex) -> bool:
    """Whether both are real, or both lie on the same side of the real axis."""
    return (a.imag > 0, a.imag < 0) == (b.imag > 0, b.imag < 0)


def _tally(factors: Iterable[Factor]) -> Counter[complex]:
    counts: Counter[complex] = Counter()
    for factor in factors:
        counts[factor.inverse_root] += factor.multiplicity
        if factor.is_pair:
            counts[factor.inverse_root.conjugate()] += factor.multiplicity
    return counts


def _regroup(counts: Counter[complex]) -> tuple[Factor, ...]:
    """A root that has lost its conjugate moves to the real axis, to keep coefficients real."""
    factors = []
    for value, count in counts.items():
        paired = min(count, counts[value.conjugate()]) if value.imag else 0
        if paired and value.imag > 0:
            factors.append(Factor(value, paired))
        if count > paired:
            factors.append(Factor(complex(value.real), count - paired))
    return tuple(factors)
