"""The result of fitting a seasonal ARIMA model."""

import math
from dataclasses import dataclass, field

import numpy as np

from arma_core.arima import ARIMA
from arma_core.checks import Floats
from arma_core.estimation.estimates import Estimates, corrected_aic, numbered
from arma_core.estimation.orders import Orders
from arma_core.estimation.profiles import Peak
from arma_core.estimation.trials import Selection
from arma_core.model import ARMA
from arma_core.prediction import Forecast


@dataclass(frozen=True, eq=False)
class ARIMAFit(Estimates):
    """What `fit_arima` or `select_arima` found, and how well it fits.

    The likelihood is that of the differences, so only fits with the same differences, of the same
    values, can be compared. Standard errors come from the observed information.

    Attributes:
        model: The fitted `ARIMA`. Its differences are causal and invertible.
        orders: The `Orders` that were fitted.
        loglik: The log of the Gaussian likelihood at its peak.
        count: T, the number of observed values, minus the d + sD that differencing takes.
        residuals: The one-step errors, each scaled to have variance σ², at the places of y. NaN
            where a value is missing, or only fixes where the series starts.
        selection: From `select_arima`, what was tried and why this was chosen. Otherwise None.

    Example:
        A random walk's residuals are its changes.

        >>> result = fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0))
        >>> result.count, result.residuals, result.model.sigma2
        (4, array([nan,  2., -1.,  2., -1.]), 2.5)
    """

    model: ARIMA
    orders: Orders
    loglik: float
    count: int
    residuals: Floats = field(repr=False)
    _errors: tuple[float, ...] = field(repr=False)
    """Of the coefficients, and then of the mean."""
    _peak: Peak = field(repr=False)
    selection: Selection | None = field(default=None, repr=False)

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
        with a seasonal difference it is the change over a whole season.

        Example:
            >>> fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0), constant=True).params
            {'drift': 0.5, 'sigma2': 2.25}
        """
        model = self.model
        coefficients = *model.phi, *model.theta, *model.seasonal_phi, *model.seasonal_theta
        return self._named((*coefficients, model.differenced.mean), model.sigma2)

    @property
    def std_errors(self) -> dict[str, float]:
        """With the keys of `params`. NaN if the peak is flat, or has a root on the circle.

        Example:
            That of the drift is σ/√T = 1.5/2.

            >>> fit_arima([5, 7, 6, 8, 7], (0, 1, 0), constant=True).std_errors["drift"]
            0.75
        """
        share = math.nan if math.isnan(self._errors[-1]) else math.sqrt(2 / self.count)
        return self._named(self._errors, share * self.model.sigma2)

    @property
    def parameters(self) -> int:
        """k, how many parameters were estimated, with σ² and any constant.

        Example:
            >>> fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0)).parameters
            1
        """
        return self.orders.parameters

    @property
    def aic(self) -> float:
        """Akaike's information criterion, 2k − 2·loglik. Lower is better.

        Example:
            Four changes of size 1 make −2·loglik equal to 4(1 + log 2π) = 11.35.

            >>> round(fit_arima([0, 1, 2, 1, 0], order=(0, 1, 0)).aic, 2)
            13.35
        """
        return 2 * self.parameters - 2 * self.loglik

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, k·log T − 2·loglik. Lower is better.

        Example:
            >>> round(fit_arima([0, 1, 2, 1, 0], order=(0, 1, 0)).bic, 2)
            12.74
        """
        return math.log(self.count) * self.parameters - 2 * self.loglik

    @property
    def aicc(self) -> float:
        """AIC + 2k(k + 1)/(T − k − 1), which charges more in a short sample. Lower is better.

        Example:
            >>> round(fit_arima([0, 1, 2, 1, 0], order=(0, 1, 0)).aicc, 2)
            15.35
        """
        return corrected_aic(self.loglik, self.parameters, self.count)

    def forecast(self, h: int) -> Forecast:
        """Forecasts from the end of the fitted series, in its units.

        Their standard errors take the estimates as true.

        Parameters:
            h: How many steps ahead.

        Example:
            >>> fit_arima([5, 7, 6, 8, 7], order=(0, 1, 0), constant=True).forecast(2).mean
            array([7.5, 8. ])
        """
        return self.model.forecast(self._peak.data.y, h)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ARIMAFit) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def _repr_latex_(self) -> str:
        return self.model._repr_latex_()

    def _named(self, values: tuple[float, ...], sigma2: float) -> dict[str, float]:
        named: dict[str, float] = {}
        rest = iter(values)
        names = ("phi", "theta", "seasonal_phi", "seasonal_theta")
        for name, size in zip(names, self.orders.sizes, strict=True):
            named |= numbered(name, [next(rest) for _ in range(size)])
        if self.constant:
            named["drift" if self.orders.lags else "mean"] = next(rest)
        return named | {"sigma2": sigma2}

    @property
    def _heading(self) -> str:
        unit = "differences" if self.orders.lags else "values"
        return f"{self.orders}, fitted to {self.count:,} {unit} by exact maximum likelihood"

    @property
    def _criteria(self) -> dict[str, float]:
        return {"log-likelihood": self.loglik, "AIC": self.aic, "AICc": self.aicc, "BIC": self.bic}

    @property
    def _polynomials(self) -> tuple[ARMA, ...]:
        return self.model.parts

    @property
    def _key(self) -> tuple[ARIMA, Orders, bytes]:
        return self.model, self.orders, np.r_[self.loglik, self.residuals].tobytes()
