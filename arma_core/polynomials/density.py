"""A spectrum as an exact ratio of polynomials, and the ARMA model that it belongs to.

On the circle, |a(z)|² is a polynomial in x = z + 1/z = 2 cos ω. With rational coefficients, sums
and cancellations are exact, and a root on the circle is known to be one. Each root x stands for
the inverse root λ with λ + 1/λ = x and |λ| ≤ 1.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from arma_core.checks import Floats
from arma_core.polynomials import precise, rational, rootfinding
from arma_core.polynomials.precise import ONE, ZERO, Decimals
from arma_core.polynomials.rational import Rationals

_AT_AN_END = Decimal("1e-13")
_ROUNDING = Decimal("1e-40")


@dataclass(frozen=True)
class Density:
    """2π times a spectrum, as top(x)/bottom(x) in lowest terms."""

    top: Rationals
    bottom: Rationals

    @classmethod
    def of(cls, ar: Sequence[float], ma: Sequence[float], variance: float | Fraction) -> "Density":
        scale = variance if isinstance(variance, Fraction) else Fraction(repr(float(variance)))
        return cls._reduced(rational.multiply([scale], _squared(ma)), _squared(ar))

    @classmethod
    def _reduced(cls, top: Rationals, bottom: Rationals) -> "Density":
        return cls(*rational.without_common_divisor(top, bottom))

    def __add__(self, other: "Density") -> "Density":
        mine, theirs = rational.without_common_divisor(self.bottom, other.bottom)
        top = rational.add(rational.multiply(self.top, theirs), rational.multiply(other.top, mine))
        return self._reduced(top, rational.multiply(self.bottom, theirs))

    def turning_points(self) -> list[tuple[Fraction, float]]:
        """(height, ω) at 0, at π, and wherever the slope is zero in between."""
        slope = rational.add(
            rational.multiply(rational.derivative(self.top), self.bottom),
            rational.multiply(self.top, [-value for value in rational.derivative(self.bottom)]),
        )
        with precise.high_precision():
            inner = [float(x) for x, y in _roots(slope) if not y and abs(x) < 2] if slope else []
        return [(self._at(Fraction(x)), math.acos(x / 2)) for x in (2.0, *inner, -2.0)]

    def factorised(self) -> tuple[Floats, Floats, float]:
        """φ(z), θ(z) and σ², with no root inside the circle."""
        with precise.high_precision():
            (ar, ar_scale), (ma, ma_scale) = _square_root(self.bottom), _square_root(self.top)
            return precise.floats(ar), precise.floats(ma), float(ma_scale / ar_scale)

    def _at(self, x: Fraction) -> Fraction:
        return rational.value_at(self.top, x) / rational.value_at(self.bottom, x)


def _squared(polynomial: Sequence[float]) -> Rationals:
    """a(z)·a(1/z) in x, by z^{k+1} + z^{−k−1} = x(z^k + z^{−k}) − (z^{k−1} + z^{1−k})."""
    a = rational.as_typed(polynomial)
    total = [sum((value * value for value in a), Fraction(0))]
    before, current = [Fraction(2)], [Fraction(0), Fraction(1)]
    for lag in range(1, len(a)):
        weight = sum((u * v for u, v in zip(a, a[lag:], strict=False)), Fraction(0))
        total = rational.add(total, rational.multiply([weight], current))
        before, current = current, rational.add([Fraction(0), *current], [-v for v in before])
    return total


def _square_root(polynomial: Rationals) -> tuple[Decimals, Decimal]:
    """a(z) with a(0) = 1, and the s for which s·a(z)·a(1/z) is the polynomial."""
    parts, on_circle = [], []
    for x, y in _roots(polynomial):
        if y or abs(x) > 2:
            parts.append(_stable_factor(x, y))
        elif 2 - abs(x) < _AT_AN_END:
            parts.append([ONE, -ONE if x > 0 else ONE])
        else:
            on_circle.append(x)
    # A spectrum can touch zero but not cross it, so these come in pairs, equal but for rounding.
    on_circle.sort()
    pairs = zip(on_circle[::2], on_circle[1::2], strict=True)
    parts += [[ONE, -(first + second) / 2, ONE] for first, second in pairs]
    product, bound = [ONE], [ONE]
    for part in parts:
        product = precise.multiply(product, part)
        bound = precise.multiply(bound, [abs(value) for value in part])
    scale = abs(precise.quotient(polynomial[-1]) / product[-1])
    sizes = zip(product, bound, strict=True)
    return [value if abs(value) > _ROUNDING * size else ZERO for value, size in sizes], scale


def _roots(polynomial: Rationals) -> Iterator[tuple[Decimal, Decimal]]:
    """Real and imaginary parts of each root, with repeats, and only one of a conjugate pair."""
    zeros = next(power for power, value in enumerate(polynomial) if value)
    yield from [(ZERO, ZERO)] * zeros
    for exact, multiplicity in rational.square_free_parts(polynomial[zeros:]):
        part = [precise.quotient(value / exact[0]) for value in exact]
        estimates = rootfinding.inverse_roots(part)
        for index, u in enumerate(estimates):
            # Newton's method would run wild between two roots that floats cannot tell apart.
            others = estimates[:index] + estimates[index + 1 :]
            crowded = any(abs(u - other) < 1e-13 * abs(u) for other in others)
            re, im = (Decimal(u.real), Decimal(u.imag)) if crowded else rootfinding.refined(part, u)
            size = re * re + im * im
            yield from [(re / size, im / size)] * multiplicity


def _stable_factor(x: Decimal, y: Decimal) -> Decimals:
    """The real factor for the λ inside the circle with λ + 1/λ = x + iy.

    Such a point lies on an ellipse with foci ±2, whose long half-axis is |λ| + 1/|λ|.
    """
    half_axis = (((x - 2) ** 2 + y * y).sqrt() + ((x + 2) ** 2 + y * y).sqrt()) / 2
    modulus = 2 / (half_axis + max(half_axis**2 - 4, ZERO).sqrt())
    real_part = modulus * x / half_axis
    return [ONE, -2 * real_part, modulus**2] if y else [ONE, -real_part]
