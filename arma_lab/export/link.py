"""What a share link asks for. It is taken apart, and never fetched."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import parse_qsl, unquote

from arma_lab.course.catalogue import LESSONS
from arma_lab.course.explorer import EXPLORER
from arma_lab.export.selection import panels_of
from arma_lab.export.sweep import sweepable
from arma_lab.formulas.notation import Notation
from arma_lab.scenes.controls import Switch
from arma_lab.scenes.display import NOTATION_KEYS, read_notation
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings

_PRESENT_KEYS = ("present", "scene", "panels", "covered", "controls", "coef")
_HOST = re.compile(r"(?:(?:[a-z][\w+.-]*:)?//[^/]*|localhost\b[^/]*|[^/]*[.:][^/]*)", re.IGNORECASE)
_NOT_EXPORTED = {
    "fit": "A link does not hold the series on /fit. Download its panels from the page.",
    "practice": "A /practice link has no panels to export. Print its sheet from the page.",
    "reference": "The /reference page has no panels to export.",
}


@dataclass(frozen=True)
class Page:
    """The scenes at a link's path, and its query."""

    scenes: Sequence[Scene]
    query: dict[str, str]
    notation: Notation
    remarks: list[str]
    """What was assumed or ignored, for the user to see."""

    def settings(self, scene: Scene) -> Settings:
        """Call it with the page's notation in force, which sets some defaults."""
        names = {control.key: scene.prefix + control.key for control in scene.controls}
        own = {key: self.query[name] for key, name in names.items() if name in self.query}
        settings, problems = scene.read(own)
        if problems:
            raise InputError(f"In the link, {scene.prefix}{problems[0]}")
        return settings

    def panels(self) -> list[str]:
        """The panels that present mode shows. Its list may also name text, which is left out."""
        names = listed([self.query.get("panels", "")])
        views = [
            scene.build(settings)
            for scene in (self.scenes if names else ())
            if self.query.get("scene", scene.name) in (scene.name, "")
            for settings in (self.settings(scene), scene.read({})[0])
        ]
        texts = {block.name for view in views for block in view.blocks}
        texts -= {name for view in views for name in panels_of(view)}
        return [name for name in names if name not in texts]

    def find(self, panels: Sequence[str], sweep: str | None) -> tuple[Scene, Settings]:
        """The scene that the link names, or else the first with these panels and this slider."""
        scenes = [(scene, self.settings(scene)) for scene in self.scenes]
        if name := self.query.get("scene"):
            scenes = [pair for pair in scenes if pair[0].name == name]
            if not scenes:
                known = ", ".join(scene.name for scene in self.scenes)
                raise InputError(f"In the link, there is no scene {quoted(name)}. Scenes: {known}.")
        scenes.sort(key=lambda pair: bool(sweep) and sweep not in dict(sweepable(*pair)))
        offered: list[str] = []
        for scene, settings in scenes:
            # A model that is not causal may lose a panel, which the scene then explains.
            names = {
                n: None for s in (settings, scene.read({})[0]) for n in panels_of(scene.build(s))
            }
            if names.keys() >= set(panels):
                return scene, settings
            offered.append(", ".join(names))
        unknown = [panel for panel in panels if panel not in ", ".join(offered).split(", ")]
        problem = (
            f"There is no panel {quoted(unknown[0])}"
            if unknown
            else "No one scene has all those panels"
        )
        raise InputError(f"{problem}. Panels: {'; '.join(offered)}.")


def read_link(link: str) -> Page:
    """A whole link, a path with its query, or a query alone. Raises InputError."""
    # A shell may have escaped the link as it was pasted, and an iframe's snippet has &amp;.
    link = link.strip().replace("\\", "").replace("&amp;", "&").partition("#")[0]
    path, mark, text = link.partition("?")
    if not mark and "=" in path.partition("/")[0]:
        path, text = "", path
    query = dict(parse_qsl(text, keep_blank_values=True))
    chosen, problems = read_notation(query)
    try:
        Switch("present", "Present").read(query.get("present", "0"))
    except InputError as error:
        problems.append(str(error))
    if problems:
        raise InputError(f"In the link, {problems[0]}")
    scenes, remarks = _scenes(path)
    known = {scene.prefix + control.key for scene in scenes for control in scene.controls}
    known |= {*NOTATION_KEYS, *_PRESENT_KEYS, "embed", "embed_options"}
    if unknown := [quoted(key) for key in query if key not in known]:
        remarks.append(f"This page has no use for {', '.join(unknown)} in the link.")
    return Page(scenes, query, chosen, remarks)


def listed(texts: Sequence[str]) -> list[str]:
    """Names given one at a time, or with commas between them."""
    return [name.strip() for text in texts for name in text.split(",") if name.strip()]


def _scenes(address: str) -> tuple[Sequence[Scene], list[str]]:
    host = _HOST.match(address)
    path = unquote(address[host.end() :] if host else address)
    name = path.rstrip("/").rpartition("/")[2].lower()
    lessons = {lesson.path: lesson for lesson in LESSONS}
    if name in lessons:
        return lessons[name].scenes, []
    if name in _NOT_EXPORTED:
        raise InputError(_NOT_EXPORTED[name])
    if name in ("", "explorer"):
        return [EXPLORER], []
    # The rest is either the folder that the app is served from, or a slip.
    if difflib.get_close_matches(name, lessons, cutoff=0.8) or not (host or path.endswith("/")):
        raise InputError(f"There is no page {quoted(name)}. Pages: /, /{', /'.join(lessons)}.")
    return [EXPLORER], [f"{quoted(name)} is not a lesson, so this is the Explorer."]
