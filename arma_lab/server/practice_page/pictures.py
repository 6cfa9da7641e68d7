"""A question's figures, on the stage."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from arma_core import ARMA
from arma_lab.course.common.standard import PHI, THETA
from arma_lab.course.practice.matching import MATCH, Target
from arma_lab.course.practice.question import Drag
from arma_lab.scenes.scene import Scene
from arma_lab.scenes.view import Panel, View
from arma_lab.server.component import stage
from arma_lab.server.practice_page.moving import DRAGGED


@dataclass(frozen=True)
class _Figures:
    key: str
    panels: Sequence[Panel]


def still(name: str, key: str, panels: Sequence[Panel], *, tools: bool = True) -> None:
    """The scene never sees the model, so no export can name it."""
    if panels:
        scene = Scene(name, [], lambda _, figures: View(figures.panels))
        stage(scene, _Figures(key, panels), tools=tools)


def dragged(part: Drag) -> ARMA:
    """Show roots to drag, and return the model that they make."""
    start = {}
    if not any(key in st.query_params for key in DRAGGED):
        start = {MATCH.prefix + c.key: c.write(getattr(part.start, c.key)) for c in (PHI, THETA)}
    return stage(MATCH, Target.of(part.answer), start=start).model
