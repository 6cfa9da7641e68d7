"""What a lesson's page has beyond its text: predictions, the scenes they cover, and a way on."""

from collections.abc import Iterable
from functools import lru_cache

import streamlit as st

from arma_lab.course import LESSONS, Lesson, predictions
from arma_lab.course.document import Prediction
from arma_lab.course.practice.sets import TITLES
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Scene
from arma_lab.server import address, navigation
from arma_lab.server.component import stage
from arma_lab.server.mounting import mount
from arma_lab.views import stages


def current() -> Lesson:
    """The one at the page's address."""
    return next(lesson for lesson in LESSONS if lesson.path == address.page())


def ask(prediction: Prediction) -> None:
    mount(f"card-{prediction.key}", "lesson/prediction.js", _card(prediction, notation.current()))


@lru_cache(maxsize=256)
def _card(prediction: Prediction, _: notation.Notation) -> Json:
    return predictions.card(prediction) | {"dark": DARK}


def show_scene(scene: Scene) -> None:
    stage(scene, teaching=stages.teaching(current(), scene, st.query_params.to_dict()))


def onward(kinds: Iterable[str]) -> None:
    """Links to practice, to the Explorer with the lesson's model, and to what comes next."""
    lesson = current()
    asked = [prediction.key for prediction in lesson.text.find(Prediction)]
    end = {"kind": "lesson-end", "path": lesson.path, "predictions": asked}
    mount(f"end-{lesson.path}", "progress/record.js", end)
    with st.container(horizontal=True, key="onward"):
        for kind in kinds:
            st.page_link(
                navigation.practice_page(),
                label=f"Practise: {TITLES[kind]}",
                query_params={"kind": kind} | links.write_notation(notation.current()),
            )
        if (scene := lesson.scenes[0]).has_control("phi"):
            _explorer_link(scene)
        later = LESSONS[LESSONS.index(lesson) + 1 :]
        following = navigation.lesson_page(later[0]) if later else navigation.fit_page()
        with st.container(key="next", width="content"):
            st.page_link(following, label=f"Next: {(later[0] if later else following).title}")


def _explorer_link(scene: Scene) -> None:
    shared = stages.in_the_explorer(scene, st.query_params.to_dict())
    st.page_link(
        navigation.explorer_page(), label="Open this model in the Explorer", query_params=shared
    )
