"""A page being written: its HTML, and the browser's modules that go in it."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.views import addresses, stages
from arma_lab.views.host import Host
from arma_lab.views.messages import Mount, Written
from arma_lab.views.showing import Showing
from arma_lab.views.stills import still

Width = Literal["column", "wide", "whole"]


def anchor(label: str, href: str, kind: str = "") -> str:
    style = f' class="{kind}"' if kind else ""
    return f'<a href="{html.escape(href)}"{style}>{html.escape(label)}</a>'


def alert(problem: str) -> str:
    return f'<p class="arma-alert" role="alert">{html.escape(problem)}</p>'


@dataclass
class Page:
    path: str
    query: Link
    host: Host
    has_stills: bool = False
    """Whether each scene's first pictures are written out too. Else only their places are."""
    is_outline: bool = False
    """Whether only the mounts that follow the address are wanted, so that words can be skipped."""
    is_blank: bool = False
    title: str = ""
    parts: list[str] = field(default_factory=list)
    mounts: dict[str, Mount] = field(default_factory=dict)
    """A stage's frame is drawn only when `finished` is asked for it."""
    shown: dict[str, Showing] = field(default_factory=dict)
    presented: str = ""
    """The name of the stage that fills the window."""
    reported: set[str] = field(default_factory=set)
    _insides: dict[str, int] = field(default_factory=dict)
    """Where in `parts` each stage's still goes, once its frame is drawn."""

    def heading(self, title: str, eyebrow: str = "") -> None:
        self.title = title
        if eyebrow:
            self.parts.append(f'<p class="eyebrow">{html.escape(eyebrow)}</p>')
        self.parts.append(f"<h1>{html.escape(title)}</h1>")

    def unseen_heading(self, title: str) -> None:
        """For a screen reader, on a page that a stage fills."""
        self.title = title
        self.parts.append(f'<h1 class="arma-unseen">{html.escape(title)}</h1>')

    def link(
        self, label: str, path: str, query: Mapping[str, str] | None = None, kind: str = ""
    ) -> str:
        return anchor(label, self.host.address(path, query), kind)

    def mount(
        self,
        name: str,
        module: str,
        data: Json,
        inside: str = "",
        keys: Sequence[str] = (),
        width: Width = "column",
    ) -> None:
        """`inside` shows until the module does. `keys` are those of a link that would change it."""
        self.mounts[name] = {"module": module, "data": data}
        marks = f'data-mount="{name}" data-keys="{" ".join(keys)}" class="{width}"'
        self.parts += [f"<div {marks}>", inside, "</div>"]

    def words(self, name: str, markup: str) -> None:
        """HTML that follows the address while the rest of the page stands."""
        self.mount(name, "page/words.js", {"html": markup}, markup)

    def stage(
        self,
        scene: Scene,
        extra: Json,
        data: Data = None,
        *,
        start: Link | None = None,
        problems: Sequence[str] = (),
    ) -> Settings:
        """A fault in the link is reported by the first scene that meets it.

        `start` holds values for keys that the address lacks.
        """
        settings, faults = links.read_settings(scene, (start or {}) | self.query)
        fresh = [problem for problem in (*problems, *faults) if problem not in self.reported]
        self.reported.update(fresh)
        shown = self.shown[scene.name] = Showing(scene, settings, data)
        told = stages.told(shown, fresh) | extra
        self.mount(scene.name, "stage/stage.js", told, "", links.keys_of(scene), "whole")
        self._insides[scene.name] = len(self.parts) - 2
        return settings

    def frame(self, shown: Showing) -> str:
        return self.host.desk.frame(shown, self.host.frame)

    def finished(self, name: str) -> Mount:
        mount = self.mounts[name]
        if name not in self.shown:
            return mount
        data = mount["data"] | stages.drawn(self.shown[name], self.frame)
        if name == self.presented:
            data |= stages.presented(self.path, self.shown[name].scene, self.query, data)
        return {"module": mount["module"], "data": data}

    def written(self) -> Written:
        mounts = {name: self.finished(name) for name in self.mounts}
        for place, (name, index) in enumerate(self._insides.items()):
            if name != self.presented:
                data = mounts[name]["data"]
                self.parts[index] = still(data, has_pictures=self.has_stills or not place)
        return {
            "path": self.path,
            "query": self.query,
            "title": self.title,
            "html": "".join(self.parts),
            "mounts": mounts,
            "display": links.write_notation(notation.current()),
            "notation": addresses.notation_boxes(notation.current()),
            "isBlank": self.is_blank,
        }
