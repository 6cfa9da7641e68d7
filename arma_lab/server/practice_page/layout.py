"""The page as a whole: which set is on show, and the way to hand it to a class."""

import secrets
from dataclasses import replace
from urllib.parse import urlencode

import streamlit as st

from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION
from arma_lab.course.practice.place import Place
from arma_lab.formulas import notation
from arma_lab.locations import WEB
from arma_lab.scenes.links import write_notation
from arma_lab.server import address, elements
from arma_lab.server.practice_page import buttons, end, exercise, memory, moving, sheet

_FRESH_SEEDS = 1_000_000


def show() -> None:
    st.html(WEB / "app" / "practice.css")
    place = _arrive()
    if place.print:
        sheet.show(place)
        return
    elements.title("Practice")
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
        (end if place.is_over else exercise).show(place)
        memory.save(place)


def _arrive() -> Place:
    query = st.query_params.to_dict()
    spare = st.session_state.setdefault("practice-seed", secrets.randbelow(_FRESH_SEEDS))
    place, problems = Place.read(query, spare)
    with st.container(key="practice-alerts"):
        for problem in problems:
            elements.alert(f"In the link, {problem}")
    bare = None if "seed" in query else urlencode(query)
    # Coming back to a bare address leaves it bare until the visitor does something there, or the
    # browser's Back button could never get past it.
    seeded = st.session_state.setdefault("practice-seeded", set())
    stayed = st.session_state.get("practice-left-bare") == bare
    if bare is not None and (stayed or bare not in seeded):
        seeded.add(bare)
        address.replace([], place.set_keys())
        bare = None
    st.session_state["practice-left-bare"] = bare
    return place


def _new_set(place: Place) -> None:
    seed = st.session_state["practice-seed"] = secrets.randbelow(_FRESH_SEEDS)
    moving.go(replace(place, seed=seed, number=1, version=LATEST_VERSION))


def _for_a_class(place: Place) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        moving.count_box(place)
        st.button("Sheet to print", on_click=moving.go, args=(replace(place, print="both"),))
    st.markdown("This link gives everyone the same questions, in your notation.")
    buttons.copy_link(urlencode(place.for_class() | write_notation(notation.current())))
