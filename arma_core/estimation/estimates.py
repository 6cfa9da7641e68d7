"""What every kind of fit reports in the same way: intervals and a table of its estimates."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from statistics import NormalDist

from arma_core import checks
from arma_core.digits import digits_beside, written

_NO_ERRORS = "n/a: the likelihood has no clear peak here, or peaks with a root on the unit circle."


class Summary(str):
    """Text that shows its lines, and no quotes, as the last line of a notebook's cell."""

    def __repr__(self) -> str:
        return str(self)


class Estimates(ABC):
    """A fit supplies the four abstract members, and gets `conf_int` and `summary`."""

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

    def conf_int(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Confidence intervals, estimate ± z·standard error, with the keys of `params`.

        They rest on a normal approximation, which is poor in a short sample or with a root near the
        circle. Both limits are NaN where there is no standard error.

        Parameters:
            level: The share of samples whose interval should hold the truth. At 0.95, z is 1.96.

        Example:
            The mean is 10, with a standard error of σ/√T = 2/√4.

            >>> low, high = fit([8, 12, 12, 8], 0, 0).conf_int()["mean"]
            >>> round(low, 2), round(high, 2)
            (8.04, 11.96)
        """
        z, errors = -NormalDist().inv_cdf((1 - checks.level(level)) / 2), self.std_errors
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
            digits = digits_beside(value, errors[name])
            cells = [written(errors[name]), *(written(limit, digits) for limit in limits[name])]
            known = not math.isnan(errors[name])
            rows.append([name, written(value, digits), *(cells if known else ["n/a"] * 3)])
        criteria = "   ".join(f"{label} {value:.2f}" for label, value in self._criteria.items())
        notes = [_NO_ERRORS] if any(map(math.isnan, errors.values())) else []
        return Summary("\n\n".join([self._heading, _aligned(rows), criteria, *notes]))


def numbered(name: str, values: Iterable[float]) -> dict[str, float]:
    """Keys such as phi1 and phi2, for the coefficients of one polynomial."""
    return {f"{name}{lag}": value for lag, value in enumerate(values, start=1)}


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ([name.ljust(first), *map(str.rjust, cells, widths)] for name, *cells in rows)
    return "\n".join("  ".join(line) for line in lines)
