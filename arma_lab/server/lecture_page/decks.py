"""Making a deck from the lecture on the page, in a worker, while a bar shows how far it is."""

import base64
import re
import secrets
from contextlib import closing
from typing import Any

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes.parsing import InputError
from arma_lab.server import elements, workers
from arma_lab.server.lecture_page import making
from arma_lab.server.mounting import mount

_FORMATS = {
    "pptx": "PowerPoint (.pptx)",
    "pdf": "PDF",
    "html": "One HTML file, with sliders",
    "tex": "Beamer (.tex and figures, zipped)",
}
_MOST_PICTURE_BYTES = 40_000_000
"""In base 64 they must fit in one of Streamlit's messages."""

Job = tuple[str, str, bytes | None, str, Notation]


def offer(title: str, text: str, pictures: list[str]) -> None:
    """`pictures` names those that the lecture shows, which only the browser has."""
    st.header("Hand out a deck", anchor=False)
    left, right = st.columns(2)
    kind = left.selectbox("Format", _FORMATS, format_func=_FORMATS.__getitem__)
    wants_codes = left.checkbox("Put a QR code for its live view on each slide")
    template = (
        right.file_uploader("Your own PowerPoint template", ["pptx", "potx"])
        if kind == "pptx"
        else None
    )
    base = (st.context.url or "").rpartition("/")[0] if wants_codes else ""
    name = re.sub(r"[^\w-]+", "-", title, flags=re.ASCII).strip("-")[:60] or "lecture"
    own = template.getvalue() if template else None
    job = text, f"{name}.{kind}", own, base, notation.current()
    is_pressed, sent = st.button("Make the deck"), st.session_state.pop("deck-pictures", None)
    if is_pressed and pictures:
        _ask_for(pictures)
    elif is_pressed or sent:
        _make(job, sent or {"files": {}})
    made = st.session_state.get("deck")
    if made and made[0] == job:
        st.download_button(
            f"Download {made[1]}", made[2], made[1], on_click="ignore", type="primary"
        )


def _ask_for(pictures: list[str]) -> None:
    """They come with the next rerun, and go when it ends."""

    def keep() -> None:
        st.session_state["deck-pictures"] = st.session_state.get("handover", {}).get("commit")

    data = {"token": secrets.token_hex(4), "names": pictures, "mostBytes": _MOST_PICTURE_BYTES}
    st.progress(0.0, "Making the deck…")
    mount("handover", "app/pictures.js", data, on_commit=keep)


def _make(job: Job, sent: Any) -> None:
    bar = st.progress(0.0, "Making the deck…")
    try:
        with closing(workers.SLOW.stream(making.steps, *job, _files(sent))) as steps:
            for step in steps:
                if isinstance(step, float):
                    bar.progress(step, "Making the deck…")
                else:
                    st.session_state["deck"] = job, *step
    except (InputError, workers.WorkerError) as error:
        for problem in str(error).splitlines():
            elements.alert(problem)
    finally:
        bar.empty()


def _files(sent: Any) -> dict[str, bytes]:
    """Raises InputError."""
    try:
        if (files := sent["files"]) is not None:
            return {name: base64.b64decode(content) for name, content in files.items()}
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError("The pictures did not arrive whole. Try again.") from None
    raise InputError(
        f"The pictures come to more than {_MOST_PICTURE_BYTES // 10**6} MB. Save them at a smaller "
        "size, or make the deck with the command arma-lab deck."
    )
