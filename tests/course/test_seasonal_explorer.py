"""The Explorer with differences and a season."""

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

from arma_lab.course.explorer import EXPLORER
from arma_lab.export import explorer_python
from arma_lab.formulas.notation import Notation, using
from tests.course.views import blocks_of, edited, heights, settings_of, words

AIRLINE = "theta=-0.4&d=1&stheta=-0.6&sd=1&season=12&lags=13"


def test_the_acf_is_that_of_the_differences_of_the_path_and_says_so():
    shown = blocks_of("explorer", AIRLINE)
    expected = [-0.3448276, 0.1521298, -0.4411765, 0.1521298]
    assert heights(shown["acf"], "theory")[[0, 10, 11, 12]] == pytest.approx(expected, abs=1e-4)
    assert shown["acf"].title == "ACF of the differences"
    y = np.r_[np.zeros(13), shown["series"].figure.marks[0].y]
    sample = acf(np.diff(y[12:] - y[:-12]), nlags=13)[1:]
    assert heights(shown["acf"], "sample")[1::2] == pytest.approx(sample, abs=1e-3)
    assert blocks_of("explorer", "sphi=0.5")["acf"].title == "ACF"


def test_the_new_keys_stay_folded_and_out_of_a_link_until_one_is_used():
    for query, is_used in (("phi=0.5", False), ("phi=0.5&d=1", True)):
        settings = settings_of("explorer", query)
        assert ("season" in EXPLORER.write(settings)) == is_used
        assert {w["folded"] for w in EXPLORER.widgets(settings) if w["key"] == "sd"} == {
            not is_used
        }


@pytest.mark.parametrize(
    ("query", "key", "sign"), [("sphi=0.8", "sphi", 1), ("stheta=-0.8", "stheta", -1)]
)
def test_a_ring_goes_to_the_pointers_distance(query, key, sign):
    moved = edited("explorer", f"{query}&season=4", action="move-ring", target=f"{key}:0", y=1.25)
    assert moved[key] == pytest.approx((sign * 1.25**-4,), abs=2e-3)


def test_the_mean_holds_still_while_a_seasonal_coefficient_moves():
    with using(Notation(level="mean")):
        moved = edited("explorer", "phi=0.5&sphi=0.5&c=1", values={"sphi1": "0.8"})
    assert moved["c"] == pytest.approx(4 * 0.5 * 0.2)


def test_a_seasonal_model_can_be_pinned_and_shared():
    pinned = edited("explorer", AIRLINE, action="pin")
    assert EXPLORER.read(EXPLORER.write(pinned)).value["pin"] == pinned.arima


@pytest.mark.parametrize(
    ("query", "undone"),
    [
        ("theta=-1&d=1", True),
        ("stheta=-1&sd=1", True),
        ("theta=1&d=1", False),
        ("theta=-1&sphi=0.5", False),
    ],
)
def test_one_difference_too_many_is_named(query, undone):
    assert ("undoes it" in words(blocks_of("explorer", query)["common-factor"])) == undone


@pytest.mark.parametrize(
    ("query", "block", "expected"),
    [
        ("sd=1&theta=-1&season=12", "common-factor", "cancels only 1 of the 12 unit roots"),
        ("sd=1&theta=-1&season=12", "summary", "cancelling leaves an AR(11)"),
        ("sd=1&theta=-1&season=12", "summary", "still has 11 unit roots"),
        ("d=1&theta=-0.99", "common-factor", "only 0.01 apart, and nearly cancel"),
        ("sd=1&stheta=-0.95", "common-factor", "only 0.05 apart"),
        ("sphi=0.5&stheta=-0.5&season=4", "summary", "white noise in disguise"),
        ("d=1&theta=-1", "summary", "white noise in disguise, plus a level"),
        ("d=1&theta=-1&c=1", "summary", "plus a trend from the constant c"),
        ("sd=1&theta=0,0,0,-1&season=4", "summary", "white noise in disguise"),
        ("d=1&stheta=-1&season=4", "summary", "an MA(3) in disguise"),
        ("d=1&sd=1&theta=-1&season=4", "summary", "leaves an ARIMA(0,0,0)(0,1,0)[4]"),
        (AIRLINE, "common-factor", "to the power 12 they are 0.4 apart"),
        ("sphi=0", "summary", "This is white noise."),
        ("phi=0.8&theta=-0.7", "common-factor", "only 0.1 apart, and nearly cancel"),
    ],
)
def test_factors_cancel_across_all_the_polynomials(query, block, expected):
    assert expected in words(blocks_of("explorer", query)[block])


def test_the_script_draws_the_same_path():
    exec(explorer_python(settings_of("explorer", AIRLINE)), names := {"__name__": "test"})
    path = next(trace.y for trace in names["fig"].data if trace.name == "path")
    assert path == pytest.approx(blocks_of("explorer", AIRLINE)["series"].figure.marks[0].y)
