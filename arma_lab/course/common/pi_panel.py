"""The weights of the AR(∞) form, with the sign that the notation gives them."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.formulas import notation
from arma_lab.scenes.view import Panel

_WITH_A_MINUS = r"These are the $π_j$ of $π(z) = 1 - π_1 z - π_2 z^2 - \cdots$."


def pi_panel(model: ARMA, last: int, title: str, *, span: int, height: int = 190) -> Panel:
    """In 1 − π₁z − … the leading 1 is not one of the weights, so they start at lag 1."""
    now = notation.current()
    has_minus = now.sign == "minus"
    weights = np.array([1.0, *now.pi(model.pi(last)[1:])])
    diverges = "inside" in ModelFacts(model).ma_sides
    panel = panels.weights_panel(
        "pi", title, weights, "π", diverges=diverges, span=span, height=height, first=int(has_minus)
    )
    return replace(panel, note=f"{_WITH_A_MINUS} {panel.note}".strip()) if has_minus else panel
