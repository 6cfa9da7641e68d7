"""What a share link asks for. It is taken apart, and never fetched."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from arma_lab.course.catalogue import scenes_at
from arma_lab.course.fit import loop
from arma_lab.data import BUNDLED
from arma_lab.export.address import destination
from arma_lab.export.selection import panels_of
from arma_lab.export.sweep import sweepable
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View

_IN_THE_LINK = "In the link, "


@dataclass(frozen=True)
class LinkedScenes:
    """The scenes at a link's path, and its query."""

    scenes: Sequence[Scene]
    query: dict[str, str]
    notation: Notation
    remarks: list[str]
    """What was assumed or ignored, for the user to see."""
    data: Mapping[str, Data] = field(default_factory=dict)
    """For the scenes that take any, by name."""
    opens_on: str = ""
    """The scene to export if no panel is named, unless that is the first."""
    path: str = ""
    is_guessed: bool = False
    """Whether the path is no page of ours, and was taken for the folder that serves the app."""

    def view(self, scene: Scene, settings: Settings) -> View:
        return scene.build(settings, self.data.get(scene.name))

    def settings(self, scene: Scene) -> Settings:
        """Call it with the page's notation in force, which sets some defaults."""
        return links.read_settings(scene, self.query).strictly(_IN_THE_LINK)

    def panels(self) -> list[str]:
        """The panels that present mode shows. Its list may also name text, which is left out."""
        names = links.listed(self.query.get("panels", ""))
        views = [
            self.view(scene, settings)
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
        scenes.sort(key=lambda pair: pair[0].name != self.opens_on)
        scenes.sort(key=lambda pair: bool(sweep) and sweep not in dict(sweepable(*pair)))
        offered: list[str] = []
        for scene, settings in scenes:
            # A model that is not causal may lose a panel, which the scene then explains.
            names = {
                n: None
                for s in (settings, scene.read({})[0])
                for n in panels_of(self.view(scene, s))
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


def read_link(link: str, panels: Sequence[str] = (), sweep: str | None = None) -> LinkedScenes:
    """A whole link, a path with its query, or a query alone. Raises InputError.

    The panels and the slider that are wanted help to tell a lesson from a folder of its name.
    """
    # A shell may have escaped the link as it was pasted, and an iframe's snippet has &amp;.
    link = link.strip().replace("\\", "").replace("&amp;", "&").partition("#")[0]
    path, mark, text = link.partition("?")
    if not mark and "=" in path.partition("/")[0]:
        path, text = "", path
    query = dict(parse_qsl(text, keep_blank_values=True))
    chosen = links.read_notation(query).strictly(_IN_THE_LINK)
    links.read_present(query).strictly(_IN_THE_LINK)
    asked = links.listed(*panels) or links.listed(query.get("panels", ""))
    goal = destination(path, query, [*asked, *links.listed(sweep or query.get("coef", ""))])
    if goal.path == "fit":
        with notation.using(chosen):
            steps = _fit_steps(query)
        data = {scene.name: each for scene, each in steps}
        page = LinkedScenes(
            [scene for scene, _ in steps], query, chosen, [], data, "fit-forecast", "fit"
        )
    else:
        remarks = [goal.remark] if goal.remark else []
        scenes = scenes_at(goal.path)
        page = LinkedScenes(
            scenes, query, chosen, remarks, path=goal.path, is_guessed=goal.is_guessed
        )
    known = {key for scene in page.scenes for key in links.keys_of(scene)}
    known |= {"series"} if page.data else set()
    known |= {*links.NOTATION_KEYS, *links.PRESENT_KEYS, "embed", "embed_options"}
    if unknown := [quoted(key) for key in query if key not in known]:
        page.remarks.append(f"This page has no use for {', '.join(unknown)} in the link.")
    return page


def _fit_steps(query: dict[str, str]) -> list[tuple[Scene, Data]]:
    if (key := query.get("series", loop.DEFAULT_SERIES)) not in BUNDLED:
        raise InputError(
            f"A /fit link can be exported only for a bundled series ({', '.join(BUNDLED)}), not "
            f"for {quoted(key)}. For any other, download the panels from the page."
        )
    return [*loop.steps(BUNDLED[key].load(), query)]
