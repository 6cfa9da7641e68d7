"""What every kind of fit reports in the same way: intervals and a table of its estimates."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from statistics import NormalDist

from arma_core import checks
from arma_core.digits import USUAL_DIGITS, digits_beside, written
from arma_core.estimation.profiles import Peak
from arma_core.model import ARMA

_AT_THE_CIRCLE = 0.999
_MA_EDGE = (
    "An MA root is on the unit circle, at the edge of the invertible models. That can come of one\n"
    "difference too many, of too high an order, or just of a short sample."
)
_AR_EDGE = (
    "An AR root is on the unit circle, so the series may need a difference, or hold a fixed cycle."
)
_FLAT = "The likelihood has no clear peak: other coefficients fit about as well."
_PROFILED = (
    "So there are no standard errors (n/a), and the intervals come from the profile likelihood."
)


class Summary(str):
    """Text that shows its lines, and no quotes, as the last line of a notebook's cell."""

    def __repr__(self) -> str:
        return str(self)


class Estimates(ABC):
    """A fit supplies the abstract members, and gets `conf_int` and `summary`."""

    _peak: Peak | None

    @property
    @abstractmethod
    def params(self) -> dict[str, float]:
        """The estimates by name, in the order of the table."""

    @property
    @abstractmethod
    def std_errors(self) -> dict[str, float]:
        """With the keys of `params`, and NaN where there is none."""

    @property
    @abstractmethod
    def _heading(self) -> str:
        """What was fitted, and to how much data."""

    @property
    @abstractmethod
    def _criteria(self) -> dict[str, float]:
        """The figures under the table, by their labels."""

    @property
    @abstractmethod
    def _polynomials(self) -> tuple[ARMA, ...]:
        """Models that between them have every root of the fit."""

    def conf_int(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Confidence intervals, estimate ± z·standard error, with the keys of `params`.

        They rest on a normal approximation, which is poor in a short sample or with a root near the
        circle. A fit with no standard errors gets profile-likelihood intervals instead. Each holds
        the values of all causal and invertible models whose log-likelihood is within z²/2 of the
        best, so it can end at the boundary, and need not be symmetric.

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
            pairs = zip(self.params.items(), self._peak.intervals(level), strict=True)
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
            log-likelihood -33.79   AIC 71.59   BIC 73.13
        """
        errors, limits = self.std_errors, self.conf_int()
        rows = [["", "estimate", "std. error", "lower 95%", "upper 95%"]]
        for name, value in self.params.items():
            low, high = limits[name]
            digits = digits_beside(value, errors[name] if errors[name] > 0 else (high - low) / 4)
            cells = [_cell(errors[name]), _cell(low, digits), _cell(high, digits)]
            rows.append([name, written(value, digits), *cells])
        criteria = "   ".join(f"{label} {value:.2f}" for label, value in self._criteria.items())
        notes = [f"{self._why_no_errors()}\n{_PROFILED}"] if math.isnan(errors["sigma2"]) else []
        return Summary("\n\n".join([self._heading, _aligned(rows), criteria, *notes]))

    def _why_no_errors(self) -> str:
        for side, note in (("ma_factors", _MA_EDGE), ("ar_factors", _AR_EDGE)):
            factors = [factor for model in self._polynomials for factor in getattr(model, side)]
            if any(abs(factor.inverse_root) > _AT_THE_CIRCLE for factor in factors):
                return note
        return _FLAT


def corrected_aic(loglik: float, parameters: int, count: int) -> float:
    """Infinite if there are too few values for so many parameters."""
    spare = count - parameters - 1
    return 2 * parameters * count / spare - 2 * loglik if spare > 0 else math.inf


def _cell(value: float, digits: int = USUAL_DIGITS) -> str:
    return "n/a" if math.isnan(value) else written(value, digits)


def numbered(name: str, values: Iterable[float]) -> dict[str, float]:
    """Keys such as phi1 and phi2, for the coefficients of one polynomial."""
    return {f"{name}{lag}": value for lag, value in enumerate(values, start=1)}


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ([name.ljust(first), *map(str.rjust, cells, widths)] for name, *cells in rows)
    return "\n".join("  ".join(line) for line in lines)
