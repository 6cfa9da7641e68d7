"""What a sum of processes is made of: the working behind `+`, and splits into signal and noise."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import solve_toeplitz

from arma_core import checks
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.polynomials import precise
from arma_core.polynomials.density import Density
from arma_core.randomness import Stream, generator, sibling_seed


def filtered_parts(first: ARMA, second: ARMA) -> tuple[ARMA, ARMA]:
    """The two moving averages left when both AR polynomials are applied to the sum."""

    def part(own: ARMA, other: ARMA) -> ARMA:
        with precise.high_precision():
            sides = precise.decimals(own.ma_polynomial), precise.decimals(other.ar_polynomial)
            return ARMA(theta=precise.floats(precise.multiply(*sides)[1:]), sigma2=own.sigma2)

    return part(first, second), part(second, first)


def spectral_peak(model: ARMA) -> float:
    """The lowest frequency in [0, π] at which the spectrum is highest."""
    return -max((height, -w) for height, w in model.density("spectrum").turning_points())[1]


@dataclass(frozen=True)
class Split:
    """A process as a signal plus uncorrelated white noise."""

    observed: ARMA
    signal: ARMA | None
    """None when the noise is all there is."""
    noise_variance: float
    most_noise: float
    """2π times the lowest point of the spectrum. More would leave the signal a negative one."""

    def draw_signal(self, y: ArrayLike, seed: int = 0) -> Floats:
        """A signal that could lie behind the observed path y. What is left of y is the noise."""
        values = checks.series(y, "y")
        if not self.noise_variance or not len(values):
            return values
        if not self.signal:
            return np.full(len(values), self.observed.mean)
        # Draw any signal and noise, then move the noise by its regression on the gap to y.
        noise = generator(seed, Stream.NOISE).standard_normal(len(values))
        noise *= math.sqrt(self.noise_variance)
        gap = values - noise - self.signal.simulate(len(values), sibling_seed(seed, 1))
        gamma = self.observed.acovf(len(values) - 1)
        if self.noise_variance < 1e-12 * gamma[0]:  # too faint for floats to find in y
            return np.asarray(values - noise)
        return np.asarray(values - noise - self.noise_variance * solve_toeplitz(gamma, gap))


def signal_plus_noise(model: ARMA, share: float) -> Split:
    """The split whose noise has `share`, from 0 to 1, of the largest variance possible."""
    if not 0 <= checks.real_number(share, "share") <= 1:
        raise ValueError(f"share must lie from 0 to 1, not {share!r}")
    density = model.density("split into signal and noise")
    most = min(density.turning_points())[0]
    noise = most * Fraction(repr(float(share)))
    rest = density + Density.of([1.0], [1.0], -noise)
    signal = ARMA.with_density(rest, model.mean) if rest.top else None
    return Split(model, signal, float(noise), float(most))


def sum_shocks(first: ARMA, second: ARMA, n: int, seed: int = 0) -> Floats:
    """One-step forecast errors of a simulated sum. The second path has the sibling seed."""
    first, second = replace(first, c=0.0), replace(second, c=0.0)
    path = first.simulate(n, seed) + second.simulate(n, sibling_seed(seed, 1))
    return (first + second).forecast(path, 1).shocks
