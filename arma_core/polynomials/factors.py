"""A lag polynomial as a product of real factors, and back again."""

import cmath
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from arma_core.polynomials import precise, rational, rootfinding
from arma_core.polynomials.precise import ONE, Decimals

CIRCLE_TOLERANCE = 1e-9
# Over a seasonal ring the bound on rounding doubles with each root, though the rounding does not.
_LONG, _LONG_SLACK = 9, 1e-12

Side = Literal["outside", "on", "inside"]


@dataclass(frozen=True)
class Factor:
    """(1 − λz)^k for a real inverse root λ, or ((1 − λz)(1 − λ̄z))^k for a conjugate pair.

    Attributes:
        inverse_root: λ. One that is not real stands for the pair.
        multiplicity: k, the number of copies.

    Example:
        >>> ARMA(phi=(1, -0.5)).ar_factors
        (Factor(inverse_root=(0.5+0.5j), multiplicity=1),)
    """

    inverse_root: complex
    multiplicity: int = 1

    @property
    def is_pair(self) -> bool:
        """Whether λ is not real, so that the factor holds a conjugate pair.

        Example:
            >>> Factor(0.5).is_pair, Factor(0.5j).is_pair
            (False, True)
        """
        return self.inverse_root.imag != 0

    @property
    def degree(self) -> int:
        """The highest power of z: k, or 2k for a pair.

        Example:
            >>> Factor(0.5j, multiplicity=3).degree
            6
        """
        return self.multiplicity * (2 if self.is_pair else 1)

    @property
    def root(self) -> complex:
        """The root 1/λ; of a pair, the one above the real axis.

        Example:
            >>> Factor(0.5 + 0.5j).root
            (1+1j)
        """
        if not self.is_pair:
            return complex(1 / self.inverse_root.real if self.inverse_root else math.inf)
        root = 1 / self.inverse_root
        return complex(root.real, abs(root.imag))

    @property
    def modulus(self) -> float:
        """1/|λ|: the modulus of the root, not of the inverse root.

        Example:
            >>> Factor(-0.5).modulus
            2.0
        """
        return 1 / abs(self.inverse_root) if self.inverse_root else math.inf

    @property
    def side(self) -> Side:
        """Where the root lies against the unit circle. A modulus within 10⁻⁹ of 1 is "on" it.

        Example:
            >>> [Factor(inverse_root).side for inverse_root in (0.5, -1, 2)]
            ['outside', 'on', 'inside']
        """
        if abs(self.modulus - 1) <= CIRCLE_TOLERANCE:
            return "on"
        return "outside" if self.modulus > 1 else "inside"

    @property
    def is_difference(self) -> bool:
        """Whether this is 1 − z, or a power of it.

        Example:
            >>> Factor(1).is_difference, Factor(-1).is_difference
            (True, False)
        """
        return self.side == "on" and not self.is_pair and self.inverse_root.real > 0

    @property
    def mirrored(self) -> "Factor":
        """The factor with each root r at its mirror image in the circle, 1/r̄.

        Example:
            >>> Factor(2).mirrored.polynomial
            (1.0, -0.5)
        """
        return Factor(self.root, self.multiplicity)

    @property
    def period(self) -> float | None:
        """2π/|arg λ|: the length of the cycle that a pair makes. A real root has None.

        Example:
            >>> Factor(0.5j).period
            4.0
        """
        return math.tau / abs(cmath.phase(self.inverse_root)) if self.is_pair else None

    @cached_property
    def polynomial(self) -> tuple[float, ...]:
        """One copy of the factor, lowest power first: 1 − λz, or 1 − 2 Re(λ) z + |λ|²z².

        Example:
            >>> Factor(0.5 + 0.5j).polynomial
            (1.0, -1.0, 0.5)
        """
        return multiply_out([Factor(self.inverse_root)])


def factorise(polynomial: Sequence[float]) -> tuple[Factor, ...]:
    """The factors of 1 + a1 z + …, with the root of smallest modulus first."""
    with precise.high_precision():
        factors = [factor for factor, _ in _factors_with_parts(polynomial)]
    return tuple(sorted(factors, key=lambda f: (round(f.modulus, 9), -f.inverse_root.real)))


def all_roots(factors: Iterable[Factor]) -> NDArray[np.complex128]:
    """Every root, with conjugates and repeats."""
    roots: list[complex] = []
    for factor in factors:
        once = [factor.root, factor.root.conjugate()] if factor.is_pair else [factor.root]
        roots += once * factor.multiplicity
    return np.array(roots, dtype=complex)


