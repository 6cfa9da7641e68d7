"""The lecture page's view, and below it the decks that only a server can make."""

import streamlit as st

from arma_lab.server import visit
from arma_lab.server.lecture_page import decks


def show() -> None:
    page, reply = visit.show()
    if "slides" in reply:
        st.session_state["lecture-draft"] = reply
        st.session_state.pop("deck", None)  # a picture may have changed, though no word has
    given = page.get("mounts", {}).get("lecture", {}).get("data", {}).get("given")
    on_show = given or st.session_state.get("lecture-draft")
    if on_show and on_show["slides"]:
        with st.container(key="decks"):
            decks.offer(on_show["title"], on_show["text"], [*on_show["pictures"]])
