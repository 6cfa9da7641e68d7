"""Choosing a series: a bundled one, a file, a paste, or a sample of the Explorer's model.

A file or a paste stays in the visitor's session. The address only says which kind it was.
"""

from concurrent.futures import Future, wait
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import streamlit as st

from arma_lab.course.common.seasonal import SEASONAL_CONTROLS
from arma_lab.course.common.standard import LINK_CONTROLS
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit import choosing, suggesting
from arma_lab.course.fit.loop import DEFAULT_SERIES
from arma_lab.data import BUNDLED, DataError, Question, Series, Timeline, read_bytes, read_text
from arma_lab.formulas import notation, seasonal
from arma_lab.formulas.equations import a_model, shown_mean
from arma_lab.formulas.numbers import listing, plain
from arma_lab.scenes.links import keys_of
from arma_lab.scenes.parsing import quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.server import address, elements
from arma_lab.server.fit_page.uploads import Upload
from arma_lab.views import stages

_OWN = {"upload": "Your file", "paste": "Your pasted numbers"}
_RANGE = ("first", "last")
# What depends on the series, and so starts afresh with another.
_STUDY_KEYS = (*_RANGE, *suggesting.KEYS, *choosing.ORDER_KEYS, "constant", "tested", "h", "held")
_SAMPLE = Scene(
    "fit-sample",
    [
        c
        for c in EXPLORER.controls
        if c.key in {each.key for each in (*LINK_CONTROLS, *SEASONAL_CONTROLS)}
    ],
    EXPLORER.builder,
    prefix="sample.",
)


@dataclass(frozen=True)
class _Reading:
    """One reading of a file or a paste, under way or done."""

    kind: str
    upload: Upload
    outcome: Future[Series | DataError]
    keeps_settings: bool
    before: Series | DataError | None = None
    """What the same data gave before the visitor's latest choice about them."""


def choose() -> Series | None:
    """Show the ways to get a series. None while there is not one to go on with."""
    kind = st.query_params.get("series", DEFAULT_SERIES)
    titles = {key: each.title for key, each in BUNDLED.items()}
    titles["explorer"] = "A sample of the Explorer's model"
    if kind not in titles | _OWN:
        known = ", ".join(titles)
        elements.alert(f"In the link, series must be one of {known}, not {quoted(kind)}.")
        kind = DEFAULT_SERIES
    titles |= {key: title for key, title in _OWN.items() if key in _accepted() or key == kind}
    st.session_state["source"] = kind
    menu, upload, paste = st.columns(3)
    menu.selectbox(
        "Choose a series", titles, format_func=titles.__getitem__, key="source", on_change=_pick
    )
    upload.file_uploader(
        "Or upload a CSV, text or .xlsx file", key="upload", on_change=_take, args=("upload",)
    )
    paste.text_area("Or paste numbers", height=68, key="paste", on_change=_take, args=("paste",))
    if reading := st.session_state.get("reading"):
        _finish(reading)
        st.rerun()
    if refusal := st.session_state.get("refusal"):
        elements.alert(refusal)
    if kind in BUNDLED:
        menu.caption(BUNDLED[kind].source)
        return BUNDLED[kind].load()
    return _sample() if kind == "explorer" else _own(kind, menu)


def _accepted() -> dict[str, _Reading]:
    accepted: dict[str, _Reading] = st.session_state.setdefault("accepted", {})
    return accepted


def _pick() -> None:
    st.session_state.pop("reading", None)
    _switch_to(st.session_state["source"])


def _switch_to(kind: str, *, afresh: bool = True) -> None:
    st.session_state["refusal"] = ""
    link = {"series": kind} | ({"constant": choosing.AUTOMATIC} if afresh else {})
    address.replace([*keys_of(_SAMPLE), *(_STUDY_KEYS if afresh else ())], link)
    if kind == "explorer":
        address.write(_SAMPLE, _SAMPLE.read(address.left_at(""))[0])


