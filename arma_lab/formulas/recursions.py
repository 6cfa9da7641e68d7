"""One step of a model's recursion with its numbers, as source for `typeset`."""

from arma_core import ARMA, Floats
from arma_lab.formulas.equations import indexed, products
from arma_lab.formulas.numbers import tex


def prediction(model: ARMA, values: Floats, shocks: Floats, date: int) -> str:
    """c + Σφ·y + Σθ·ε for a date. Before date 1 a value is μ; a shock outside `shocks` is 0."""
    pairs = [
        (phi, values[date - 1 - lag] if date > lag else model.mean)
        for lag, phi in enumerate(model.phi[: model.p], start=1)
    ]
    pairs += [
        (theta, shocks[date - 1 - lag] if 0 < date - lag <= len(shocks) else 0.0)
        for lag, theta in enumerate(model.theta[: model.q], start=1)
    ]
    constant = [tex(model.c, given=True)] if model.c or not pairs else []
    return " + ".join([*constant, *([products(pairs)] if pairs else [])])


def recovery(model: ARMA, values: Floats, shocks: Floats, date: int) -> str:
    """A shock as its value less the prediction."""
    guess = prediction(model, values, shocks, date)
    return f"{indexed('e', date)} = {tex(values[date - 1])} - ({guess}) = {tex(shocks[date - 1])}"
