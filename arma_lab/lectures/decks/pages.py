"""A slide laid out as pages of 1280×720, one for each step, for the formats that do not move."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from arma_lab.export import selection
from arma_lab.export.markup import markup, unmarked, wrapped
from arma_lab.export.slide import Box, panels_alone
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import Drawing
from arma_lab.formulas import notation, typeset
from arma_lab.lectures.lecture import Slide, Step
from arma_lab.scenes.view import Block, Panel, Table, Text

TITLE = Box(40, 16, 1130, 92)
BODY = Box(40, 100, 1240, 700)
CODE = Box(1140, 0, 1280, 140)
LEADING = 1.3
_SIZES = (32, 30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10)
_SMALLEST_ABOVE = 22
_MOST_ABOVE = 270
_BESIDE = 520


@dataclass(frozen=True)
class Line:
    """A paragraph, typeset in the notation of its slide."""

    html: str
    markup: str

    @classmethod
    def of(cls, text: str) -> "Line":
        return cls(typeset.to_html(text), markup(text, with_emphasis=True))


@dataclass(frozen=True)
class StillSlide:
    """One step of a slide, laid out for PowerPoint, PDF or Beamer."""

    title: Line
    lines: Sequence[Line]
    size: int
    """Of the lines' type, in pixels."""
    text_box: Box
    figure: Drawing | None
    figure_box: Box
    description: str
    notes: Sequence[Line]
    live_link: str


def pages(slide: Slide, live_link: str) -> Iterator[StillSlide]:
    """The last step decides the layout, so that nothing jumps."""
    view = slide.view
    chosen = view.notation if view else notation.current()
    with notation.using(chosen), selection.in_notation(view.settings if view else None):
        blocks = view.chosen(view.scene.build(view.settings, view.data)) if view else []
        panels = [block for block in blocks if isinstance(block, Panel)]
        body = replace(BODY, top=CODE.bottom) if live_link else BODY
        size, text_box, box = _layout(_lines(slide, blocks, slide.steps[-1]), bool(panels), body)
        found = []
        for step in slide.printed_steps:
            shown = selection.with_covers(panels, step.covered)
            figure = panels_alone(shown, box.width, box.height) if panels else None
            found.append(
                StillSlide(
                    Line.of(slide.title),
                    _lines(slide, blocks, step),
                    size,
                    text_box,
                    figure,
                    box,
                    " ".join(map(_description, shown)),
                    [*map(Line.of, slide.notes)],
                    live_link,
                )
            )
    yield from found


def block_lines(block: Block) -> list[str]:
    """A table's rows become lines, with a bar between the cells."""
    if isinstance(block, Text):
        lines = [line if isinstance(line, str) else line.text for line in block.lines]
    elif isinstance(block, Table):
        rows = ([c if isinstance(c, str) else c.label for c in row] for row in block.rows)
        lines = [" | ".join(row) for row in (block.header, *rows)]
    else:
        return []
    return [f"**{block.title}**"] * bool(block.title) + lines


def _lines(slide: Slide, blocks: Sequence[Block], step: Step) -> list[Line]:
    first, *later = slide.parts[: step.parts]
    own = [line for b in blocks if b.name not in step.covered for line in block_lines(b)]
    return [Line.of(line) for line in (*first, *(line for part in later for line in part), *own)]


def text_height(lines: Sequence[Line], size: int, width: float) -> float:
    counts = (max(len(wrapped(line.markup, size, width)), 1) for line in lines)
    return size * sum(LEADING * count + 0.25 for count in counts)


def _layout(lines: Sequence[Line], has_figure: bool, body: Box) -> tuple[int, Box, Box]:
    """The text goes above the figure if there is little of it, and else beside it."""

    def largest(width: float, height: float, most: int) -> int:
        fitting = (s for s in _SIZES if s <= most and text_height(lines, s, width) <= height)
        return next(fitting, _SIZES[-1])

    if not has_figure:
        return largest(body.width, body.height, _SIZES[0]), body, body
    if (size := largest(body.width, _MOST_ABOVE, 26)) >= _SMALLEST_ABOVE:
        edge = body.top + round(text_height(lines, size, body.width))
        return size, replace(body, bottom=max(edge, body.top + 1)), replace(body, top=edge + 6)
    text_box = replace(body, right=_BESIDE)
    return largest(text_box.width, body.height, 24), text_box, replace(body, left=_BESIDE + 16)


def _description(panel: Panel) -> str:
    words = described(panel.figure) if panel.figure else unmarked(markup(panel.note))
    return f"{unmarked(selection.title_of(panel))}. {words}"
