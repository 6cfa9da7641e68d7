"""Step 4's decision in words: which model, what it does, and how far ahead of its rivals it is."""

import math

from arma_lab.course.fit import choosing
from arma_lab.course.fit.study import Order, Study, name_of
from arma_lab.formulas.numbers import counted

_TIE = 2


def decision(study: Study, order: Order) -> str:
    opening = "The search chose" if study.selection else "The model is"
    name = f"**{opening} {study.full_name(order)}.**"
    return " ".join(filter(None, (name, _what_it_does(study, order), _standing(study, order))))


def spoken(study: Study) -> str:
    """A screen reader would pass over the brackets round the season's length."""
    name = study.full_name(study.order).replace("[", ", period ").replace("] ", ", ")
    return f"Fitted: {name.removesuffix(']')}."


def _what_it_does(study: Study, order: Order) -> str:
    sources = []
    for noun, steps, seasons in zip(("values", "shocks"), order, study.seasonal_order, strict=True):
        reach = [counted(n, unit) for n, unit in ((seasons, "season"), (steps, "step")) if n]
        sources += [f"from past {noun}, going back {' and '.join(reach)}"] * bool(reach)
    subject = "the series of step 2" if study.log or study.lags else "the series"
    if not sources:
        return f"It takes {subject} to have no correlation at any lag."
    return f"It predicts {subject} {', and '.join(sources)}."


def _standing(study: Study, order: Order) -> str:
    """By the scores as the tables print them."""
    corner = choosing.corner_for(study, order)
    if study.selection:
        rivals = [(t.aicc, name_of(t.orders)) for t in study.selection.trials[1:] if not t.flaw]
    else:
        others = [(p, q) for p, q in study.fits if p <= corner[0] and q <= corner[1]]
        rivals = [(study.fits[each].aicc, study.name(each)) for each in others if each != order]
    score, rival = min(rivals, default=(math.inf, ""))
    ahead = round(round(score, 1) - round(study.fits[order].aicc, 1), 1)
    if not math.isfinite(ahead):
        return ""
    if abs(ahead) < _TIE:
        return f"By AICc it ties with {rival}, so the choice is not clear-cut."
    if ahead > 0:
        kind = "sound model" if study.selection else "best"
        return f"By AICc it is {ahead:.1f} ahead of the next {kind} that we fitted, {rival}."
    line = f"By AICc, {rival} is better by {-ahead:.1f}"
    is_best_by_bic = choosing.best(study.fits, corner, "bic") == order
    return line + (", but BIC prefers this one." if is_best_by_bic else ".")
