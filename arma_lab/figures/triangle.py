"""The plane of AR(2) coefficients, with the triangle of causal models."""

import numpy as np

from arma_lab.figures.axes import Axis
from arma_lab.figures.marks import Band, Guide, Labels, Mark, Role

TRIANGLE_AXES = Axis(-2.5, 2.5, "φ₁", step=1), Axis(-1.35, 1.35, "φ₂", step=1)


def triangle() -> list[Mark]:
    """Roots are complex below the curve φ₁² + 4φ₂ = 0."""
    x = np.linspace(-2, 2, 41)
    curve = -(x**2) / 4
    corners_x, corners_y = np.array([[-2, 0, 2, -2], [-1, 1, -1, -1]])
    outside = [(side, 0.7, "not causal") for side in (-1.55, 1.55)]
    return [
        Band(x, curve, 1 - np.abs(x), Role.FIRST, column=None),
        Band(x, -1, curve, Role.SECOND, column=None),
        Guide(corners_x, corners_y, Role.PLAIN, width=1.2, dashed=False),
        Labels([(0, 0.25, "real roots"), (0, -0.8, "complex roots"), *outside]),
    ]
