"""The page as a whole: a lesson or a shared lecture if the link names one, and else the draft."""

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError
from arma_lab.server import assets, elements, workers
from arma_lab.server.lecture_page import decks
from arma_lab.server.mounting import mount
from arma_lab.views import lecture_requests

_KEY = "lecture"


def show() -> None:
    elements.title("Lectures")
    elements.prose(
        "Press **Add to lecture** on any view, or start from a lesson. Then present "
        "with a clicker, "
        "or hand out a deck. Your lecture stays in this browser until you save it as a file."
    )
    given = _given()
    reply = st.session_state.get("lecture-reply")
    data = lecture_requests.page_data(given, reply) | {"preload": assets.stage_addresses()}
    mount(_KEY, "lecture/lecture.js", data, on_commit=_commit)
    on_show = given or st.session_state.get("lecture-draft")
    if on_show and on_show["slides"]:
        decks.offer(on_show["title"], on_show["text"])


def _given() -> Json | None:
    link = st.query_params.get("lesson"), st.query_params.get("text"), notation.current()
    if link[0] is None and link[1] is None:
        return None
    if st.session_state.get("lecture-given", [None])[0] != link:
        try:
            with st.spinner("Preparing the slides…"):
                st.session_state["lecture-given"] = (
                    link,
                    workers.SLOW.run(lecture_requests.linked, *link),
                )
        except InputError as error:
            elements.alert(str(error))
            return None
    given: Json = st.session_state["lecture-given"][1]
    return given


def _commit() -> None:
    request = st.session_state.get(_KEY, {}).get("commit")
    if not isinstance(request, dict):
        return
    token = str(request.get("token"))[:40]
    if st.session_state.get("lecture-reply", {}).get("token") == token:
        return
    chosen = links.read_notation(st.query_params.to_dict()).value
    try:
        reply = workers.SLOW.run(lecture_requests.answer, request, chosen)
    except workers.WorkerError as error:
        reply = {"problem": f"The lecture was not read. {error} It is still in your browser."}
    st.session_state["lecture-reply"] = reply | {"token": token}
    if "slides" in reply:
        st.session_state["lecture-draft"] = reply
