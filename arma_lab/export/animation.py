"""A slider's sweep as a GIF, with the axes held still."""

import io
from collections.abc import Sequence

from PIL import Image

from arma_lab.export import selection
from arma_lab.export.images import images
from arma_lab.export.markup import markup
from arma_lab.export.slide import headed_figure
from arma_lab.export.steady import steadied
from arma_lab.export.sweep import slider, swept, tracks
from arma_lab.figures.drawing import Drawing
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import write_number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit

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
    widget = slider(scene, settings, sweep)
    with selection.in_notation(settings):
        views = swept(scene, settings, widget, data, _FRAMES, _SECONDS, evenly=True)
        first = selection.chosen(scene, next(iter(views.values())), names)
        selection.require_figure(first)
        columns = [steadied(each, hold_x=True) for each in tracks(first, [*views.values()])]
        models = [
            selection.model_lines(
                scene, scene.apply(settings, Edit({widget["key"]: write_number(v)})), view, lineup
            )
            for v, view in views.items()
        ]
        tallest = max(models, key=lambda lines: (len(lines), len("".join(lines))))
        figures = {
            value: headed_figure(
                selection.with_covers([column[index] for column in columns], lineup.covered),
                markup(f"{widget['label']} = {plain(value, given=True)}"),
                models[index],
                room_for=tallest,
            )
            for index, value in enumerate(views)
        }
    _keep_plots_in_place([*figures.values()])
    files = images([(figures[value], "png") for value in sorted(figures)], scale=1)
    pictures = [Image.open(io.BytesIO(file)).convert("RGB").quantize(255) for file in files]
    pauses = [_REST_MS, *[_FRAME_MS] * (len(pictures) - 2), _REST_MS][: len(pictures)]
    pictures[0].save(
        output := io.BytesIO(),
        "GIF",
        save_all=True,
        append_images=pictures[1:],
        duration=pauses,
        loop=0,
    )
    return output.getvalue()


def _keep_plots_in_place(figures: Sequence[Drawing]) -> None:
    """A note under a plot comes and goes, so every frame takes the least room that any had."""
    shapes: dict[int, list[Drawing]] = {}
    for figure in figures:
        axes = [key for key in figure["layout"] if "axis" in key]
        shapes.setdefault(len(axes), []).append(figure["layout"])
    for layouts in shapes.values():
        for key in (key for key in layouts[0] if "axis" in key and "domain" in layouts[0][key]):
            lows, highs = zip(*(layout[key]["domain"] for layout in layouts), strict=True)
            for layout in layouts:
                layout[key]["domain"] = [max(lows), min(highs)]
