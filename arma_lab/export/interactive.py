"""One HTML file with a slider over frames, which needs no server and no network."""

import html
from collections.abc import Sequence
from typing import Any

from arma_lab.export import selection, style
from arma_lab.export.markup import fitted_formulas, unmarked
from arma_lab.export.packing import Pool, as_json, packed_tracks
from arma_lab.export.slide import WIDTH, arranged, type_size
from arma_lab.export.standalone import html_file
from arma_lab.export.sweep import moved_to, slider, swept, tracks
from arma_lab.formulas.notation import notated
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import write_number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

MOST_SECONDS = 12
_MOST_FRAMES = 400


def interactive_slide(
    scene: Scene,
    settings: Settings,
    panels: Sequence[str] = (),
    sweep: str | None = None,
    data: Data = None,
    lineup: selection.Lineup = selection.EVERYTHING,
) -> str:
    """A page with panels and one slider, which needs no server and no network.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.
        panels: The names of the panels. By default the scene's main ones.
        sweep: The key of the slider, from `sweepable`. By default the first coefficient.
            A view that has no slider gives a page without one.
        data: What the page hands to the scene, such as a visitor's series. Most take none.
        lineup: The link's `panels` and `covered`. A clicker takes the covers off one by one.

    Returns:
        HTML of about 5 MB, most of which is plotly.js.

    Raises:
        InputError: If there is no such panel or slider.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5"})
        >>> page = interactive_slide(scene, settings, ["acf"], sweep="phi1")
        >>> 'data-panel="acf"' in page and 'data-coef="phi1"' in page
        True
    """
    widget = slider(scene, settings, sweep)
    with selection.in_notation(settings):
        views = swept(scene, settings, widget, data, _MOST_FRAMES, MOST_SECONDS)
        own, opening = next(iter(views.items()))
        first, label, pool = (
            selection.chosen(scene, opening, panels),
            notated(widget["label"]),
            Pool(),
        )
        titles = ", ".join(unmarked(selection.title_of(panel)).split(":")[0] for panel in first)
        # A slider over whole numbers may be the length of the path, which the x axis must follow.
        columns = packed_tracks(tracks(first, [*views.values()]), pool, hold_x=widget["step"] < 1)
        frames: list[dict[str, Any]] = []
        uncovered = selection.Lineup(lineup.shown)
        for index, (value, view) in enumerate(views.items()):
            moved = moved_to(scene, settings, widget, value)
            frames.append(
                {
                    "value": value,
                    "text": plain(value, given=True),
                    "model": selection.model_lines(scene, moved, view, uncovered),
                    "panels": [column[index] for column in columns],
                }
            )
        hides_words = selection.model_lines(scene, settings, opening, lineup) != frames[0]["model"]
    longest = max((frame["model"] for frame in frames), key=lambda lines: len("".join(lines)))
    lines, model_size = fitted_formulas(longest, WIDTH - 60)
    slide = {
        "frames": sorted(frames, key=lambda frame: frame["value"]),
        "layout": style.canvas(type_size(first)),
        "model": {"size": model_size, "lines": len(lines)},
        "covered": [p.name for p in first if p.name in lineup.covered] + ["equation"] * hides_words,
    }
    rows = "\n".join(map(_row, arranged(first)))
    sweeper = _slider(widget["key"], label, min(views), max(views), own)
    return html_file(
        f"ARMA Lab: {titles}",
        f'<main>\n<header data-text="equation"></header>\n{rows}\n{sweeper}\n</main>',
        ["slide/slide.css"],
        ["slide/panel.js", "slide/slide.js"],
        f'{{"slide":{as_json(slide)},"pool":{pool.as_json()}}}',
    )


def _slider(key: str, label: str, *numbers: float) -> str:
    label, (low, high, value) = html.escape(label), map(write_number, numbers)
    return (
        f'<label class="sweep"{"" if key else " hidden"}>\n'
        f'<span class="reading">{label} = <output></output></span>\n'
        f'<input type="range" data-coef="{html.escape(key)}" aria-label="{label}" min="{low}" '
        f'max="{high}" step="any" value="{value}" autocomplete="off">\n</label>'
    )


def _row(panels: Sequence[Panel]) -> str:
    cells = (
        f'<section data-panel="{html.escape(panel.name)}" style="flex-grow:{panel.span}">'
        '<h2></h2><div class="plot" role="img"></div><p class="note"></p></section>'
        for panel in panels
    )
    return f'<div class="row">{"".join(cells)}</div>'
