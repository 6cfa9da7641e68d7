"""Code for statsmodels and R that repeats a fit and its forecast.

Both are given the series itself, so that they too use the change across a gap. A drift goes in as a
regressor: the trend whose differences are all 1.
"""

import json
import math
import textwrap
from collections.abc import Iterable

import numpy as np

from arma_core import ARIMAFit, Floats
from arma_lab.course.fit import drift
from arma_lab.course.fit.study import Order, Study
from arma_lab.data.printing import printable
from arma_lab.formulas import notation

LONGEST_IN_CODE = 2000
SERIES_FILE = "arma-series.csv"
"""Where the code finds a longer series."""

_WIDTH = 96
_EASY_SIZES = (1e-5, 1e5)
_NEAR_CIRCLE = 0.995
_R_FIT = (
    "# If R's search fails, it keeps the estimates above.",
    "fit <- tryCatch(model(init = start), error = function(fault) model(fixed = start))",
)


def statsmodels_code(study: Study, order: Order, h: int = 12) -> str:
    result, length, unit = study.fits[order], len(study.levels), _unit(study, order)
    data = f"np.array([\n{_listing(study.series.values, 'np.nan')}\n])"
    if length > LONGEST_IN_CODE:
        data = f'pd.read_csv("{SERIES_FILE}").iloc[:{length}, 1].to_numpy(dtype=float)'
    coefficients, constant = _start(result, unit)
    order_given, seasonal = result.order, result.seasonal
    if overlaps := _overlaps(result):
        whole = result.model.differenced
        coefficients, order_given = [*whole.phi, *whole.theta], (whole.p, result.order[1], whole.q)
        seasonal = (0, seasonal[1], 0, seasonal[3])
    start = [*constant, *coefficients, result.model.sigma2 / unit**2]
    options = [f"order={order_given}"]
    options += [f"seasonal_order={seasonal}"] * (seasonal[3] > 1 and any(seasonal[:3]))
    if study.lags:
        # The first values only fix where the series starts, and are no part of the likelihood.
        options += ["use_exact_diffuse=True"]
        options += [f"loglikelihood_burn={sum(study.lags)}"] * (not _starts_with_gaps(study))
    trend = drift.trend_in_code(study, "t", "**") if study.lags else "np.ones_like(t)"
    past, future = (
        (f", exog=trend[:{length}]", f", exog=trend[{length}:]") if constant else ("", "")
    )
    name = "drift" if study.lags else "mean"
    lines = [
        *["import warnings"] * bool(study.lags),
        "import numpy as np",
        *(["import pandas as pd"] if length > LONGEST_IN_CODE else []),
        "from statsmodels.tsa.statespace.sarimax import SARIMAX",
        "",
        f"name = {_quoted_name(study)}",
        f"x = {data}",
        *_rescaling(unit, "="),
        f"y = {'np.log(x)' if study.log else 'x'}" + " / unit" * (unit != 1),
        *([f"t = np.arange(1.0, {length} + {h} + 1)", f"trend = {trend}"] if constant else []),
        "",
        *_remarks(study, order, "statsmodels"),
        f"start = [{_numbers(start)}]",
        *['warnings.filterwarnings("ignore", "Care should be used")'] * bool(study.lags),
        f"model = SARIMAX(y{past}, " + (",\n" + " " * 16).join(options) + ")",
        "result = model.smooth(start)"
        if overlaps or _is_at_edge(result)
        else 'result = model.fit(start, cov_type="approx", disp=False, warn_convergence=False)',
        'print(name, result.summary(), sep="\\n")',
        *(_own_aic(study, result, overlaps=overlaps) if study.lags or overlaps else []),
        *([f"{name} = result.params[0]", f'print("{name}:", {name})'] if constant else []),
        "",
        f"forecast = result.forecast({h}{future})" + " * unit" * (unit != 1),
        *["forecast = np.exp(forecast)"] * study.log,
        'print("forecast:", forecast)',
    ]
    return "\n".join(lines) + "\n"


