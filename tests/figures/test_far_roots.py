import cmath
import math

import numpy as np
import pytest

from arma_core import ARMA
from arma_lab.figures.circle import Plane, RootPlot, Roots
from arma_lab.figures.drawing import drawn


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize("family", ["ar", "ma"])
@pytest.mark.parametrize("degrees", range(0, 181, 15))
def test_a_far_roots_label_is_by_its_arrow_and_off_the_circle(inverse, family, degrees):
    plane = Plane(inverse)
    pole = cmath.rect(4.25 if inverse else 1 / 4.25, math.radians(degrees))
    phi = [2 * pole.real, -(abs(pole) ** 2)] if degrees % 180 else [pole.real]
    (factor,) = ARMA(phi).ar_factors
    data = drawn(RootPlot(plane, [Roots(**{family: [factor]})]))["data"]
    (labels,) = (trace for trace in data if trace.get("text"))
    # The label's box in the Explorer, where the window is 290 pixels wide.
    pixel = plane.half_width / 145
    box = pixel * (np.linspace(-27, 27, 28)[:, None] + 1j * np.array([-6, 0, 6]))
    for x, y, tip in zip(labels["x"], labels["y"], plane.places(factor), strict=True):
        inked = complex(x, y) + box
        assert np.abs(inked).min() > 1
        assert np.abs(inked.real).max() < plane.half_width
        assert np.abs(inked.imag).max() < plane.half_height
        assert 5 < np.abs(inked - tip).min() / pixel < 50
