"""The result of fitting a model, whichever function fitted it."""

import math
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Generic, TypeVar

import numpy as np

from arma_core import checks
from arma_core.arima import ARIMA
from arma_core.checks import Floats
from arma_core.digits import Summary
from arma_core.estimation import profiles, summaries
from arma_core.estimation.orders import Orders, corrected_aic
from arma_core.estimation.peaks import Peak, surface
from arma_core.estimation.standard_errors import standard_errors
from arma_core.estimation.trials import Selection
from arma_core.model import ARMA
from arma_core.prediction import Forecast

Model = TypeVar("Model", ARMA, ARIMA)

_COEFFICIENTS = ("phi", "theta", "seasonal_phi", "seasonal_theta")


@dataclass(frozen=True, eq=False)
class Fit(Generic[Model]):
    """The estimates that `fit`, `fit_arima` or `select_arima` found, and how well they fit.

    The likelihood is that of the differences, so only fits with the same differences, of the same
    values, can be compared. Standard errors come from the observed information. They are all NaN if
    the likelihood has no clear peak, or peaks with a root on the circle, and `conf_int` then uses a
    profile. In a notebook a fit shows itself as its equation.

    Attributes:
        model: An `ARMA` from `fit`, and an `ARIMA` from the others. It has exactly as many
            coefficients as were asked for, and is causal and invertible after any differences.
        loglik: The log of the Gaussian likelihood at its peak.
        count: T, the number of observed values, minus the d + sD that differencing takes.
        phi_se: The standard errors of φ_1…φ_p.
        theta_se: The standard errors of θ_1…θ_q.
        mean_se: The standard error of the mean or the drift.
        residuals: The one-step errors, each scaled to have variance σ², at the places of y. NaN
            where a value is missing, or only fixes where the series starts.
        seasonal_se: The standard errors of Φ_1…Φ_P, and then of Θ_1…Θ_Q.
        selection: From `select_arima`, what was tried and why this was chosen. Otherwise None.

    Example:
        With no AR or MA part, the residuals are the distances from the sample mean.

        >>> result = fit([8, 12, 12, 8], 0, 0)
        >>> result.count, result.residuals
        (4, array([-2.,  2.,  2., -2.]))
    """

    model: Model
    loglik: float
    count: int
    phi_se: tuple[float, ...]
    theta_se: tuple[float, ...]
    mean_se: float
    residuals: Floats = field(repr=False)
    _peak: Peak | None = field(default=None, repr=False)
    seasonal_se: tuple[float, ...] = field(default=(), repr=False)
    selection: Selection | None = field(default=None, repr=False)

    @property
    def orders(self) -> Orders:
        """The `Orders` that were fitted.

        Example:
            >>> str(fit([1, 3, 4, 2, 5, 4], 1, 0).orders)
            'ARIMA(1,0,0) with a mean'
        """
        if self._peak:
            return self._peak.orders
        return Orders(len(self.phi_se), 0, len(self.theta_se), constant=True)

    @property
    def order(self) -> tuple[int, int, int]:
        """(p, d, q).

        Example:
            >>> fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0)).order
            (0, 1, 0)
        """
        return self.orders.p, self.orders.d, self.orders.q

    @property
    def seasonal(self) -> tuple[int, int, int, int]:
        """(P, D, Q, s). All are 0 if no season was given.

        Example:
            >>> fit_arima([1, 5, 2, 7, 2, 8], order=(0, 0, 0), seasonal=(0, 1, 0, 2)).seasonal
            (0, 1, 0, 2)
        """
        orders = self.orders
        return orders.seasonal_p, orders.seasonal_d, orders.seasonal_q, orders.season

    @property
    def constant(self) -> bool:
        """Whether a mean or a drift was estimated.

        Example:
            >>> [fit_arima([5, 7, 6, 8, 7], order=(0, d, 0)).constant for d in (0, 1)]
            [True, False]
        """
        return self.orders.constant

    @property
    def params(self) -> dict[str, float]:
        """The estimates by name: the coefficients, then any constant, then σ².

        The names are "phi1" …, "theta1" …, "seasonal_phi1" …, "seasonal_theta1" …, "mean" and
        "sigma2". After differencing, "drift" replaces "mean". It is the mean of the differences, so
        with a seasonal difference it is the change over a whole season. The constant of the
        equation is `model.c`.

        Example:
            With no AR or MA part, these are the sample mean and Σ(y_t − ȳ)²/T.

            >>> fit([8, 12, 12, 8], 0, 0).params
            {'mean': 10.0, 'sigma2': 4.0}
        """
        model = self._arima
        coefficients: list[float] = [
            value for name in _COEFFICIENTS for value in getattr(model, name)
        ]
        return self._named([*coefficients, model.differenced.mean], model.sigma2)

    @property
    def std_errors(self) -> dict[str, float]:
        """The standard errors, with the keys of `params`. That of σ² is the large-sample σ²√(2/T).

        Example:
            With σ² = 4 and T = 8, σ/√T is 0.707 and σ²√(2/T) is 2.

            >>> errors = fit([8, 12] * 4, 0, 0).std_errors
            >>> round(errors["mean"], 3), round(errors["sigma2"], 3)
            (0.707, 2.0)
        """
        share = math.nan if math.isnan(self.mean_se) else math.sqrt(2 / self.count)
        errors = [*self.phi_se, *self.theta_se, *self.seasonal_se, self.mean_se]
        return self._named(errors, share * self.model.sigma2)

    @property
    def parameters(self) -> int:
        """k, how many parameters were estimated, with σ² and any constant.

        Example:
            >>> fit([1, 3, 4, 2, 5, 4], 1, 0).parameters
            3
        """
        return self.orders.parameters

    @property
    def aic(self) -> float:
        """Akaike's information criterion, 2k − 2·loglik, for k `parameters`. Lower is better.

        Example:
            With no AR or MA part, −2·loglik is T(1 + log 2πσ²). Here that is 4(1 + log 2π) = 11.35.

            >>> round(fit([-1, 1, 1, -1], 0, 0).aic, 2)
            15.35
        """
        return 2 * self.parameters - 2 * self.loglik

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, k·log T − 2·loglik. Lower is better.

        From 8 values on, it charges more than `aic` does for each of the k `parameters`.

        Example:
            2·log 4 is 2.77, and −2·loglik is 4(1 + log 2π) = 11.35.

            >>> round(fit([-1, 1, 1, -1], 0, 0).bic, 2)
            14.12
        """
        return math.log(self.count) * self.parameters - 2 * self.loglik

    @property
    def aicc(self) -> float:
        """AIC + 2k(k + 1)/(T − k − 1), which charges more in a short sample. Lower is better.

        Example:
            Here k = 2 and T = 4, so 12 is added to an AIC of 15.35.

            >>> round(fit([-1, 1, 1, -1], 0, 0).aicc, 2)
            27.35
        """
        return corrected_aic(self.loglik, self.parameters, self.count)

    def conf_int(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Confidence intervals, estimate ± z·standard error, with the keys of `params`.

        They rest on a normal approximation, which is poor in a short sample or with a root near the
        circle. A fit with no standard errors gets profile-likelihood intervals instead. Each holds
        the values of all causal and invertible models whose log-likelihood is within z²/2 of the
        best, so it can end at the boundary, and need not be symmetric. Its ends are checked by
        searching for them from several starts, and both are NaN if the searches disagree.

        Parameters:
            level: The share of samples whose interval should hold the truth. At 0.95, z is 1.96.

        Example:
            The mean is 10, with a standard error of σ/√T = 2/√4.

            >>> low, high = fit([8, 12, 12, 8], 0, 0).conf_int()["mean"]
            >>> round(low, 2), round(high, 2)
            (8.04, 11.96)
        """
        z, errors = -NormalDist().inv_cdf((1 - checks.level(level)) / 2), self.std_errors
        if self._peak and math.isnan(errors["sigma2"]):
            if z not in self._peak.intervals:
                self._peak.intervals[z] = profiles.intervals(self._peak, z)
            pairs = zip(self.params.items(), self._peak.intervals[z], strict=True)
            return {
                name: (min(low, value), max(high, value)) for (name, value), (low, high) in pairs
            }
        return {
            name: (value - z * errors[name], value + z * errors[name])
            for name, value in self.params.items()
        }

    def summary(self) -> Summary:
        """A table of the estimates, their standard errors and their 95% intervals, as a string.

        Print it, or leave it as the last line of a notebook's cell.

        Example:
            With σ² = 4 and T = 16, the standard errors are σ/√T and σ²√(2/T).

            >>> fit([8, 12] * 8, 0, 0).summary()
            ARMA(0,0) with a mean, fitted to 16 values by exact maximum likelihood
            <BLANKLINE>
                    estimate  std. error  lower 95%  upper 95%
            mean          10         0.5       9.02      10.98
            sigma2         4       1.414      1.228      6.772
            <BLANKLINE>
            log-likelihood -33.79   AIC 71.59   AICc 72.51   BIC 73.13
        """
        scores = {
            "log-likelihood": self.loglik,
            "AIC": self.aic,
            "AICc": self.aicc,
            "BIC": self.bic,
        }
        return summaries.summary(
            self.orders,
            self.count,
            self._arima,
            self.params,
            self.std_errors,
            self.conf_int(),
            scores,
        )

    def forecast(self, h: int) -> Forecast:
        """Forecasts from the end of the fitted series, in its units.

        Their standard errors take the estimates as true.

        Parameters:
            h: How many steps ahead.

        Example:
            >>> fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0), constant=True).forecast(2).mean
            array([7.5, 8. ])
        """
        if not self._peak:
            raise ValueError("this fit does not hold its series: use model.forecast(y, h)")
        return self.model.forecast(self._peak.data.y, h)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fit) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def _repr_latex_(self) -> str:
        if self.orders.lags or any(self.orders.sizes[2:]) or not self.constant:
            return self.model._repr_latex_()
        return summaries.equation(self._arima.differenced, self.params, self.std_errors)

    def _named(self, values: list[float], sigma2: float) -> dict[str, float]:
        """From the coefficients and then the mean."""
        sizes = zip(_COEFFICIENTS, self.orders.sizes, strict=True)
        names = [f"{name}{lag}" for name, size in sizes for lag in range(1, size + 1)]
        names += ["drift" if self.orders.lags else "mean"] * self.constant
        return dict(zip(names, values, strict=False)) | {"sigma2": sigma2}

    @property
    def _arima(self) -> ARIMA:
        model = self.model
        if isinstance(model, ARIMA):
            return model
        return ARIMA(model.phi, model.theta, sigma2=model.sigma2, c=model.c)

    @property
    def _key(self) -> tuple[Model, Orders, bytes]:
        """Bytes, so that NaN equals NaN."""
        figures = np.r_[self.loglik, self.count, [*self.std_errors.values()], self.residuals]
        return self.model, self.orders, figures.tobytes()


def report(peak: Peak) -> Fit[ARIMA]:
    """The peak in the units of the series, with its residuals and standard errors."""
    data, orders = peak.data, peak.orders
    if not math.isfinite(peak.loss):
        raise ValueError(f"y follows {orders} exactly, which leaves no shocks to estimate from")
    residuals = data.spread * peak.errors()[0]
    residuals.flags.writeable = False
    mean = data.centre + data.spread * peak.mean if orders.constant else 0.0
    model = peak.with_level(mean, float(np.nanmean(residuals**2)))
    *errors, mean_se = standard_errors(surface(data, orders), peak.angles, orders.sizes).tolist()
    p, both = orders.p, orders.p + orders.q
    phi_se, theta_se, seasonal_se = tuple(errors[:p]), tuple(errors[p:both]), tuple(errors[both:])
    mean_se *= data.spread
    return Fit(
        model, peak.loglik, data.count, phi_se, theta_se, mean_se, residuals, peak, seasonal_se
    )
