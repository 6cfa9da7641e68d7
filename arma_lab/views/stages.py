"""What a page tells a stage, and its other modules."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from arma_core import ARIMA
from arma_lab.course import LESSONS, Lesson, glossary
from arma_lab.course.common.seasonal import becoming_arima
from arma_lab.course.common.standard import becoming
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.titles import title_of
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation, typeset
from arma_lab.scenes import frame, links
from arma_lab.scenes.data import dataset_key
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link, Scene
from arma_lab.views import presenting
from arma_lab.views.host import HostError
from arma_lab.views.showing import Showing

TOOLS = ("present", "share", "export", "lecture")
_MOST_IN_LINE = 5


def explained(problem: str) -> str:
    return f"In the link, {problem} The default stands in for it."


def told(shown: Showing, problems: Sequence[str]) -> Json:
    """All that a stage needs but its frame. `problems` are faults in the link."""
    return {
        "scene": shown.scene.name,
        "dataset": dataset_key(shown.data),
        "display": links.write_notation(notation.current()),
        "dark": DARK,
        "settings": shown.state,
        "problems": [*map(explained, problems)],
        "tools": [],
        "isInLine": _has_few_controls(shown),
    }


def _has_few_controls(shown: Showing) -> bool:
    on_show = [widget for widget in shown.scene.widgets(shown.settings) if not widget["folded"]]
    has_menu = bool(shown.scene.presets) and not shown.scene.folds_presets
    return shown.scene is not EXPLORER and len(on_show) + has_menu <= _MOST_IN_LINE


def drawn(shown: Showing, draw: Callable[[Showing], str]) -> Json:
    """Its frame. If that fails it still gets its controls, so that the settings can be changed."""
    try:
        return {"frame": draw(shown)}
    except HostError as error:
        return {
            "frame": frame.controls_only(shown.scene, shown.settings, shown.data),
            "failure": f"The pictures could not be drawn. {error} Your settings are kept.",
        }


def teaching(lesson: Lesson, scene: Scene, query: Mapping[str, str]) -> Json:
    """A scene's place in its lesson."""
    is_linked = scene is links.scene_set_up(lesson.linked_scenes, query)
    place: Json = {"isLinked": is_linked and scene is not lesson.scenes_as_shown[0]}
    if asked := scene.asked:
        is_set_up = links.is_set_up(scene, query)
        place["asked"] = {"key": asked.key, "model": asked.model, "isSetUp": is_set_up}
    return place


def presented(path: str, scene: Scene, query: Link, data: Json) -> Json:
    """What present mode adds to a stage's `data`, which has its frame."""
    blocks = [block["name"] for block in json.loads(data["frame"])["blocks"]]
    choices, strays = presenting.choices(scene, query, blocks)
    return {
        "tools": TOOLS,
        "present": choices,
        "scenes": [(name, typeset.to_html(title_of(name))) for name in presenting.menu(path)],
        "problems": [*data["problems"], *map(explained, strays)],
    }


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
        "keepsProgress": has_text or path in ("start", "practice", "review"),
        "welcome": {"href": "" if path or is_presented else start, "isHere": path == "start"},
    }


@cache
def meanings(lesson: Lesson, _: notation.Notation) -> dict[str, str]:
    """Of the terms that the lesson uses."""
    used = (
        term for text in lesson.text.texts() for term, _ in glossary.uses(notation.worded(text))
    )
    return {term.name: typeset.to_html(term.meaning) for term in used}
