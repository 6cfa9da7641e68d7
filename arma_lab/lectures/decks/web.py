"""A deck as one HTML file, with a slider over frames on each slide that names a coefficient."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from arma_lab.export import selection, style
from arma_lab.export.packing import Pool, as_json, packed_tracks
from arma_lab.export.slide import arranged, type_size
from arma_lab.export.standalone import html_file
from arma_lab.export.sweep import slider, swept, tracks
from arma_lab.formulas import notation, typeset
from arma_lab.formulas.numbers import plain
from arma_lab.lectures.decks import codes
from arma_lab.lectures.decks.pages import block_lines
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.views import DERIVATION, SlideView
from arma_lab.scenes.view import Block, Panel, Text

_MOST_FRAMES = 41
_FRAMES_IN_ALL = 2000
_SECONDS_A_SLIDE = 1.2


def written(title: str, slides: Sequence[Slide], base: str, report: Callable[[int], None]) -> str:
    pool, packed = Pool(), []
    most = max(5, min(_MOST_FRAMES, _FRAMES_IN_ALL // len(slides)))
    for done, slide in enumerate(slides):
        report(done)
        link = codes.live_link(slide, base)
        packed.append(
            {
                "title": typeset.to_html(slide.title),
                "parts": [[*map(typeset.to_html, part)] for part in slide.parts],
                "steps": [*map(asdict, slide.steps)],
                "code": link and codes.as_svg_address(link),
                **(_view(slide.view, pool, most) if slide.view else {}),
            }
        )
    return html_file(
        title,
        "<main></main>\n<noscript>This deck needs JavaScript.</noscript>",
        ["slide/slide.css", "deck/deck.css"],
        ["slide/panel.js", "present/clicker.js", "deck/deck.js"],
        f'{{"slides":{as_json(packed)},"pool":{pool.as_json()}}}',
    )


def _view(view: SlideView, pool: Pool, most: int) -> dict[str, Any]:
    with notation.using(view.notation), selection.in_notation(view.settings):
        opening = view.scene.build(view.settings, view.data)
        widget = slider(view.scene, view.settings, view.coef) if view.coef else None
        views = {0.0: opening}
        if widget:
            views = swept(view.scene, view.settings, widget, view.data, most, _SECONDS_A_SLIDE)
        blocks = view.chosen(opening)
        panels = [block for block in blocks if isinstance(block, Panel)]
        hold_x = not widget or widget["step"] < 1
        columns = packed_tracks(tracks(panels, [*views.values()]), pool, hold_x=hold_x)
        frames = [
            {
                "value": value,
                "text": plain(value, given=True),
                "words": {
                    b.name: pool.add(_words(b))
                    for b in each.blocks
                    if b.name in view.names and not isinstance(b, Panel)
                },
                "panels": [column[index] for column in columns],
            }
            for index, (value, each) in enumerate(views.items())
        ]
        return {
            "frames": sorted(frames, key=lambda frame: frame["value"]),
            "opening": next(iter(views)),
            "slider": widget and {"key": widget["key"], "label": notation.notated(widget["label"])},
            "texts": [
                {"name": b.name, "isWorked": b.name == DERIVATION}
                for b in blocks
                if not isinstance(b, Panel)
            ],
            "rows": [[(p.name, p.span) for p in row] for row in arranged(panels) if row],
            "layout": style.canvas(type_size(panels)),
        }


def _words(block: Block) -> str:
    lines = [typeset.to_html(line) for line in block_lines(block)]
    heading = f"<div>{lines.pop(0)}</div>" if isinstance(block, Text) and block.title else ""
    return heading + "".join(f"<p>{line}</p>" for line in lines)
