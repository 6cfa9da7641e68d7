"""Code for statsmodels and R that repeats a fit and its forecast.

Both fit the differences, as the page does. They forecast from the series itself, less the trend
that the drift makes, because differences cannot be added up again across a gap.
"""

import json
import math
import textwrap
from collections.abc import Iterable

import numpy as np

from arma_core import Floats
from arma_lab.course.fit import drift
from arma_lab.course.fit.predicting import can_start
from arma_lab.course.fit.study import Order, Study
from arma_lab.formulas import notation

LONGEST_IN_CODE = 2000
SERIES_FILE = "arma-series.csv"
"""Where the code finds a longer series."""

_WIDTH = 96
_EASY_SIZES = (1e-5, 1e5)


def statsmodels_code(study: Study, order: Order, h: int = 12) -> str:
    model, length = study.fits[order].model, len(study.levels)
    data = f"np.array([\n{_listing(study.series.values, 'np.nan')}\n])"
    if length > LONGEST_IN_CODE:
        data = f'pd.read_csv("{SERIES_FILE}").iloc[:{length}, 1].to_numpy(dtype=float)'
    unit = _unit(study, order)
    start = [model.mean / unit, *model.phi, *model.theta, model.sigma2 / unit**2]
    lines = [
        "import numpy as np",
        *(["import pandas as pd"] if length > LONGEST_IN_CODE else []),
        "from statsmodels.tsa.arima.model import ARIMA",
        *(["from statsmodels.tsa.statespace.sarimax import SARIMAX"] if study.lags else []),
        "",
        f"name = {_quoted_name(study)}",
        f"x = {data}",
        *_rescaling(unit, "="),
        f"y = level = {'np.log(x)' if study.log else 'x'}" + " / unit" * (unit != 1),
        *(f"y = y[{lag}:] - y[:-{lag}]" for lag in study.lags),
        "",
        *_remarks(study, order, "statsmodels"),
        f"start = [{_numbers(start)}]",
        f'result = ARIMA(y, order=({order[0]}, 0, {order[1]}), trend="c").fit(start_params=start)',
        'print(name, result.summary(), sep="\\n")',
    ]
    if study.lags:
        lines += ['drift = result.params[0]  # "const" in the summary', 'print("drift:", drift)']
    if can_start(study):
        lines += ["", *_statsmodels_forecast(study, order, h)]
        lines += ["forecast = forecast * unit"] * (unit != 1)
        lines += ["forecast = np.exp(forecast)"] * study.log + ['print("forecast:", forecast)']
    return "\n".join(lines) + "\n"


def _statsmodels_forecast(study: Study, order: Order, h: int) -> list[str]:
    if not study.lags:
        return [f"forecast = result.forecast({h})"]
    season, length = max(study.lags), len(study.levels)
    seasonal = f" seasonal_order=(0, 1, 0, {season})," if season > 1 else ""
    return [
        "# Take out the trend that the drift makes, forecast the rest, and put the trend back.",
        f"t = np.arange(1.0, {length} + {h} + 1)",
        f"trend = {drift.trend_in_code(study, 't', '**')}",
        f"rest = SARIMAX(level - trend[:{length}], order=({_orders(study, order)}),{seasonal}",
        "               use_exact_diffuse=True)",
        "# The forecast does not depend on the variance of the shock, so 1 stands in for it.",
        f"forecast = rest.filter([*result.params[1:-1], 1]).forecast({h}) + trend[{length}:]",
    ]


