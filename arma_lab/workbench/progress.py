"""Fitting the grid of orders while the visitor watches, and keeping the fits for their session."""

import streamlit as st

from arma_lab.scenes.fitting import estimating
from arma_lab.scenes.fitting.study import Order, Study, order_name, order_of


def fitted(study: Study) -> Study:
    """The study with every fit that the estimation step will show."""
    earlier: Study = st.session_state.get("study", study)
    study = st.session_state["study"] = earlier if earlier.key == study.key else study
    place = st.empty()
    _fill(study, estimating.grid_for(study, (0, 0)), place)
    asked, _ = estimating.scene(study).read(st.query_params.to_dict())
    _fill(study, estimating.grid_for(study, estimating.chosen(asked)), place)
    place.empty()
    return study


def _fill(study: Study, corner: Order, place: st.delta_generator.DeltaGenerator) -> None:
    cells = (corner[0] + 1) * (corner[1] + 1)
    for result in study.fill_grid(corner):
        p, q = order_of(result)
        done = p * (corner[1] + 1) + q + 1
        place.progress(done / cells, f"Fitted {order_name((p, q))}: {done} of {cells} orders")
