"""The weights of the AR(∞) form, with the sign that the notation gives them."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.formulas import notation
from arma_lab.scenes.view import Panel

_WITH_A_MINUS = r", as in $1 - π_1 z - \cdots$"


def pi_panel(model: ARMA, last: int, title: str, *, span: int, height: int = 190) -> Panel:
    """In 1 − π₁z − … the leading 1 is not one of the weights, so they start at lag 1."""
    now = notation.current()
    has_minus = now.sign == "minus"
    weights = np.array([1.0, *now.pi(model.pi(last)[1:])])
    diverges = "inside" in ModelFacts(model).ma_sides
    title += _WITH_A_MINUS if has_minus else ""
    return panels.weights_panel(
        "pi", title, weights, "π", diverges=diverges, span=span, height=height, first=int(has_minus)
    )
