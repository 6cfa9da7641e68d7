"""A set's progress, which the browser keeps between visits and the session holds while marking."""

import streamlit as st

from arma_lab.course.practice import progress
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.progress import Progress
from arma_lab.server.mounting import mount

_KEY = "practice-memory"


def history(place: Place) -> dict[int, Progress]:
    """By the number of the question."""
    return _history(place.record_name)


def save(place: Place) -> None:
    data = {
        "kind": "practice",
        "name": place.record_name,
        "attempts": progress.saved(history(place)),
    }
    mount(_KEY, "progress/record.js", data, on_commit=_restore)


def _history(name: str) -> dict[int, Progress]:
    sets: dict[str, dict[int, Progress]] = st.session_state.setdefault("practice-history", {})
    return sets.setdefault(name, {})


def _restore() -> None:
    message = st.session_state[_KEY].get("commit")
    if isinstance(message, dict) and message.get("name") in list(
        st.session_state["practice-history"]
    ):
        own = _history(message["name"])
        for number, kept in progress.restored(message.get("attempts")).items():
            if number not in own or not own[number].is_tried:
                own[number] = kept