def r_code(study: Study, order: Order, h: int = 12) -> str:
    result, length, unit = study.fits[order], len(study.levels), _unit(study, order)
    data = f"c(\n{_listing(study.series.values, 'NA')}\n)"
    if length > LONGEST_IN_CODE:
        data = f'read.csv("{SERIES_FILE}")[1:{length}, 2]'
    coefficients, constant = _start(result, unit)
    has_drift, has_mean = bool(constant and study.lags), bool(constant and not study.lags)
    *seasonal, season = result.seasonal
    options = [f"order = c{result.order}"]
    options += [f"seasonal = list(order = c{(*seasonal,)}, period = {season})"] * any(seasonal)
    options += [f"xreg = cbind(drift = trend[1:{length}])"] * has_drift
    options += ["include.mean = FALSE"] * (not constant and not study.lags)
    options += ['method = "ML", transform.pars = FALSE, SSinit = "Rossignol2011", ...']
    future = f", newxreg = trend[{length} + 1:{h}]" if has_drift else ""
    origin = ["origin <- y[!is.na(y)][1]  # arima expects a start near 0", "y <- y - origin"]
    lines = [
        f"name <- {_quoted_name(study)}",
        f"x <- {data}",
        *_rescaling(unit, "<-"),
        f"y <- {'log(x)' if study.log else 'x'}" + " / unit" * (unit != 1),
        *(origin if study.lags else []),
        *(
            [f"t <- 1:({length} + {h})", f"trend <- {drift.trend_in_code(study, 't', '^')}"]
            if has_drift
            else []
        ),
        "",
        *_remarks(study, order, "R"),
        f"start <- c({_numbers([*coefficients, *constant])})",
        "model <- function(...) {",
        "  arima(y, " + (",\n" + " " * 8).join(options) + ")",
        "}",
        *(["fit <- model(fixed = start)"] if _is_at_edge(result) else _R_FIT),
        "writeLines(name)",
        "print(fit)" + '  # what R calls "intercept" is the mean' * has_mean,
        *["print(coef(fit))  # with more digits"] * any(abs(value) < 0.01 for value in constant),
        "",
        f"forecast <- predict(fit, n.ahead = {h}{future})$pred" + " + origin" * bool(study.lags),
        *["forecast <- forecast * unit"] * (unit != 1),
        *["forecast <- exp(forecast)"] * study.log,
        "print(forecast)",
    ]
    return "\n".join(lines) + "\n"


def _start(result: ARIMAFit, unit: float) -> tuple[list[float], list[float]]:
    """The coefficients, and the mean or drift if there is one."""
    values, size = [*result.params.values()][:-1], sum(result.orders.sizes)
    return values[:size], [value / unit for value in values[size:]]


def _is_at_edge(result: ARIMAFit) -> bool:
    """There the other programs' searches step out of the stationary models, and fail."""
    factors = [factor for part in result.model.parts for factor in part.ar_factors]
    is_near = any(abs(factor.inverse_root) > _NEAR_CIRCLE for factor in factors)
    return is_near or math.isnan(result.std_errors["sigma2"])


def _overlaps(result: ARIMAFit) -> bool:
    p, q, seasonal_p, seasonal_q = result.orders.sizes
    return max(p * bool(seasonal_p), q * bool(seasonal_q)) >= max(result.orders.season, 1)


def _starts_with_gaps(study: Study) -> bool:
    return bool(np.isnan(study.levels[: sum(study.lags)]).any())


def _own_aic(study: Study, result: ARIMAFit, *, overlaps: bool) -> list[str]:
    extra = ["each value that differencing takes"] * bool(result.orders.lags)
    extra += ["each coefficient of the product"] * overlaps
    remark = (
        f"In that table, AIC and BIC count {' and '.join(extra)} as a parameter. ARMA Lab and R "
        f"count only the {result.parameters} that were estimated."
    )
    lines = ["loglik = result.llf"]
    if _starts_with_gaps(study):
        remark += (
            " Its log-likelihood also counts the values that only fix where the series starts."
        )
        lines = [
            "is_later = result.filter_results.forecasts_error_diffuse_cov[0, 0] < 1e-8",
            "loglik = result.llf_obs[is_later].sum()",
        ]
    return [*_comments([remark]), *lines, f'print("AIC:", 2 * {result.parameters} - 2 * loglik)']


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


def _remarks(study: Study, order: Order, package: str) -> list[str]:
    """Comment lines, which both languages write alike."""
    remarks = []
    result = study.fits[order]
    orders = result.orders
    if study.lags and study.constant:
        remarks.append(
            f"The drift is the mean of {drift.differences(study)}. It is {drift.meaning(study)}. "
            f"{package} leaves it out by default, so it goes in as the coefficient of a trend."
        )
    if is_multiplied := package != "R" and _overlaps(result):
        remarks.append(
            "statsmodels refuses a model whose ordinary lags reach its season, as these do. So the "
            "factors are multiplied out, and the estimates are used as they are."
        )
    if (orders.q or orders.seasonal_q) and notation.current().sign == "minus":
        remarks.append(f"{package} adds the MA terms, so each has the opposite sign to your theta.")
    if _is_at_edge(result):
        remarks.append(
            f"This fit has a root at the unit circle, or no clear peak, where {package}'s search "
            "can fail. So the estimates are used as they are. "
            + ("R then leaves them out of its AIC." if package == "R" else "Ignore their errors.")
        )
    elif not is_multiplied:
        remarks.append(
            f"From its own starting values, {package} can stop at a lower peak of the likelihood."
        )
    return _comments(remarks)


def _comments(remarks: Iterable[str]) -> list[str]:
    return [f"# {line}" for remark in remarks for line in textwrap.wrap(remark, _WIDTH - 2)]


def _quoted_name(study: Study) -> str:
    """With no control characters left, a JSON string is a string in Python and in R."""
    return json.dumps(printable(study.series.name), ensure_ascii=False)


def _numbers(values: Iterable[float]) -> str:
    return ", ".join(repr(float(value)) for value in values)


def _listing(values: Floats, missing: str) -> str:
    text = ", ".join(missing if np.isnan(v) else repr(v) for v in values[:LONGEST_IN_CODE].tolist())
    indent = " " * 4
    return textwrap.fill(
        text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )
