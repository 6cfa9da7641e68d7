"""Reasons not to take a fit at its word: roots that cancel or lie near the circle, and gaps."""

import math

from arma_core import ARIMAFit, Factor, closest_gap, observed_spacing
from arma_lab.course.common.verdicts import NEAR_CANCELLATION
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study, order_of, picking
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.view import Button, Text

_NEAR_CIRCLE = 0.98
_FAR_APART = 0.5
_STRONG_EVIDENCE = 6  # a difference in BIC


def cautions(study: Study, result: ARIMAFit, *, inverse: bool = False) -> list[Text]:
    """With `inverse` they speak of inverse roots, as the plot beside them does."""
    edges = []
    (own, seasonal), season = result.model.parts, result.model.season
    for name, family, factors, advise in (
        ("ar", "An AR", own.ar_factors, _ar_advice),
        ("ma", "An MA", own.ma_factors, _ma_advice),
        ("seasonal-ar", "A seasonal AR", seasonal.ar_factors, _seasonal_ar_advice),
        ("seasonal-ma", "A seasonal MA", seasonal.ma_factors, _seasonal_ma_advice),
    ):
        for factor in factors:
            if advice := advise(study, factor):
                size = abs(factor.inverse_root) if inverse else factor.modulus
                size **= 1 / season if "seasonal" in name else 1
                line = (
                    f"**{family} {'inverse root' if inverse else 'root'} is at or near the unit "
                    f"circle** (modulus {size:.4f}), where standard errors are not reliable. "
                    f"{advice}"
                )
                edges.append(Text(f"{name}-edge", [line], tone="notice"))
                break
    has_errors = not math.isnan(result.std_errors["sigma2"])
    if not has_errors and edges:
        line = (
            "**The table gives profile intervals in place of standard errors.** The circle is the "
            "boundary of the models that we fit, and a peak at a boundary is not the rounded "
            "hilltop that a standard error describes. Each interval holds the values that fit "
            "nearly as well as the best, once the other coefficients have adjusted."
        )
        edges.append(Text("boundary", [line]))
    elif not has_errors:
        line = (
            "**There are no standard errors.** They measure how sharply the likelihood peaks, and "
            "here it has no clear peak: other coefficients fit about as well. The table gives "
            "the range of those instead."
        )
        edges.append(Text("flat", [line], tone="notice"))
    return [*_cancellation(study, result), *edges, *_spacing(study, result)]


def _spacing(study: Study, result: ARIMAFit) -> list[Text]:
    """With every second value missing, φ and −φ are equally likely for an AR(1)."""
    spacing = observed_spacing(study.levels)
    if spacing == 1 or not any(result.orders.sizes):
        return []
    line = (
        f"**No two neighbouring values were observed.** All lie multiples of {spacing} steps "
        "apart, so the data show nothing of the lags in between, and quite different coefficients "
        "may fit equally well."
    )
    return [Text("spacing", [line], tone="notice")]


def _ar_advice(study: Study, factor: Factor) -> str:
    size = abs(factor.inverse_root)
    # A cycle that is longer than the sample cannot be told from a trend.
    is_slow = factor.period > len(study.y) if factor.period else factor.inverse_root.real > 0
    if not is_slow:
        lasting = "The series may hold a cycle that never fades, such as a season."
        return lasting if size > _NEAR_CIRCLE else ""
    # One random walk in twenty is estimated more than 14/n short of 1 (Dickey and Fuller).
    if size <= min(max(1 - 14 / study.count, 0.9), _NEAR_CIRCLE):
        return ""
    if study.lags.count(1) >= MOST_DIFFERENCES:
        return "Even after differencing, the series may not be stationary."
    another = "another" if study.lags else "a"
    return f"The series may not be stationary: consider {another} difference."


def _ma_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= _NEAR_CIRCLE:
        return ""
    cause = "one difference too many" if study.lags else "data that are already differences or sums"
    return f"That can come of {cause}, of too high an order, or of a short sample."


def _seasonal_ar_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= _NEAR_CIRCLE:
        return ""
    remedy = "" if max(study.lags, default=1) > 1 else " Consider a seasonal difference."
    return f"The series may hold a pattern that never fades.{remedy}"


def _seasonal_ma_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= _NEAR_CIRCLE:
        return ""
    if max(study.lags, default=1) > 1 and abs(factor.inverse_root - 1) < 1 - _NEAR_CIRCLE:
        return (
            "It all but undoes the seasonal difference, as happens when the seasonal pattern is "
            "fixed. The forecasts then repeat the average pattern of all the seasons so far."
        )
    return "That can come of too high a seasonal order, or of a sample with few seasons."


def _cancellation(study: Study, result: ARIMAFit) -> list[Text]:
    """Roots count as close if they nearly meet, or if the sample cannot tell that they do not."""
    model, (p, q) = result.model.parts[0], order_of(result)
    blurred = min(max(NEAR_CANCELLATION, 5 / math.sqrt(result.count)), _FAR_APART)
    for tolerance in (blurred, NEAR_CANCELLATION):
        if not (split := model.common_factors(tolerance)).degree:
            continue
        order = (p - split.degree, q - split.degree)
        if order not in study.fits:  # the fitting was stopped
            continue
        # As the table of orders prints them, so that the difference can be checked there.
        worse_by = round(study.fits[order].bic, 1) - round(result.bic, 1)
        if (needed := worse_by > _STRONG_EVIDENCE) and tolerance > NEAR_CANCELLATION:
            continue
        gap = closest_gap(split.ar_shared, split.ma_shared) or 0.0
        apart = f"An AR and an MA inverse root are {plain(gap, 2)} apart"
        if gap > NEAR_CANCELLATION:
            line = (
                f"**The roots may nearly cancel.** {apart}, and {counted(result.count, 'value')} "
                "give no strong evidence that both are needed."
            )
        elif needed:
            line = f"**The roots nearly cancel.** {apart}, but the small difference matters here."
        else:
            line = (
                f"**The roots nearly cancel.** {apart}, so their effects almost undo each other, "
                "and the sample gives no strong evidence that both are needed."
            )
        score = f"{abs(worse_by):.1f} {'worse' if worse_by > 0 else 'better'}"
        line += f" The simpler model is {study.name(order)}, whose BIC is "
        line += f"{score if worse_by else 'the same'}."
        button = Button(f"Fit {study.name(order)}", picking(order))
        return [Text("cancellation", [line], tone="notice", buttons=[button])]
    return []
