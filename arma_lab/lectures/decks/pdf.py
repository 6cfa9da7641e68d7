"""A deck as a PDF. Each page is one vector figure, with the slide's words set in it."""

import io
from collections.abc import Sequence
from copy import deepcopy

from pypdf import PdfReader, PdfWriter

from arma_lab.export import style
from arma_lab.export.markup import fitted, unmarked, word_by_word, wrapped
from arma_lab.export.slide import HEIGHT, WIDTH, annotation
from arma_lab.figures.drawing import Drawing
from arma_lab.lectures.decks import codes
from arma_lab.lectures.decks.pages import CODE, LEADING, TITLE, StillSlide


def whole_page(page: StillSlide) -> Drawing:
    hidden = {"visible": False}
    blank: Drawing = {"data": [], "layout": style.canvas(16) | {"xaxis": hidden, "yaxis": hidden}}
    figure = deepcopy(page.figure) if page.figure and page.figure["data"] else deepcopy(blank)
    layout, box = figure["layout"], page.figure_box
    margin = {"l": box.left, "r": WIDTH - box.right, "t": box.top, "b": HEIGHT - box.bottom}
    layout |= {"width": WIDTH, "height": HEIGHT, "margin": margin | {"autoexpand": False}}
    words = [*page.figure["layout"]["annotations"]] if page.figure else []

    def write(lines: Sequence[str], size: int, left: float, top: float) -> None:
        words.extend(
            annotation(lines, size, (left - box.left) / box.width, 1 - (top - box.top) / box.height)
        )

    heads, size = fitted([word_by_word(page.title.markup)], 36, TITLE.width / 1.07, 1)
    write([f"<b>{head}</b>" for head in heads], size, TITLE.left, TITLE.top + 14)
    top = page.text_box.top
    for line in page.lines:
        rows = wrapped(word_by_word(line.markup), page.size, page.text_box.width)
        write(rows, page.size, page.text_box.left, top)
        top += page.size * (LEADING * len(rows) + 0.25)
    layout["annotations"] = words
    if page.live_link:
        place = {"x": (CODE.left - box.left) / box.width, "y": 1 + box.top / box.height}
        sizes = {"sizex": CODE.width / box.width, "sizey": CODE.height / box.height}
        source = codes.as_svg_address(page.live_link)
        layout["images"] = [{"source": source, "xref": "paper", "yref": "paper", **place, **sizes}]
    return figure


def joined(title: str, pages: Sequence[StillSlide], files: Sequence[bytes]) -> bytes:
    writer = PdfWriter()
    for number, (page, file) in enumerate(zip(pages, files, strict=True)):
        writer.add_page(PdfReader(io.BytesIO(file)).pages[0])
        if not number or page.title != pages[number - 1].title:
            writer.add_outline_item(title=unmarked(page.title.markup), page_number=number)
    writer.add_metadata({"/Title": title})
    writer.write(output := io.BytesIO())
    return output.getvalue()
