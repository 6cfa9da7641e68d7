"""A lesson: one folder in lessons/, with its text in lesson.md and its scenes in scenes.py."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from arma_lab.course.document import Document, PracticeLinks, SceneSlot
from arma_lab.course.markdown import load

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
    def practice(self) -> tuple[str, ...]:
        """The kinds of exercise that it links to."""
        return tuple(kind for links in self.text.find(PracticeLinks) for kind in links.kinds)

    @cached_property
    def scenes(self) -> list["Scene"]:
        """In the order of the text. They are imported here, so the text needs no NumPy."""
        module = import_module(f"arma_lab.course.lessons.{self.folder}.scenes")
        by_name = {scene.name: scene for scene in module.SCENES}
        shown = [slot.name for slot in self.text.find(SceneSlot)]
        if sorted(shown) != sorted(by_name):
            raise ValueError(f"{self.path} shows the scenes {shown}, and defines {list(by_name)}.")
        return [by_name[name] for name in shown]
