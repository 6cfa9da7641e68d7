"""Keeping coefficients in a scene's fold, where its text asks for other controls."""

from collections.abc import Iterable
from dataclasses import replace

from arma_lab.scenes.controls import Coefficients, Control


def tucked(keys: str, controls: Iterable[Control]) -> list[Control]:
    """The same controls, of which those with these keys stay folded whatever their values."""
    return [replace(c, placement="tucked") if c.key in keys.split() else c for c in controls]


def orders_folded(controls: Iterable[Control]) -> list[Control]:
    """The same controls, with only the sliders of φ and θ in sight, and not their orders."""
    return [replace(c, folds_order=True) if isinstance(c, Coefficients) else c for c in controls]
