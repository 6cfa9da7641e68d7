"""A hand has let go of a stage: the page's new address, and what else that changes."""

from typing import cast

from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import display_of, is_asked, settings_after
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link, Scene
from arma_lab.views import dialogs, pages
from arma_lab.views.fit import requests
from arma_lab.views.host import Host
from arma_lab.views.messages import Commit, Committed
from arma_lab.views.page import Page


def answer(path: str, query: Link, message: Commit, host: Host) -> Committed:
    before, name = pages.outline(path, query, host), message["scene"]
    if name not in before.shown:
        raise InputError(f"This page has no scene {quoted(str(name))}.")
    query, problems = address_after(before.shown[name].scene, before.query, cast(Json, message))
    if path == "fit":
        query = requests.after_commit(before, name, query)
    after = pages.outline(path, query, host)
    query = after.query
    reply = None
    if (request := message.get("request")) and name in after.shown:
        reply = dialogs.answer(request, after.shown[name], path, after.query, host.make_slide)
    if (after.mounts.keys(), after.presented) != (before.mounts.keys(), before.presented):
        page = pages.whole(path, query, host)
        return {"query": page["query"], "mounts": {}, "page": page, "reply": reply}

    others = (each for each in after.mounts if each != name)
    mounts = {n: after.finished(n) for n in others if _gist(after, n) != _gist(before, n)}
    own = after.mounts[name]
    has_frame = (
        not (message.get("edits") or message.get("lacksFrame"))
        and own["data"]["settings"] == message.get("settings")
        and own["data"]["dataset"] == before.mounts[name]["data"]["dataset"]
    )
    mounts[name] = own if has_frame else after.finished(name)
    mounts[name]["data"]["problems"] += problems
    return {"query": after.query, "mounts": mounts, "page": None, "reply": reply}


def address_after(scene: Scene, query: Link, message: Json) -> tuple[Link, list[str]]:
    """Also why the settings were refused, if they were."""
    problems = []
    try:
        with notation.using(display_of(message)):
            settings = settings_after(scene, message)
            query = links.with_settings(scene, settings, query, is_asked=is_asked(message))
    except InputError as error:
        problems.append(str(error))
    if isinstance(choices := message.get("present"), dict):
        query = {key: text for key, text in query.items() if key not in links.PRESENT_KEYS}
        query |= {key: str(choices[key])[:400] for key in links.PRESENT_KEYS if key in choices}
    return query, problems


def _gist(page: Page, name: str) -> object:
    """The rest of what a stage is told matters only when it is built."""
    data = page.mounts[name]["data"]
    return (
        [data[key] for key in ("settings", "dataset", "problems")] if name in page.shown else data
    )
