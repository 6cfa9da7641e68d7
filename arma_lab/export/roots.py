"""The roots behind a unit circle, one to a row."""

from collections.abc import Iterator, Sequence
from typing import Any

from arma_core import Factor
from arma_lab.figures.theme import Figure
from arma_lab.scenes.scene import Scene, Settings


def is_circle(figure: Figure) -> bool:
    return "scaleanchor" in figure["layout"]["yaxis"]


def root_rows(scene: Scene, settings: Settings, figure: Figure) -> list[list[Any]]:
    model = settings.model
    rows = [*_rows("AR", model.ar_factors, False), *_rows("MA", model.ma_factors, False)]
    return [["kind", "real", "imaginary", "modulus", "multiplicity"], *rows]


def _rows(kind: str, factors: Sequence[Factor], inverse: bool) -> Iterator[list[Any]]:
    for factor in factors:
        point = factor.inverse_root if inverse else factor.root
        for z in [point, point.conjugate()] if factor.is_pair else [point]:
            yield [kind, z.real, z.imag, abs(z), factor.multiplicity]
