"""Fitting an ARMA with a mean by exact Gaussian maximum likelihood."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.estimation.orders import Differences, Orders
from arma_core.estimation.peaks import Peak, Peaks, nested_in
from arma_core.estimation.result import Fit, report
from arma_core.model import ARMA


def fit(y: ArrayLike, p: int, q: int) -> Fit[ARMA]:
    """The ARMA(p,q) with a mean that maximises the exact Gaussian likelihood of y.

    The search has many starts and always gives the same answer, but cannot promise the highest
    peak. Every lower order is fitted on the way, and the result is at least as likely as each.

    Parameters:
        y: The series, with at least p + q + 3 observed values that vary. NaN is a missing value.
        p: The AR order.
        q: The MA order.

    Example:
        >>> result = fit(ARMA(phi=0.7, c=3).simulate(5000), 1, 0)
        >>> {name: round(value, 1) for name, value in result.params.items()}
        {'phi1': 0.7, 'mean': 10.0, 'sigma2': 1.0}
    """
    p, q = checks.whole_number(p, "p"), checks.whole_number(q, "q")
    orders = Orders(p, 0, q, constant=True)
    return _as_arma(_peaks(y, orders)[orders])


def fit_grid(y: ArrayLike, max_p: int, max_q: int) -> Iterator[Fit[ARMA]]:
    """What `fit` gives for (0,0), (0,1) … (max_p,max_q), each as soon as it is found.

    It costs little more than its last fit, which works through every lower order anyway.

    Parameters:
        y: The series, as for `fit`.
        max_p: The highest AR order.
        max_q: The highest MA order.

    Example:
        BIC finds the order of an MA(1).

        >>> fits = fit_grid(ARMA(theta=0.8).simulate(500), 1, 1)
        >>> best = min(fits, key=lambda result: result.bic)
        >>> best.model.p, best.model.q
        (0, 1)
    """
    max_p, max_q = checks.whole_number(max_p, "max_p"), checks.whole_number(max_q, "max_q")
    corner = Orders(max_p, 0, max_q, constant=True)
    peaks = _peaks(y, corner)
    return (_as_arma(peaks[orders]) for orders in nested_in(corner))


def _peaks(y: ArrayLike, corner: Orders) -> Peaks:
    return Peaks(Differences.of(y, corner, fewest=corner.parameters + 1))


def _as_arma(peak: Peak) -> Fit[ARMA]:
    result: Fit[Any] = report(peak)
    return replace(result, model=result.model.differenced)
