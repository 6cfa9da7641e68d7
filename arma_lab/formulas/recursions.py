"""One step of a model's recursion with its numbers."""

from arma_core import ARMA, Floats
from arma_lab.formulas import notation
from arma_lab.formulas.equations import indexed, shown_mean
from arma_lab.formulas.working import Term, given, number, total, with_theta, worked


def prediction(model: ARMA, values: Floats, shocks: Floats, date: int) -> Term:
    """c + Σφ·y + Σθ·ε for a date, in the notation's own level and sign of θ.

    Before date 1 a value is μ; a shock outside `shocks` is 0.
    """
    level = shown_mean(model) or 0.0
    terms = [given(level or model.c)] if model.c else []
    for lag, phi in enumerate(model.phi[: model.p], start=1):
        value = given(values[date - 1 - lag] if date > lag else model.mean)
        terms.append(given(phi) * (value - given(level) if level else value))
    so_far = total(terms) if terms else None
    for lag, theta in enumerate(model.theta[: model.q], start=1):
        shock = shocks[date - 1 - lag] if 0 < date - lag <= len(shocks) else 0.0
        so_far = with_theta(so_far, given(notation.current().theta(theta)) * number(shock))
    return so_far or given(0)


def recovery(model: ARMA, values: Floats, shocks: Floats, date: int) -> str:
    """A shock as its value minus the prediction."""
    difference = number(values[date - 1]) - prediction(model, values, shocks, date)
    return f"{indexed('e', date)} = {worked(difference, shocks[date - 1])}"