def multiply_out(factors: Iterable[Factor]) -> tuple[float, ...]:
    """The coefficients of Π(1 − λ_i z), lowest power first.

    Each is the shortest decimal that rounding in the roots allows, so a double root stays exactly
    double.

    Parameters:
        factors: The factors to multiply.

    Example:
        >>> multiply_out([Factor(0.9, multiplicity=2)])
        (1.0, -1.8, 0.81)
    """
    with precise.high_precision():
        product, bound = [ONE], [ONE]
        for factor in factors:
            x, y = precise.decimals([factor.inverse_root.real, factor.inverse_root.imag])
            # Rounding in a root goes with its modulus, even where its real part is 0.
            sizes = [abs(value) for value in _real_factor(x, y)]
            sizes[1] = max(sizes[1], abs(y))
            for _ in range(factor.multiplicity):
                product = precise.multiply(product, _real_factor(x, y))
                bound = precise.multiply(bound, sizes)
    values = [float(value) for value in product]
    slacks = [2 * power * sys.float_info.epsilon * float(size) for power, size in enumerate(bound)]
    if len(values) > _LONG:
        largest = accumulate(map(abs, values), max)
        slacks = [
            min(slack, _LONG_SLACK * size) for slack, size in zip(slacks, largest, strict=True)
        ]
    return tuple(map(shortest_decimal, values, slacks))


def shortest_decimal(value: float, slack: float) -> float:
    """The number with the fewest digits within `slack` of `value`.

    Parameters:
        value: The number to shorten.
        slack: How far it may move.

    Example:
        >>> shortest_decimal(0.1 + 0.2, 1e-15), shortest_decimal(3.14159, 0.01)
        (0.3, 3.14)
    """
    if abs(value) <= slack:
        return 0.0
    for digits in range(1, 17):
        if abs((short := float(f"{value:.{digits}g}")) - value) <= slack:
            return short
    return value


def split_at_circle(polynomial: Sequence[float]) -> tuple[Decimals, Decimals]:
    """The part with roots on or outside the circle, and the part with roots inside it.

    Call inside `with high_precision():`.
    """
    outer, inner = [ONE], [ONE]
    for factor, part in _factors_with_parts(polynomial):
        once = _real_factor(*rootfinding.refined(part, factor.inverse_root))
        for _ in range(factor.multiplicity):
            if factor.side == "inside":
                inner = precise.multiply(inner, once)
            else:
                outer = precise.multiply(outer, once)
    return outer, inner


def flip_outward(polynomial: Sequence[float]) -> tuple[Decimals, Decimal]:
    """Move each root r inside the circle to 1/r̄. Returns the result and a gain g.

    On the circle, |old|² = g·|new|². Call inside `with high_precision():`.
    """
    outer, inner = split_at_circle(polynomial)
    mirrored = [value / inner[-1] for value in reversed(inner)]
    return precise.multiply(outer, mirrored), inner[-1] ** 2


def outward(factors: tuple[Factor, ...]) -> list[Factor]:
    """With each root inside the circle at its mirror image outside."""
    return [factor.mirrored if factor.side == "inside" else factor for factor in factors]


def outward_gain(factors: tuple[Factor, ...]) -> float:
    """On the circle, |polynomial|² is this many times that of its `outward` factors."""
    inside = (factor for factor in factors if factor.side == "inside")
    return math.prod(abs(factor.inverse_root) ** (2 * factor.degree) for factor in inside)


def size_at(factors: tuple[Factor, ...], z: NDArray[np.complex128]) -> NDArray[np.float64]:
    """|polynomial(z)| from its factors, which stays accurate beside a cluster of roots."""
    size = np.ones(np.shape(z))
    for factor in factors:
        size *= np.abs(1 - factor.inverse_root * z) ** factor.multiplicity
        if factor.is_pair:
            size *= np.abs(1 - factor.inverse_root.conjugate() * z) ** factor.multiplicity
    return size


def _real_factor(x: Decimal, y: Decimal) -> Decimals:
    return [ONE, -2 * x, x * x + y * y] if y else [ONE, -x]


def _factors_with_parts(polynomial: Sequence[float]) -> Iterator[tuple[Factor, Decimals]]:
    """Each factor, with a polynomial in which its root is simple."""
    for exact, multiplicity in rational.square_free_parts(rational.as_typed(polynomial)):
        part = [precise.quotient(value) for value in exact]
        for inverse_root in rootfinding.inverse_roots(part):
            yield Factor(inverse_root, multiplicity), part
