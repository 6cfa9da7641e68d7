"""Choosing a series: a bundled one, a file, a paste, or a sample of the Explorer's model.

A file or a paste stays in the visitor's session. The address only says which kind it was.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import streamlit as st

from arma_lab import lesson, workers
from arma_lab.data import BUNDLED, DataError, Question, Series, Timeline, read_bytes, read_text
from arma_lab.formulas import notation
from arma_lab.formulas.equations import a_model, shown_mean
from arma_lab.formulas.numbers import listing, plain
from arma_lab.scenes.explorer import EXPLORER
from arma_lab.scenes.parsing import quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.standard import LINK_CONTROLS
from arma_lab.stage import address

_DEFAULT = "sunspots"
_OWN = {"upload": "Your file", "paste": "Your pasted numbers"}
_SMALL_BYTES = 20_000
_RANGE = ("first", "last")
# What depends on the series, and so starts afresh with another.
_STUDY_KEYS = (*_RANGE, "log", "d", "seasonal", "season", "p", "q", "tested", "h", "held")
_SAMPLE = Scene(
    "fit-sample",
    [control for control in EXPLORER.controls if control.key in {c.key for c in LINK_CONTROLS}],
    EXPLORER.build,
    prefix="sample.",
)


@dataclass
class _Brought:
    """A visitor's file or paste, and their choices about it."""

    read: Callable[..., Series]
    size: int
    column: str | None = None
    answers: dict[str, str] = field(default_factory=dict)
    outcome: Series | DataError = field(init=False)

    def __post_init__(self) -> None:
        self.reread()

    def reread(self) -> None:
        read = partial(self.read, self.column, answers=self.answers)
        try:
            with st.spinner("Reading…", show_time=True):
                self.outcome = workers.SLOW.run(read) if self.size > _SMALL_BYTES else read()
        except DataError as error:
            self.outcome = error.with_traceback(None)


def choose() -> Series | None:
    """Show the ways to get a series. None while there is not one to go on with."""
    kind = st.query_params.get("series", _DEFAULT)
    titles = {key: each.title for key, each in BUNDLED.items()}
    titles["explorer"] = "A sample of the Explorer's model"
    if kind not in titles | _OWN:
        known = ", ".join(titles)
        lesson.alert(f"In the link, series must be one of {known}, not {quoted(kind)}.")
        kind = _DEFAULT
    titles |= {key: title for key, title in _OWN.items() if key in _brought() or key == kind}
    st.session_state["source"] = kind
    menu, upload, paste = st.columns(3)
    menu.selectbox(
        "Choose a series", titles, format_func=titles.__getitem__, key="source", on_change=_pick
    )
    upload.file_uploader(
        "Or upload a CSV, text or .xlsx file", key="upload", on_change=_take, args=("upload",)
    )
    paste.text_area("Or paste numbers", height=68, key="paste", on_change=_take, args=("paste",))
    if refusal := st.session_state.get("refusal"):
        lesson.alert(refusal)
    if kind in BUNDLED:
        menu.caption(BUNDLED[kind].source)
        return BUNDLED[kind].load()
    return _sample() if kind == "explorer" else _own(kind, menu)


def _brought() -> dict[str, _Brought]:
    brought: dict[str, _Brought] = st.session_state.setdefault("brought", {})
    return brought


def _pick() -> None:
    _switch_to(st.session_state["source"])


def _switch_to(kind: str, *, afresh: bool = True) -> None:
    st.session_state["refusal"] = ""
    sample_keys = [_SAMPLE.prefix + control.key for control in _SAMPLE.controls]
    address.replace([*sample_keys, *(_STUDY_KEYS if afresh else ())], {"series": kind})
    if kind == "explorer":
        address.write(_SAMPLE, _SAMPLE.read(address.left_at(""))[0])


def _take(kind: str) -> None:
    """Something that cannot be read leaves the series and the settings as they were."""
    if not (given := st.session_state[kind]):
        st.session_state["refusal"] = ""
        return
    if isinstance(given, str):
        brought = _Brought(partial(read_text, given), len(given))
    else:
        brought = _Brought(partial(read_bytes, given.getvalue(), given.name), given.size)
    if isinstance(brought.outcome, DataError) and not isinstance(brought.outcome, Question):
        st.session_state["refusal"] = str(brought.outcome)
        return
    awaited = st.query_params.get("series") == kind and kind not in _brought()
    _brought()[kind] = brought
    _switch_to(kind, afresh=not awaited)


def _own(kind: str, menu: st.delta_generator.DeltaGenerator) -> Series | None:
    if not (brought := _brought().get(kind)):
        st.info("A link never holds your data. Bring them again, and its settings will apply.")
        return None
    outcome = brought.outcome
    if isinstance(outcome, Question):
        lesson.alert(str(outcome))
        _ask(brought, "Which is it?", outcome.key, outcome.options, None)
        return None
    assert isinstance(outcome, Series)
    if len(outcome.columns) > 1:
        with menu:
            _ask(brought, "Column", "", {name: name for name in outcome.columns}, outcome.name)
    for question in outcome.questions:
        st.text(str(question))
        _ask(brought, "How to read it", question.key, question.options, question.answer)
    return outcome


def _ask(
    brought: _Brought, label: str, about: str, options: dict[str, str], answer: str | None
) -> None:
    """`about` is a question's key, or nothing for the column. A select box shows text as text."""
    key = f"answer-{about}"
    st.session_state[key] = answer
    arguments = (brought, about, key)
    st.selectbox(
        label,
        options,
        index=None,
        format_func=options.__getitem__,
        key=key,
        on_change=_answer,
        args=arguments,
        width=480,
    )


def _answer(brought: _Brought, about: str, key: str) -> None:
    if (word := st.session_state[key]) is None:
        return
    before = brought.column, brought.answers, brought.outcome
    if about:
        brought.answers = brought.answers | {about: word}
    else:
        brought.column = word
    brought.reread()
    after, earlier = brought.outcome, before[2]
    st.session_state["refusal"] = ""
    if isinstance(after, DataError) and not isinstance(after, Question):
        st.session_state["refusal"] = str(after)
        brought.column, brought.answers, brought.outcome = before
    elif isinstance(earlier, Series) and (
        not isinstance(after, Series) or after.timeline.labels != earlier.timeline.labels
    ):
        address.replace(_RANGE, {})


def _sample() -> Series | None:
    settings, problems = address.read(_SAMPLE)
    for problem in problems:
        lesson.alert(f"In the link, {problem} The default stands in for it.")
    values = settings.model.simulate(settings["n"], settings["seed"])
    if not np.isfinite(values).all():
        lesson.alert("The Explorer's model explodes beyond any number, so it gives no sample.")
        return None
    return Series(values, "Simulated sample", [_truth(settings)], Timeline.counting(len(values)))


def _truth(settings: Settings) -> str:
    model = settings.model
    theta, mean = tuple(map(notation.current().theta, model.theta)), shown_mean(model)
    parts = [f"{name} = {listing(v)}" for name, v in (("φ", model.phi), ("θ", theta)) if v]
    parts.append(f"σ² = {plain(model.sigma2)}")
    parts.append(f"c = {plain(model.c)}" if mean is None else f"μ = {plain(mean)}")
    return f"Drawn from {a_model(model)} with {'; '.join(parts)}. Can the fit find it again?"
