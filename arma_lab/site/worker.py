"""What the browser's Python answers. Each request and each reply is JSON, and nothing is kept."""

import json
import traceback
from functools import cache
from pathlib import Path

from arma_lab.course.catalogue import SCENES, scenes_at
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import display_of, is_asked, settings_after, summary_of
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.views import dialogs, documents, lecture_requests, pages, practice, stages
from arma_lab.views.page import Page, stage_data
from arma_lab.views.showing import Showing

LECTURES = "lectures.json"
"""Beside this file in a built site."""


def answer(kind: str, body: str) -> str:
    """A refusal is {"problem": …}."""
    try:
        request = json.loads(body)
        if kind == "frame":
            return _frame(request)
        with notation.using(links.read_notation(request["query"]).value):
            return json.dumps(
                _answer(kind, request["path"], request["query"], request.get("message", {}))
            )
    except InputError as error:
        return json.dumps({"problem": str(error)})
    except Exception:
        traceback.print_exc()
        return json.dumps(
            {"problem": "These settings could not be drawn, which is a fault in ARMA Lab."}
        )


def _answer(kind: str, path: str, query: Link, message: Json) -> Json:
    if kind == "page":
        return pages.written(path, query, _own_lectures())
    if kind == "lecture":
        return lecture_requests.answer(message, notation.current())
    if kind == "practice":
        return practice.answer(query, message)
    return _committed(path, query, message)


def _frame(message: Json) -> str:
    scene = SCENES[message["scene"]]
    with notation.using(display_of(message)):
        return frame.as_text(scene, settings_after(scene, message), summary_of(scene, message))


def _committed(path: str, before: Link, message: Json) -> Json:
    """The hand has let go: the new address, and news for each stage that shares a changed key."""
    scene = SCENES[message["scene"]]
    settings = settings_after(scene, message)
    query = links.with_settings(scene, settings, before, is_asked=is_asked(message))
    if (present := stages.present_keys(message)) is not None:
        query = {k: v for k, v in query.items() if k not in links.PRESENT_KEYS} | present
    others = {}
    for other in scenes_at(path):
        now = links.read_settings(other, query).value
        if (
            other is not scene
            and now != links.read_settings(other, before).value
            and "present" not in query
        ):
            others[other.name] = {
                k: v for k, v in stage_data(other, now, None, []).items() if k != "tools"
            }
    reply = None
    if request := message.get("request"):
        reply = dialogs.answer(request, Showing(scene, settings), path, query, make_slide=None)
    lesson = documents.BY_PATH.get(path)
    return {
        "query": query,
        "others": others,
        "reply": reply,
        "explorer": documents.explorer_link(lesson, Page(path, query)) if lesson else "",
        "drawn": stage_data(scene, settings, summary_of(scene, message), [])
        if message.get("edits")
        else None,
    }


@cache
def _own_lectures() -> dict[str, str]:
    file = Path(__file__).with_name(LECTURES)
    return dict(json.loads(file.read_text(encoding="utf-8"))) if file.exists() else {}
