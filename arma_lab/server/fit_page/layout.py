"""The steps of the page, each of which hands its result to the next."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from arma_lab.course.fit import checking, estimating, identifying, predicting, reading, transforming
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.course.markdown import load
from arma_lab.course.titles import FIT_STEPS
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.server import address, elements, renderer, workers
from arma_lab.server.component import present, stage
from arma_lab.server.fit_page import downloads, fits, orders, source

_TEXT = load("fit/steps.md")


def show() -> None:
    workers.SMALL_FILES.warm_up()
    workers.SLOW.warm_up()
    elements.title(_TEXT.title)
    orders.start_afresh_if_new()
    _section("1. Get the data")
    if (series := source.choose()) is None:
        return
    study = Study(series)
    study = reading.chosen(study, _step(reading.scene(study), study))

    _section("2. Make it stationary")
    orders.suggest(study)
    study = transforming.chosen(study, _step(transforming.scene(study), study))
    # Now, since a quick visitor can cut this run short before it reaches the fits.
    st.session_state.setdefault("opened on", study.data_key)
    if study.obstacle:
        _stuck(study.obstacle)
        return

    _section("3. Identify")
    _step(identifying.IDENTIFY, identifying.Correlations.of(study))

    _section("4. Estimate")
    store = fits.store_for(study)
    study = orders.fitted(study, store)
    chosen = ChosenFit(study, estimating.chosen(_step(estimating.scene(study), study)))
    if chosen.order not in study.fits:
        _stuck(estimating.why_not(study, chosen.order))
        return

    _section("5. Check")
    _step(checking.scene(chosen), chosen)

    _section("6. Forecast")
    ahead = _step(predicting.scene(chosen), chosen, prepare=store.with_trial)

    _section("Take it with you")
    downloads.offer(study, chosen.order, ahead["h"])


def _step(
    scene: Scene, data: Data, prepare: Callable[[Settings, Any], Data] | None = None
) -> Settings:
    """In present mode one step fills the window, and the others are only read."""
    query = st.query_params.to_dict()
    if not links.read_present(query).value:
        return stage(scene, data, prepare=prepare)
    wanted = query["scene"] if query.get("scene") in FIT_STEPS else FIT_STEPS[0]
    if scene.name == wanted:
        return present(scene, [], data, prepare)
    return address.read(scene)[0]


def _stuck(reason: str) -> None:
    """The step on the projector cannot be reached, and the one at fault is not on show."""
    if links.read_present(st.query_params.to_dict()).value:
        elements.alert(reason)
        st.button("Leave present mode", on_click=address.replace, args=(links.PRESENT_KEYS, {}))


def _section(heading: str) -> None:
    renderer.show_parts(_TEXT.section(heading))
