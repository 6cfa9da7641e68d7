"""Worked examples on cycles and roots, from NumPy's roots and from statsmodels."""

import numpy as np
import pytest
from statsmodels.datasets import sunspots
from statsmodels.tsa.arima_process import arma_acf
from statsmodels.tsa.stattools import levinson_durbin

from arma_lab.course.markdown import load


def text_of(folder):
    return " ".join(" ".join(load(f"lessons/{folder}/lesson.md").texts()).split())


def test_the_period_of_the_sunspots():
    counts = sunspots.load_pandas().data["SUNACTIVITY"]
    first, second = levinson_durbin(counts, 2)[1].round(2)
    power = np.roots([1, -first, -second])[0]
    angle, text = abs(np.angle(power)), text_of("cycles")
    assert f"$({first}, {second})$" in text
    assert f"= {abs(power):.3f}$" in text
    assert f"$2π/{angle:.2f} = {2 * np.pi / angle:.1f}$" in text


@pytest.mark.parametrize(("phi", "looks_safe"), [((-0.6, 0.5), True), ((-1.2, -0.35), False)])
def test_the_size_of_the_coefficients_misleads_in_both_directions(phi, looks_safe):
    assert f"$φ = {phi}$" in text_of("roots")
    assert (max(np.abs(phi)) < 1) == (abs(sum(phi)) < 1) == looks_safe
    assert (max(abs(np.roots([1, -phi[0], -phi[1]]))) > 1) == looks_safe


def test_a_root_and_one_divided_by_it_leave_white_noise():
    assert "0.5 y_{t-1} + ε_t - 2 ε_{t-1}" in text_of("acf_pacf")
    assert arma_acf([1, -0.5], [1, -2], 6)[1:] == pytest.approx(0, abs=1e-12)
