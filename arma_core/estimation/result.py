"""The result of fitting an ARMA model."""

import math
from dataclasses import dataclass, field

import numpy as np

from arma_core import latex
from arma_core.checks import Floats
from arma_core.digits import digits_beside
from arma_core.estimation.estimates import Estimates, corrected_aic, numbered
from arma_core.estimation.profiles import Peak
from arma_core.model import ARMA


@dataclass(frozen=True, eq=False)
class Fit(Estimates):
    """The estimates of φ(L)(y_t − μ) = θ(L) ε_t that `fit` found, and how well they fit.

    Standard errors come from the observed information. They are all NaN if the likelihood has no
    clear peak, or peaks with a root on the circle, and `conf_int` then uses a profile. In a
    notebook a fit shows itself as its equation, with each standard error under its estimate.

    Attributes:
        model: The fitted `ARMA`. It is causal and invertible, with exactly p and q coefficients.
        loglik: The log of the Gaussian likelihood at its peak.
        count: T, the number of values that were observed.
        phi_se: The standard errors of φ_1…φ_p.
        theta_se: The standard errors of θ_1…θ_q.
        mean_se: The standard error of μ.
        residuals: The one-step errors, each scaled to have variance σ². NaN where a value is
            missing.

    Example:
        With no AR or MA part, the residuals are the distances from the sample mean.

        >>> result = fit([8, 12, 12, 8], 0, 0)
        >>> result.count, result.residuals
        (4, array([-2.,  2.,  2., -2.]))
    """

    model: ARMA
    loglik: float
    count: int
    phi_se: tuple[float, ...]
    theta_se: tuple[float, ...]
    mean_se: float
    residuals: Floats = field(repr=False)
    _peak: Peak | None = field(default=None, repr=False)

    @property
    def params(self) -> dict[str, float]:
        """The estimates of φ_1…φ_p, θ_1…θ_q, μ and σ², by name and in that order.

        The names are "phi1", "phi2" …, "theta1" …, "mean" and "sigma2". The constant of the
        equation is `model.c`.

        Example:
            With no AR or MA part, these are the sample mean and Σ(y_t − ȳ)²/T.

            >>> fit([8, 12, 12, 8], 0, 0).params
            {'mean': 10.0, 'sigma2': 4.0}
        """
        model = self.model
        return _named(model.phi, model.theta, model.mean, model.sigma2)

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
        return _named(self.phi_se, self.theta_se, self.mean_se, share * self.model.sigma2)

    @property
    def parameters(self) -> int:
        """How many parameters were estimated: k = p + q + 2, with the mean and σ².

        Example:
            >>> fit([1, 3, 4, 2, 5, 4], 1, 0).parameters
            3
        """
        return len(self.model.phi) + len(self.model.theta) + 2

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

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fit) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def _repr_latex_(self) -> str:
        """The equation in deviations from the mean, since μ has a standard error and c has none."""
        params, errors = self.params, self.std_errors
        least = latex.faithful_digits(self.model.ar_polynomial, self.model.ma_polynomial)

        def estimate(name: str) -> str:
            digits = max(least, digits_beside(params[name], errors[name]))
            return latex.with_error(params[name], errors[name], digits)

        ar_lags, ma_lags = (range(1, len(side) + 1) for side in (self.model.phi, self.model.theta))
        terms = [rf"{estimate(f'phi{k}')}\,(y_{{t-{k}}} - \mu)" for k in ar_lags]
        terms.append(r"\varepsilon_t")
        terms += [rf"{estimate(f'theta{k}')}\,\varepsilon_{{t-{k}}}" for k in ma_lags]
        return latex.formula(
            rf"y_t - \mu = {latex.total(terms)}",
            rf"\mu = {estimate('mean')}",
            rf"\sigma^2 = {estimate('sigma2')}",
        )

    @property
    def _heading(self) -> str:
        name = f"ARMA({len(self.model.phi)},{len(self.model.theta)})"
        return f"{name} with a mean, fitted to {self.count:,} values by exact maximum likelihood"

    @property
    def _criteria(self) -> dict[str, float]:
        return {"log-likelihood": self.loglik, "AIC": self.aic, "BIC": self.bic}

    @property
    def _polynomials(self) -> tuple[ARMA, ...]:
        return (self.model,)

    @property
    def _key(self) -> tuple[ARMA, bytes]:
        """Bytes, so that NaN equals NaN."""
        errors = *self.phi_se, *self.theta_se, self.mean_se
        return self.model, np.r_[self.loglik, self.count, errors, self.residuals].tobytes()


def _named(
    phi: tuple[float, ...], theta: tuple[float, ...], mean: float, sigma2: float
) -> dict[str, float]:
    return {**numbered("phi", phi), **numbered("theta", theta), "mean": mean, "sigma2": sigma2}
