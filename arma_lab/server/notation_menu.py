"""The notation of a page: read from its address, and changed in the sidebar."""

import streamlit as st

from arma_lab.formulas.notation import Notation
from arma_lab.scenes.links import read_notation
from arma_lab.views.addresses import NOTATION_BOXES, notation_boxes, with_notation


def show() -> Notation:
    """Returns the notation in force."""
    chosen = read_notation(st.query_params.to_dict()).value
    words = notation_boxes(chosen)
    name = NOTATION_BOXES["preset"][1].get(words["preset"], "your own")
    with st.sidebar.popover(f"Notation: {name}", width="stretch", key="notation-menu"):
        for field, (label, options) in NOTATION_BOXES.items():
            key = f"notation-{field}"
            st.session_state[key] = words[field] or None
            st.radio(
                label,
                list(options),
                index=None,
                format_func=options.__getitem__,
                key=key,
                horizontal=True,
                on_change=_change,
                args=(field,),
            )
    return chosen


def _change(field: str) -> None:
    if word := st.session_state[f"notation-{field}"]:
        st.query_params.from_dict(with_notation(st.query_params.to_dict(), field, word))
