"""What the practice page and its sheet share: ways to another question, and its figures."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from arma_lab.course.practice.place import Place
from arma_lab.course.practice.sets import MAX_COUNT
from arma_lab.scenes import links
from arma_lab.scenes.scene import Link, Scene
from arma_lab.scenes.view import Panel, View
from arma_lab.views.host import Host
from arma_lab.views.page import Page


@dataclass(frozen=True)
class Moves:
    """Controls that lead to another place. Dragged roots belong to one question, and stay there."""

    host: Host
    query: Link

    def button(
        self, label: str, target: Place | None, name: str = "", *, is_primary: bool = False
    ) -> str:
        """A clicker finds it by its `name`, which is its label unless that can change."""
        goes = f'data-goes="{self.address(target)}"' if target else "disabled"
        goes += ' class="primary"' * is_primary
        return f'<button type="button" {goes} data-clicker="{name or label}">{label}</button>'

    def choice(self, label: str, targets: Mapping[str, Place], chosen: str) -> str:
        return self.grouped(label, {"": targets}, chosen)

    def grouped(self, label: str, groups: Mapping[str, Mapping[str, Place]], chosen: str) -> str:
        """The group with no title stands outside the others."""
        inside = ""
        for title, targets in groups.items():
            options = "".join(
                f'<option value="{self.address(target)}"{" selected" * (text == chosen)}>'
                f"{html.escape(text)}</option>"
                for text, target in targets.items()
            )
            group = f'<optgroup label="{html.escape(title)}">{options}</optgroup>'
            inside += group if title else options
        return f'<label>{label} <select data-goes aria-label="{label}">{inside}</select></label>'

    def count(self, place: Place) -> str:
        sizes = {str(size): place.resized(size) for size in range(1, MAX_COUNT + 1)}
        return self.choice("Questions", sizes, str(place.size))

    def address(self, target: Place) -> str:
        present = {"present": "1"} if links.read_present(self.query).value else {}
        return html.escape(self.host.address("practice", target.link() | present))


@dataclass(frozen=True)
class _Figures:
    key: str
    panels: Sequence[Panel]


def figures(
    page: Page, name: str, key: str, panels: Sequence[Panel], tools: Sequence[str] = ()
) -> None:
    """The scene never sees the model, so no export can name it."""
    if panels:
        scene = Scene(name, [], lambda _, data: View(data.panels))
        page.stage(scene, {"tools": tools}, _Figures(key, panels))
