"""Reasons not to take a fit at its word: roots that cancel or lie near the circle, and gaps.

Advice on differences comes only from the roots that are left once close pairs have cancelled.
"""

import math
from collections.abc import Callable, Sequence

from arma_core import ARIMAFit, Factor, observed_spacing
from arma_core.estimation.flaws import NEAR_CIRCLE, doubtful_ar_size
from arma_lab.course.common.verdicts import NEAR_CANCELLATION
from arma_lab.course.fit import cancelling
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study
from arma_lab.scenes.view import Text

_NEAR_ONE = 0.05
_PAIRED = (
    "It is one of a pair that nearly cancels, so it is no guide to how many differences to take."
)

Advice = Callable[[Study, Factor], str]


def cautions(study: Study, result: ARIMAFit, *, inverse: bool = False) -> list[Text]:
    """With `inverse` they speak of inverse roots, as the plot beside them does."""
    own, own_notes = cancelling.ordinary_note(study, result)
    seasonal, seasonal_notes = cancelling.seasonal_note(result)
    parts = dict(zip(("", "seasonal-"), result.model.parts, strict=True))
    families: list[tuple[str, str, Sequence[Factor], Advice]] = [
        ("ar", "An AR", own.ar_kept, _ar_advice),
        ("ma", "An MA", own.ma_kept, _ma_advice),
        ("seasonal-ar", "A seasonal AR", seasonal.ar_kept, _seasonal_ar_advice),
        ("seasonal-ma", "A seasonal MA", seasonal.ma_kept, _seasonal_ma_advice),
    ]
    edges = []
    for name, family, kept, advise in families:
        part = parts[name[:-2]]
        side, other = (part.ar_factors, part.ma_factors)[:: 1 if name.endswith("ar") else -1]
        left = [f for f in kept if _roots_near(f, side) > _roots_near(f, other)]
        # A root at 1 says most about the differences, so it comes first.
        advised = [
            (f, advise(study, f)) for f in sorted(left, key=lambda f: abs(f.inverse_root - 1))
        ]
        advised += [(f, _PAIRED) for f in side if abs(f.inverse_root) > NEAR_CIRCLE]
        for factor, advice in [pair for pair in advised if pair[1]][:1]:
            size = abs(factor.inverse_root) if inverse else factor.modulus
            size **= 1 / result.model.season if "seasonal" in name else 1
            places = 2 if abs(size - 1) > 1 - NEAR_CIRCLE else 4
            line = (
                f"**{family} {'inverse root' if inverse else 'root'} is at or near the unit "
                f"circle** (modulus {size:.{places}f}), where standard errors are not reliable."
                f" {advice}"
            )
            edges.append(Text(f"{name}-edge", [line], tone="notice"))
    notes = [*own_notes, *seasonal_notes, *edges]
    return [*notes, *_no_errors(result, at_edge=bool(edges)), *_spacing(study, result)]


def _no_errors(result: ARIMAFit, *, at_edge: bool) -> list[Text]:
    if not math.isnan(result.std_errors["sigma2"]):
        return []
    left_out = (
        " An interval is left out where our attempts to find its ends disagreed. That "
        "is usual when a model has more coefficients than the data can pin down."
    ) * any(math.isnan(low) for low, _ in result.conf_int().values())
    if at_edge:
        line = (
            "**The table gives intervals in place of standard errors.** The circle is the "
            "boundary of the models that we fit, and a peak of the likelihood at a boundary is not "
            "the rounded hilltop that a standard error describes. Each interval holds the values "
            "that fit nearly as well as the best, once the other coefficients have adjusted. Books "
            "call that a profile interval."
        )
        return [Text("boundary", [line + left_out])]
    line = (
        "**There are no standard errors.** They measure how sharply the likelihood peaks, and "
        "here it has no clear peak: other coefficients fit about as well. The table of estimates "
        "gives the range of those instead, which books call a profile interval."
    )
    return [Text("flat", [line + left_out], tone="notice")]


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


def _roots_near(factor: Factor, factors: Sequence[Factor]) -> int:
    """A real root and one of a complex pair cannot be struck out, but they do undo each other."""
    return sum(
        each.multiplicity * (abs(root - factor.inverse_root) <= NEAR_CANCELLATION)
        for each in factors
        for root in {each.inverse_root, each.inverse_root.conjugate()}
    )


def _ar_advice(study: Study, factor: Factor) -> str:
    size = abs(factor.inverse_root)
    # A cycle that is longer than the sample cannot be told from a trend.
    is_slow = factor.period > len(study.y) if factor.period else factor.inverse_root.real > 0
    if not is_slow:
        lasting = "The series may hold a cycle that never fades, such as a season."
        return lasting if size > NEAR_CIRCLE else ""
    if size <= doubtful_ar_size(study.count):
        return ""
    if study.lags.count(1) >= MOST_DIFFERENCES:
        return "Even after differencing, the series may not be stationary."
    if study.trend.verdict == "stationary":
        return (
            "A series that needs a difference can give that. But step 2 points the other way, so "
            "this one may only be slow to return to its mean."
        )
    another = "another" if 1 in study.lags else "a"
    line = f"The series may not be stationary: consider {another} difference."
    return line + " The evidence in step 2 was too weak to tell." * (
        not study.trend.wants_difference
    )


def _ma_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= NEAR_CIRCLE:
        return ""
    if not _undoes_a_difference(study, factor):
        cause = "" if study.lags else "of data that are already differences or sums, "
        return f"That can come {cause}of too high an order, or of a short sample."
    before = study.trend_before_last
    if before.verdict == "line":
        return (
            "It undoes the difference, which is one difference too many if the series is "
            "stationary round a line. With a drift, the forecasts then follow that line."
        )
    if study.trend.wants_difference or (before.verdict == "unit root" and before.is_clear):
        return (
            "It all but undoes a difference that step 2 finds is needed, so it may come of too "
            "high an order."
        )
    return "That can come of one difference too many, of too high an order, or of a short sample."


def _undoes_a_difference(study: Study, factor: Factor) -> bool:
    root = factor.inverse_root
    return 1 in study.lags and abs(root) > NEAR_CIRCLE and abs(root - 1) < _NEAR_ONE


def _seasonal_ar_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= NEAR_CIRCLE:
        return ""
    remedy = "" if max(study.lags, default=1) > 1 else " Consider a seasonal difference."
    return f"The series may hold a pattern that never fades.{remedy}"


def _seasonal_ma_advice(study: Study, factor: Factor) -> str:
    if abs(factor.inverse_root) <= NEAR_CIRCLE:
        return ""
    if max(study.lags, default=1) > 1 and abs(factor.inverse_root - 1) < 1 - NEAR_CIRCLE:
        return (
            "It all but undoes the seasonal difference, as happens when the seasonal pattern is "
            "fixed. The forecasts then repeat the average pattern of all the seasons so far."
        )
    return "That can come of too high a seasonal order, or of a sample with few seasons."
