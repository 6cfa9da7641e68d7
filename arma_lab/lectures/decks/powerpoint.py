"""A deck for PowerPoint, whose titles, text and notes can be edited."""

import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import qn
from pptx.util import Emu

from arma_lab.export.markup import fitted
from arma_lab.export.slide import HEIGHT, WIDTH, Box
from arma_lab.lectures.decks import codes
from arma_lab.lectures.decks.pages import CODE, TITLE, Line, StillSlide
from arma_lab.scenes.parsing import InputError

_PIXEL = 9525
_MOST_UNPACKED = 200_000_000
_TITLES = (PP_PLACEHOLDER.TITLE, PP_PLACEHOLDER.CENTER_TITLE)
_BODIES = (PP_PLACEHOLDER.BODY, PP_PLACEHOLDER.OBJECT)
_FOOTERS = (PP_PLACEHOLDER.DATE, PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER)
_BASELINES = {"sub": "-25000", "sup": "30000"}


class Deck:
    def __init__(self, template: bytes | None) -> None:
        """Raises InputError for a template that cannot be used."""
        self._is_ours = template is None
        self._file = Presentation() if template is None else _emptied(template)
        if template is None:
            self._file.slide_width, self._file.slide_height = (
                Emu(WIDTH * _PIXEL),
                Emu(HEIGHT * _PIXEL),
            )
            self._use_arial()
        layouts = [each for each in self._file.slide_layouts if _holders(each, _TITLES)]
        if not layouts:
            raise InputError("The template has no layout with a title.")
        self._layout = min(layouts, key=_clutter)

    def written(
        self, title: str, pages: Sequence[StillSlide], pictures: Sequence[bytes | None]
    ) -> bytes:
        for page, picture in zip(pages, pictures, strict=True):
            self._add(page, picture)
        properties = self._file.core_properties
        properties.title = title[:255]
        if self._is_ours:
            properties.author = properties.last_modified_by = properties.comments = ""
        self._file.save(output := io.BytesIO())
        return output.getvalue()

    def _add(self, page: StillSlide, picture: bytes | None) -> None:
        slide = self._file.slides.add_slide(self._layout)
        title, bodies = slide.shapes.title, _holders(slide, _BODIES)[: bool(page.lines)]
        for holder in [*slide.placeholders]:
            if holder not in (title, *bodies):
                holder.element.getparent().remove(holder.element)
        if self._is_ours:
            _move(
                title,
                [round(_PIXEL * v) for v in (TITLE.left, TITLE.top, TITLE.width, TITLE.height)],
            )
        title_size = fitted([page.title.markup], 36, TITLE.width / 1.1, 1)[1]
        _write(title.text_frame, [page.title], title_size * _PIXEL if self._is_ours else None)
        scale, left, top = self._room(title, page)

        def placed(box: Box) -> list[int]:
            return [
                round(v)
                for v in (
                    left + scale * box.left,
                    top + scale * box.top,
                    scale * box.width,
                    scale * box.height,
                )
            ]

        if page.lines:
            body = bodies[0] if bodies else slide.shapes.add_textbox(*placed(page.text_box))
            _move(body, placed(page.text_box))
            body.text_frame.vertical_anchor = MSO_ANCHOR.TOP
            _write(body.text_frame, page.lines, page.size * scale)
        if picture:
            _describe(
                slide.shapes.add_picture(io.BytesIO(picture), *placed(page.figure_box)),
                page.description,
            )
        if page.live_link:
            side = round(CODE.width * scale)
            corner = (self._file.slide_width or 0) - side, 0, side, side
            code = slide.shapes.add_picture(io.BytesIO(codes.as_png(page.live_link)), *corner)
            _describe(code, "A QR code for the live view")
            code.click_action.hyperlink.address = page.live_link
        if page.notes and (frame := slide.notes_slide.notes_text_frame) is not None:
            _write(frame, page.notes, None)

    def _use_arial(self) -> None:
        """The layout is measured for it, and every system has it or a font of the same widths."""
        theme: Any = self._file.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
        theme.blob = theme.blob.replace(b'latin typeface="Calibri"', b'latin typeface="Arial"')

    def _room(self, title: Any, page: StillSlide) -> tuple[float, float, float]:
        """The size of a pixel, and the origin, that put the page under the template's title."""
        width, height = self._file.slide_width or 0, self._file.slide_height or 0
        if self._is_ours:
            return _PIXEL, 0, 0
        below = min((title.top or 0) + (title.height or 0), 0.3 * height)
        scale = min(width / WIDTH, (0.95 * height - below) / (HEIGHT - page.text_box.top))
        return scale, (width - scale * WIDTH) / 2, below - scale * page.text_box.top


def _emptied(template: bytes) -> Any:
    """python-pptx opens no .potx, which differs from a .pptx only in its stated type."""
    try:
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
        deck = Presentation(file)
    except InputError:
        raise
    except Exception:  # zipfile, lxml and python-pptx each have errors of their own
        raise InputError(
            "The template is not a PowerPoint file. Give a .pptx or a .potx."
        ) from None
    for entry in deck.element.findall(f"{qn('p:sldIdLst')}/{qn('p:sldId')}"):
        deck.part.drop_rel(entry.get(qn("r:id")))
        entry.getparent().remove(entry)
    for sections in deck.element.xpath(".//*[local-name()='sectionLst']/.."):
        sections.getparent().remove(sections)
    return deck


def _holders(owner: Any, kinds: Sequence[Any]) -> list[Any]:
    return [each for each in owner.placeholders if each.placeholder_format.type in kinds]


def _clutter(layout: Any) -> tuple[bool, bool, int]:
    """Least for the usual “Title and Content”."""
    others = len(layout.placeholders) - len(_holders(layout, _FOOTERS))
    is_cover = bool(_holders(layout, [PP_PLACEHOLDER.CENTER_TITLE]))
    return is_cover, not _holders(layout, [PP_PLACEHOLDER.OBJECT]), others


def _move(shape: Any, place: Sequence[int]) -> None:
    shape.left, shape.top, shape.width, shape.height = place
    frame = shape.text_frame
    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0


def _describe(picture: Any, words: str) -> None:
    picture.element.xpath(".//p:cNvPr")[0].set("descr", words)


def _write(frame: Any, lines: Sequence[Line], size: float | None) -> None:
    """With no size, the template's own style stands."""
    for index, line in enumerate(lines):
        paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
        if size:
            paragraph.alignment, paragraph.space_before = (
                PP_ALIGN.LEFT,
                Emu(round(0.25 * size * bool(index))),
            )
            look = paragraph._p.get_or_add_pPr()
            look.attrib.update({"marL": "0", "indent": "0"})
            look.append(look.makeelement(qn("a:buNone"), {}))
        _add_runs(paragraph, fromstring(f"<p>{line.markup}</p>"), frozenset(), size)


def _add_runs(paragraph: Any, node: Element, tags: frozenset[str], size: float | None) -> None:
    def add(words: str | None) -> None:
        if not words:
            return
        run = paragraph.add_run()
        run.text = re.sub("[\u202f]", "\u2009", words)
        run.font.bold, run.font.italic = ("b" in tags) or None, ("i" in tags) or None
        if size:
            run.font.size = Emu(round(size))
        for tag in tags & _BASELINES.keys():
            run._r.get_or_add_rPr().set("baseline", _BASELINES[tag])

    add(node.text)
    for child in node:
        _add_runs(paragraph, child, tags | {child.tag}, size)
        add(child.tail)
