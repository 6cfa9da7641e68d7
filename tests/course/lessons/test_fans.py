"""A fan has room, and is whole, wherever its scene's controls stand."""

from itertools import product

import pytest

from tests.course.views import blocks_of


def band_of(panel):
    return next(mark for mark in panel.figure.marks if mark.name == "50% and 95% bands")


def assert_whole(panel):
    band, x, y = band_of(panel), panel.figure.x, panel.figure.y
    assert y.low <= min(band.low) < max(band.high) <= y.high
    assert x.low <= band.x[0] < band.x[-1] <= x.high


@pytest.mark.parametrize(("own", "yearly"), list(product([-0.95, -0.4, 0, 0.2, 0.95], repeat=2)))
def test_the_airline_band_is_never_clipped(own, yearly):
    assert_whole(blocks_of("season-airline", f"ma={own}&seasonal={yearly}")["airline-forecast"])


@pytest.mark.parametrize(("origin", "h"), list(product([1, 30, 60, 80], [1, 8, 10, 25, 40])))
def test_the_fan_takes_a_third_of_its_plot(origin, h):
    panel = blocks_of("forecasting", f"origin={origin}&h={h}")["series"]
    assert_whole(panel)
    assert h < 8 or h / panel.figure.x.span > 0.3


def test_the_axis_of_the_longest_fan_holds_still_while_its_origin_moves():
    panels = (blocks_of("forecasting", f"origin={origin}")["series"] for origin in (1, 70, 80))
    assert len({panel.figure.x.ends for panel in panels}) == 1


def test_every_fan_of_inflation_is_whole_and_takes_half_of_its_close_up():
    for year in range(1965, 2005):
        shown = blocks_of("forecast-inflation", f"year={year}")
        assert_whole(shown["real"])
        assert_whole(shown["close-up"])
        assert 5 / shown["close-up"].figure.x.span > 0.5
