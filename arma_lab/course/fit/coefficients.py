"""A fit's estimates, as an equation and as a table."""

import math
import re

from arma_core import ARIMAFit
from arma_lab.course.fit.digits import digits_against, faithful_digits, mean_digits
from arma_lab.course.fit.study import Study, order_of
from arma_lab.formulas import equations, notation, seasonal
from arma_lab.formulas.numbers import as_printed, counted, plain, tex
from arma_lab.scenes.view import Table

_SYMBOLS = {"phi": "φ", "theta": "θ", "seasonal_phi": "Φ", "seasonal_theta": "Θ"}


def equation_lines(study: Study, result: ARIMAFit) -> list[str]:
    """Each number is the estimate itself, with the digits that keep the model what it is."""
    model, as_mean = result.model.differenced, notation.current().level == "mean"
    digits = faithful_digits(result.model, 3, with_mean=not as_mean)

    def term(value: float, symbol: str = "", kept: int = digits) -> str:
        size = tex(abs(value), kept, given=True) + (rf"\,{symbol}" if symbol else "")
        return f" {'-' if value < 0 else '+'} {size}" if value else ""

    level = term(-model.mean, kept=mean_digits(result)) if as_mean else ""
    right = "" if as_mean else term(model.c)
    if any(study.seasonal_order):
        ar, ma = seasonal.sides(result.model, digits)
        left = f"{ar}(y_t{level})" if level and ar else rf"{ar}\,y_t{level}"
        right += rf" + {ma}\,ε_t"
    else:
        left = f"y_t{level}"
        for lag, value in enumerate(model.phi, start=1):
            past = equations.dated("y", lag)
            right += term(value, f"({past}{level})" if level else past)
        for lag, value in enumerate((1, *model.theta)):
            right += term(value, equations.dated("ε", lag)) if lag else " + ε_{t}"
    lines = [f"{left} = {'-' if right.startswith(' -') else ''}{right[3:]}"]
    if study.lags:
        mean = tex(model.mean, mean_digits(result), given=True)
        drift = rf" \text{{ and the drift }} {{μ = {mean}}}" if result.constant else ""
        lines.append(rf"\text{{with }} {study.definition}{drift}")
    return lines


def table(study: Study, result: ARIMAFit) -> Table:
    """With no standard errors, it gives profile-likelihood intervals in their place."""
    errors = result.std_errors
    intervals = result.conf_int() if math.isnan(errors["sigma2"]) else {}
    rows = []
    for name, value in result.params.items():
        shown = notation.current().theta if "theta" in name else float
        digits = (
            mean_digits(result)
            if name in ("mean", "drift")
            else digits_against(value, errors[name])
        )
        row = [_label(name, study), plain(shown(value), digits, given=True)]
        if intervals:
            ends = sorted(map(shown, intervals[name]))
            span = " to ".join(_end(end, digits) for end in ends)
            rows.append([*row, "left out" if math.isnan(ends[0]) else span])
        elif name == "sigma2":
            rows.append([row[0], plain(value, given=True), "", ""])
        else:
            # From the printed numbers, so that a calculator agrees.
            error = as_printed(errors[name], 3, given=True)
            ratio = as_printed(shown(value), digits, given=True) / error
            rows.append([*row, plain(error, 3, given=True), plain(ratio, 3)])
    loglik = f"{result.loglik:.2f}".replace("-", "−")
    sample = counted(result.count, "difference" if study.lags else "value")
    title = f"{study.full_name(order_of(result))} on {sample}: log-likelihood {loglik}"
    spread = ["95% profile interval"] if intervals else ["standard error", "ratio"]
    return Table("coefficients", ["term", "estimate", *spread], rows, title, span=7)


def _label(name: str, study: Study) -> str:
    if name == "sigma2":
        return "$σ^2$"
    if found := re.fullmatch(r"(\D+)(\d+)", name):
        return f"${equations.indexed(_SYMBOLS[found[1]], int(found[2]))}$"
    return f"{name} $μ$" + " of the logs" * study.log


def _end(value: float, digits: int) -> str:
    return plain(value, digits, given=True) if math.isfinite(value) else "no limit"
