"""The values that a slide's one slider stops at, and the view at each."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from arma_lab.export.selection import panels_of
from arma_lab.formulas.notation import notated
from arma_lab.scenes.controls import Widget
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError, quoted, write_number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, View

MOST_STEPS = 120
MOST_POINTS = 600_000
_FINE = 0.05
_STILL: Widget = {"key": "", "label": "", "text": "0", "min": 0, "max": 0, "step": 1}


def sweepable(scene: Scene, settings: Settings) -> list[tuple[str, str]]:
    """The sliders that an interactive slide can sweep.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.

    Returns:
        The key and the label of each.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5", "theta": "0.4"})
        >>> sweepable(scene, settings)[:2]
        [('phi1', 'φ₁'), ('theta1', 'θ₁')]
    """
    return [(key, notated(widget["label"])) for key, widget in _sliders(scene, settings).items()]


def slider(scene: Scene, settings: Settings, key: str | None) -> Widget:
    """The slider with that key. With none, the first coefficient, or else the first slider.

    A view that has no slider gets one with an empty key and a single stop.
    """
    sliders = _sliders(scene, settings)
    if not key:
        return min(sliders.values(), key=lambda widget: "family" not in widget, default=_STILL)
    if not sliders:
        raise InputError("This view has no slider to sweep.")
    if key not in sliders:
        raise InputError(f"There is no slider {quoted(key)}. Sliders: {', '.join(sliders)}.")
    return sliders[key]


def stops(widget: Widget) -> list[float]:
    """The link's own value, then the landmarks, then ever finer, so any first few are usable."""
    own, low, high = float(widget["text"]), float(widget["min"]), float(widget["max"])
    grid = sorted(set(_grid(widget, own, low, high)))
    finer = [grid[k] for k in sorted(range(len(grid)), key=lambda k: -(k & -k))]
    values = (own, low, high, *widget.get("detents", ()), *finer)
    return list(dict.fromkeys(value + 0.0 for value in values if low <= value <= high))


def swept(
    scene: Scene,
    settings: Settings,
    widget: Widget,
    data: Data,
    most: int,
    seconds: float,
    *,
    evenly: bool = False,
) -> dict[float, View]:
    """The opening view, and then as many as time and size allow."""
    deadline, (own, *others) = time.monotonic() + seconds, stops(widget)
    if evenly:
        ordered = sorted(others)
        kept = {*ordered[:: math.ceil(len(others) / most) or 1], *ordered[-1:]}
        others = [value for value in others if value in kept]  # the ends come first
    views, points = {own: scene.build(settings, data)}, 0
    for value in others if evenly else others[: most - 1]:
        if len(views) > 2 and (time.monotonic() > deadline or points > MOST_POINTS):
            break
        try:
            moved = moved_to(scene, settings, widget, value)
        except InputError:  # holding the mean still may ask for an intercept beyond its limits
            continue
        views[value] = scene.build(moved, data)
        figures = (panel.figure for panel in panels_of(views[value]).values() if panel.figure)
        points += sum(np.size(getattr(m, "y", 0)) for figure in figures for m in figure.marks)
    return views


def moved_to(scene: Scene, settings: Settings, widget: Widget, value: float) -> Settings:
    """The settings with the slider at one of its stops. Raises InputError."""
    if value == float(widget["text"]):
        return settings
    return scene.apply(settings, Edit({widget["key"]: write_number(value)}))


def tracks(first: Sequence[Panel], views: Sequence[View]) -> list[list[Panel]]:
    """Each of these panels in every view."""
    found = [panels_of(view) for view in views]
    return [[each.get(panel.name) or _absent(panel, each) for each in found] for panel in first]


def _absent(panel: Panel, found: dict[str, Panel]) -> Panel:
    """A scene may put one explanation in place of all its panels."""
    notes = (other.note for other in found.values() if not other.figure)
    note = next(notes, "This panel does not exist at this value.")
    return replace(panel, title="", figure=None, note=note)


def _grid(widget: Widget, own: float, low: float, high: float) -> Iterator[float]:
    step = widget["step"]
    if widget.get("logarithmic") and low > 0:
        yield from (float(round(float(f"{x:.2g}"))) for x in np.geomspace(low, high, 40))
        return
    sizes = (step * size * 10**power for power in range(20) for size in (1, 5))
    step = next(size for size in sizes if (high - low) / size <= MOST_STEPS)
    yield from _multiples(step, low, high)
    if "family" in widget and step > 2 * _FINE:  # a high order has a long slider
        yield from _multiples(_FINE, own - 0.75, own + 0.75)


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [round(k * step, 10) for k in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _sliders(scene: Scene, settings: Settings) -> dict[str, Widget]:
    return {w["key"]: w for w in scene.widgets(settings) if w["kind"] == "slider"}
