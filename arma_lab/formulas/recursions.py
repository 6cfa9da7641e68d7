"""One step of a model's recursion with its numbers, as source for `typeset`."""

from arma_core import ARMA, Floats
from arma_lab.formulas import notation
from arma_lab.formulas.equations import indexed, products, shown_mean
from arma_lab.formulas.numbers import operand, tex


def prediction(model: ARMA, values: Floats, shocks: Floats, date: int) -> str:
    """c + Σφ·y + Σθ·ε for a date, in the notation's own level and sign of θ.

    Before date 1 a value is μ; a shock outside `shocks` is 0.
    """
    now, level = notation.current(), shown_mean(model) or 0.0
    terms = [tex(level or model.c, given=True)] if model.c or not (model.p or model.q) else []
    for lag, phi in enumerate(model.phi[: model.p], start=1):
        value = values[date - 1 - lag] if date > lag else model.mean
        around = f"({tex(value)} - {operand(level, given=True)})" if level else operand(value)
        terms.append(rf"{operand(phi, given=True)} \cdot {around}")
    text, sign = " + ".join(terms), "+" if now.sign == "plus" else "-"
    for lag, theta in enumerate(model.theta[: model.q], start=1):
        shock = shocks[date - 1 - lag] if 0 < date - lag <= len(shocks) else 0.0
        text += f" {sign} {products([(now.theta(theta), shock)])}"
    return text.removeprefix(" + ").strip()


def recovery(model: ARMA, values: Floats, shocks: Floats, date: int) -> str:
    """A shock as its value less the prediction."""
    guess = prediction(model, values, shocks, date)
    return f"{indexed('e', date)} = {tex(values[date - 1])} - ({guess}) = {tex(shocks[date - 1])}"