def r_code(study: Study, order: Order, h: int = 12) -> str:
    model, length = study.fits[order].model, len(study.levels)
    data = f"c(\n{_listing(study.series.values, 'NA')}\n)"
    if length > LONGEST_IN_CODE:
        data = f'read.csv("{SERIES_FILE}")[1:{length}, 2]'
    unit = _unit(study, order)
    named = "             xreg = cbind(drift = rep(1, length(y))), include.mean = FALSE,"
    lines = [
        f"name <- {_quoted_name(study)}",
        f"x <- {data}",
        *_rescaling(unit, "<-"),
        f"y <- level <- {'log(x)' if study.log else 'x'}" + " / unit" * (unit != 1),
        *(f"y <- diff(y, lag = {lag})" for lag in study.lags),
        "",
        *_remarks(study, order, "R"),
        f"start <- c({_numbers([*model.phi, *model.theta, model.mean / unit])})",
        f'fit <- arima(y, order = c({order[0]}, 0, {order[1]}), method = "ML", init = start,',
        *([named] if study.lags else []),
        '             transform.pars = FALSE, SSinit = "Rossignol2011")',
        "writeLines(name)",
        "print(fit)" if study.lags else 'print(fit)  # what R calls "intercept" is the mean',
    ]
    if can_start(study):
        lines += ["", *_r_forecast(study, order, h)]
        lines += ["forecast <- forecast * unit"] * (unit != 1)
        lines += ["forecast <- exp(forecast)"] * study.log + ["print(forecast)"]
    return "\n".join(lines) + "\n"


def _r_forecast(study: Study, order: Order, h: int) -> list[str]:
    if not study.lags:
        return [f"forecast <- predict(fit, n.ahead = {h})$pred"]
    season, length = max(study.lags), len(study.levels)
    seasonal = f"              seasonal = list(order = c(0, 1, 0), period = {season}),"
    return [
        "# Take out the trend that the drift makes, forecast the rest, and put the trend back.",
        'drift <- coef(fit)[["drift"]]',
        f"t <- 1:({length} + {h})",
        f"past <- 1:{length}",
        f"trend <- {drift.trend_in_code(study, 't', '^')}",
        "trend <- trend + mean(level - trend[past], na.rm = TRUE)  # arima expects a start near 0",
        f"rest <- arima(level - trend[past], order = c({_orders(study, order)}),",
        *([seasonal] if season > 1 else []),
        '              fixed = head(coef(fit), -1), method = "ML", transform.pars = FALSE)',
        f"forecast <- predict(rest, n.ahead = {h})$pred + trend[-past]",
    ]


def _unit(study: Study, order: Order) -> float:
    """R fails on very large shocks, and statsmodels on very small ones."""
    sigma = math.sqrt(study.fits[order].model.sigma2)
    return 1.0 if _EASY_SIZES[0] < sigma < _EASY_SIZES[1] else 10.0 ** round(math.log10(sigma))


def _rescaling(unit: float, assign: str) -> list[str]:
    lines = [
        "# The fit can fail on numbers of this size, so it is made in other units. That changes",
        "# the mean or drift, the variance and the log-likelihood, but no AR or MA coefficient.",
        f"unit {assign} {unit:g}",
    ]
    return lines if unit != 1 else []


def _orders(study: Study, order: Order) -> str:
    return f"{order[0]}, {study.lags.count(1)}, {order[1]}"


def _remarks(study: Study, order: Order, package: str) -> list[str]:
    """Comment lines, which both languages write alike."""
    remarks = []
    if study.lags:
        remarks.append(
            f"The drift is the mean of {drift.differences(study)}. It is {drift.meaning(study)}. "
            f"When {'arima' if package == 'R' else 'ARIMA'} does the differencing itself, it "
            "leaves the drift out by default."
        )
    if order[1] and notation.current().sign == "minus":
        remarks.append(f"{package} adds the MA terms, so each has the opposite sign to your theta.")
    remarks.append(
        f"From its own starting values, {package} can stop at a lower peak of the likelihood."
    )
    return [f"# {line}" for remark in remarks for line in textwrap.wrap(remark, _WIDTH - 2)]


def _quoted_name(study: Study) -> str:
    """With no control characters left, a JSON string is a string in Python and in R."""
    printable = "".join(letter if letter.isprintable() else " " for letter in study.series.name)
    return json.dumps(printable, ensure_ascii=False)


def _numbers(values: Iterable[float]) -> str:
    return ", ".join(repr(float(value)) for value in values)


def _listing(values: Floats, missing: str) -> str:
    text = ", ".join(missing if np.isnan(v) else repr(v) for v in values[:LONGEST_IN_CODE].tolist())
    indent = " " * 4
    return textwrap.fill(
        text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )
