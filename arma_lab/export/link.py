"""What a share link asks for. It is taken apart, and never fetched."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import parse_qsl, unquote

from arma_lab.course import LESSONS
from arma_lab.course.explorer import EXPLORER
from arma_lab.export.selection import panels_of
from arma_lab.export.sweep import sweepable
from arma_lab.formulas.notation import Notation
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings

_IN_THE_LINK = "In the link, "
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
        return links.read_settings(scene, self.query).strictly(_IN_THE_LINK)

    def panels(self) -> list[str]:
        """The panels that present mode shows. Its list may also name text, which is left out."""
        names = links.listed(self.query.get("panels", ""))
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
        if self.query.get("scene"):
            named = links.read_scene(self.scenes, self.query).strictly(_IN_THE_LINK)
            scenes = [pair for pair in scenes if pair[0] is named]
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
    chosen = links.read_notation(query).strictly(_IN_THE_LINK)
    links.read_present(query).strictly(_IN_THE_LINK)
    scenes, remarks = _scenes(path)
    known = {key for scene in scenes for key in links.keys_of(scene)}
    known |= {*links.NOTATION_KEYS, *links.PRESENT_KEYS, "embed", "embed_options"}
    if unknown := [quoted(key) for key in query if key not in known]:
        remarks.append(f"This page has no use for {', '.join(unknown)} in the link.")
    return Page(scenes, query, chosen, remarks)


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
