"""“Open this model in the Explorer” opens the model that the lesson shows."""

from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

from arma_core import ARMA
from arma_lab.course import LESSONS
from arma_lab.views.stages import in_the_explorer
from tests.course.views import blocks_of, heights, settings_of

FIRST_SCENES = {lesson.path: lesson.scenes[0] for lesson in LESSONS}
WITH_THEIR_OWN_SLIDERS = [
    path
    for path, scene in FIRST_SCENES.items()
    if any(c.key == "phi" and c.placement != "hidden" for c in scene.controls) and path != "sums"
]


def opened(path, query):
    keys = in_the_explorer(FIRST_SCENES[path], dict(parse_qsl(query, keep_blank_values=True)))
    assert keys["scene"] == "explorer"
    return urlencode(keys)


@pytest.mark.parametrize("path", WITH_THEIR_OWN_SLIDERS)
def test_a_lessons_coefficients_arrive_as_they_are(path):
    settings = settings_of("explorer", opened(path, "phi=-0.3&theta=0.7&sigma2=2"))
    assert (settings.is_plain, settings.model) == (True, ARMA(-0.3, 0.7, 2))


@pytest.mark.parametrize(
    ("query", "weight", "season"), [("", 0.8, 4), ("ar=-0.5&season=12&phi=0.3", -0.5, 12)]
)
def test_the_seasonal_ar_arrives_with_its_season(query, weight, season):
    lags = np.arange(1, 21)
    expected = np.where(lags % season, 0, weight ** (lags // season))
    there = blocks_of("explorer", opened("seasonality", query))
    assert heights(there["acf"], "theory") == pytest.approx(expected, abs=1e-4)
    here = blocks_of("seasonality", query)["series"].figure.marks[0].y
    assert there["series"].figure.marks[0].y[: len(here)] == pytest.approx(here)
