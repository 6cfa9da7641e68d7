"""The ARMA model."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arma_core import checks, filters, forecasting, moments
from arma_core.checks import Floats, NotStationaryError
from arma_core.polynomials import precise
from arma_core.polynomials.cancellation import Cancellation, match_factors
from arma_core.polynomials.density import Density
from arma_core.polynomials.factors import (
    Factor,
    all_roots,
    factorise,
    flip_outward,
    multiply_out,
    shortest_decimal,
)
from arma_core.polynomials.precise import ONE, Decimals
from arma_core.randomness import Stream, generator, unit_shocks


@dataclass(frozen=True)
class ARMA:
    """y_t = c + φ1 y_{t−1} + … + φp y_{t−p} + ε_t + θ1 ε_{t−1} + … + θq ε_{t−q}, Var ε_t = σ².

    Moments describe the stationary solution, which a non-causal model has too. With a unit root
    there is none, and they raise NotStationaryError. A method that takes `n` returns lags 0…n.
    """

    phi: tuple[float, ...] = ()
    theta: tuple[float, ...] = ()
    sigma2: float = 1.0
    c: float = 0.0

    if TYPE_CHECKING:  # the constructor takes more than the fields hold

        def __init__(
            self, phi: ArrayLike = (), theta: ArrayLike = (), sigma2: float = 1.0, c: float = 0.0
        ) -> None: ...

    def __post_init__(self) -> None:
        for name in ("phi", "theta"):
            object.__setattr__(self, name, checks.coefficients(getattr(self, name), name))
        for name in ("sigma2", "c"):
            object.__setattr__(self, name, checks.real_number(getattr(self, name), name))
        if self.sigma2 <= 0:
            raise ValueError(f"sigma2 must be above 0, not {self.sigma2!r}")

    # Polynomials and roots

    @cached_property
    def p(self) -> int:
        """The AR order. Trailing zeros do not count."""
        return _order(self.phi)

    @cached_property
    def q(self) -> int:
        """The MA order. Trailing zeros do not count."""
        return _order(self.theta)

    @cached_property
    def ar_polynomial(self) -> tuple[float, ...]:
        """φ(z) = 1 − φ1 z − … − φp z^p, lowest power first."""
        return (1.0, *(0.0 - value for value in self.phi[: self.p]))

    @cached_property
    def ma_polynomial(self) -> tuple[float, ...]:
        """θ(z) = 1 + θ1 z + … + θq z^q, lowest power first."""
        return (1.0, *self.theta[: self.q])

    @cached_property
    def ar_factors(self) -> tuple[Factor, ...]:
        return factorise(self.ar_polynomial)

    @cached_property
    def ma_factors(self) -> tuple[Factor, ...]:
        return factorise(self.ma_polynomial)

    @property
    def ar_roots(self) -> NDArray[np.complex128]:
        """Roots of φ(z), not inverse roots, smallest modulus first."""
        return all_roots(self.ar_factors)

    @property
    def ma_roots(self) -> NDArray[np.complex128]:
        """Roots of θ(z), not inverse roots, smallest modulus first."""
        return all_roots(self.ma_factors)

    @cached_property
    def is_causal(self) -> bool:
        return all(factor.side == "outside" for factor in self.ar_factors)

    @cached_property
    def is_invertible(self) -> bool:
        return all(factor.side == "outside" for factor in self.ma_factors)

    @cached_property
    def has_unit_root(self) -> bool:
        """Whether φ(z) has a root anywhere on the unit circle."""
        return any(factor.side == "on" for factor in self.ar_factors)

    # Moments

    @cached_property
    def mean(self) -> float:
        """μ = c/φ(1)."""
        self.require_stationary("mean")
        return self.c / _at_one(self.ar_polynomial) + 0.0

    @property
    def long_run_response(self) -> float:
        """θ(1)/φ(1), which is Σψ_j when the model is causal."""
        self.require_stationary("long-run response")
        return _at_one(self.ma_polynomial) / _at_one(self.ar_polynomial) + 0.0

    def acovf(self, n: int) -> Floats:
        """Autocovariances γ_0…γ_n."""
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            ar, _, variance = self.causal_form("autocovariances")
            return precise.floats(variance * g for g in moments.continued(ar, self._first_lags, n))

    def acf(self, n: int) -> Floats:
        """Autocorrelations ρ_0…ρ_n."""
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            ar, gamma = self.causal_form("ACF")[0], self._first_lags
            return precise.floats(moments.continued(ar, [g / gamma[0] for g in gamma], n))

    def pacf(self, n: int) -> Floats:
        """Partial autocorrelations, with 1 at lag 0."""
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            return precise.floats([ONE, *self._partials(n, "PACF")])

    def regression(self, k: int) -> Floats:
        """The coefficients of y_t on y_{t−1}…y_{t−k}. The last is the PACF at lag k."""
        k = checks.whole_number(k, "k")
        with precise.high_precision():
            return precise.floats(moments.regression(self._partials(k, "regression on its past")))

    def spectrum(self, w: ArrayLike) -> Floats:
        """σ²/(2π) · |θ(e^{−iw})/φ(e^{−iw})|² at angular frequencies w."""
        z = np.exp(-1j * checks.real_array(w, "w"))
        self.require_stationary("spectrum")
        with np.errstate(over="ignore"):
            gain = _size_at(self.ma_factors, z) / _size_at(self.ar_factors, z)
            return self.sigma2 / math.tau * gain**2

    def density(self, wanted: str) -> Density:
        """The spectrum in exact form."""
        self.require_stationary(wanted)
        return Density.of(self.ar_polynomial, self.ma_polynomial, self.sigma2)

    def require_stationary(self, wanted: str) -> None:
        """Raise NotStationaryError, naming what was wanted, if the model has a unit root."""
        if self.has_unit_root:
            raise NotStationaryError(f"phi={self.phi} has a unit root, so there is no {wanted}")

    # Weights and paths

    def psi(self, n: int) -> Floats:
        """The impulse response: the power series of θ(z)/φ(z)."""
        n = checks.whole_number(n, "n")
        ar, ma = self._coprime_polynomials
        return filters.power_series(ma, ar, n)

    def pi(self, n: int) -> Floats:
        """The weights that recover a shock from the data: the power series of φ(z)/θ(z)."""
        n = checks.whole_number(n, "n")
        ar, ma = self._coprime_polynomials
        return filters.power_series(ar, ma, n)

    def shocks(self, n: int, seed: int = 0) -> Floats:
        """The shocks ε_1…ε_n behind `simulate`. Coefficients, orders and n do not change them."""
        return math.sqrt(self.sigma2) * unit_shocks(n, seed)

    def simulate(self, n: int, seed: int = 0, *, paths: int | None = None) -> Floats:
        """y_1…y_n with Gaussian shocks; with `paths`, that many independent rows.

        A causal model starts in its stationary distribution. Any other runs forward from rest
        (y and ε zero before date 1), and is infinite once it overflows.
        """
        shocks = unit_shocks(n, seed, paths)
        if not self.is_causal:
            return self.respond(math.sqrt(self.sigma2) * shocks)
        with precise.high_precision():
            ar, ma, _ = self.causal_form("stationary path")
            past = generator(seed, Stream.PAST)
            path = filters.stationary(ar, ma, shocks, past, self._first_lags)
        return self.mean + math.sqrt(self.sigma2) * path

    def respond(self, shocks: ArrayLike) -> Floats:
        """Run the equation forward from rest on the given shocks, along their last axis."""
        inputs = np.atleast_1d(checks.real_array(shocks, "shocks"))
        response = filters.from_rest(*self._coprime_polynomials, inputs)
        drift = filters.from_rest(self.ar_polynomial, [self.c], np.ones(inputs.shape[-1]))
        with np.errstate(over="ignore"):
            return response + np.where(np.isinf(response), 0.0, drift)

    def forecast(self, y: ArrayLike, h: int, method: str = "exact") -> forecasting.Forecast:
        """Steps 1…h from y, which is oldest first and may have NaN for missing values.

        "exact" is the projection on the values given. "approximate" sets earlier shocks to 0 and
        earlier values to μ. A model with unit roots takes as many first values as given.
        """
        return forecasting.forecast(self, y, h, method)

    # Sums and averages

    def __add__(self, other: "ARMA") -> "ARMA":
        """The minimal ARMA of the sum of two uncorrelated processes, with no root inside."""
        if not isinstance(other, ARMA):
            return NotImplemented
        density = self.density("stationary sum") + other.density("stationary sum")
        return self.with_density(density, self.mean + other.mean)

    @classmethod
    def with_density(cls, density: Density, mean: float) -> "ARMA":
        ar, ma, sigma2 = density.factorised()
        return cls(-ar[1:], ma[1:], sigma2, mean * _at_one(tuple(ar))).minimal()

    def averaged(self, k: int) -> "ARMA":
        """The model of (y_t + … + y_{t−k+1})/k."""
        k = checks.whole_number(k, "k", minimum=1)
        with precise.high_precision():
            ma = precise.multiply(precise.decimals(self.ma_polynomial), [ONE] * k)
        return ARMA(self.phi, precise.floats(ma[1:]), self.sigma2 / k**2, self.c)

    # Equivalent models

    def common_factors(self, tol: float = 0.0) -> Cancellation:
        """The factors that φ(z) and θ(z) share, counting inverse roots within `tol` as equal.

        A real root is shared with a real one, and a complex pair with a pair.
        """
        if not (tol := _tolerance(tol)):
            return self._exact_cancellation
        return match_factors(self.ar_factors, self.ma_factors, tol)

    def minimal(self, tol: float = 0.0) -> "ARMA":
        """The model without common factors or trailing zeros, with the same mean and σ².

        A shared 1 − z stays when c ≠ 0: it turns c into a trend, which no shorter model has.
        A complex pair whose two roots are within `tol` of each other counts as a double real root.
        """
        tol = _tolerance(tol)
        split = self._exact_cancellation
        if tol:
            split = match_factors(self.ar_factors, self.ma_factors, tol, flat_pairs=True)
        if self.c and any(factor.is_difference for factor in split.ar_shared):
            trend = tuple(factor for factor in self.ar_factors if factor.is_difference)
            others = [factor for factor in self.ar_factors if factor not in trend]
            split = match_factors(others, self.ma_factors, tol, flat_pairs=True)
            split = replace(split, ar_kept=split.ar_kept + trend)
        return self.without(split)

    def without(self, split: Cancellation) -> "ARMA":
        """The model with the shared factors of `split` struck out, and the same mean and σ²."""
        if self.c and any(factor.is_difference for factor in split.ar_shared):
            raise ValueError(f"split strikes out 1 − z, which turns c={self.c} into a trend")
        if not split.degree:
            trimmed = replace(self, phi=self.phi[: self.p], theta=self.theta[: self.q])
            return self if trimmed == self else trimmed
        ar, ma = multiply_out(split.ar_kept), multiply_out(split.ma_kept)
        if self.c and self.has_unit_root:
            c = self.c / _at_one(multiply_out(split.ar_shared))
        else:
            c = self._intercept_for(ar)
        return ARMA([-value for value in ar[1:]], ma[1:], self.sigma2, c)

    def invertible(self) -> "ARMA":
        """The twin with no MA root inside the circle, and the same mean and autocovariances.

        A root on the circle is its own mirror image: it stays, and the twin is not invertible.
        """
        if all(factor.side != "inside" for factor in self.ma_factors):
            return self
        with precise.high_precision():
            ma, gain = flip_outward(self.ma_polynomial)
            sigma2 = float(precise.decimal(self.sigma2) * gain)
        return ARMA(self.phi, precise.floats(ma[1:]), sigma2, self.c)

    def flipped(self, factor: Factor) -> "ARMA":
        """The twin in which one MA root, or conjugate pair, of `ma_factors` is mirrored."""
        if factor not in self.ma_factors:
            raise ValueError(f"factor must be one of ma_factors, not {factor!r}")
        rest = [other for other in self.ma_factors if other != factor]
        rest.append(replace(factor, multiplicity=factor.multiplicity - 1))
        gain = abs(factor.inverse_root) ** (4 if factor.is_pair else 2)
        ma = multiply_out([*rest, Factor(factor.root)])
        return replace(
            self,
            theta=ma[1:],
            sigma2=shortest_decimal(self.sigma2 * gain, 1e-15 * self.sigma2 * gain),
        )

    def causal(self) -> "ARMA":
        """The causal twin, with the same mean and autocovariances."""
        if self.is_causal:
            return self
        with precise.high_precision():
            exact, _, variance = self.causal_form("causal twin")
        ar = precise.floats(exact)
        return ARMA(-ar[1:], self.theta, float(variance), self._intercept_for(tuple(ar)))

    def mirrored_factors(self) -> Cancellation:
        """The factors shared once each root inside the circle is at its mirror image outside.

        These leave no trace in the ACF.
        """
        if self.is_causal and self.is_invertible:
            return self._exact_cancellation
        return match_factors(_outward(self.ar_factors), _outward(self.ma_factors), 0.0)

    def canonical(self) -> "ARMA":
        """The shortest model with the same mean and autocovariances, and no root inside the circle.

        An AR root cancels here against its mirror image too, so θ = −1/φ gives white noise.
        """
        model = self.minimal()
        model.require_stationary("autocovariances")
        split = model.mirrored_factors()
        if not split.degree:
            return model.causal().invertible()
        ar, ma = multiply_out(split.ar_kept), multiply_out(split.ma_kept)
        sigma2 = model.sigma2 * _gain(model.ma_factors) / _gain(model.ar_factors)
        return ARMA([-value for value in ar[1:]], ma[1:], sigma2, model._intercept_for(ar))

    @cached_property
    def _exact_cancellation(self) -> Cancellation:
        return match_factors(self.ar_factors, self.ma_factors, 0.0)

    @cached_property
    def _coprime_polynomials(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """φ(z) and θ(z) without shared factors, whose roots could blow up rounding errors."""
        split = self.common_factors()
        if not split.degree:
            return self.ar_polynomial, self.ma_polynomial
        return multiply_out(split.ar_kept), multiply_out(split.ma_kept)

    def _intercept_for(self, ar_polynomial: tuple[float, ...]) -> float:
        """The c that gives another AR polynomial this model's mean."""
        return self.c and self.c * (_at_one(ar_polynomial) / _at_one(self.ar_polynomial))

    def causal_form(self, wanted: str) -> tuple[Decimals, Decimals, Decimal]:
        """φ(z), θ(z) and σ² of the causal twin, in 120 digits."""
        self.require_stationary(wanted)
        ar, ma, variance = self._causal_form
        return list(ar), list(ma), variance

    @cached_property
    def _causal_form(self) -> tuple[Decimals, Decimals, Decimal]:
        with precise.high_precision():
            ar, gain = precise.decimals(self.ar_polynomial), ONE
            if not self.is_causal:
                ar, gain = flip_outward(self.ar_polynomial)
            return ar, precise.decimals(self.ma_polynomial), precise.decimal(self.sigma2) / gain

    @cached_property
    def _first_lags(self) -> Decimals:
        with precise.high_precision():
            return moments.first_autocovariances(*self._causal_form[:2])

    def _partials(self, n: int, wanted: str) -> Decimals:
        ar, ma, _ = self.causal_form(wanted)
        return moments.partial_autocorrelations(ar, ma, self._first_lags, n)


