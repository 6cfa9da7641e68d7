"""Inverse roots of a polynomial with simple roots, each right to the last bits of a float.

`numpy.roots` loses half its digits on two close roots, which is enough to put one on the wrong
side of the circle. So its answers only start Aberth's iteration, with precise residuals.
Call these functions inside `with high_precision():`.
"""

import cmath
import math
import sys
from decimal import Decimal

import numpy as np

from arma_core.polynomials.precise import ZERO, Decimals, floats, short_sqrt

_CONVERGED = 4 * sys.float_info.epsilon
_REAL = 1e-14
_MAX_SWEEPS = 400


def inverse_roots(polynomial: Decimals) -> list[complex]:
    """Each real inverse root, and the upper member of each conjugate pair."""
    if len(polynomial) == 2:
        return [complex(-polynomial[1] / polynomial[0])]
    if len(polynomial) == 3:
        return _of_quadratic(*polynomial)
    rounded = floats(polynomial)
    estimates = (
        [complex(value) for value in np.roots(rounded)] if np.isfinite(rounded).all() else []
    )
    # Good estimates settle at once. Bad ones may never: a pair cannot split into two real roots.
    if not estimates or not _polish(polynomial, estimates, sweeps=3):
        estimates = _spread_starts(polynomial)
        _polish(polynomial, estimates, sweeps=_MAX_SWEEPS)
    estimates.sort(key=lambda value: -math.sin(cmath.phase(value)))
    pairs = sum(value.imag > _REAL * abs(value) for value in estimates[: len(estimates) // 2])
    reals = estimates[pairs : len(estimates) - pairs]
    return estimates[:pairs] + [complex(value.real) for value in reals]


def refined(polynomial: Decimals, inverse_root: complex) -> tuple[Decimal, Decimal]:
    """Real and imaginary parts of an inverse root, to the working precision."""
    x, y = Decimal(inverse_root.real), Decimal(inverse_root.imag)
    for _ in range(4):
        dx, dy = _newton_step(polynomial, x, y)
        x, y = x - dx, y - dy
    return x, y


def _of_quadratic(a: Decimal, b: Decimal, c: Decimal) -> list[complex]:
    """Solve aλ² + bλ + c = 0, taking the smaller real root from the product so nothing cancels."""
    centre, product = -b / (2 * a), c / a
    spread = centre * centre - product
    offset = short_sqrt(abs(spread))
    if spread >= 0:
        larger = centre + offset.copy_sign(centre)
        return [complex(larger), complex(product / larger)]
    upper = complex(centre, offset)
    return [upper] if upper.imag > _REAL * abs(upper.real) else [complex(centre)] * 2


def _newton_step(polynomial: Decimals, x: Decimal, y: Decimal) -> tuple[Decimal, Decimal]:
    """P/P′ at x + iy, where P is the reversed polynomial, whose roots are the inverse roots."""
    re = im = slope_re = slope_im = ZERO
    for value in polynomial:
        slope_re, slope_im = slope_re * x - slope_im * y + re, slope_re * y + slope_im * x + im
        re, im = re * x - im * y + value, re * y + im * x
    size = slope_re * slope_re + slope_im * slope_im
    return (re * slope_re + im * slope_im) / size, (im * slope_re - re * slope_im) / size


def _polish(polynomial: Decimals, estimates: list[complex], sweeps: int) -> bool:
    """Improve the estimates in place, and say whether they have all settled."""
    moving = set(range(len(estimates)))
    for _ in range(sweeps):
        for i in sorted(moving):
            here = estimates[i]
            try:
                newton = complex(*_newton_step(polynomial, Decimal(here.real), Decimal(here.imag)))
                push = sum(newton / (here - other) for j, other in enumerate(estimates) if j != i)
                moved = here - newton / (1 - push)
            except ArithmeticError:  # two estimates coincide, or one is on a turning point
                moved = complex(math.nan)
            if not cmath.isfinite(moved):
                estimates[i] = here * complex(1, 1e-8)
                continue
            estimates[i] = moved
            if abs(newton) <= _CONVERGED * abs(here):
                moving.remove(i)
        if not moving:
            return True
    return False


def _spread_starts(polynomial: Decimals) -> list[complex]:
    """Points on circles whose radii come from the Newton polygon, so that any scale is found."""
    heights = {k: float(abs(value).ln()) for k, value in enumerate(polynomial) if value}
    starts: list[complex] = []
    while (left := len(starts)) < len(polynomial) - 1:
        slope, right = max(
            ((height - heights[left]) / (k - left), k) for k, height in heights.items() if k > left
        )
        count = right - left
        radius = math.exp(min(slope, 709.0))
        starts += [cmath.rect(radius, math.tau * k / count + 0.7 + left) for k in range(count)]
    return starts
