"""Random models built from known roots, and a high-precision oracle for their moments."""

import cmath
from fractions import Fraction

import mpmath
import numpy as np
from hypothesis import strategies as st

from arma_core import ARMA


def from_inverse_roots(ar=(), ma=(), **rest):
    return ARMA(-np.atleast_1d(np.poly(ar)).real[1:], np.atleast_1d(np.poly(ma)).real[1:], **rest)


def exact_product(*factors):
    """Multiply polynomials given as decimal strings without rounding."""
    product = np.array([Fraction(1)])
    for factor in factors:
        product = np.convolve(product, [Fraction(text) for text in factor.split()])
    return np.array([float(value) for value in product])


@st.composite
def inverse_roots(draw, moduli, max_order):
    roots = []
    order = draw(st.integers(0, max_order))
    while len(roots) < order:
        modulus = draw(moduli)
        if order - len(roots) > 1 and draw(st.booleans()):
            root = cmath.rect(modulus, draw(st.floats(0.05, 3.1)))
            roots += [root, root.conjugate()]
        else:
            roots.append(modulus * draw(st.sampled_from([-1, 1])))
    return roots


STABLE = st.floats(0.05, 0.9)
EITHER_SIDE = st.one_of(STABLE, st.floats(1.1, 3))


def models(ar=STABLE, ma=EITHER_SIDE, max_order=4):
    return st.builds(
        from_inverse_roots,
        inverse_roots(ar, max_order),
        inverse_roots(ma, max_order),
        sigma2=st.floats(0.1, 10),
        c=st.floats(-5, 5),
    )


def spectral_acovf(model, last_lag, points=2**13):
    """Autocovariances as Fourier coefficients of the spectrum, for roots clear of the circle."""
    ar = np.fft.fft(np.r_[1, -np.array(model.phi)], points)
    ma = np.fft.fft(np.r_[1, model.theta], points)
    return model.sigma2 * np.fft.ifft(np.abs(ma / ar) ** 2).real[: last_lag + 1]


def lyapunov_acovf(model, last_lag):
    """Autocovariances of a causal model from its state-space form, by doubling, in 100 digits."""
    with mpmath.workdps(100):
        size = max(len(model.phi), len(model.theta) + 1)
        transition, loading = mpmath.zeros(size), mpmath.zeros(size, 1)
        for i in range(size - 1):
            transition[i, i + 1] = 1
        for i, value in enumerate(model.phi):
            transition[i, 0] = mpmath.mpf(repr(value))
        for i, value in enumerate((1.0, *model.theta)):
            loading[i] = mpmath.mpf(repr(value))
        covariance, power = loading * loading.T * model.sigma2, transition
        while mpmath.mnorm(power, 1) > 1e-40:
            covariance, power = covariance + power * covariance * power.T, power * power
        column, gamma = covariance[:, 0], []
        for _ in range(last_lag + 1):
            gamma.append(column[0])
            column = transition * column
        return gamma
