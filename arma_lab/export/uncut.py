"""The true values of marks that a panel cuts or clips to keep them on its scale."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from arma_lab.export.columns import Column
from arma_lab.export.sources import SOURCES, Drawn
from arma_lab.figures.scales import Scale
from arma_lab.figures.theme import Axis, Figure
from arma_lab.formulas import notation
from arma_lab.scenes.scene import Settings


def uncut(settings: Settings, panel: str, figure: Figure, columns: list[Column]) -> list[Column]:
    """A clipped value that cannot be worked out again is left empty, never given as drawn."""
    model = settings.model
    if panel == "triangle":
        return [Column("φ₂", [settings["phi"][0]], [settings["phi"][1]])]
    if panel == "first-correlation":
        theta = notation.current().theta(settings["theta"][0])
        return [replace(columns[2], name="ρ₁"), Column("this model", [theta], [model.acf(1)[1]])]
    return list(_restored(settings, panel, figure, columns))


def _restored(
    settings: Settings, panel: str, figure: Figure, columns: list[Column]
) -> Iterator[Column]:
    scale, last = _scale(figure["layout"]["yaxis"]), int(figure["layout"]["xaxis"]["range"][1])
    for column in columns:
        y = np.array(column.y, dtype=float)
        on_scale = (scale.low <= y) & (y <= scale.high)
        if column.x is None or on_scale.all():
            yield column
        elif whole := _recomputed(
            panel, column, Drawn(settings, np.array(column.x), last), on_scale
        ):
            yield whole
        else:
            clipped = np.isin(y, scale.clip(np.array([-np.inf, np.inf])))
            yield replace(column, y=np.where(clipped, np.nan, y).tolist())


def _recomputed(panel: str, column: Column, drawn: Drawn, on_scale: np.ndarray) -> Column | None:
    """The whole column from its source, if that agrees with every value on the scale."""
    source = SOURCES.get((panel, column.name))
    if not source:
        return None
    with np.errstate(all="ignore"):
        whole, count = np.asarray(source(drawn), dtype=float), len(drawn.x)
        shown = np.array(column.y, dtype=float)[on_scale]
        if len(whole) < count or not np.allclose(whole[:count][on_scale], shown, 1e-7, 1e-12):
            return None
    beyond = drawn.x[-1] + np.arange(1, len(whole) - count + 1)
    return Column(column.name, [*drawn.x.tolist(), *beyond.tolist()], whole.tolist())


def _scale(axis: Axis) -> Scale:
    return Scale(*(10.0**end if axis.get("type") == "log" else end for end in axis["range"]))
