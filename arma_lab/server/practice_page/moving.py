"""Going to another question or set. The address bar is the only record of where a visitor is."""

from dataclasses import replace
from typing import Any

import streamlit as st

from arma_lab.course.practice.matching import MATCH
from arma_lab.course.practice.place import KEYS, Place
from arma_lab.course.practice.sets import MAX_COUNT
from arma_lab.server import address

DRAGGED = [MATCH.prefix + control.key for control in MATCH.controls]


def go(place: Place) -> None:
    """Dragged roots belong to one question, and are left behind."""
    address.replace([*KEYS, *DRAGGED], place.link())


def button(label: str, target: Place | None, name: str = "") -> None:
    """A clicker finds it by its `name`, which is its label unless that can change."""
    key = f"practice-{name or label}"
    st.button(label, key=key, disabled=target is None, on_click=go, args=(target,))


def bound(place: Place, field: str, shown: object, **also: Any) -> dict[str, Any]:
    """Arguments that make a widget show a field of the place, and change it along with `also`."""
    key = f"practice-{field}"
    st.session_state[key] = shown

    def change() -> None:
        go(replace(place, **{field: st.session_state[key]}, **also))

    return {"key": key, "on_change": change}


def count_box(place: Place) -> None:
    key = "practice-count"
    st.session_state[key] = place.size

    def change() -> None:
        go(place.resized(st.session_state[key]))

    st.number_input("Questions", 1, MAX_COUNT, width=140, key=key, on_change=change)
