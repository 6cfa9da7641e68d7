"""One step of a lecture's slide as a slide of PowerPoint."""

import io
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import count
from typing import Any
from urllib.parse import quote
from xml.etree.ElementTree import Element

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml

from arma_lab.export.slide import WIDTH, Box
from arma_lab.lectures import words
from arma_lab.lectures.decks import codes
from arma_lab.lectures.decks.powerpoint import images, text
from arma_lab.lectures.decks.powerpoint.ooxml import el, fill, frame, outline, serialised
from arma_lab.lectures.decks.powerpoint.pieces import Piece, around, pieces_of
from arma_lab.lectures.decks.powerpoint.runs import SMALLEST, Type, size_for
from arma_lab.lectures.decks.powerpoint.shapes import Shape, slide_number
from arma_lab.lectures.decks.powerpoint.template import Holder, SlideLayout, Template
from arma_lab.lectures.decks.shots import Laid, Passage
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.steps import PHASES, Step

_CONTENT = Box(26, 66, 1254, 680)
"""What lies under the title in the HTML deck."""
_WORDS = "Words"
_PHASE_WIDTHS = (64, 90, 114, 90)


@dataclass(frozen=True)
class _Mapping:
    """From a region of the HTML deck's page to one of the slide."""

    source: Box
    target: Box

    @property
    def across(self) -> float:
        return self.target.width / self.source.width

    @property
    def down(self) -> float:
        return self.target.height / self.source.height

    @property
    def scale(self) -> float:
        return min(self.across, self.down)

    def of(self, box: Box) -> Box:
        left = self.target.left + self.across * (box.left - self.source.left)
        top = self.target.top + self.down * (box.top - self.source.top)
        return Box(left, top, left + self.across * box.width, top + self.down * box.height)


def add_slides(template: Template, slide: Slide, steps: Mapping[Step, Laid], link: str) -> None:
    """One for each step. Raises InputError."""
    has_both = any(slide.parts) and any(laid.figure for laid in steps.values())
    layout = template.layout(slide.layout if has_both or slide.is_title else "words")
    mapping = _mapping(template, layout, slide, [*steps.values()])
    own = {name: images.own(name, content) for name, content in slide.pictures.items()}
    covers = {name: each.box for laid in steps.values() for name, each in laid.texts.items()}
    holders: list[Holder | None] = [*layout.bodies, None, None]
    body, figure = holders[0], holders[any(slide.parts)]
    for step, laid in steps.items():
        made = template.file.slides.add_slide(layout.source)
        for holder in [*made.placeholders]:
            holder.element.getparent().remove(holder.element)
        page = _Page(made, layout, mapping, own, step.phase, template.is_ours)
        shapes = [page.title(laid.title, is_moved=template.is_ours and not slide.is_title)]
        if laid.words:
            shapes += page.passage(_WORDS, laid.words, slide.parts, step.parts, body)
        if shot := laid.figure:
            picture = images.cut(shot, shot.box)
            shapes.append(page.picture("Figure", picture, shot.box, shot.description, figure))
        for name, passage in laid.texts.items():
            shapes += page.passage(name.capitalize(), passage, [passage.words], 1, None)
        shapes += (page.cover(covers[name]) for name in step.covered if name in covers)
        if any(each.phase for each in steps):
            shapes += page.phases(_phases_box(laid))
        if link and laid.code:
            shapes.append(page.code(link, laid.code))
        if not slide.is_title:
            shapes += page.footers(len(template.file.slides))
        made.shapes.element.extend(parse_xml(serialised(shape)) for shape in shapes)
        _add_notes(made, slide.notes)


def _phases_box(laid: Laid) -> Box:
    """Beside the title, as in the show."""
    left, middle = laid.title.box.right + 16, (laid.title.box.top + laid.title.box.bottom) / 2
    left = min(left, _CONTENT.right - sum(_PHASE_WIDTHS))
    return Box(left, middle - 16, left + sum(_PHASE_WIDTHS), middle + 16)


