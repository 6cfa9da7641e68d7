"""What the browser's Python answers. Each request and each reply is JSON."""

import json
import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path

from arma_lab.course.catalogue import SCENES
from arma_lab.formulas import notation
from arma_lab.scenes import frame
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import display_of, settings_after, summary_of
from arma_lab.scenes.parsing import InputError
from arma_lab.views import answers
from arma_lab.views.host import Host, packed, unpacked

LECTURES = "lectures.json"
"""Beside this file in a built site."""


def answer(kind: str, body: str, tell: Callable[[str], None] = print) -> str:
    """A refusal is {"problem": …}."""
    try:
        request = json.loads(body)
        if kind == "frame":
            return _frame(request)
        if kind == "job":
            task = unpacked(request["order"])
            for result in task.steps(*task.arguments):
                tell(json.dumps(packed(result)))
            return "{}"
        place = request["path"], request["query"]
        return json.dumps(answers.answer(kind, *place, request.get("message", {}), _host()))
    except InputError as error:
        return json.dumps({"problem": str(error)})
    except Exception:
        traceback.print_exc()
        return json.dumps({"problem": answers.FAULT})


def _frame(message: Json) -> str:
    scene = SCENES[message["scene"]]
    with notation.using(display_of(message)):
        return frame.as_text(scene, settings_after(scene, message), summary_of(scene, message))


@cache
def _host() -> Host:
    file = Path(__file__).with_name(LECTURES)
    return Host(json.loads(file.read_text(encoding="utf-8")) if file.exists() else {})
