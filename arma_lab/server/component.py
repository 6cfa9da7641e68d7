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
from arma_lab.formulas import notation, typeset
from arma_lab.scenes import frame
from arma_lab.scenes.display import write_notation
from arma_lab.scenes.messages import display_of, settings_after
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.server import address, assets, dialogs, drawing, presenting, workers


def prepare_page() -> None:
    """The stage's styles, and what works on any page, such as copying a formula."""
    _mount("page-tools", "page.js", {}, css=assets.styles())


def stage(scene: Scene, given: Link | None = None, *, tools: bool = True) -> Settings:
    """Show the scene as the address bar and `given` describe it, and return its settings."""
    settings, problems = address.read(scene, given)
    offered = ["share", "export"] if tools else []
    if tools and scene in presenting.scenes_at(st.session_state["page"]):
        offered.insert(0, "present")
    _show(scene, settings, problems, {"tools": offered, **_drawn(scene, settings)})
    return settings


def present(scene: Scene, problems: Sequence[str]) -> None:
    """Fill the window with one scene."""
    settings, own_problems = address.read(scene)
    drawn = _drawn(scene, settings)
    names = [block["name"] for block in json.loads(drawn["frame"])["blocks"]]
    choices, strays = presenting.choices(scene, st.query_params.to_dict(), names)
    scenes = presenting.scenes_at(st.session_state["page"])
    titles = [(each.name, typeset.to_html(presenting.title(each))) for each in scenes]
    extra = {"tools": ["present", "share", "export"], "present": choices, "scenes": titles}
    _show(scene, settings, [*problems, *own_problems, *strays], extra | drawn)


def _show(scene: Scene, settings: Settings, problems: list[str], extra: frame.Json) -> None:
    problems = [f"In the link, {problem} The default stands in for it." for problem in problems]
    receipt = st.session_state.get(_receipt_key(scene), {})
    data = {
        "scene": scene.name,
        "subject": scene.subject,
        "session": st.session_state.setdefault("session", secrets.token_hex(8)),
        "display": write_notation(notation.current()),
        "dark": DARK,
        "preload": assets.stage_addresses(),
        "settings": scene.write(settings),
        "problems": problems + receipt.pop("problems", []),
        "receipt": receipt.get("token"),
        **extra,
    }
    if request := receipt.pop("request", None):
        data["reply"] = dialogs.answer(request, scene, settings, st.query_params.to_dict())
    _mount(_component_key(scene), "stage.js", data, on_commit=partial(_commit, scene))


def _mount(
    key: str,
    module: str,
    data: frame.Json,
    css: str | None = None,
    on_commit: Callable[[], None] | None = None,
) -> None:
    # Registered on every run, since a registry lives only as long as its Streamlit runtime.
    mount = st.components.v2.component(
        f"arma_{module.removesuffix('.js')}",
        js=assets.script("mount.js", compressed=False).decode(),
        css=css,
        isolate_styles=False,
    )
    callbacks: dict[str, Any] = {"on_commit_change": on_commit} if on_commit else {}
    mount(key=key, data={**data, "module": assets.address(module)}, **callbacks)


def _drawn(scene: Scene, settings: Settings) -> frame.Json:
    try:
        return {"frame": _frame(scene, settings)}
    except workers.WorkerError as error:
        failure = f"The pictures could not be drawn. {error} Your settings are kept."
        return {"frame": frame.controls_only(scene, settings), "failure": failure}


def _frame(scene: Scene, settings: Settings) -> str:
    """As JSON, which the browser reads only if it lacks the frame. Unchanged scenes are kept."""
    key, wanted = f"frame-{scene.name}", (scene.subject, scene.write(settings), notation.current())
    if st.session_state.get(key, [None])[0] != wanted:
        slow = scene.subject or scene.is_heavy(settings)
        with st.spinner("Computing…", show_time=True) if slow else nullcontext():
            st.session_state[key] = wanted, drawing.drawn(scene, settings)
    return gzip.decompress(st.session_state[key][1]).decode()


def _commit(scene: Scene) -> None:
    """The hand has let go. Edits come along only when the live route could not apply them."""
    message = st.session_state[_component_key(scene)].get("commit")
    if not isinstance(message, dict):
        return
    receipt: frame.Json = {
        "token": str(message.get("token"))[:40],
        "request": message.get("request"),
    }
    st.session_state[_receipt_key(scene)] = receipt
    try:
        with notation.using(display_of(message)):
            address.write(scene, settings_after(scene, message))
    except InputError as error:
        receipt["problems"] = [str(error)]
    if isinstance(choices := message.get("present"), dict):
        kept = {key: str(choices[key])[:400] for key in presenting.KEYS if key in choices}
        address.replace(presenting.KEYS, kept)


def _component_key(scene: Scene) -> str:
    return f"stage-{scene.name}"


def _receipt_key(scene: Scene) -> str:
    return f"receipt-{scene.name}"
