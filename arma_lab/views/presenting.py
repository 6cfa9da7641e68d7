"""Present mode: which scene a link puts on the projector, and what its menus offer."""

from collections.abc import Collection, Sequence
from functools import lru_cache

from arma_lab.course import LESSONS, titles
from arma_lab.course.catalogue import SCENES, scenes_at
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes import links
from arma_lab.scenes.parsing import Read
from arma_lab.scenes.scene import Link, Scene
from arma_lab.scenes.view import Block


def presented(path: str, query: links.Query) -> tuple[Scene | None, list[str]]:
    """The scene that a link asks to present, if any, and a message for each refused value."""
    if not (scenes := scenes_at(path)):
        return None, []
    wanted, problems = links.read_present(query)
    return links.read_scene(scenes, query) if wanted else (None, problems)


def menu(path: str) -> Sequence[str]:
    """The names of the page's scenes, in the order in which it shows them."""
    lesson = next((lesson for lesson in LESSONS if lesson.path == path), None)
    scenes = [*(lesson.scenes_as_shown if lesson else ()), *scenes_at(path)]
    return titles.FIT_STEPS if path == "fit" else [*dict.fromkeys(scene.name for scene in scenes)]


def choices(scene: Scene, query: links.Query, shown: Collection[str]) -> Read[Link]:
    """`shown` names the blocks on show now. Others come and go with the settings."""
    blocks = _opening(scene.name, notation.current()) if scene.name in SCENES else ()
    opening = [block.name for block in blocks]
    return links.read_presentation(scene, query, list(dict.fromkeys([*opening, *shown])))


@lru_cache(maxsize=128)
def _opening(name: str, _: Notation) -> Sequence[Block]:
    """The blocks with which a scene opens."""
    return SCENES[name].build(SCENES[name].read({}).value).blocks
