"""A slider's sweep as a GIF, with the axes held still."""

import io
from collections.abc import Sequence

from PIL import Image

from arma_lab.export import selection
from arma_lab.export.images import images
from arma_lab.export.markup import markup
from arma_lab.export.slide import axis_suffix, headed_figure
from arma_lab.export.steady import steadied
from arma_lab.export.sweep import moved_to, slider, swept, tracks
from arma_lab.figures.drawing import Drawing
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import Widget
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

_FRAMES = 40
_SECONDS = 20
_FRAME_MS, _REST_MS = 160, 900


def animation(
    scene: Scene,
    settings: Settings,
    names: Sequence[str],
    sweep: str | None,
    data: Data = None,
    lineup: selection.Lineup = selection.EVERYTHING,
) -> bytes:
    """From one end of the slider to the other, over and over. Raises InputError."""
    figures = frames(scene, settings, names, sweep, data, lineup)
    files = images([(figure, "png") for figure in figures], scale=1)
    pictures = [Image.open(io.BytesIO(file)).convert("RGB").quantize(255) for file in files]
    pauses = [_REST_MS, *[_FRAME_MS] * (len(pictures) - 2), _REST_MS][: len(pictures)]
    pictures[0].save(
        output := io.BytesIO(),
        "GIF",
        save_all=True,
        append_images=pictures[1:],
        duration=pauses,
        loop=0,
        comment=_description(figures).encode(),
    )
    return output.getvalue()


def _description(figures: Sequence[Drawing]) -> str:
    first, last = (figures[end]["layout"]["meta"]["description"] for end in (0, -1))
    return f"An animation. At its start: {first} At its end: {last}" if figures[1:] else str(first)


def frames(
    scene: Scene,
    settings: Settings,
    names: Sequence[str],
    sweep: str | None,
    data: Data = None,
    lineup: selection.Lineup = selection.EVERYTHING,
) -> list[Drawing]:
    """A figure for each stop of the slider, from its low end. Raises InputError."""
    widget = slider(scene, settings, sweep)
    with selection.in_notation(settings):
        views = swept(scene, settings, widget, data, _FRAMES, _SECONDS, evenly=True)
        first = selection.chosen(scene, next(iter(views.values())), names)
        columns = [steadied(each, hold_x=True) for each in tracks(first, [*views.values()])]
        selection.require_figure([panel for column in columns for panel in column])
        rows = [selection.with_covers(row, lineup.covered) for row in zip(*columns, strict=True)]
        models = [
            selection.model_lines(scene, moved_to(scene, settings, widget, value), view, lineup)
            for value, view in views.items()
        ]
        tallest = max(models, key=lambda lines: (len(lines), len("".join(lines))))
        figures = {
            value: headed_figure(row, _heading(widget, value), model, room_for=tallest)
            for value, row, model in zip(views, rows, models, strict=True)
        }
    _keep_plots_in_place([*figures.values()], rows)
    return [figures[value] for value in sorted(figures)]


def _heading(widget: Widget, value: float) -> str:
    return markup(f"{widget['label']} = {plain(value, given=True)}") if widget["key"] else ""


def _keep_plots_in_place(figures: Sequence[Drawing], rows: Sequence[Sequence[Panel]]) -> None:
    """A note under a plot comes and goes, so each plot takes the least room that it ever had."""
    axes: dict[tuple[str, str], list[Drawing]] = {}
    for figure, panels in zip(figures, rows, strict=True):
        # A panel that is only a note has no axes, so the others' numbers differ between frames.
        for count, panel in enumerate(panel for panel in panels if panel.figure):
            for side in ("xaxis", "yaxis"):
                axis = figure["layout"][side + axis_suffix(count)]
                axes.setdefault((panel.name, side), []).append(axis)
    for same in axes.values():
        lows, highs = zip(*(axis["domain"] for axis in same), strict=True)
        for axis in same:
            axis["domain"] = [max(lows), min(highs)]
