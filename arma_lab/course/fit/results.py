"""A fit to take away as CSV or as code. Its θ has the usual sign, whatever the notation."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from arma_core import ARIMAFit
from arma_lab.course.fit import drift
from arma_lab.course.fit.predicting import outlook
from arma_lab.course.fit.programs import LONGEST_IN_CODE, SERIES_FILE, r_code, statsmodels_code
from arma_lab.course.fit.study import TOO_LARGE, Order, Study
from arma_lab.data import safe_cell

__all__ = [
    "LONGEST_IN_CODE",
    "SERIES_FILE",
    "estimates_csv",
    "r_code",
    "series_csv",
    "statsmodels_code",
]


def series_csv(study: Study, order: Order, h: int) -> str:
    """A row for each date: the data, what was modelled, the residual, and then the forecasts."""
    length, ahead = len(study.levels), outlook(study, order, h)
    forecasts = [ahead.centre, *ahead.bands[0.95]]
    forecasts = [np.where(column > TOO_LARGE, np.nan, column) for column in forecasts]
    past = (study.series.values, study.y, study.fits[order].residuals)
    columns = [np.r_[np.full(length - len(c), np.nan), c, np.full(h, np.nan)] for c in past]
    columns += [np.r_[np.full(length, np.nan), column] for column in forecasts]
    dates = study.series.timeline.extended(h)
    header = ["date" if dates.dated else "t", safe_cell(study.series.name), "modelled"]
    header += ["residual", "forecast", "lower 95%", "upper 95%"]
    return _csv([header, *zip(dates.labels, *(c.tolist() for c in columns), strict=True)])


def estimates_csv(study: Study, order: Order) -> str:
    result = study.fits[order]
    model, errors = result.model.differenced, result.std_errors
    rows: list[Sequence[object]] = [["term", "estimate", "standard error", "meaning"]]
    rows += _coefficient_rows(result)
    if "drift" in errors:
        meaning = f"The mean of {drift.differences(study)}. It is {drift.meaning(study)}."
        rows.append(["drift", model.mean, errors["drift"], f"{meaning} {drift.LEFT_OUT_BY_R}"])
    elif "mean" in errors:
        meaning = f"The mean of the {'logs' if study.log else 'series'}"
        rows.append(["mean", model.mean, errors["mean"], meaning])
    others = [
        ("c", model.c, "The constant in the equation"),
        ("sigma2", model.sigma2, "The variance of the shock"),
        ("loglik", result.loglik, "The log-likelihood"),
        ("aic", result.aic, f"With {result.parameters} parameters"),
        ("bic", result.bic, f"With {result.parameters} parameters"),
        ("observed values", result.count, "After differencing" if study.lags else ""),
        ("aicc", result.aicc, f"With {result.parameters} parameters"),
    ]
    return _csv([*rows, *([name, value, "", meaning] for name, value, meaning in others)])


def _coefficient_rows(result: ARIMAFit) -> Iterator[Sequence[object]]:
    model = result.model
    for name, source, values in (
        ("phi", "value", model.phi),
        ("theta", "shock", model.theta),
        ("seasonal_phi", "value", model.seasonal_phi),
        ("seasonal_theta", "shock", model.seasonal_theta),
    ):
        for k, value in enumerate(values, start=1):
            lag = k * model.season if "seasonal" in name else k
            meaning = f"The weight with which the {source} at lag {lag} is added"
            meaning += ", within its own factor" * any(result.orders.sizes[2:])
            yield [f"{name}{k}", value, result.std_errors[f"{name}{k}"], meaning]


def _csv(rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(["" if cell != cell else cell for cell in row] for row in rows)
    return text.getvalue()
