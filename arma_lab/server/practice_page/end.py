"""The end of a set: its score, and the ways on."""

import streamlit as st

from arma_lab.course.practice import ending
from arma_lab.course.practice.place import Place
from arma_lab.server import elements
from arma_lab.server.practice_page import memory, moving


def show(place: Place) -> None:
    history = memory.history(place)
    st.subheader(place.heading, anchor=False)
    elements.prose(ending.report(place, history))
    with st.container(horizontal=True):
        moving.button("Previous", place.previous)
        for label, target in ending.ways_on(place, history).items():
            moving.button(label, target)