def _take(kind: str) -> None:
    given = st.session_state[kind]
    st.session_state["refusal"] = ""
    st.session_state.pop("reading", None)
    if not given:
        return
    if isinstance(given, str):
        upload = Upload(partial(read_text, given), len(given))
    else:
        upload = Upload(partial(read_bytes, given.getvalue(), given.name), given.size)
    awaited = st.query_params.get("series") == kind and kind not in _accepted()
    st.session_state["reading"] = _Reading(kind, upload, upload.start_reading(), awaited)


def _finish(reading: _Reading) -> None:
    """Something that cannot be read leaves the series and the settings as they were."""
    with st.spinner("Reading…", show_time=True):
        wait([reading.outcome])
    try:
        after, before = reading.outcome.result(), reading.before
    except Exception:
        del st.session_state["reading"]  # or every rerun would meet the same fault
        raise
    if isinstance(after, DataError) and not isinstance(after, Question):
        st.session_state["refusal"] = str(after)
    else:
        _accepted()[reading.kind] = reading
        if before is None:
            _switch_to(reading.kind, afresh=not reading.keeps_settings)
        elif isinstance(before, Series) and (
            not isinstance(after, Series) or after.timeline.labels != before.timeline.labels
        ):
            address.replace(_RANGE, {})
    st.session_state.pop("reading", None)


def _own(kind: str, menu: AbstractContextManager[object]) -> Series | None:
    if not (reading := _accepted().get(kind)):
        st.info("A link never holds your data. Bring them again, and its settings will apply.")
        return None
    outcome = reading.outcome.result()
    if isinstance(outcome, Question):
        elements.alert(str(outcome))
        _ask(reading, "Which is it?", outcome.key, outcome.options, None)
        return None
    assert isinstance(outcome, Series)
    if len(outcome.columns) > 1:
        with menu:
            _ask(reading, "Column", "", {name: name for name in outcome.columns}, outcome.name)
    for question in outcome.questions:
        st.text(str(question))
        _ask(reading, "How to read it", question.key, question.options, question.answer)
    return outcome


def _ask(
    reading: _Reading, label: str, about: str, options: dict[str, str], answer: str | None
) -> None:
    """`about` is a question's key, or nothing for the column. A select box shows text as text."""
    key = f"answer-{about}"
    st.session_state[key] = answer
    st.selectbox(
        label,
        options,
        index=None,
        format_func=options.__getitem__,
        key=key,
        on_change=_answer,
        args=(reading, about, key),
        width=480,
    )


def _answer(earlier: _Reading, about: str, key: str) -> None:
    if (word := st.session_state[key]) is None:
        return
    if about:
        upload = replace(earlier.upload, answers={**earlier.upload.answers, about: word})
    else:
        upload = replace(earlier.upload, column=word)
    st.session_state["refusal"] = ""
    st.session_state["reading"] = replace(
        earlier, upload=upload, outcome=upload.start_reading(), before=earlier.outcome.result()
    )


def _sample() -> Series | None:
    settings, problems = address.read(_SAMPLE)
    for problem in problems:
        elements.alert(stages.explained(problem))
    values = settings.arima.simulate(settings["n"], settings["seed"])
    if not np.isfinite(values).all():
        elements.alert("The Explorer's model explodes beyond any number, so it gives no sample.")
        return None
    return Series(values, "Simulated sample", [_truth(settings)], Timeline.counting(len(values)))


def _truth(settings: Settings) -> str:
    model = settings.model
    if not settings.is_plain:
        name = seasonal.model_name(settings.arima)
        return f"Drawn from the Explorer's {name}. Can the fit find it again?"
    theta, mean = tuple(map(notation.current().theta, model.theta)), shown_mean(model)
    parts = [f"{name} = {listing(v)}" for name, v in (("φ", model.phi), ("θ", theta)) if v]
    parts.append(f"σ² = {plain(model.sigma2)}")
    parts.append(f"c = {plain(model.c)}" if mean is None else f"μ = {plain(mean)}")
    return f"Drawn from {a_model(model)} with {'; '.join(parts)}. Can the fit find it again?"
