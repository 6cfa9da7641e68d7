"""A question's figures, on the stage."""

from collections.abc import Sequence

import streamlit as st

from arma_core import ARMA
from arma_lab.course.common.standard import PHI, THETA
from arma_lab.course.practice.matching import LAGS, MATCH
from arma_lab.course.practice.question import Drag
from arma_lab.scenes.scene import Scene
from arma_lab.scenes.view import Panel, View
from arma_lab.server.component import stage
from arma_lab.server.practice_page.moving import DRAGGED


def still(name: str, subject: str, panels: Sequence[Panel], *, tools: bool = True) -> None:
    """The scene never sees the model, so no export can name it."""
    if panels:
        stage(Scene(name, [], lambda _: View(panels), subject=subject), tools=tools)


def dragged(part: Drag) -> ARMA:
    """Show roots to drag, and return the model that they make."""
    given = {"target": ",".join(f"{rho:.10f}" for rho in part.answer.acf(LAGS)[1:])}
    if not any(key in st.query_params for key in DRAGGED):
        given |= {"phi": PHI.write(part.start.phi), "theta": THETA.write(part.start.theta)}
    return stage(MATCH, given).model
