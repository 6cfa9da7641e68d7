"""A page being written: its HTML, and the browser's modules that go in it."""

import html
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.scenes.data import Data
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.views import stages
from arma_lab.views.stills import still


def address(path: str, query: Mapping[str, str] | None = None) -> str:
    """From the root of the site, in the notation in force."""
    keys = {**(query or {}), **links.write_notation(notation.current())}
    return f"{path or '.'}/?{urlencode(keys, safe=',')}".removesuffix("?")


def link(label: str, path: str, query: Mapping[str, str] | None = None, kind: str = "") -> str:
    style = f' class="{kind}"' if kind else ""
    return f'<a href="{html.escape(address(path, query))}"{style}>{html.escape(label)}</a>'


def alert(problem: str) -> str:
    return f'<p class="arma-alert" role="alert">{html.escape(problem)}</p>'


def stage_data(scene: Scene, settings: Settings, data: Data, problems: Sequence[str]) -> Json:
    return {
        "scene": scene.name,
        "dataset": "",
        "session": "site",
        "display": links.write_notation(notation.current()),
        "dark": DARK,
        "settings": frame.state(scene, settings, data),
        "problems": [*map(stages.explained, problems)],
        "frame": frame.as_text(scene, settings, data),
        "tools": [],
    }


@dataclass
class Page:
    path: str
    query: Link
    has_stills: bool = False
    """Whether each scene's first frame is written out too, for a page on disk."""
    title: str = ""
    parts: list[str] = field(default_factory=list)
    mounts: dict[str, Json] = field(default_factory=dict)
    reported: set[str] = field(default_factory=set)

    def heading(self, title: str) -> None:
        self.title = title
        self.parts.append(f"<h1>{html.escape(title)}</h1>")

    def mount(
        self, name: str, module: str, data: Json, inside: str = "", keys: Sequence[str] = ()
    ) -> None:
        """`inside` shows until the module does. `keys` are those of a link that would change it."""
        self.mounts[name] = {"module": module, "data": data}
        self.parts.append(f'<div data-mount="{name}" data-keys="{" ".join(keys)}">{inside}</div>')

    def stage(
        self, scene: Scene, extra: Json, data: Data = None, start: Link | None = None
    ) -> None:
        """A fault in the link is reported by the first scene that meets it."""
        settings, problems = links.read_settings(scene, (start or {}) | self.query)
        fresh = [problem for problem in problems if problem not in self.reported]
        self.reported.update(fresh)
        told = stage_data(scene, settings, data, fresh) | extra
        inside = still(json.loads(told["frame"])) if self.has_stills else ""
        self.mount(scene.name, "stage/stage.js", told, inside, links.keys_of(scene))

    def as_json(self) -> Json:
        return {"title": self.title, "html": "\n".join(self.parts), "mounts": self.mounts}
