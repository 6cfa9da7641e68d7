"""The plane of AR(2) coefficients, with the triangle of causal models."""

import numpy as np

from arma_lab.figures import marks, theme
from arma_lab.figures.theme import Trace

TRIANGLE_AXES = theme.axis(-2.5, 2.5, "φ₁", dtick=1), theme.axis(-1.35, 1.35, "φ₂", dtick=1)


def triangle() -> list[Trace]:
    """Roots are complex below the curve φ₁² + 4φ₂ = 0."""
    x = np.linspace(-2, 2, 41)
    curve = -(x**2) / 4
    return [
        marks.ribbon(x, curve, 1 - np.abs(x), theme.THEORY_SHADE),
        marks.ribbon(x, -1, curve, theme.AR_SHADE),
        marks.line([-2, 0, 2, -2], [-1, 1, -1, -1], theme.INK, width=1.2) | {"hoverinfo": "skip"},
        marks.labels(
            [0, 0, -1.55, 1.55],
            [0.25, -0.8, 0.7, 0.7],
            ["real roots", "complex roots", "not causal", "not causal"],
            theme.INK,
        ),
    ]
