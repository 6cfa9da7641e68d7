"""Putting a scene on a Streamlit page."""

import gzip
import json
import secrets
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from typing import Any

import streamlit as st

from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.scenes.data import Data, dataset_key
from arma_lab.scenes.messages import display_of, is_asked, settings_after
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.server import address, assets, drawing, slides, workers
from arma_lab.server.mounting import mount
from arma_lab.views import dialogs, presenting, stages
from arma_lab.views.showing import Showing


def stage(
    scene: Scene,
    data: Data = None,
    *,
    start: Link | None = None,
    prepare: Callable[[Settings, Any], Data] | None = None,
    tools: bool = True,
    teaching: frame.Json | None = None,
) -> Settings:
    """Show the scene as the address bar describes it, and return its settings.

    `start` holds values for keys that the address lacks. `prepare` adds to the data whatever the
    settings need from a worker, and its failure is shown beside the controls. `teaching` tells the
    stage of its place in a lesson.
    """
    settings, problems = address.read(scene, start)
    can_present = scene.name in presenting.menu(address.page())
    offered = [*stages.TOOLS] if can_present else ["share", "export"]
    shown = Showing(scene, settings, data, prepare)
    _show(shown, problems, {"tools": offered if tools else [], **(teaching or {}), **_drawn(shown)})
    return settings


def present(
    scene: Scene,
    problems: Sequence[str],
    data: Data = None,
    prepare: Callable[[Settings, Any], Data] | None = None,
) -> Settings:
    """Fill the window with one scene, and return its settings."""
    settings, own_problems = address.read(scene)
    shown = Showing(scene, settings, data, prepare)
    drawn = _drawn(shown)
    names = [block["name"] for block in json.loads(drawn["frame"])["blocks"]]
    extra, strays = stages.presented(address.page(), scene, st.query_params.to_dict(), names)
    _show(shown, [*problems, *own_problems, *strays], extra | drawn)
    return settings


def _show(shown: Showing, problems: list[str], extra: frame.Json) -> None:
    scene = shown.scene
    receipt = st.session_state.get(_receipt_key(scene), {})
    message = {
        "scene": scene.name,
        "dataset": dataset_key(shown.data),
        "session": st.session_state.setdefault("session", secrets.token_hex(8)),
        "display": links.write_notation(notation.current()),
        "dark": DARK,
        "preload": assets.stage_addresses(),
        "settings": shown.state,
        "problems": [*map(stages.explained, problems), *receipt.pop("problems", [])],
        "receipt": receipt.get("token"),
        **extra,
    }
    if request := receipt.pop("request", None):
        place = address.page(), st.query_params.to_dict()
        try:
            message["reply"] = dialogs.answer(request, shown, *place, slides.make_slide)
        except workers.WorkerError as error:
            message["reply"] = {
                "problem": f"The file was not made. {error} Your settings are kept."
            }
    # One key for all of present mode, or a press just after a change of scene could be lost.
    key = "stage-presented" if "present" in extra else f"stage-{scene.name}"
    mount(key, "stage/stage.js", message, on_commit=partial(_commit, scene, key))


def _drawn(shown: Showing) -> frame.Json:
    try:
        return {"frame": _frame(shown)}
    except workers.WorkerError as error:
        failure = f"The pictures could not be drawn. {error} Your settings are kept."
        stand_in = frame.controls_only(shown.scene, shown.settings, shown.data)
        return {"frame": stand_in, "failure": failure}


def _frame(shown: Showing) -> str:
    """As JSON, which the browser reads only if it lacks the frame. Unchanged scenes are kept."""
    scene, settings, dataset = shown.scene, shown.settings, dataset_key(shown.data)
    key, wanted = f"frame-{scene.name}", (dataset, shown.state, notation.current())
    if st.session_state.get(key, [None])[0] != wanted:
        slow = dataset or scene.is_heavy(settings)
        with st.spinner("Computing…", show_time=True) if slow else nullcontext():
            st.session_state[key] = wanted, drawing.drawn(scene, settings, shown.prepared())
    return gzip.decompress(st.session_state[key][1]).decode()


def _commit(scene: Scene, key: str) -> None:
    """The hand has let go. Edits come along only when the live route could not apply them."""
    message = st.session_state.get(key, {}).get("commit")
    if not isinstance(message, dict) or message.get("scene", scene.name) != scene.name:
        return
    receipt: frame.Json = {
        "token": str(message.get("token"))[:40],
        "request": message.get("request"),
    }
    st.session_state[_receipt_key(scene)] = receipt
    try:
        with notation.using(display_of(message)):
            address.write(scene, settings_after(scene, message), is_asked=is_asked(message))
    except InputError as error:
        receipt["problems"] = [str(error)]
    if (kept := stages.present_keys(message)) is not None:
        address.replace(links.PRESENT_KEYS, kept)


def _receipt_key(scene: Scene) -> str:
    return f"receipt-{scene.name}"
