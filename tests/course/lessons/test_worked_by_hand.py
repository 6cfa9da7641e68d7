"""The examples that the deeper lessons work by hand, and the controls of the forecasting lesson."""

import numpy as np
import pytest

from arma_core import ARMA
from arma_lab.course import LESSONS
from arma_lab.formulas.typeset import notated_text

BY_PATH = {lesson.path: lesson for lesson in LESSONS}


def _says(path, words):
    return words in " ".join(notated_text(" ".join(BY_PATH[path].text.texts())).split())


def test_two_substitutions_give_the_first_pi_weights():
    _, first, second = np.polydiv([1, -0.6, 0, 0], [1, 0.3])[0]
    assert _says("impulse-response", f"y_t - {-first:.1f} y_{{t-1}} + {second:.2f} y_{{t-2}}")


def test_the_twin_that_is_found_by_hand_has_the_same_autocovariances():
    assert _says("invertibility", "ε_t + 2.4 ε_{t-1} + 0.8 ε_{t-2}")
    assert _says("invertibility", "u_t + 0.9 u_{t-1} + 0.2 u_{t-2}$, with $σ_u^2 = 2^2 = 4$")
    first, twin = (np.correlate(w, w, "full") for w in ([1, 2.4, 0.8], [1, 0.9, 0.2]))
    assert first == pytest.approx(4 * twin)


def test_the_model_that_is_cancelled_by_hand_keeps_its_weights():
    assert _says("common-factors", "0.3 y_{t-1} + 0.4 y_{t-2} + ε_t + 0.9 ε_{t-1} + 0.2 ε_{t-2}")
    assert _says("common-factors", "y_t = 0.8 y_{t-1} + ε_t + 0.4 ε_{t-1}")
    assert ARMA((0.3, 0.4), (0.9, 0.2)).psi(8)[1:] == pytest.approx(1.2 * 0.8 ** np.arange(8))


def test_the_moving_average_of_a_sum_is_the_small_root_of_its_autocovariances():
    weight = min(np.roots([-0.8, -2.64, -0.8]), key=abs)
    assert _says("sums", f"= {weight:.4f}")
    assert _says("sums", f"= {-0.8 / weight:.2f}$")


def test_forecasting_shows_three_controls_at_most():
    shown = {
        scene.name: [w["key"] for w in scene.widgets(scene.read({}).value) if not w["folded"]]
        for scene in BY_PATH["forecasting"].scenes
    }
    assert shown == {
        "forecast-inflation": ["year"],
        "forecast-returning": ["ar1"],
        "forecast-by-hand": ["theta1", "y"],
        "forecasting": ["phi1"],
        "forecast-projection": ["ma1"],
        "forecast-best": ["slope", "bend"],
        "forecast-annihilation": ["step"],
        "forecast-routes": ["known"],
    }
