"""Making a deck from the lecture on the page, in a worker, while a bar shows how far it is."""

import re
from contextlib import closing

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.scenes.parsing import InputError
from arma_lab.server import elements, workers
from arma_lab.server.lecture_page import making

_FORMATS = {
    "pptx": "PowerPoint (.pptx)",
    "pdf": "PDF",
    "html": "One HTML file, with sliders",
    "tex": "Beamer (.tex and figures, zipped)",
}


def offer(title: str, text: str) -> None:
    st.header("Hand out a deck")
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
    job = text, f"{name}.{kind}", template and template.getvalue(), base, notation.current()
    if st.button("Make the deck"):
        bar = st.progress(0.0, "Making the deck…")
        try:
            with closing(workers.SLOW.stream(making.steps, *job)) as steps:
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
    made = st.session_state.get("deck")
    if made and made[0] == job:
        st.download_button(
            f"Download {made[1]}", made[2], made[1], on_click="ignore", type="primary"
        )
