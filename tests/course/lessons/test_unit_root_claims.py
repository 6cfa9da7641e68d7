"""What the lesson on unit roots says of its tests, against seeded samples."""

import re
from collections import Counter

import numpy as np
import pytest

from arma_core import ARMA, adf, kpss
from tests.course.views import blocks_of, words

STATIONARY, UNIT_ROOT = (True, False), (False, True)


def outcomes(phi, slope=0.0, trend="c"):
    paths = ARMA(phi).simulate(100, paths=400) + slope * np.arange(100)
    pairs = Counter(
        tuple(test(y, trend=trend).p_value < 0.05 for test in (adf, kpss)) for y in paths
    )
    return Counter({pair: count / 400 for pair, count in pairs.items()})


def test_near_a_unit_root_the_tests_mostly_agree_on_the_wrong_answer():
    shares = outcomes(0.95)
    assert shares[UNIT_ROOT] > 0.5
    assert shares[STATIONARY] == pytest.approx(0.1, abs=0.04)


def test_a_line_misleads_the_tests_unless_they_allow_for_it():
    assert outcomes(0, 0.2)[UNIT_ROOT] > 0.97
    assert outcomes(0, 0.2, "ct")[STATIONARY] > 0.85


def test_the_tests_with_a_line_seldom_tell_a_root_of_09_from_a_unit_root():
    assert outcomes(0.9, 0.2, "ct")[STATIONARY] == pytest.approx(1 / 6, abs=0.04)


def test_a_needless_line_costs_power():
    assert outcomes(0.8, trend="ct")[STATIONARY] < outcomes(0.8)[STATIONARY] - 0.1


def test_a_line_moves_the_limit_of_adf():
    walks = np.random.default_rng(0).normal(size=(2000, 100)).cumsum(axis=1)
    statistics = [adf(y, 0, "ct").statistic for y in walks]
    assert np.quantile(statistics, 0.05) == pytest.approx(-3.45, abs=0.1)


@pytest.mark.parametrize("scene", ["trend-tests", "trend-line-tests"])
@pytest.mark.parametrize("phi", [0, 0.95, 1])
def test_the_scene_knows_when_the_tests_are_wrong(scene, phi):
    for seed in range(12):
        shown = blocks_of(scene, f"ar={phi}&seed={seed}&length={30 + 40 * seed}")
        (verdict,) = shown["tests-verdict"].lines
        known, last = verdict.split(". ")[0], re.split("Here|With a line,", verdict)[-1]
        assert ("has a unit root" in known) == (phi == 1)
        outcome = tuple(row[-1] == "rejected" for row in shown["tests"].rows[-2:])
        truth = UNIT_ROOT if phi == 1 else STATIONARY
        assert ("are right" in last) == (outcome == truth)
        assert ("are wrong" in last) == (outcome == truth[::-1])
        assert "needs a difference" not in words(shown["tests-verdict"])
