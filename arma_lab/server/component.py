"""Putting one step of /fit on its Streamlit page."""

import gzip
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from typing import Any

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.scenes import frame
from arma_lab.scenes.data import Data, dataset_key
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.server import address, drawing
from arma_lab.server.host import APP, in_workers
from arma_lab.server.mounting import mount
from arma_lab.views import commits, dialogs, presenting, stages
from arma_lab.views.showing import Showing

Preparer = Callable[[Settings, Any], Data]
"""Adds to the data whatever the settings need from a worker."""


def stage(scene: Scene, data: Data = None, *, prepare: Preparer | None = None) -> Settings:
    """Show the scene as the address bar describes it, and return its settings."""
    settings, problems = address.read(scene)
    can_present = scene.name in presenting.menu(address.page())
    tools = {"tools": stages.TOOLS if can_present else ["share", "export"]}
    shown = Showing(scene, settings, data, prepare)
    _show(shown, stages.told(shown, problems) | tools | stages.drawn(shown, _frame))
    return settings


def present(
    scene: Scene, problems: Sequence[str], data: Data = None, prepare: Preparer | None = None
) -> Settings:
    """Fill the window with one scene, and return its settings."""
    settings, own_problems = address.read(scene)
    shown = Showing(scene, settings, data, prepare)
    told = stages.told(shown, [*problems, *own_problems]) | stages.drawn(shown, _frame)
    _show(shown, told | stages.presented(address.page(), scene, st.query_params.to_dict(), told))
    return settings


def _show(shown: Showing, told: frame.Json) -> None:
    scene = shown.scene
    receipt = st.session_state.get(_receipt_key(scene), {})
    told["problems"] += receipt.pop("problems", [])
    told["receipt"] = receipt.get("token")
    if request := receipt.pop("request", None):
        place = address.page(), st.query_params.to_dict()
        told["reply"] = dialogs.answer(request, shown, *place, APP.make_slide)
    # One key for all of present mode, or a press just after a change of scene could be lost.
    key = "stage-presented" if "present" in told else f"stage-{scene.name}"
    mount(key, "app/step.js", told, on_commit=partial(_commit, scene, key))


def _frame(shown: Showing) -> str:
    """As JSON, which the browser reads only if it lacks the frame. Unchanged scenes are kept."""
    scene, settings, dataset = shown.scene, shown.settings, dataset_key(shown.data)
    key, wanted = f"frame-{scene.name}", (dataset, shown.state, notation.current())
    if st.session_state.get(key, [None])[0] != wanted:
        slow = dataset or scene.is_heavy(settings)
        with in_workers(), st.spinner("Computing…", show_time=True) if slow else nullcontext():
            st.session_state[key] = wanted, drawing.drawn(scene, settings, shown.prepared())
    return gzip.decompress(st.session_state[key][1]).decode()


def _commit(scene: Scene, key: str) -> None:
    message = st.session_state.get(key, {}).get("commit")
    if not isinstance(message, dict) or message.get("scene", scene.name) != scene.name:
        return
    query, problems = commits.address_after(scene, st.query_params.to_dict(), message)
    st.query_params.from_dict(query)
    st.session_state[_receipt_key(scene)] = {
        "token": str(message.get("token"))[:40],
        "request": message.get("request"),
        "problems": problems,
    }


def _receipt_key(scene: Scene) -> str:
    return f"receipt-{scene.name}"
