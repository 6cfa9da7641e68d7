"""The roots behind a unit circle, one to a row."""

from collections.abc import Iterator, Sequence
from typing import Any

from arma_core import Factor
from arma_lab.export.selection import panels_of
from arma_lab.figures.circle import Plane
from arma_lab.figures.theme import Figure
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings

Families = dict[str, Sequence[Factor]]


def is_circle(figure: Figure) -> bool:
    return "scaleanchor" in figure["layout"]["yaxis"]


def root_rows(
    scene: Scene, settings: Settings, name: str, figure: Figure, data: Data
) -> list[list[Any]]:
    """Roots or inverse roots, as the panel shows them, however far off they lie."""
    inverse = figure["layout"]["xaxis"]["range"][1] == Plane(inverse=True).half_width
    rows: list[list[Any]] = [["kind", "real", "imaginary", "modulus", "multiplicity"]]
    for family, factors in _families(scene, settings, name, data).items():
        kind = f"{family} inverse" if inverse else family
        for factor in factors:
            point = Plane(inverse).point(factor)
            for z in [point, point.conjugate()] if factor.is_pair else [point]:
                rows.append([kind, z.real, z.imag, abs(z), factor.multiplicity])
    return rows


def _families(scene: Scene, settings: Settings, name: str, data: Data) -> Families:
    if settings.values.keys() & {"phi", "theta"}:
        families: Families = {}
        for label, model in (("", settings.model), ("pinned ", settings.get("pin"))):
            if model:
                families |= {f"{label}AR": model.ar_factors, f"{label}MA": model.ma_factors}
        return families
    # The scene made its own model: a fit, or an average. Its inverse roots are all in view.
    view = scene.build(Settings({**settings.values, "inverse": True}), data)
    figure = panels_of(view)[name].figure
    assert figure
    return {family: list(_marked(figure, family)) for family in ("AR", "MA")}


def _marked(figure: Figure, family: str) -> Iterator[Factor]:
    index = [trace["name"] for trace in figure["data"]].index(family)
    marks, _, labels = figure["data"][index : index + 3]
    points = [complex(x, y) for x, y in zip(marks["x"], marks["y"], strict=True)]
    counts = {
        min(points, key=lambda z: abs(z - complex(x, y))): int(text.removeprefix("×"))
        for x, y, text in zip(labels["x"], labels["y"], labels["text"], strict=True)
    }
    return (Factor(z, counts.get(z, 1)) for z in points if z.imag >= 0)
