"""The exact Gaussian likelihood of many models at once, with μ and σ² at their best values.

Write y_t − μ = θ(L)x_t, where φ(L)x_t = ε_t. The likelihood needs the smallest sum of squared
shocks that gives the data, and a determinant for the parts of x that the data leave open.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple, Protocol

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections

_VALUES_AT_ONCE = 2**14


class Profile(NamedTuple):
    """One entry for each model."""

    loss: Floats
    """Minus the log-likelihood, less count/2 · (1 + log 2π)."""
    slope: Floats
    """The gradient of the loss in the angles, if it was asked for."""
    mean: Floats
    mean_variance: Floats
    """The variance of the mean, were the coefficients known."""


class Surface(Protocol):
    """A loss for each row of angles."""

    count: int

    def __call__(self, angles: Floats, *, slope: bool = False) -> Profile: ...

    def information(self, angles: Floats) -> Floats:
        """A first guess at the Hessian of each row."""


class Likelihood(ABC):
    """The likelihood of one series under models of one order, given as rows of angles."""

    def __init__(self, values: Floats, p: int, q: int) -> None:
        self.values, self.p, self.q = values, p, q
        self.count = int(np.count_nonzero(~np.isnan(values)))

    def __call__(self, angles: Floats, *, slope: bool = False) -> Profile:
        """A model that rounding makes impossible to judge has an infinite loss."""
        rows = max(1, _VALUES_AT_ONCE // len(self.values))
        with np.errstate(all="ignore"):
            parts = [
                self._profile(angles[i : i + rows], slope) for i in range(0, len(angles), rows)
            ]
            found = (
                Profile(*map(np.concatenate, zip(*parts, strict=True))) if parts[1:] else parts[0]
            )
            failed = ~np.isfinite(found.loss + found.slope.sum(axis=1))
        found.loss[failed], found.slope[failed] = np.inf, 0
        return found

    def information(self, angles: Floats) -> Floats:
        return reflections.expected_information(angles, self.p, self.count)

    @abstractmethod
    def _profile(self, angles: Floats, slope: bool) -> Profile: ...

    @abstractmethod
    def shocks(self, angles: Floats) -> Floats:
        """The expected shocks of one model, given the whole series."""


def row_dot(left: Floats, right: Floats) -> Floats:
    """Avoids BLAS, which shares a long sum between threads and so stalls on a busy machine."""
    return np.asarray(np.einsum("ij,ij->i", left, right))
