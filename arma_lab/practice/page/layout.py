"""The page as a whole: which set is on show, and the way to hand it to a class."""

import secrets
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st

from arma_lab import lesson
from arma_lab.formulas import notation
from arma_lab.practice import sets
from arma_lab.practice.page import buttons, exercise, moving, sheet
from arma_lab.practice.place import Place
from arma_lab.scenes.display import write_notation
from arma_lab.stage import address

_FRESH_SEEDS = 1_000_000


def show() -> None:
    st.html(Path(__file__).with_name("practice.css"))
    place = _arrive()
    if place.print:
        sheet.show(place)
        return
    lesson.title("Practice")
    with st.container(key="practice"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.selectbox(
                "Kind of question",
                list(sets.TITLES),
                format_func=sets.TITLES.__getitem__,
                width=340,
                **moving.bound(place, "kind", place.kind, number=1),
            )
            st.button("New set", on_click=_new_set, args=(place,))
            # Not a popover, whose contents would come last in the keyboard's order.
            teaching = st.toggle("For a class", key="practice-teaching", persist_state="session")
        with st.container(key="practice-class", border=teaching):
            if teaching:
                _for_a_class(place)
        exercise.show(place)


def _arrive() -> Place:
    query = st.query_params.to_dict()
    spare = st.session_state.setdefault("practice-seed", secrets.randbelow(_FRESH_SEEDS))
    place, problems = Place.read(query, spare)
    with st.container(key="practice-alerts"):
        for problem in problems:
            lesson.alert(f"In the link, {problem} The default stands in for it.")
    # Once for each bare address, or the browser's Back button could never get past it.
    seeded = st.session_state.setdefault("practice-seeded", set())
    if "seed" not in query and (bare := urlencode(query)) not in seeded:
        seeded.add(bare)
        address.replace([], {"seed": str(place.seed)})
    return place


def _new_set(place: Place) -> None:
    seed = st.session_state["practice-seed"] = secrets.randbelow(_FRESH_SEEDS)
    moving.go(replace(place, seed=seed, number=1))


def _for_a_class(place: Place) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        moving.count_box(place)
        st.button("Sheet to print", on_click=moving.go, args=(replace(place, print="both"),))
    st.markdown("This link gives everyone the same questions, in your notation.")
    buttons.copy_link(urlencode(place.for_class() | write_notation(notation.current())))
