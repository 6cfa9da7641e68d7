"""The seasonal ARIMA model: an ARMA for the differences of a series."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks, filters, latex
from arma_core.checks import Floats
from arma_core.integration import DiffusePredictor
from arma_core.lags import difference_polynomial
from arma_core.model import ARMA, predictor_of, split_unstable
from arma_core.polynomials.factors import Factor
from arma_core.polynomials.rings import with_rings
from arma_core.prediction import Forecast

LONGEST_SEASON = 60


@dataclass(frozen=True)
class ARIMA:
    """φ(L) Φ(L^s) (1 − L)^d (1 − L^s)^D y_t = c + θ(L) Θ(L^s) ε_t, with the signs of `ARMA`.

    So Φ(z) = 1 − Φ_1 z − … and Θ(z) = 1 + Θ_1 z + …. With a difference, c is no level: after one
    ordinary difference it gives the series a slope. The model is frozen and hashable.

    Attributes:
        phi: φ_1…φ_p. One number alone stands for φ_1.
        theta: θ_1…θ_q.
        d: How many ordinary differences are taken.
        seasonal_phi: Φ_1…Φ_P.
        seasonal_theta: Θ_1…Θ_Q.
        seasonal_d: D, how many seasonal differences are taken.
        season: s, from 2 to 60. It is needed only if there is a seasonal part.
        sigma2: σ², the variance of a shock.
        c: The constant of the equation.

    Example:
        The airline model's differences are correlated at lag 1, and at lags 11 to 13.

        >>> airline = ARIMA(theta=-0.4, d=1, seasonal_theta=-0.6, seasonal_d=1, season=12)
        >>> airline.differenced.acf(13)[[1, 2, 11, 12, 13]].round(4)
        array([-0.3448,  0.    ,  0.1521, -0.4412,  0.1521])
    """

    phi: tuple[float, ...] = ()
    theta: tuple[float, ...] = ()
    d: int = 0
    seasonal_phi: tuple[float, ...] = ()
    seasonal_theta: tuple[float, ...] = ()
    seasonal_d: int = 0
    season: int = 0
    sigma2: float = 1.0
    c: float = 0.0

    if TYPE_CHECKING:

        def __init__(
            self,
            phi: ArrayLike = (),
            theta: ArrayLike = (),
            d: int = 0,
            seasonal_phi: ArrayLike = (),
            seasonal_theta: ArrayLike = (),
            seasonal_d: int = 0,
            season: int = 0,
            sigma2: float = 1.0,
            c: float = 0.0,
        ) -> None: ...

    def __post_init__(self) -> None:
        for name in ("phi", "theta", "seasonal_phi", "seasonal_theta"):
            object.__setattr__(self, name, checks.coefficients(getattr(self, name), name))
        for name in ("d", "seasonal_d"):
            object.__setattr__(self, name, checks.whole_number(getattr(self, name), name))
        is_needed = bool(self.seasonal_phi or self.seasonal_theta or self.seasonal_d)
        object.__setattr__(self, "season", checked_season(self.season, is_needed=is_needed))
        for name in ("sigma2", "c"):
            object.__setattr__(self, name, getattr(ARMA(sigma2=self.sigma2, c=self.c), name))

    @property
    def lags(self) -> tuple[int, ...]:
        """One k for each difference 1 − L^k, as `difference` takes them.

        Example:
            >>> ARIMA(d=1, seasonal_d=1, season=12).lags
            (1, 12)
        """
        return (1,) * self.d + (self.season,) * self.seasonal_d

    @cached_property
    def parts(self) -> tuple[ARMA, ARMA]:
        """The ordinary coefficients, and the seasonal ones, each as an `ARMA` of its own.

        The roots of the second are values of z^s.

        Example:
            >>> ARIMA(phi=0.5, seasonal_theta=-0.6, season=4).parts[1]
            ARMA(phi=(), theta=(-0.6,), sigma2=1.0, c=0.0)
        """
        return ARMA(self.phi, self.theta), ARMA(self.seasonal_phi, self.seasonal_theta)

    @cached_property
    def differenced(self) -> ARMA:
        """The `ARMA` of the differences, with the seasonal factors multiplied out.

        Example:
            (1 + 0.5z)(1 + 0.4z³) is 1 + 0.5z + 0.4z³ + 0.2z⁴.

            >>> ARIMA(theta=0.5, d=1, seasonal_theta=0.4, season=3).differenced.theta
            (0.5, 0.0, 0.4, 0.2)
        """
        (own, seasonal), season = self.parts, self.season
        if not seasonal.p and not seasonal.q:
            return ARMA(self.phi, self.theta, self.sigma2, self.c)
        ar = _multiplied(own.ar_polynomial, seasonal.ar_polynomial, season)
        ma = _multiplied(own.ma_polynomial, seasonal.ma_polynomial, season)
        model = ARMA([-value for value in ar[1:]], ma[1:], self.sigma2, self.c)
        # The roots follow from those of the parts, far more quickly than from the long product.
        vars(model).update(
            ar_factors=with_rings(own.ar_factors, seasonal.ar_factors, season),
            ma_factors=with_rings(own.ma_factors, seasonal.ma_factors, season),
        )
        return model

    @cached_property
    def undifferenced(self) -> ARMA:
        """The `ARMA` of the series itself, in which each difference is an AR factor.

        Its `common_factors` are those across all the polynomials, the differences included.

        Example:
            The MA side cancels one of the four roots of a seasonal difference.

            >>> whole = ARIMA(theta=-1, seasonal_d=1, season=4).undifferenced
            >>> whole.phi, whole.minimal().phi
            ((0.0, 0.0, 0.0, 1.0), (-1.0, -1.0, -1.0))
        """
        rest, ar = self.differenced, self.differenced.ar_polynomial
        if not self.lags:
            return rest
        for lag in self.lags:
            ar = tuple(_multiplied(ar, (1.0, -1.0), lag))
        model = replace(rest, phi=tuple(0.0 - value for value in ar[1:]))
        ordinary = (*rest.ar_factors, *[Factor(1 + 0j)] * self.d)
        vars(model).update(
            ar_factors=with_rings(ordinary, [Factor(1 + 0j)] * self.seasonal_d, self.season),
            ma_factors=rest.ma_factors,
        )
        return model

    def psi(self, n: int) -> Floats:
        """The impulse response ψ_0…ψ_n of the series itself, not of its differences.

        Parameters:
            n: The last lag.

        Example:
            After an ARIMA(0,1,1) has a shock, a share 1 + θ of it stays for ever.

            >>> ARIMA(theta=-0.75, d=1).psi(3)
            array([1.  , 0.25, 0.25, 0.25])
        """
        return self._summed(self.differenced.psi(n))

    def simulate(self, n: int, seed: int = 0) -> Floats:
        """A path y_1…y_n: the path of `differenced`, added up from zeros before the start.

        Parameters:
            n: The length of the path.
            seed: A whole number from 0 up. The same seed gives the same shocks.

        Example:
            >>> walk = ARIMA(d=1)
            >>> bool(np.allclose(walk.simulate(5), ARMA().shocks(5).cumsum()))
            True
        """
        return self._summed(self.differenced.simulate(n, seed))

    def forecast(self, y: ArrayLike, h: int) -> Forecast:
        """The best linear predictions of y_{T+1}…y_{T+h}, and their errors, in the units of y.

        Every observed value is used, so a gap costs only the value that is missing. The first
        d + sD values only fix where the series starts, and have no one-step error.

        Parameters:
            y: The series itself, oldest first. NaN is a missing value.
            h: How many steps ahead.

        Example:
            A seasonal random walk repeats its last season.

            >>> ahead = ARIMA(seasonal_d=1, season=2).forecast([1, 5, 2, 6], 3)
            >>> ahead.mean, ahead.se**2
            (array([2., 6., 2.]), array([1., 1., 2.]))
        """
        if not self.lags:
            return self.differenced.forecast(y, h)
        model, difference = self.differenced, difference_polynomial(self.lags)
        if model.has_unit_root:
            model, unstable = split_unstable(model)
            difference = np.convolve(difference, unstable)
        values = checks.series(y, "y", allow_missing=True)
        level = next(iter(values[~np.isnan(values)]), 0.0)  # a huge one would cost digits
        predictor = DiffusePredictor(**vars(predictor_of(model, "exact", tuple(difference))))
        forecast = predictor.forecast(values - level, h)
        return replace(forecast, mean=forecast.mean + level)

    def _summed(self, differences: Floats) -> Floats:
        for lag in self.lags:
            differences = filters.from_rest(difference_polynomial([lag]), [1.0], differences)
        return differences

    def _repr_latex_(self) -> str:
        """The equation, for a notebook to typeset."""
        own, seasonal = self.parts
        left = latex.bracket(own.ar_polynomial) + latex.bracket(seasonal.ar_polynomial, self.season)
        left += "".join(latex.bracket((1, -1), lag) for lag in self.lags)
        right = latex.bracket(own.ma_polynomial) + latex.bracket(
            seasonal.ma_polynomial, self.season
        )
        constant = f"{latex.number(self.c)} + " if self.c else ""
        return latex.formula(
            rf"{left}\,y_t = {constant}{right}\,\varepsilon_t",
            rf"\sigma^2 = {latex.number(self.sigma2)}",
        )


def checked_season(season: int, *, is_needed: bool) -> int:
    """0 and 1 mean that there is none."""
    season = checks.whole_number(season, "season")
    if season > LONGEST_SEASON:
        raise ValueError(f"season is too long: it may be from 2 to {LONGEST_SEASON}, not {season}")
    if is_needed and season < 2:
        raise ValueError(f"a seasonal part needs a season from 2 to {LONGEST_SEASON}, not {season}")
    return season


def _multiplied(ordinary: Sequence[float], seasonal: Sequence[float], season: int) -> list[float]:
    """Of the decimals as typed, so that 0.4 · 0.6 is 0.24."""
    terms = [Fraction(0)] * (len(ordinary) + season * (len(seasonal) - 1))
    inners = [(lag, Fraction(repr(value))) for lag, value in enumerate(ordinary) if value]
    for power, outer in enumerate(map(Fraction, map(repr, seasonal))):
        for lag, inner in inners:
            terms[power * season + lag] += outer * inner
    return [float(term) for term in terms]
