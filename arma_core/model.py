"""The ARMA model. Its methods check their arguments, and leave long arithmetic to other modules."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arma_core import checks, filters, latex, moments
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
    outward,
    outward_gain,
    shortest_decimal,
    size_at,
)
from arma_core.polynomials.precise import ONE, Decimals, at_one
from arma_core.prediction import METHODS, Forecast, Predictor
from arma_core.randomness import Stream, generator, unit_shocks


@dataclass(frozen=True)
class ARMA:
    """An autoregressive moving-average model of order (p, q).

        y_t = c + φ_1 y_{t−1} + … + φ_p y_{t−p} + ε_t + θ_1 ε_{t−1} + … + θ_q ε_{t−q}

    The shocks ε_t are uncorrelated, with mean 0 and variance σ². With the lag operator L, which
    turns y_t into y_{t−1}, the equation is φ(L) y_t = c + θ(L) ε_t.

    Moments describe the stationary solution, which a non-causal model has too. With a unit root
    there is none, and they raise `NotStationaryError`. A model is frozen: `dataclasses.replace`
    gives a changed copy. In a notebook it shows itself as its equation.

    Parameters:
        phi: φ_1…φ_p, the weights on past values. One number will do for a single lag.
        theta: θ_1…θ_q, the weights on past shocks. These terms are added, as in R.
        sigma2: σ², the variance of a shock. It must be above 0.
        c: The constant in the equation. With an AR part, this is not the mean.

    Example:
        An AR(1) has the mean c/(1 − φ) and the autocorrelations φ^k.

        >>> model = ARMA(phi=0.5, c=5)
        >>> model.mean, model.acf(3)
        (10.0, array([1.   , 0.5  , 0.25 , 0.125]))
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
        """The AR order: the largest k with φ_k ≠ 0. Trailing zeros do not count.

        Example:
            >>> ARMA(phi=(0, 0.5, 0)).p
            2
        """
        return _order(self.phi)

    @cached_property
    def q(self) -> int:
        """The MA order: the largest k with θ_k ≠ 0. Trailing zeros do not count.

        Example:
            >>> ARMA(theta=(0.4, 0)).q
            1
        """
        return _order(self.theta)

    @cached_property
    def ar_polynomial(self) -> tuple[float, ...]:
        """The coefficients of φ(z) = 1 − φ_1 z − … − φ_p z^p, lowest power first.

        Example:
            >>> ARMA(phi=(0.5, -0.25)).ar_polynomial
            (1.0, -0.5, 0.25)
        """
        return (1.0, *(0.0 - value for value in self.phi[: self.p]))

    @cached_property
    def ma_polynomial(self) -> tuple[float, ...]:
        """The coefficients of θ(z) = 1 + θ_1 z + … + θ_q z^q, lowest power first.

        Example:
            >>> ARMA(theta=(0.5, -0.25)).ma_polynomial
            (1.0, 0.5, -0.25)
        """
        return (1.0, *self.theta[: self.q])

    @cached_property
    def ar_factors(self) -> tuple[Factor, ...]:
        """The real factors of φ(z) = Π(1 − λ_i z), with the root of smallest modulus first.

        Example:
            1 − 1.8z + 0.81z² is (1 − 0.9z)².

            >>> ARMA(phi=(1.8, -0.81)).ar_factors
            (Factor(inverse_root=(0.9+0j), multiplicity=2),)
        """
        return factorise(self.ar_polynomial)

    @cached_property
    def ma_factors(self) -> tuple[Factor, ...]:
        """The real factors of θ(z) = Π(1 − λ_i z), with the root of smallest modulus first.

        Example:
            1 + 0.75z + 0.125z² is (1 + 0.5z)(1 + 0.25z).

            >>> [factor.polynomial for factor in ARMA(theta=(0.75, 0.125)).ma_factors]
            [(1.0, 0.5), (1.0, 0.25)]
        """
        return factorise(self.ma_polynomial)

    @property
    def ar_roots(self) -> NDArray[np.complex128]:
        """The solutions of φ(z) = 0, smallest modulus first. These are roots, not inverse roots.

        Example:
            1 − z + 0.5z² is 0 at 1 ± i.

            >>> ARMA(phi=(1, -0.5)).ar_roots
            array([1.+1.j, 1.-1.j])
        """
        return all_roots(self.ar_factors)

    @property
    def ma_roots(self) -> NDArray[np.complex128]:
        """The solutions of θ(z) = 0, smallest modulus first. These are roots, not inverse roots.

        Example:
            1 + 0.5z is 0 at −2.

            >>> ARMA(theta=0.5).ma_roots
            array([-2.+0.j])
        """
        return all_roots(self.ma_factors)

    @cached_property
    def is_causal(self) -> bool:
        """Whether every root of φ(z) has |z| > 1, so that y_t is a sum of past and present shocks.

        Example:
            An AR(1) is causal when |φ| < 1.

            >>> [ARMA(phi=phi).is_causal for phi in (0.9, 1, 1.1)]
            [True, False, False]
        """
        return all(factor.side == "outside" for factor in self.ar_factors)

    @cached_property
    def is_invertible(self) -> bool:
        """Whether every root of θ(z) has |z| > 1, so that ε_t is a sum of past and present values.

        Example:
            An MA(1) is invertible when |θ| < 1.

            >>> [ARMA(theta=theta).is_invertible for theta in (0.9, 1, 1.1)]
            [True, False, False]
        """
        return all(factor.side == "outside" for factor in self.ma_factors)

    @cached_property
    def has_unit_root(self) -> bool:
        """Whether φ(z) has a root with |z| = 1, anywhere on the unit circle.

        Example:
            1 − 0.7z − 0.3z² is 0 at z = 1.

            >>> ARMA(phi=(0.7, 0.3)).has_unit_root
            True
        """
        return any(factor.side == "on" for factor in self.ar_factors)

    def require_stationary(self, wanted: str) -> None:
        """Raise `NotStationaryError` if φ(z) has a root with |z| = 1.

        Parameters:
            wanted: What the caller was about to compute. The message names it.

        Example:
            >>> ARMA(phi=1).require_stationary("mean")
            Traceback (most recent call last):
            arma_core.checks.NotStationaryError: phi=(1.0,) has a unit root, so there is no mean
        """
        if self.has_unit_root:
            raise NotStationaryError(f"phi={self.phi} has a unit root, so there is no {wanted}")

    # Moments

    @cached_property
    def mean(self) -> float:
        """The mean, μ = c/φ(1) = c/(1 − φ_1 − … − φ_p).

        Example:
            >>> ARMA(phi=0.5, c=5).mean
            10.0
        """
        self.require_stationary("mean")
        return self.c / at_one(self.ar_polynomial) + 0.0

    @property
    def long_run_response(self) -> float:
        """θ(1)/φ(1). In a causal model this is Σψ_j, the effect of one shock summed over all time.

        Example:
            (1 + 0.5)/(1 − 0.75) is 6.

            >>> ARMA(phi=0.75, theta=0.5).long_run_response
            6.0
        """
        self.require_stationary("long-run response")
        return at_one(self.ma_polynomial) / at_one(self.ar_polynomial) + 0.0

    def acovf(self, n: int) -> Floats:
        """The autocovariances γ_k = Cov(y_t, y_{t−k}) at lags 0…n. γ_0 is the variance.

        Parameters:
            n: The last lag.

        Example:
            An AR(1) has γ_k = σ²φ^k/(1 − φ²).

            >>> ARMA(phi=0.5, sigma2=3).acovf(2)
            array([4., 2., 1.])
        """
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            ar, _, variance = self.causal_form("autocovariances")
            return precise.floats(variance * g for g in moments.continued(ar, self._first_lags, n))

    def acf(self, n: int) -> Floats:
        """The autocorrelations ρ_k = γ_k/γ_0 at lags 0…n.

        Parameters:
            n: The last lag.

        Example:
            An MA(1) has ρ_1 = θ/(1 + θ²), and then the ACF cuts off.

            >>> ARMA(theta=0.5).acf(3)
            array([1. , 0.4, 0. , 0. ])
        """
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            ar, gamma = self.causal_form("ACF")[0], self._first_lags
            return precise.floats(moments.continued(ar, [g / gamma[0] for g in gamma], n))

    def pacf(self, n: int) -> Floats:
        """The partial autocorrelations at lags 0…n, with 1 at lag 0.

        At lag k it is the last coefficient, φ_kk, in the regression

            y_t = constant + φ_k1 y_{t−1} + … + φ_kk y_{t−k} + error.

        Parameters:
            n: The last lag.

        Example:
            An AR(2) has φ_1/(1 − φ_2) at lag 1 and φ_2 at lag 2, and then the PACF cuts off.

            >>> ARMA(phi=(0.4, 0.2)).pacf(3)
            array([1. , 0.5, 0.2, 0. ])
        """
        n = checks.whole_number(n, "n")
        with precise.high_precision():
            return precise.floats([ONE, *self._partials(n, "PACF")])

    def regression(self, k: int) -> Floats:
        """The coefficients φ_k1…φ_kk of the regression of y_t on y_{t−1}…y_{t−k}.

        They solve ρ_j = φ_k1 ρ_{j−1} + … + φ_kk ρ_{j−k} for j = 1…k. The last is the PACF at lag k.

        Parameters:
            k: How many past values the regression uses.

        Example:
            With θ = 1, ρ_1 is 1/2 and ρ_2 is 0, so the coefficients are 2/3 and −1/3.

            >>> ARMA(theta=1).regression(2).round(4)
            array([ 0.6667, -0.3333])
        """
        k = checks.whole_number(k, "k")
        with precise.high_precision():
            return precise.floats(moments.regression(self._partials(k, "regression on its past")))

    def spectrum(self, w: ArrayLike) -> Floats:
        """The spectral density, f(ω) = σ²/(2π) · |θ(e^{−iω})/φ(e^{−iω})|².

        It shares the variance out among cycles: its integral from −π to π is γ_0.

        Parameters:
            w: Angular frequencies, in radians for each step. A cycle of length s has ω = 2π/s.

        Example:
            For an MA(1), 2π·f is (1 + θ)² at 0 and (1 − θ)² at π.

            >>> 2 * np.pi * ARMA(theta=0.5).spectrum([0, np.pi])
            array([2.25, 0.25])
        """
        z = np.exp(-1j * checks.real_array(w, "w"))
        self.require_stationary("spectrum")
        with np.errstate(over="ignore"):
            gain = size_at(self.ma_factors, z) / size_at(self.ar_factors, z)
            return self.sigma2 / math.tau * gain**2

    def density(self, wanted: str) -> Density:
        """The spectrum in exact fractions: 2π·f(ω) = top(x)/bottom(x), where x = 2 cos ω.

        Parameters:
            wanted: What it is needed for, to be named in the error if there is a unit root.

        Example:
            For an MA(1), 2π·f is 1 + θ² + θx.

            >>> ARMA(theta=0.5).density("spectrum")
            Density(top=[Fraction(5, 4), Fraction(1, 2)], bottom=[Fraction(1, 1)])
        """
        self.require_stationary(wanted)
        return Density.of(self.ar_polynomial, self.ma_polynomial, self.sigma2)

    def causal_form(self, wanted: str) -> tuple[Decimals, Decimals, Decimal]:
        """φ(z), θ(z) and σ² of the twin that `causal` gives, as decimals of 120 digits.

        Parameters:
            wanted: What they are needed for, to be named in the error if there is a unit root.

        Example:
            The causal twin of φ = 2 has 1/φ and σ²/φ².

            >>> ar, ma, sigma2 = ARMA(phi=2).causal_form("causal twin")
            >>> [float(value) for value in ar], float(sigma2)
            ([1.0, -0.5], 0.25)
        """
        self.require_stationary(wanted)
        ar, ma, variance = self._causal_form
        return list(ar), list(ma), variance

    # Weights, paths and forecasts

    def psi(self, n: int) -> Floats:
        """The impulse response ψ_0…ψ_n, where Σψ_j z^j = θ(z)/φ(z).

        ψ_j is the effect of a unit shock j steps later. A causal model has y_t = μ + Σψ_j ε_{t−j}.
        Any other model has these weights too, but they need not fade, and may grow.

        Parameters:
            n: The last step.

        Example:
            An ARMA(1,1) has ψ_j = (φ + θ)φ^{j−1} from step 1 on.

            >>> ARMA(phi=0.5, theta=0.3).psi(3)
            array([1. , 0.8, 0.4, 0.2])
        """
        n = checks.whole_number(n, "n")
        ar, ma = self._coprime_polynomials
        return filters.power_series(ma, ar, n)

    def pi(self, n: int) -> Floats:
        """The weights π_0…π_n that recover a shock from the data, where Σπ_j z^j = φ(z)/θ(z).

        An invertible model has ε_t = Σπ_j (y_{t−j} − μ). Any other model has these weights too,
        but they need not fade, and may grow.

        Parameters:
            n: The last lag.

        Example:
            An MA(1) has π_j = (−θ)^j.

            >>> ARMA(theta=0.5).pi(3)
            array([ 1.   , -0.5  ,  0.25 , -0.125])
        """
        n = checks.whole_number(n, "n")
        ar, ma = self._coprime_polynomials
        return filters.power_series(ar, ma, n)

    def shocks(self, n: int, seed: int = 0) -> Floats:
        """The shocks ε_1…ε_n behind `simulate`: independent normal values with variance σ².

        The coefficients, the orders and n do not change them, so two models can be compared on the
        same shocks.

        Parameters:
            n: How many dates.
            seed: A whole number from 0 up. The same seed gives the same shocks.

        Example:
            Four times the variance doubles every shock.

            >>> ARMA(phi=0.9, sigma2=4).shocks(3) / ARMA().shocks(3)
            array([2., 2., 2.])
        """
        return math.sqrt(self.sigma2) * unit_shocks(n, seed)

    def simulate(self, n: int, seed: int = 0, *, paths: int | None = None) -> Floats:
        """A path y_1…y_n that follows φ(L) y_t = c + θ(L) ε_t, with Gaussian shocks.

        A causal model starts in its stationary distribution, so it needs no burn-in. Any other runs
        forward from rest, with y and ε zero before date 1. A path that overflows becomes infinite,
        never NaN.

        Parameters:
            n: How many dates.
            seed: A whole number from 0 up. The same seed gives the same path.
            paths: If given, the result has this many rows, each an independent path.

        Example:
            In an AR(1), y_t − φ y_{t−1} is the shock.

            >>> model = ARMA(phi=0.5)
            >>> y = model.simulate(100, seed=1)
            >>> np.allclose(y[1:] - 0.5 * y[:-1], model.shocks(100, seed=1)[1:])
            True
            >>> model.simulate(100, paths=20).shape
            (20, 100)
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
        """The path of φ(L) y_t = c + θ(L) ε_t on the given shocks, with y and ε zero before them.

        Parameters:
            shocks: ε_1…ε_n, or one row of them for each path. σ² does not scale them.

        Example:
            Each value is half of the last one, plus the new shock.

            >>> ARMA(phi=0.5).respond([4, 0, 0, 1])
            array([4. , 2. , 1. , 1.5])
        """
        inputs = np.atleast_1d(checks.real_array(shocks, "shocks"))
        response = filters.from_rest(*self._coprime_polynomials, inputs)
        drift = filters.from_rest(self.ar_polynomial, [self.c], np.ones(inputs.shape[-1]))
        with np.errstate(over="ignore"):
            return response + np.where(np.isinf(response), 0.0, drift)

    def forecast(self, y: ArrayLike, h: int, method: str = "exact") -> Forecast:
        """The best linear predictions of y_{T+1}…y_{T+h} from y_1…y_T, with their standard errors.

        A non-causal model forecasts its stationary solution. A model with unit roots takes one
        first value as given for each AR root that is not outside the circle.

        Parameters:
            y: The series so far, oldest first. NaN is a missing value.
            h: How many steps ahead.
            method: "exact" projects on the values given, even if the model is not invertible.
                "approximate" sets earlier shocks to 0 and earlier values to μ, and its `se` ignores
                the error that this makes.

        Example:
            An AR(1) forecasts μ + φ^h (y_T − μ). Here μ is 10.

            >>> ARMA(phi=0.5, c=5).forecast([9, 14], 3).mean
            array([12. , 11. , 10.5])
        """
        return predictor_of(self, method).forecast(y, h)

    # Sums and averages

    def __add__(self, other: "ARMA") -> "ARMA":
        """The model of x_t + y_t for two uncorrelated processes, whose spectra add.

        The result is minimal, and has no root inside the circle.

        Parameters:
            other: The model of the second process.

        Example:
            The sum has γ_0 = 2 + 0.5 and γ_1 = 1, as does an MA(1) with θ = 0.5 and σ² = 2.

            >>> ARMA(theta=1) + ARMA(sigma2=0.5)
            ARMA(phi=(), theta=(0.5,), sigma2=2.0, c=0.0)
        """
        if not isinstance(other, ARMA):
            return NotImplemented
        density = self.density("stationary sum") + other.density("stationary sum")
        return self.with_density(density, self.mean + other.mean)

    @classmethod
    def with_density(cls, density: Density, mean: float) -> "ARMA":
        """The minimal model with no root inside the circle whose σ²|θ/φ|² is the given density.

        Parameters:
            density: A result of `density`, or a sum of such results.
            mean: The mean μ that the model is to have.

        Example:
            A spectrum cannot tell θ from 1/θ, so the invertible twin comes back.

            >>> ARMA.with_density(ARMA(theta=2).density("spectrum"), mean=3)
            ARMA(phi=(), theta=(0.5,), sigma2=4.0, c=3.0)
        """
        ar, ma, sigma2 = density.factorised()
        return cls(-ar[1:], ma[1:], sigma2, mean * at_one(tuple(ar))).minimal()

    def averaged(self, k: int) -> "ARMA":
        """The model of the moving average (y_t + … + y_{t−k+1})/k.

        Parameters:
            k: How many values are averaged.

        Example:
            Averaged white noise has ρ_j = 1 − j/k.

            >>> ARMA().averaged(4).acf(4)
            array([1.  , 0.75, 0.5 , 0.25, 0.  ])
        """
        k = checks.whole_number(k, "k", minimum=1)
        with precise.high_precision():
            ma = precise.multiply(precise.decimals(self.ma_polynomial), [ONE] * k)
        return ARMA(self.phi, precise.floats(ma[1:]), self.sigma2 / k**2, self.c)

    # Equivalent models

    def common_factors(self, tol: float = 0.0) -> Cancellation:
        """The factors 1 − λz that φ(z) and θ(z) share, exactly or nearly.

        A real root is shared with a real one, and a complex pair with a pair. `without` strikes
        them out, and `cancelling_gap` is the least `tol` that finds any.

        Parameters:
            tol: Inverse roots that lie within this distance of each other count as equal.

        Example:
            The inverse roots are 0.5 and 0.52.

            >>> model = ARMA(phi=0.5, theta=-0.52)
            >>> model.common_factors().degree, model.common_factors(tol=0.05).degree
            (0, 1)
        """
        if not (tol := _tolerance(tol)):
            return self._exact_cancellation
        return match_factors(self.ar_factors, self.ma_factors, tol)

    def minimal(self, tol: float = 0.0) -> "ARMA":
        """The model with θ(z)/φ(z) in lowest terms and no trailing zeros. Its mean and σ² stay.

        A shared 1 − z stays when c ≠ 0: it turns c into a trend, which no shorter model has.

        Parameters:
            tol: Inverse roots that lie within this distance of each other cancel. A complex pair
                whose own two roots are that close counts as a double real root.

        Example:
            (1 − 0.5z)(1 − 0.7z) and 1 − 0.7z share a factor.

            >>> ARMA(phi=(1.2, -0.35), theta=-0.7).minimal()
            ARMA(phi=(0.5,), theta=(), sigma2=1.0, c=0.0)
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
        """The model with φ(z) and θ(z) each divided by its shared factors. Its mean and σ² stay.

        Parameters:
            split: A result of this model's `common_factors`.

        Example:
            White noise is left, with the mean c/(1 − φ).

            >>> model = ARMA(phi=0.5, theta=-0.52, c=1)
            >>> model.without(model.common_factors(tol=0.05))
            ARMA(phi=(), theta=(), sigma2=1.0, c=2.0)
        """
        if self.c and any(factor.is_difference for factor in split.ar_shared):
            raise ValueError(f"split strikes out 1 − z, which turns c={self.c} into a trend")
        if not split.degree:
            if (len(self.phi), len(self.theta)) == (self.p, self.q):
                return self
            return replace(self, phi=self.phi[: self.p], theta=self.theta[: self.q])
        ar, ma = multiply_out(split.ar_kept), multiply_out(split.ma_kept)
        if self.c and self.has_unit_root:
            c = self.c / at_one(multiply_out(split.ar_shared))
        else:
            c = self._intercept_for(ar)
        return ARMA([-value for value in ar[1:]], ma[1:], self.sigma2, c)

    def invertible(self) -> "ARMA":
        """The twin with no MA root inside the circle, and the same mean and autocovariances.

        Each root r inside moves to its mirror image 1/r̄, and σ² is divided by |r|². A root on the
        circle is its own mirror image: it stays, and the twin is not invertible.

        Example:
            An MA(1) with θ and σ² has the autocovariances of one with 1/θ and θ²σ².

            >>> ARMA(theta=2).invertible()
            ARMA(phi=(), theta=(0.5,), sigma2=4.0, c=0.0)
        """
        if all(factor.side != "inside" for factor in self.ma_factors):
            return self
        with precise.high_precision():
            ma, gain = flip_outward(self.ma_polynomial)
            sigma2 = float(precise.decimal(self.sigma2) * gain)
        return ARMA(self.phi, precise.floats(ma[1:]), sigma2, self.c)

    def flipped(self, factor: Factor) -> "ARMA":
        """The twin in which one MA root r, or one conjugate pair, moves to its mirror image 1/r̄.

        σ² is divided by |r|² for each root that moves, so the autocovariances stay.

        Parameters:
            factor: The one of `ma_factors` to mirror. Of a repeated factor, one copy moves.

        Example:
            >>> model = ARMA(theta=0.5)
            >>> model.flipped(model.ma_factors[0])
            ARMA(phi=(), theta=(2.0,), sigma2=0.25, c=0.0)
        """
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
        """The twin with no AR root inside the circle, and the same mean and autocovariances.

        Each root r inside moves to its mirror image 1/r̄, and σ² is multiplied by |r|².

        Example:
            An AR(1) with φ and σ² has the autocovariances of one with 1/φ and σ²/φ².

            >>> ARMA(phi=2).causal()
            ARMA(phi=(0.5,), theta=(), sigma2=0.25, c=0.0)
        """
        if self.is_causal:
            return self
        with precise.high_precision():
            exact, _, variance = self.causal_form("causal twin")
        ar = precise.floats(exact)
        return ARMA(-ar[1:], self.theta, float(variance), self._intercept_for(tuple(ar)))

    def mirrored_factors(self) -> Cancellation:
        """The factors that φ(z) and θ(z) share once each root r inside the circle is at 1/r̄.

        These leave no trace in the ACF.

        Example:
            The AR root is 2, and the MA root is its mirror image, 1/2.

            >>> model = ARMA(phi=0.5, theta=-2)
            >>> model.common_factors().degree, model.mirrored_factors().degree
            (0, 1)
        """
        if self.is_causal and self.is_invertible:
            return self._exact_cancellation
        return match_factors(outward(self.ar_factors), outward(self.ma_factors), 0.0)

    def canonical(self) -> "ARMA":
        """The shortest model with the same μ and γ_k, and no root inside the circle.

        Its orders say where the ACF or the PACF cuts off. An AR root cancels here against its
        mirror image too.

        Example:
            θ = −1/φ gives white noise with variance σ²/φ².

            >>> ARMA(phi=0.5, theta=-2).canonical()
            ARMA(phi=(), theta=(), sigma2=4.0, c=0.0)
        """
        model = self.minimal()
        model.require_stationary("autocovariances")
        split = model.mirrored_factors()
        if not split.degree:
            return model.causal().invertible()
        ar, ma = multiply_out(split.ar_kept), multiply_out(split.ma_kept)
        sigma2 = model.sigma2 * outward_gain(model.ma_factors) / outward_gain(model.ar_factors)
        return ARMA([-value for value in ar[1:]], ma[1:], sigma2, model._intercept_for(ar))

    def _repr_latex_(self) -> str:
        """The equation, for a notebook to typeset."""
        return latex.equation(self.ar_polynomial, self.ma_polynomial, self.sigma2, self.c)

    # Working that several methods share

    @cached_property
    def _exact_cancellation(self) -> Cancellation:
        return match_factors(self.ar_factors, self.ma_factors, 0.0)

    @cached_property
    def _coprime_polynomials(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """φ(z) and θ(z) without shared factors, whose roots could blow up rounding errors."""
        split = self._exact_cancellation
        if not split.degree:
            return self.ar_polynomial, self.ma_polynomial
        return multiply_out(split.ar_kept), multiply_out(split.ma_kept)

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

    def _intercept_for(self, ar_polynomial: tuple[float, ...]) -> float:
        """The c that gives another AR polynomial this model's mean."""
        return self.c and self.c * (at_one(ar_polynomial) / at_one(self.ar_polynomial))


def predictor_of(model: ARMA, method: str, difference: tuple[float, ...] = (1.0,)) -> Predictor:
    """With `difference`, a lag polynomial, the model is a stationary one for difference(L) y."""
    if not isinstance(method, str) or method not in METHODS:
        raise ValueError(f"method must be 'exact' or 'approximate', not {method!r}")
    if model.has_unit_root:
        model, difference = split_unstable(model)
    model = model.causal().invertible() if method == "exact" else model.causal()
    sides = np.convolve(difference, model.ar_polynomial), np.array(model.ma_polynomial)
    size = max(*map(len, sides), 2) - 1
    ar, ma = (np.pad(side, (0, size + 1 - len(side))) for side in sides)
    loadings = past_loadings(model, size) if method == "exact" else np.zeros((0, size))
    return Predictor(difference, model.ar_polynomial, model.mean, model.sigma2, ar, ma, loadings)


def split_unstable(model: ARMA) -> tuple[ARMA, tuple[float, ...]]:
    """The causal model of d(L) y, and d(z), which has the AR roots that are not outside."""
    if model.is_causal:
        return model, (1.0,)
    rest = multiply_out(f for f in model.ar_factors if f.side == "outside")
    unstable = multiply_out(f for f in model.ar_factors if f.side != "outside")
    return replace(model, phi=tuple(-value for value in rest[1:])), unstable


def past_loadings(model: ARMA, size: int) -> Floats:
    """What the shocks before the first date add to the filter's state: see `start_loadings`."""
    with precise.high_precision():
        ar, ma, _ = model.causal_form("forecast")
        return filters.start_loadings(ar, ma, size)


def _order(values: tuple[float, ...]) -> int:
    return max((k for k, value in enumerate(values, start=1) if value), default=0)


def _tolerance(tol: float) -> float:
    if (number := checks.real_number(tol, "tol")) < 0:
        raise ValueError(f"tol must be at least 0, not {tol!r}")
    return number
