"""The shapes of a slide, a layout or a master."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from arma_lab.export.slide import Box
from arma_lab.lectures.decks.powerpoint.ooxml import (
    EQUATIONS,
    LANGUAGE,
    PIXEL,
    SCHEMAS,
    el,
    fill,
    outline,
    placed,
)

_SLIDE_NUMBER = "{5B1F0C62-7A3D-4E58-9C41-2D6E8A90B317}"
_LOCKS = """noGrp noRot noChangeAspect noMove noResize noEditPoints noAdjustHandles
noChangeArrowheads noChangeShapeType noTextEdit"""


@dataclass(frozen=True)
class Shape:
    id: int
    name: str
    box: Box | None = None
    """None leaves a placeholder where its layout has it."""
    holder: Mapping[str, str] | None = None
    """The attributes that make it a placeholder."""
    description: str = ""
    link: str = ""

    def text(
        self,
        paragraphs: Sequence[Element],
        frame: Element | None = None,
        levels: Sequence[Element] = (),
        look: Sequence[Element] = (),
    ) -> Element:
        """`look` is its outline, fill and line."""
        is_plain = self.holder is None
        own = el("p:cNvSpPr", txBox=1) if is_plain else el("p:cNvSpPr", el("a:spLocks", noGrp=1))
        look = look or ([outline(), fill("")] if is_plain else [])
        body = el("a:bodyPr") if frame is None else frame
        return el(
            "p:sp",
            self._names("p:nvSpPr", own),
            el("p:spPr", placed(self.box) if self.box else None, *look),
            el("p:txBody", body, el("a:lstStyle", *levels), *paragraphs),
        )

    def picture(self, image: str) -> Element:
        own = el("p:cNvPicPr", el("a:picLocks", noGrp=1 if self.holder else None, noChangeAspect=1))
        return el(
            "p:pic",
            self._names("p:nvPicPr", own),
            _stretched("p:blipFill", image),
            el("p:spPr", placed(self.box) if self.box else None, outline()),
        )

    def table(self, table: Element) -> Element:
        assert self.box
        own = el("p:cNvGraphicFramePr", el("a:graphicFrameLocks", noGrp=1))
        data = el("a:graphicData", table, uri=f"{SCHEMAS}/drawingml/2006/table")
        names = self._names("p:nvGraphicFramePr", own)
        return el("p:graphicFrame", names, placed(self.box, "p:xfrm"), el("a:graphic", data))

    def rule(self, ink: str, pixels: float) -> Element:
        assert self.box
        stroke = el("a:ln", fill(ink), w=round(pixels * PIXEL))
        look = el("p:spPr", placed(replace(self.box, bottom=self.box.top)), outline("line"), stroke)
        return el("p:cxnSp", self._names("p:nvCxnSpPr", el("p:cNvCxnSpPr")), look)

    def standing_in(self, native: Element, image: str) -> Element:
        """A program with no equations shows this locked picture, as of PowerPoint's own files."""
        blank = el("a:r", el("a:rPr", fill(""), lang=LANGUAGE), el("a:t", "\u00a0"))
        paragraph = el("a:p", el("a:pPr", el("a:buNone")), blank)
        still = self.text([paragraph], look=[outline(), _stretched("a:blipFill", image)])
        still[0][1][:] = [el("a:spLocks", **dict.fromkeys(_LOCKS.split(), 1))]
        choice = el("mc:Choice", native, Requires=EQUATIONS)
        return el("mc:AlternateContent", choice, el("mc:Fallback", still))

    def _names(self, tag: str, own: Element) -> Element:
        link = el("a:hlinkClick", r_id=self.link) if self.link else None
        names = el("p:cNvPr", link, id=self.id, name=self.name, descr=self.description or None)
        holder = None if self.holder is None else el("p:ph", **self.holder)
        return el(tag, names, own, el("p:nvPr", holder))


def slide_number(shown: str) -> Element:
    """A paragraph that PowerPoint keeps up to date."""
    look = el("a:rPr", lang=LANGUAGE)
    return el("a:p", el("a:fld", look, el("a:t", shown), id=_SLIDE_NUMBER, type="slidenum"))


def _stretched(tag: str, image: str) -> Element:
    return el(tag, el("a:blip", r_embed=image), el("a:stretch", el("a:fillRect")))
