"""Roots of a fit that nearly cancel, and whether the model without them will do."""

import math

from arma_core import ARIMAFit, Cancellation, closest_gap
from arma_lab.course.common.verdicts import NEAR_CANCELLATION
from arma_lab.course.fit.checking import leaves_correlation
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import Order, Study, order_of, picking
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.view import Button, Text

_FAR_APART = 0.5
_STRONG_EVIDENCE = 6  # a difference in BIC
_UNLIKELY = 0.01


def ordinary_note(study: Study, result: ARIMAFit) -> tuple[Cancellation, list[Text]]:
    """Roots count as close if they nearly meet, or if the sample cannot tell that they do not."""
    model, (p, q) = result.model.parts[0], order_of(result)
    blurred = min(max(NEAR_CANCELLATION, 5 / math.sqrt(result.count)), _FAR_APART)
    for tolerance in (blurred, NEAR_CANCELLATION):
        split = model.common_factors(tolerance)
        order = (p - split.degree, q - split.degree)
        if not split.degree or order not in study.fits:  # or the fitting was stopped
            continue
        if not (fault := _fault_of_simpler(study, result, order)):
            return split, [_offer(study, result, split, order)]
        if tolerance == NEAR_CANCELLATION:
            line = f"**The roots nearly cancel.** {_apart(split)}{fault}"
            return split, [Text("cancellation", [line], tone="notice")]
    return split, []


def seasonal_note(result: ARIMAFit) -> tuple[Cancellation, list[Text]]:
    split = result.model.parts[1].common_factors(NEAR_CANCELLATION)
    gap = closest_gap(split.ar_shared, split.ma_shared) or 0.0
    line = (
        "**The seasonal roots nearly cancel.** Counted in whole seasons, an AR and an MA inverse "
        f"root are {plain(gap, 2)} apart, so Φ and Θ are hard to pin down. "
        f"{Hint.LOWER_THE_SEASONAL}"
    )
    return split, [Text("seasonal-cancellation", [line], tone="notice")] * bool(split.degree)


def _fault_of_simpler(study: Study, result: ARIMAFit, order: Order) -> str:
    """The end of a sentence that says why it will not do, or nothing."""
    simpler, name = study.fits[order], study.name(order)
    ratio, pairs = 2 * (result.loglik - simpler.loglik), order_of(result)[0] - order[0]
    # The tail of χ², whose degrees of freedom are even here.
    chance = math.exp(-ratio / 2) * sum((ratio / 2) ** k / math.factorial(k) for k in range(pairs))
    if chance < _UNLIKELY or _worse_by(study, result, order) > _STRONG_EVIDENCE:
        return (
            f", but the small difference matters here. Without them the model is {name}, whose "
            f"log-likelihood is {ratio / 2:.1f} lower."
        )
    if leaves_correlation(study, order):
        return (
            f", so their effects almost undo each other. But the model without them, {name}, fails "
            "the Ljung–Box test of step 5."
        )
    return ""


def _offer(study: Study, result: ARIMAFit, split: Cancellation, order: Order) -> Text:
    if (closest_gap(split.ar_shared, split.ma_shared) or 0.0) > NEAR_CANCELLATION:
        line = (
            f"**The roots may nearly cancel.** {_apart(split)}, and "
            f"{counted(result.count, 'value')} give no strong evidence that both are needed."
        )
    else:
        line = (
            f"**The roots nearly cancel.** {_apart(split)}, so their effects almost undo each "
            "other, and the sample gives no strong evidence that both are needed."
        )
    worse_by = _worse_by(study, result, order)
    score = f"{abs(worse_by):.1f} {'worse' if worse_by > 0 else 'better'}"
    line += f" The simpler model is {study.name(order)}, whose BIC is "
    line += f"{score if worse_by else 'the same'}."
    button = Button(f"Fit {study.name(order)}", picking(order))
    return Text("cancellation", [line], tone="notice", buttons=[button])


def _apart(split: Cancellation) -> str:
    gap = closest_gap(split.ar_shared, split.ma_shared) or 0.0
    return f"An AR and an MA inverse root are {plain(gap, 2)} apart"


def _worse_by(study: Study, result: ARIMAFit, order: Order) -> float:
    """In BIC as the grid prints it, so that the difference can be checked there."""
    return round(study.fits[order].bic, 1) - round(result.bic, 1)
