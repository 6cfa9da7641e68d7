"""What an autoregression that is not causal lacks, for a reader who has not met the unit circle."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.course.common.verdicts import way_out
from arma_lab.formulas.equations import equation
from arma_lab.scenes.view import Panel, View, formulas


def panel(name: str, title: str, model: ARMA, thing: str, span: int, height: int) -> Panel:
    note = (
        "This model is not causal. Its shocks never fade, so the variance keeps growing, and the "
        f"path has no {thing}."
    )
    buttons = [replace(button, label="Go to a causal model") for button in way_out(model)]
    return Panel(name, title, None, note, span, height, buttons=buttons)


def view(name: str, title: str, model: ARMA, thing: str) -> View:
    return View([formulas(equation(model)), panel(name, title, model, thing, 12, 220)])