def _mapping(
    template: Template, layout: SlideLayout, slide: Slide, steps: Sequence[Laid]
) -> _Mapping:
    room = layout.room
    if slide.is_title:
        source = next((laid.words.box for laid in steps if laid.words), _CONTENT)
        height = min(room.height, source.height * layout.page.width / WIDTH)
        return _Mapping(source, replace(room, bottom=room.top + height))
    if template.is_ours:
        return _Mapping(_CONTENT, _CONTENT)
    boxes = [replace(_CONTENT, top=min(steps[0].title.box.bottom + 10, _CONTENT.bottom / 2))]
    boxes += [laid.code for laid in steps if laid.code]
    boxes += [_phases_box(steps[0])] * any(step.phase for step in slide.steps)
    return _Mapping(around(boxes), room)


def _add_notes(made: Any, source: str) -> None:
    paragraphs = text.notes(source)
    if paragraphs and (holder := made.notes_slide.notes_placeholder) is not None:
        body = holder.text_frame._txBody
        body.clear_content()
        body.extend(parse_xml(serialised(paragraph)) for paragraph in paragraphs)


@dataclass
class _Page:
    made: Any
    layout: SlideLayout
    mapping: _Mapping
    pictures: Mapping[str, images.Picture]
    phase: str
    is_ours: bool

    def __post_init__(self) -> None:
        self._ids = count(2)

    def title(self, passage: Passage, *, is_moved: bool) -> Element:
        holder = self.layout.title
        size = holder.size
        if not is_moved:
            size = _fitting(len(text.spoken(words.tree_of(passage.words))), holder)
        look = Type(None if size == holder.size else size)
        shape = self._shape("Title", passage.box if is_moved else holder.box, holder)
        return shape.text([text.Typist(look, self._link).title(passage.words)])

    def passage(
        self, name: str, passage: Passage, parts: Sequence[str], shown: int, body: Holder | None
    ) -> Iterator[Element]:
        """Its first text, table or picture takes the placeholder."""
        for piece in pieces_of(passage, parts, shown):
            is_held = piece.kind in ("text", "table", "img")
            if body and body.kind != "obj":
                is_held = piece.kind == "text"
            yield self._piece(name, piece, passage, body if is_held else None)
            body = None if is_held else body

    def picture(
        self, name: str, picture: images.Picture, box: Box, description: str, holder: Holder | None
    ) -> Element:
        holder = holder if holder and holder.kind == "obj" else None
        box = picture.within(self.mapping.of(box))
        shape = replace(self._shape(name, box, holder), box=box, description=description)
        return shape.picture(self._image(picture))

    def cover(self, box: Box) -> Element:
        dashed = el("a:ln", fill("tx2"), el("a:prstDash", val="dash"))
        mark = text.line("?", Type(self._size(20), colour="tx2"), "ctr")
        shape = replace(self._shape("Cover", self.mapping.of(box)), description="Covered for now")
        return shape.text([mark], frame(anchor="ctr"), look=[outline(), fill(""), dashed])

    def phases(self, box: Box) -> Iterator[Element]:
        """The steps of a question, with the present one filled."""
        for phase, width in zip(PHASES, _PHASE_WIDTHS, strict=True):
            is_now = phase == self.phase
            pill = outline("roundRect", el("a:gd", name="adj", fmla="val 50000"))
            label = text.line(phase, Type(self._size(20), colour="bg1" if is_now else "tx2"), "ctr")
            place = self.mapping.of(replace(box, right=box.left + width))
            shape = self._shape("Present phase" if is_now else "Phase", place)
            look = [pill, fill("accent1" if is_now else "")]
            yield shape.text([label], frame(anchor="ctr"), look=look)
            box = replace(box, left=box.left + width)

    def code(self, link: str, box: Box) -> Element:
        picture = images.Picture(codes.as_png(link), 1)
        shape = self._shape("QR code", picture.within(self.mapping.of(box)))
        shape = replace(shape, description="A QR code for the live view", link=self._link(link))
        return shape.picture(self._image(picture))

    def footers(self, number: int) -> Iterator[Element]:
        for holder in self.layout.of_kind("ftr")[:1]:
            if holder.words:
                paragraph = el("a:p", text.run(holder.words, Type()))
                yield self._shape("Footer", holder.box, holder).text([paragraph])
        for holder in self.layout.of_kind("sldNum")[:1]:
            yield self._shape("Slide Number", holder.box, holder).text([slide_number(str(number))])

    def _piece(self, name: str, piece: Piece, passage: Passage, holder: Holder | None) -> Element:
        node, box, mapping = piece.blocks[0].node, self.mapping.of(piece.box), self.mapping
        if piece.kind == "img":
            picture = self.pictures[node.attrib["data-picture"]]
            return self.picture("Picture", picture, piece.box, node.attrib["alt"], holder)
        if piece.kind == "hr":
            return self._shape("Rule", box).rule("tx2", 1)
        if piece.kind == "pre":
            pixels = max(0.8 * passage.size, min(passage.size, 20))
            look = Type(self._size(pixels), font=text.CODE_FONT)
            lines = [text.line(row, look) for row in (node.text or "").expandtabs().split("\n")]
            inside = frame(0.4 * pixels * mapping.scale, "ctr")
            return self._shape("Code", box).text(lines, inside, look=[outline(), fill("bg2")])
        size, is_answered = self._size(passage.size), self.phase == PHASES[-1]
        has_levels = holder is not None and holder.has_bullets and piece.kind == "text"
        is_inherited = self.is_ours and has_levels and holder and holder.size == size
        look = Type(None if is_inherited else size, colour="tx2" if name == "Readings" else "")
        typist = text.Typist(look, self._link, is_answered)
        if piece.kind == "table":
            shape = replace(self._shape("Table", box, holder), box=box)
            em = passage.size * mapping.scale
            native = shape.table(typist.table(piece, mapping.across, mapping.down, em))
        else:
            shape = self._shape(name, box, holder)
            gap = 35 if name == _WORDS else 10
            levels = [] if has_levels else text.list_levels(gap=gap)
            insets = None if holder and self.is_ours else frame()
            native = shape.text(typist.paragraphs(piece.blocks), insets, levels)
        if not (piece.pictured and passage.picture):
            return native
        picture = images.cut(passage.picture, piece.pictured)
        box = picture.within(mapping.of(piece.pictured), is_centred=piece.kind == "table")
        description = "\n".join(text.described(piece.blocks, is_answered=is_answered))
        still = replace(shape, box=box, description=description)
        return still.standing_in(native, self._image(picture))

    def _size(self, pixels: float) -> int:
        size = size_for(pixels, self.mapping.scale)
        return max(size, SMALLEST) if self.is_ours else size

    def _shape(self, name: str, box: Box, holder: Holder | None = None) -> Shape:
        """A placeholder that is where its layout has it follows the layout."""
        if holder is None:
            return Shape(next(self._ids), name, box)
        is_there = math.dist(astuple(box), astuple(holder.box)) < 3
        return Shape(next(self._ids), name, None if is_there else box, holder.attributes)

    def _image(self, picture: images.Picture) -> str:
        return str(self.made.part.get_or_add_image_part(io.BytesIO(picture.content))[1])

    def _link(self, address: str) -> str:
        address = quote(address, safe="%/:?#[]@!$&'()*+,;=")
        return str(self.made.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))


def _fitting(letters: int, holder: Holder) -> int:
    """The template's size for a title, or less if one so long would spill."""
    for size in range(holder.size, SMALLEST, -100):
        em = size / 75
        lines = math.ceil(0.6 * em * letters / holder.box.width)
        if lines <= max(1, holder.box.height // (1.2 * em)):
            return size
    return min(holder.size, SMALLEST)
