"""A template, ours or a lecturer's: its layouts, and the room that each leaves."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pptx import Presentation
from pptx.opc.constants import RELATIONSHIP_TYPE

from arma_lab.export.slide import Box
from arma_lab.lectures.decks.powerpoint import master
from arma_lab.lectures.decks.powerpoint.ooxml import PIXEL
from arma_lab.lectures.decks.powerpoint.pieces import around
from arma_lab.scenes.parsing import InputError

_MOST_UNPACKED = 200_000_000
_TITLES, _BODIES = ("title", "ctrTitle"), ("obj", "body", "subTitle")
_FOOTERS = ("dt", "ftr", "sldNum")
_STALE = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES)
"""They tell of the template's own slides."""


@dataclass(frozen=True)
class Holder:
    """A layout's placeholder."""

    attributes: Mapping[str, str]
    box: Box
    size: int
    has_bullets: bool
    words: str

    @property
    def kind(self) -> str:
        return self.attributes.get("type", "obj")


@dataclass(frozen=True)
class SlideLayout:
    source: Any
    page: Box
    holders: Sequence[Holder]

    def of_kind(self, *kinds: str) -> list[Holder]:
        return [holder for holder in self.holders if holder.kind in kinds]

    @property
    def title(self) -> Holder:
        return self.of_kind(*_TITLES)[0]

    @property
    def bodies(self) -> list[Holder]:
        return sorted(self.of_kind(*_BODIES), key=lambda each: (each.box.left, each.box.top))

    @property
    def room(self) -> Box:
        """As wide as its bodies, and from its title or its subtitle down to its footers."""
        page, title = self.page, self.title.box
        usual = Box(0.05 * page.width, title.bottom, 0.95 * page.width, 0.93 * page.height)
        taken = around([each.box for each in self.bodies] or [usual])
        footers = [each.box.top for each in self.of_kind(*_FOOTERS) if each.box.top >= taken.bottom]
        bottom = max(taken.bottom, min([usual.bottom, *footers]))
        top = min(taken.top, 0.75 * page.height)
        return Box(taken.left, top, taken.right, bottom)


class Template:
    def __init__(self, given: bytes | None) -> None:
        """Raises InputError."""
        self.is_ours = given is None
        try:
            self.file = _emptied(master.template() if given is None else given)
            page = Box(0, 0, self.file.slide_width / PIXEL, self.file.slide_height / PIXEL)
            layouts = [
                SlideLayout(each, page, [_holder(shape, each, page) for shape in each.placeholders])
                for each in self.file.slide_layouts
            ]
        except InputError:
            raise
        except Exception:  # zipfile, lxml and python-pptx each have errors of their own
            raise InputError(
                "The template is not a PowerPoint file. Give a .pptx or a .potx."
            ) from None
        self._layouts = [each for each in layouts if each.of_kind(*_TITLES)]
        if not self._layouts:
            raise InputError("The template has no layout with a title.")

    def layout(self, arrangement: str) -> SlideLayout:
        """For "title", "words", "above" or "beside". The plainest that comes nearest."""

        def distance(layout: SlideLayout) -> tuple[bool, bool, bool, bool, int]:
            wanted = 2 if arrangement == "beside" else 1
            return (
                (layout.title.kind == "ctrTitle") != (arrangement == "title"),
                (layout.source.name == master.STACKED) != (arrangement == "above"),
                arrangement != "title" and len(layout.of_kind("obj")) != wanted,
                not layout.bodies,
                len(layout.holders) - len(layout.of_kind(*_FOOTERS)),
            )

        return min(self._layouts, key=distance)


def _emptied(template: bytes) -> Any:
    """python-pptx opens no .potx, which differs from a .pptx only in its stated type."""
    with (
        zipfile.ZipFile(io.BytesIO(template)) as given,
        zipfile.ZipFile(file := io.BytesIO(), "w") as copy,
    ):
        if sum(entry.file_size for entry in given.infolist()) > _MOST_UNPACKED:
            raise InputError("The template is too large: it unpacks to over 200 MB.")
        for name in given.namelist():
            content = given.read(name)
            if name == "[Content_Types].xml":
                content = content.replace(b".template.main+xml", b".presentation.main+xml")
            copy.writestr(name, content)
    deck: Any = Presentation(file)
    lists = "p:sldIdLst/* | p:custShowLst | .//*[local-name()='sectionLst']/.."
    for node in deck.element.xpath(lists):
        node.getparent().remove(node)
    unwanted = (RELATIONSHIP_TYPE.SLIDE, RELATIONSHIP_TYPE.PRINTER_SETTINGS, *_STALE)
    for owner in (deck.part, deck.part.package):
        for key, relationship in [*owner._rels.items()]:
            if relationship.reltype in unwanted:
                owner.drop_rel(key)
    return deck


def _holder(shape: Any, layout: Any, page: Box) -> Holder:
    given = shape.element.ph.attrib
    attributes = {key: given[key] for key in ("type", "orient", "sz", "idx") if key in given}
    box = Box(0.05 * page.width, 0.04 * page.height, 0.95 * page.width, 0.2 * page.height)
    if shape.width and shape.height:
        left, top = (shape.left or 0) / PIXEL, (shape.top or 0) / PIXEL
        box = Box(left, top, left + shape.width / PIXEL, top + shape.height / PIXEL)
    is_title = attributes.get("type") in _TITLES
    kind, style = ("title", "titleStyle") if is_title else ("body", "bodyStyle")

    def inherited(path: str) -> list[Any]:
        above = layout.slide_master.element
        return [
            *shape.element.xpath(f"p:txBody/a:lstStyle/a:lvl1pPr/{path}"),
            *above.xpath(f".//p:sp[.//p:ph[@type='{kind}']]//a:lvl1pPr/{path}"),
            *above.xpath(f"p:txStyles/p:{style}/a:lvl1pPr/{path}"),
        ]

    size = int([*inherited("a:defRPr/@sz"), 1800][0])
    bullets = inherited("*[self::a:buNone or self::a:buChar or self::a:buBlip]")
    has_bullets = bool(bullets) and not bullets[0].tag.endswith("buNone")
    return Holder(attributes, box, size, has_bullets, "".join(shape.element.xpath(".//a:t/text()")))
