"""A lesson: one folder in lessons/, with its text in lesson.md and its scenes in scenes.py."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from arma_lab.course.document import Document, Goals, PracticeLinks, Prediction, SceneSlot
from arma_lab.course.markdown import load, load_list

if TYPE_CHECKING:
    from arma_lab.scenes.scene import Scene


@dataclass(frozen=True)
class Lesson:
    path: str
    """Its address in the app, without the slash."""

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

    @cached_property
    def scenes(self) -> list["Scene"]:
        """In the order of its module. A link that names no scene takes the first,
        so a new scene goes at the end. They are imported here, so the text needs no NumPy."""
        scenes = import_module(f"arma_lab.course.lessons.{self.folder}.scenes").SCENES
        asked = {each.scene: each for each in self.text.find(Prediction)}
        return [
            scene.under(each.key, each.query, scenes) if (each := asked.get(scene.name)) else scene
            for scene in scenes
        ]

    @property
    def scenes_as_shown(self) -> list["Scene"]:
        """In the order of the text."""
        by_name = {scene.name: scene for scene in self.scenes}
        return [by_name[slot.name] for slot in self.text.find(SceneSlot)]
