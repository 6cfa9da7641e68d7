"""What a page tells a stage, and what a stage's last word does to the page's address."""

from collections.abc import Mapping, Sequence
from functools import cache

from arma_core import ARIMA
from arma_lab.course import LESSONS, Lesson, glossary
from arma_lab.course.common.seasonal import becoming_arima
from arma_lab.course.common.standard import becoming
from arma_lab.course.document import Prediction
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.titles import title_of
from arma_lab.formulas import notation, typeset
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link, Scene
from arma_lab.views import presenting

TOOLS = ("present", "share", "export", "lecture")


def explained(problem: str) -> str:
    return f"In the link, {problem} The default stands in for it."


def teaching(lesson: Lesson, scene: Scene, query: Mapping[str, str]) -> Json:
    """A scene's place in its lesson."""
    is_linked = scene is links.scene_set_up(lesson.scenes, query)
    told: Json = {"isQuiet": True, "isLinked": is_linked and scene is not lesson.scenes_as_shown[0]}
    if asked := scene.asked:
        is_set_up = links.is_set_up(scene, query)
        told["asked"] = {"key": asked.key, "model": asked.model, "isSetUp": is_set_up}
    return told


def presented(
    path: str, scene: Scene, query: Link, blocks: Sequence[str]
) -> tuple[Json, list[str]]:
    """What present mode needs, and a message for each name that was refused."""
    choices, strays = presenting.choices(scene, query, blocks)
    menu = [(name, typeset.to_html(title_of(name))) for name in presenting.menu(path)]
    return {"tools": TOOLS, "present": choices, "scenes": menu}, strays


def present_keys(message: Json) -> Link | None:
    """Those that a commit asks for, if it speaks of present mode."""
    if not isinstance(choices := message.get("present"), dict):
        return None
    return {key: str(choices[key])[:400] for key in links.PRESENT_KEYS if key in choices}


def in_the_explorer(scene: Scene, query: Mapping[str, str]) -> Link:
    """The Explorer's keys for the model that a lesson's scene has."""
    settings = links.read_settings(scene, query).value
    values = {key: value for key, value in settings.values.items() if key != "season"}
    if isinstance(model := scene.result(settings), ARIMA):
        values |= becoming_arima(model)
    elif model:
        values |= becoming(model)
    keys = {c.key: c.write(values[c.key]) for c in EXPLORER.controls if c.key in values}
    return keys | {"scene": EXPLORER.name}


def page_tools(path: str, start: str, *, is_presented: bool, is_projected: bool) -> Json:
    """For page.js. `start` is the link to the start page."""
    paths = [lesson.path for lesson in LESSONS]
    has_text = path in paths and not is_presented
    return {
        "lessons": paths,
        "isProjected": is_projected,
        "terms": _meanings(notation.current()) if has_text else {},
        "keepsProgress": has_text or path in ("start", "practice"),
        "welcome": {"href": "" if path or is_presented else start, "isHere": path == "start"},
    }


def progress_summary(notation_query: str) -> Json:
    """For record.js on the start page."""
    return {
        "kind": "summary",
        "lessons": [{"path": lesson.path, "title": lesson.title} for lesson in LESSONS],
        "predictions": [each.key for lesson in LESSONS for each in lesson.text.find(Prediction)],
        "query": notation_query,
    }


@cache
def _meanings(_: notation.Notation) -> dict[str, str]:
    return {term.name: typeset.to_html(term.meaning) for term in glossary.terms()}
