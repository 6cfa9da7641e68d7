"""Present mode: the keys of a link that put one scene on a projector, and their checks."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from arma_lab.course.catalogue import LESSONS, SCENES
from arma_lab.course.explorer import EXPLORER
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes.controls import Switch
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link, Scene
from arma_lab.scenes.view import Block

KEYS = ("present", "scene", "panels", "covered", "controls", "coef")


def scenes_at(path: str) -> Sequence[Scene]:
    """The scenes that a page can present."""
    lesson = next((lesson for lesson in LESSONS if lesson.path == path), None)
    return lesson.scenes if lesson else [] if path else [EXPLORER]


def presented(path: str, link: Mapping[str, str]) -> tuple[Scene | None, list[str]]:
    """The scene that a link asks to present, if any, and a message for each refused value."""
    scenes = {scene.name: scene for scene in scenes_at(path)}
    try:
        if not scenes or not Switch("present", "").read(link.get("present", "0")):
            return None, []
    except InputError as error:
        return None, [str(error)]
    first = next(iter(scenes))
    name = link.get("scene", first)
    return scenes.get(name, scenes[first]), _unknown("scene", [name], scenes)


def title(scene: Scene) -> str:
    """What a scene is called in a list of scenes: its name in a link, and its first title."""
    titles = [block.title for block in _opening(scene.name, notation.current()) if block.title]
    return ": ".join([scene.name, *titles[:1]])


@lru_cache(maxsize=128)
def _opening(name: str, _: Notation) -> Sequence[Block]:
    """The blocks with which a scene opens."""
    return SCENES[name].build(SCENES[name].read({})[0]).blocks


def choices(
    scene: Scene, link: Mapping[str, str], shown: Collection[str]
) -> tuple[Link, list[str]]:
    """The link's present-mode keys without the names that the scene lacks, and why those went.

    `shown` names the blocks on show now. Others come and go with the settings.
    """
    blocks = [block.name for block in _opening(scene.name, notation.current())]
    blocks = list(dict.fromkeys([*blocks, *shown]))
    controls = [*(c.key for c in scene.controls if c.placement != "hidden"), "preset", "tools"]
    kept, problems = {"present": "1", "scene": scene.name}, []
    for key in link.keys() & {"panels", "covered", "controls", "coef"}:
        names = [name.strip() for name in link[key].split(",") if name.strip()]
        known = blocks if key in ("panels", "covered") else controls
        sliders = [] if known is blocks else [name for name in names if scene.has_control(name)]
        problems += _unknown(key, [name for name in names if name not in sliders], known)
        if (usable := [name for name in names if name in (*known, *sliders)]) or not names:
            kept[key] = ",".join(usable)
    return dict(sorted(kept.items())), sorted(problems)


def _unknown(key: str, names: Sequence[str], known: Collection[str]) -> list[str]:
    strays = [name for name in names if name not in known]
    return [f"{key} takes {', '.join(known)}, not {quoted(name)}." for name in strays[:1]]
