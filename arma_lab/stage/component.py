"""Putting a scene on a Streamlit page."""

from functools import cache, partial

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.scenes.display import write_notation
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.stage import address, assets, frame
from arma_lab.stage.messages import display_of, settings_after


def stage(scene: Scene, given: Link | None = None) -> Settings:
    """Show the scene as the address bar and `given` describe it, and return its settings."""
    settings, problems = address.read(scene, given)
    problems = [f"In the link, {problem} The default stands in for it." for problem in problems]
    receipt = st.session_state.get(_receipt_key(scene), {})
    data = {
        "scene": scene.name,
        "subject": scene.subject,
        "display": write_notation(notation.current()),
        "scripts": f"api/scripts/{assets.version()}/",
        "frame": _frame(scene, settings),
        "problems": problems + receipt.pop("problems", []),
        "receipt": receipt.get("token"),
    }
    # Registered on every run, since a registry lives only as long as its Streamlit runtime.
    mount = st.components.v2.component(
        "arma_stage", js=_source("mount.js"), css=_source("stage.css"), isolate_styles=False
    )
    mount(key=_component_key(scene), data=data, on_commit_change=partial(_commit, scene))
    return settings


def _frame(scene: Scene, settings: Settings) -> frame.Json:
    """A rerun rebuilds only the scenes whose settings changed."""
    key, wanted = f"frame-{scene.name}", (scene.subject, scene.write(settings), notation.current())
    if st.session_state.get(key, [None])[0] != wanted:
        with st.spinner("Computing…", show_time=True):
            st.session_state[key] = wanted, frame.render(scene, settings)
    drawn: frame.Json = st.session_state[key][1]
    return drawn


def _commit(scene: Scene) -> None:
    """The hand has let go. Edits come along only when the live route could not apply them."""
    message = st.session_state[_component_key(scene)].get("commit")
    if not isinstance(message, dict):
        return
    receipt: frame.Json = {"token": str(message.get("token"))[:40]}
    st.session_state[_receipt_key(scene)] = receipt
    try:
        with notation.using(display_of(message)[0]):
            address.write(scene, settings_after(scene, message))
    except InputError as error:
        receipt["problems"] = [str(error)]


def _component_key(scene: Scene) -> str:
    return f"stage-{scene.name}"


def _receipt_key(scene: Scene) -> str:
    return f"receipt-{scene.name}"


@cache
def _source(name: str) -> str:
    return (assets.STATIC / name).read_text(encoding="utf-8")
