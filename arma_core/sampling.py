"""How far the sample ACF of a known model strays from its true ACF."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.sample import bartlett_variances, white_noise_band


def bartlett_errors(model: ARMA, n: int, count: int) -> Floats:
    """The large-sample standard deviations of r_0…r_n: √(`bartlett_variances`/T).

    Parameters:
        model: The process that is sampled.
        n: The last lag.
        count: T, the length of the sample.

    Example:
        In an AR(1), r_1 has the variance (1 − φ²)/T.

        >>> bartlett_errors(ARMA(phi=0.6), 1, count=100)
        array([0.  , 0.08])
    """
    count = checks.whole_number(count, "count", minimum=1)
    return np.asarray(np.sqrt(np.maximum(bartlett_variances(model, n), 0) / count))


def bartlett_terms(model: ARMA, k: int, terms: int) -> Floats:
    """ρ_{i+k} + ρ_{i−k} − 2ρ_iρ_k for i = 1, 2, …, whose squares add up to T·Var(r_k).

    Parameters:
        model: The process that is sampled.
        k: The lag of the sample autocorrelation.
        terms: The last i.

    Example:
        In white noise only i = k counts.

        >>> bartlett_terms(ARMA(), k=2, terms=4)
        array([0., 1., 0., 0.])
    """
    k, terms = checks.whole_number(k, "k"), checks.whole_number(terms, "terms")
    rho, i = model.acf(k + terms), np.arange(1, terms + 1)
    return np.asarray(rho[i + k] + rho[abs(i - k)] - 2 * rho[i] * rho[k])


def ar1_bias(phi: ArrayLike, count: int) -> Floats:
    """E(r_1) − φ ≈ −(1 + 4φ)/T in an AR(1) whose mean is estimated. It is poor near φ = 1.

    Parameters:
        phi: One value of φ, or several.
        count: T, the length of the sample.

    Example:
        >>> ar1_bias([0, 0.5], count=100)
        array([-0.01, -0.03])
    """
    count = checks.whole_number(count, "count", minimum=1)
    return np.asarray(-(1 + 4 * checks.real_array(phi, "phi")) / count)


@dataclass(frozen=True, eq=False)
class AcfGap:
    """The difference between two true ACFs beside the noise in a sample, as `acf_gap` gives it.

    Attributes:
        difference: The model's ρ_k minus the reference's, at lags 0…n.
        band: The half-width within which r_k of the reference falls, at lags 0…n.
        lag: The lag at which the difference is the largest multiple of the band.
        ratio: That multiple. Up to 1, the model passes for the reference.
        count: T, the length of the sample.

    Example:
        >>> gap = acf_gap(ARMA(theta=0.5), ARMA(), 2, count=100)
        >>> gap.difference, gap.band.round(3)
        (array([0. , 0.4, 0. ]), array([0.   , 0.196, 0.196]))
    """

    difference: Floats
    band: Floats
    lag: int
    ratio: float
    count: int

    @property
    def count_needed(self) -> float:
        """T/ratio² rounded up: the length from which the difference leaves the band, or infinity.

        Example:
            1.96/√T falls to ρ_1 = 0.4 when T passes 24.

            >>> acf_gap(ARMA(theta=0.5), ARMA(), 2, count=100).count_needed
            25
        """
        needed = self.count / square if (square := self.ratio**2) else math.inf
        return math.ceil(needed) if math.isfinite(needed) else needed


def acf_gap(model: ARMA, reference: ARMA, n: int, count: int, level: float = 0.95) -> AcfGap:
    """Whether a sample ACF could tell two models apart: their ρ_k against Bartlett's z·√Var(r_k).

    Parameters:
        model: The model in question.
        reference: The model that it might pass for, which sets the band.
        n: The last lag.
        count: T, the length of the sample.
        level: The chance that one r_k of the reference falls within the band.

    Example:
        With roots that nearly cancel, 100 values pass for white noise.

        >>> gap = acf_gap(ARMA(phi=0.5, theta=-0.45), ARMA(), 10, count=100)
        >>> gap.lag, gap.ratio < 1
        (1, True)
    """
    n = checks.whole_number(n, "n", minimum=1)
    difference = model.acf(n) - reference.acf(n)
    band = white_noise_band(count, level) * np.sqrt(bartlett_variances(reference, n))
    ratios = np.abs(difference[1:]) / band[1:]
    worst = int(np.argmax(ratios))
    return AcfGap(difference, band, worst + 1, float(ratios[worst]), count)
