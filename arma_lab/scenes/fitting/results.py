"""A fit to take away: as CSV, and as code for statsmodels and R."""

import csv
import io
import json
import textwrap
from collections.abc import Iterable, Sequence

import numpy as np

from arma_core import Fit, Floats
from arma_lab.data import safe_cell
from arma_lab.scenes.fitting.predicting import outlook
from arma_lab.scenes.fitting.study import Order, Study

SERIES_FILE = "arma-series.csv"
LONGEST_IN_CODE = 2000


def series_csv(study: Study, order: Order, h: int) -> str:
    """A row for each date: the data, what was modelled, the residual, and then the forecasts."""
    length, ahead = len(study.levels), outlook(study, order, h)
    forecasts = (ahead.centre, *ahead.bands[0.95]) if ahead else [np.full(h, np.nan)] * 3
    past = (study.series.values, study.y, study.fits[order].residuals)
    columns = [np.r_[np.full(length - len(c), np.nan), c, np.full(h, np.nan)] for c in past]
    columns += [np.r_[np.full(length, np.nan), column] for column in forecasts]
    dates = study.series.timeline.extended(h)
    header = ["date" if dates.dated else "t", safe_cell(study.series.name), "modelled"]
    header += ["residual", "forecast", "lower 95%", "upper 95%"]
    return _csv([header, *zip(dates.labels, *(c.tolist() for c in columns), strict=True)])


def estimates_csv(result: Fit) -> str:
    model = result.model
    rows: list[Sequence[object]] = [["term", "estimate", "standard error"]]
    for name, values, errors in (
        ("phi", model.phi, result.phi_se),
        ("theta", model.theta, result.theta_se),
    ):
        rows += [[f"{name}{k + 1}", values[k], errors[k]] for k in range(len(values))]
    rows.append(["mean", model.mean, result.mean_se])
    others = {"c": model.c, "sigma2": model.sigma2, "loglik": result.loglik}
    others |= {"aic": result.aic, "bic": result.bic, "observed values": result.count}
    return _csv([*rows, *([name, value, ""] for name, value in others.items())])


def statsmodels_code(study: Study, order: Order) -> str:
    model, length = study.fits[order].model, len(study.levels)
    data = f"np.array([\n{_listing(study.series.values, 'np.nan')}\n])"
    if length > LONGEST_IN_CODE:
        data = f'pd.read_csv("{SERIES_FILE}").iloc[:{length}, 1].to_numpy(dtype=float)'
    start = [model.mean, *model.phi, *model.theta, model.sigma2]
    lines = [
        "import numpy as np",
        *(["import pandas as pd"] if length > LONGEST_IN_CODE else []),
        "from statsmodels.tsa.arima.model import ARIMA",
        "",
        f"name = {_quoted_name(study)}",
        f"x = {data}",
        "y = np.log(x)" if study.log else "y = x",
        *(f"y = y[{lag}:] - y[:-{lag}]" for lag in study.lags),
        "",
        "# From its own starting values, statsmodels can stop at a lower peak of the likelihood.",
        f"start = [{_numbers(start)}]",
        f'result = ARIMA(y, order=({order[0]}, 0, {order[1]}), trend="c").fit(start_params=start)',
        'print(name, result.summary(), sep="\\n")',
    ]
    return "\n".join(lines) + "\n"


def r_code(study: Study, order: Order) -> str:
    model, length = study.fits[order].model, len(study.levels)
    data = f"c(\n{_listing(study.series.values, 'NA')}\n)"
    if length > LONGEST_IN_CODE:
        data = f'read.csv("{SERIES_FILE}")[1:{length}, 2]'
    lines = [
        f"name <- {_quoted_name(study)}",
        f"x <- {data}",
        "y <- log(x)" if study.log else "y <- x",
        *(f"y <- diff(y, lag = {lag})" for lag in study.lags),
        "",
        "# From its own starting values, R can stop at a lower peak of the likelihood.",
        f"start <- c({_numbers([*model.phi, *model.theta, model.mean])})",
        f'fit <- arima(y, order = c({order[0]}, 0, {order[1]}), method = "ML", init = start,',
        '             transform.pars = FALSE, SSinit = "Rossignol2011")',
        "writeLines(name)",
        'print(fit)  # what R calls "intercept" is the mean',
    ]
    return "\n".join(lines) + "\n"


def _csv(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(["" if cell != cell else cell for cell in row] for row in rows)
    return text.getvalue()


def _quoted_name(study: Study) -> str:
    """With no control characters left, a JSON string is a string in Python and in R."""
    printable = "".join(letter if letter.isprintable() else " " for letter in study.series.name)
    return json.dumps(printable, ensure_ascii=False)


def _numbers(values: Iterable[float]) -> str:
    return ", ".join(f"{value:.12g}" for value in values)


def _listing(values: Floats, missing: str) -> str:
    text = ", ".join(missing if np.isnan(v) else repr(v) for v in values[:LONGEST_IN_CODE].tolist())
    indent = " " * 4
    return textwrap.fill(
        text, 96, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )
