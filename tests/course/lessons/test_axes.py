"""Axes that the core lessons share, hold still, or size for every setting."""

import numpy as np
import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.figures import Band
from tests.course.views import blocks_of, settings_of


def plot(scene, query, panel):
    return blocks_of(scene, query)[panel].figure


@pytest.mark.parametrize("factor", [0.5, 0.85, 0.97, 1])
def test_the_sunspots_and_their_imitation_share_an_axis_that_holds_both(factor):
    real, model = (plot("roots-sunspots", f"factor={factor}", p) for p in ("real", "imitation"))
    values = np.r_[real.marks[0].y, model.marks[0].y]
    assert real.y == model.y
    assert real.y.low <= values.min() < values.max() <= real.y.high


def test_a_drag_of_n_seldom_changes_the_time_axis():
    """Each new axis costs a whole redraw."""
    ends = {n: plot("acf-pacf", f"n={n}", "series").x.high for n in range(100, 401, 10)}
    assert len(set(ends.values())) <= 5
    assert all(n <= end < 1.45 * n for n, end in ends.items())


def test_taking_the_predictions_extra_shock_away_leaves_the_axis_still():
    assert plot("unit-roots", "kick=-10", "walk").y == plot("unit-roots", "kick=0", "walk").y


def test_one_difference_and_two_share_an_axis():
    once, twice = (plot("trend-differencing", f"d={d}", "differenced").y for d in (1, 2))
    assert once == twice


@pytest.mark.parametrize(
    ("scene", "panel", "queries"),
    [
        ("ahead-truth", "ahead", [f"year={year}" for year in range(1969, 2005)]),
        ("unit-roots", "walk", [f"kick={k}&slope={s}" for k in (-12, 12) for s in (0, 0.5)]),
        ("trend-constant", "nile-forecast", ["constant=-10", "constant=10"]),
    ],
)
def test_no_setting_clips_a_fan(scene, panel, queries):
    for query in queries:
        figure = plot(scene, query, panel)
        band = next(mark for mark in figure.marks if isinstance(mark, Band))
        assert figure.y.low <= band.low.min() < band.high.max() <= figure.y.high, query


def test_the_free_lags_show_the_two_sliders_that_the_text_names():
    widgets = SCENES["acf-free-lags"].widgets(settings_of("acf-free-lags"))
    assert [widget["key"] for widget in widgets if not widget["folded"]] == ["phi1", "theta2"]
    assert {"p", "q", "theta1", "theta4"} < {widget["key"] for widget in widgets}
