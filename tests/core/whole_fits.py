"""A fit for each route through the likelihoods. Nothing here may import SciPy."""

from typing import NamedTuple

import numpy as np

from arma_core import (
    ARIMA,
    ARMA,
    Orders,
    arima_grid,
    diagnose_season,
    diagnose_trend,
    fit,
    fit_arima,
    likely_season,
    ljung_box,
    select_arima,
)

AIRLINE = ARIMA(theta=-0.4, d=1, seasonal_theta=-0.6, seasonal_d=1, season=12)
QUARTERLY = ARIMA(phi=0.5, seasonal_theta=-0.4, seasonal_d=1, season=4)


class Outcome(NamedTuple):
    words: str
    loglik: float
    numbers: np.ndarray


def of_fit(result):
    ahead = result.forecast(5)
    check = ljung_box(result.residuals, 10)
    parts = [*result.params.values(), *result.conf_int().values(), ahead.mean, ahead.se]
    return Outcome(str(result.orders), result.loglik, np.hstack([*parts, check.p_value]))


def of_screens(y):
    words = f"{likely_season(y)} {diagnose_trend(y)} {diagnose_season(y, 12)}"
    return Outcome(words, 0, np.zeros(0))


def with_gaps(y, *more):
    y[np.random.default_rng(0).random(len(y)) < 0.08] = np.nan
    y[[*more]] = np.nan
    return y


CASES = {
    "plain": lambda: of_fit(fit(ARMA(0.6, 0.3).simulate(200), 1, 1)),
    "plain with gaps": lambda: of_fit(fit(with_gaps(ARMA([0.6, -0.3], 0.4).simulate(150)), 2, 1)),
    "profile intervals": lambda: of_fit(fit(np.diff(ARMA(0.4).simulate(61, 1)), 1, 1)),
    "long enough to settle": lambda: of_fit(
        fit_arima(QUARTERLY.simulate(1500), (1, 0, 0), (0, 1, 1, 4))
    ),
    "one month missing for years": lambda: of_fit(
        fit_arima(with_gaps(AIRLINE.simulate(144), *range(3, 60, 12)), (0, 1, 1), (0, 1, 1, 12))
    ),
    "a long gap": lambda: of_fit(
        fit_arima(with_gaps(ARIMA(phi=0.5, d=2).simulate(300), *range(100, 200)), (1, 2, 0))
    ),
    "a grid": lambda: of_fit([*arima_grid(ARIMA(0.7, 0.4, 1).simulate(150), Orders(1, 1, 1))][-1]),
    "a search": lambda: of_fit(select_arima(AIRLINE.simulate(120), 12)),
    "the screens": lambda: of_screens(with_gaps(AIRLINE.simulate(144))),
}
