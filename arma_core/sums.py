"""What a sum of processes is made of: the working behind `+`, and splits into signal and noise."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.polynomials import precise
from arma_core.polynomials.density import Density
from arma_core.randomness import Stream, generator, sibling_seed
from arma_core.routines import solve_toeplitz


def filtered_parts(first: ARMA, second: ARMA) -> tuple[ARMA, ARMA]:
    """The two moving averages in φ_1(L)φ_2(L) y_t = φ_2(L)θ_1(L) u_t + φ_1(L)θ_2(L) v_t.

    Here y_t is the sum of two processes, without their means, and u_t and v_t are their shocks.

    Parameters:
        first: The model with φ_1(L) and θ_1(L).
        second: The model with φ_2(L) and θ_2(L).

    Example:
        >>> [part.theta for part in filtered_parts(ARMA(phi=0.8), ARMA(phi=0.3))]
        [(-0.3,), (-0.8,)]
    """

    def part(own: ARMA, other: ARMA) -> ARMA:
        with precise.high_precision():
            sides = precise.decimals(own.ma_polynomial), precise.decimals(other.ar_polynomial)
            return ARMA(theta=precise.floats(precise.multiply(*sides)[1:]), sigma2=own.sigma2)

    return part(first, second), part(second, first)


def spectral_peak(model: ARMA) -> float:
    """The lowest frequency ω in [0, π] at which the spectrum f(ω) is highest.

    Parameters:
        model: A model with no unit root.

    Example:
        An AR(2) with a cycle peaks where cos ω = φ_1(φ_2 − 1)/(4φ_2).

        >>> round(float(np.cos(spectral_peak(ARMA(phi=(1, -0.5))))), 6)
        0.75
    """
    return -max((height, -w) for height, w in model.density("spectrum").turning_points())[1]


@dataclass(frozen=True)
class Split:
    """A process as a signal plus uncorrelated white noise, as `signal_plus_noise` gives it.

    Attributes:
        observed: The model of the sum.
        signal: The model of the signal, or None when the noise is all there is.
        noise_variance: The variance of the noise.
        most_noise: 2π times the lowest point of the spectrum. More noise would leave the signal a
            negative spectrum.

    Example:
        An MA(1) has room for noise of variance σ²(1 − |θ|)².

        >>> split = signal_plus_noise(ARMA(theta=0.5), share=0.5)
        >>> split.most_noise, split.noise_variance
        (0.25, 0.125)
    """

    observed: ARMA
    signal: ARMA | None
    noise_variance: float
    most_noise: float

    def draw_signal(self, y: ArrayLike, seed: int = 0) -> Floats:
        """A draw of the signal, given the observed path y. What is left of y is the noise.

        Parameters:
            y: A path of the observed process, with no missing value.
            seed: A whole number from 0 up. The same seed gives the same signal.

        Example:
            >>> model = ARMA(theta=0.5)
            >>> y = model.simulate(2000)
            >>> signal = signal_plus_noise(model, share=0.8).draw_signal(y)
            >>> round(float(np.var(y - signal)), 1)
            0.2
        """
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
    """The split f(ω) = f_signal(ω) + v/2π of a spectrum, where v is the variance of white noise.

    Parameters:
        model: The observed process.
        share: v as a share, from 0 to 1, of the largest that is possible.

    Example:
        Taking all the noise out of an MA(1) leaves a signal with a root on the circle.

        >>> signal_plus_noise(ARMA(theta=0.5), share=1).signal
        ARMA(phi=(), theta=(1.0,), sigma2=0.5, c=0.0)
    """
    if not 0 <= checks.real_number(share, "share") <= 1:
        raise ValueError(f"share must lie from 0 to 1, not {share!r}")
    density = model.density("split into signal and noise")
    most = min(density.turning_points())[0]
    noise = most * Fraction(repr(float(share)))
    rest = density + Density.of([1.0], [1.0], -noise)
    signal = ARMA.with_density(rest, model.mean) if rest.top else None
    return Split(model, signal, float(noise), float(most))


def sum_shocks(first: ARMA, second: ARMA, n: int, seed: int = 0) -> Floats:
    """The one-step forecast errors of a simulated sum of two processes: the shocks of the sum.

    Parameters:
        first: The model of one part.
        second: The model of the other, which is simulated from `sibling_seed(seed, 1)`.
        n: How many dates.
        seed: The seed of the first part.

    Example:
        Two white noises have nothing to forecast, so the errors are the sum itself.

        >>> total = ARMA().simulate(5, 0) + ARMA().simulate(5, sibling_seed(0, 1))
        >>> np.allclose(sum_shocks(ARMA(), ARMA(), 5), total)
        True
    """
    first, second = replace(first, c=0.0), replace(second, c=0.0)
    path = first.simulate(n, seed) + second.simulate(n, sibling_seed(seed, 1))
    return (first + second).forecast(path, 1).shocks