def _order(values: tuple[float, ...]) -> int:
    return max((k for k, value in enumerate(values, start=1) if value), default=0)


def _at_one(polynomial: tuple[float, ...]) -> float:
    with precise.high_precision():
        return float(sum(precise.decimals(polynomial)))


def _tolerance(tol: float) -> float:
    if (number := checks.real_number(tol, "tol")) < 0:
        raise ValueError(f"tol must be at least 0, not {tol!r}")
    return number


def _outward(factors: tuple[Factor, ...]) -> list[Factor]:
    return [factor.mirrored if factor.side == "inside" else factor for factor in factors]


def _gain(factors: tuple[Factor, ...]) -> float:
    """On the circle, |polynomial|² is this many times that of its `_outward` factors."""
    inside = (factor for factor in factors if factor.side == "inside")
    return math.prod(abs(factor.inverse_root) ** (2 * factor.degree) for factor in inside)


def _size_at(factors: tuple[Factor, ...], z: NDArray[np.complex128]) -> Floats:
    """|polynomial(z)| from its factors, which stays accurate beside a cluster of roots."""
    size = np.ones(np.shape(z))
    for factor in factors:
        size *= np.abs(1 - factor.inverse_root * z) ** factor.multiplicity
        if factor.is_pair:
            size *= np.abs(1 - factor.inverse_root.conjugate() * z) ** factor.multiplicity
    return size
