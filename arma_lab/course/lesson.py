"""A lesson: one folder in lessons/, with its text, its scenes, its check and its lecture."""

from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from importlib.resources import files
from typing import TYPE_CHECKING

from arma_lab.course.document import Document, Goals, Moved, PracticeLinks, Prediction, SceneSlot
from arma_lab.course.markdown import load, load_list

if TYPE_CHECKING:
    from arma_lab.figures import Figure
    from arma_lab.scenes.scene import Scene


@dataclass(frozen=True)
class Lesson:
    path: str
    """Its address in the app, without the slash."""
    is_core: bool = field(default=False, compare=False)
    """Whether it lies on the route that a beginner needs, as far as its check."""
    begins: str = field(default="", compare=False)
    """The name of a stretch of the start page's path, if it is the first lesson of one."""
    picture: str = field(default="", compare=False)
    """The panel on its card there, as "scene/panel", if not the first that it shows."""
    aim: str = field(default="", compare=False)
    """The sentence on its card, if not its goals as far as their first comma."""

    @property
    def folder(self) -> str:
        return self.path.replace("-", "_")

    @cached_property
    def text(self) -> Document:
        return load(f"lessons/{self.folder}/lesson.md")

    @property
    def title(self) -> str:
        return self.text.title

    @property
    def goals(self) -> Goals:
        return self.text.find(Goals)[0]

    @property
    def practice(self) -> tuple[str, ...]:
        """The kinds of exercise that it links to."""
        return tuple(kind for links in self.text.find(PracticeLinks) for kind in links.kinds)

    @property
    def formulas(self) -> list[str]:
        """What the reference lists from it."""
        return load_list(f"lessons/{self.folder}/formulas.md")

    @property
    def lecture(self) -> str:
        """The text of its lecture file."""
        file = files("arma_lab.course").joinpath(f"lessons/{self.folder}/lecture.md")
        return file.read_text(encoding="utf-8")

    @cached_property
    def linked_scenes(self) -> list["Scene"]:
        """All that a link to it can set, in the order of its module. One that names no scene takes
        the first, so a new scene goes at the end. Imported here, so the text needs no NumPy."""
        scenes = import_module(f"arma_lab.course.lessons.{self.folder}.scenes").SCENES
        texts = [self.text, *(Lesson(moved.lesson).text for moved in self.text.find(Moved))]
        asked = {each.scene: each for text in texts for each in text.find(Prediction)}
        return [
            scene.under(each.key, each.query, scenes) if (each := asked.get(scene.name)) else scene
            for scene in scenes
        ]

    @cached_property
    def scenes(self) -> list["Scene"]:
        """Those that it teaches with."""
        gone = {name for moved in self.text.find(Moved) for name in moved.scenes}
        return [scene for scene in self.linked_scenes if scene.name not in gone]

    @property
    def scenes_as_shown(self) -> list["Scene"]:
        """In the order of the text."""
        by_name = {scene.name: scene for scene in self.scenes}
        return [by_name[slot.name] for slot in self.text.find(SceneSlot)]

    def emblem(self) -> "Figure":
        """The figure of its `picture`, at the scene's opening settings."""
        name, _, panel = self.picture.partition("/")
        for scene in (each for each in self.scenes_as_shown if name in ("", each.name)):
            for block in scene.build(scene.read({}).value).blocks:
                figure: Figure | None = getattr(block, "figure", None)
                if figure and panel in ("", block.name):
                    return figure
        raise LookupError(f"The lesson {self.path} has no picture {self.picture}.")
