"""The verdicts on trend and season, against series whose truth is known."""

import numpy as np
import pytest
from statsmodels.datasets import nile, sunspots

from arma_core import (
    ARMA,
    adf,
    choose_differences,
    diagnose_season,
    diagnose_trend,
    extreme_places,
    kpss,
)
from benchmarks.diagnosis import TRUTHS, shares
from tests.core.samples import sample

pytestmark = pytest.mark.filterwarnings("error")
SUNSPOTS = sunspots.load_pandas().data["SUNACTIVITY"].to_numpy()
NILE = nile.load_pandas().data["volume"].to_numpy(float)
T = np.arange(100)


@pytest.mark.parametrize("n", [12, 30, 60, 100, 300])
@pytest.mark.parametrize(
    "truth", [t for t in TRUTHS if "−0.8" not in t.name], ids=lambda truth: truth.name
)
def test_a_clear_verdict_is_seldom_wrong(truth, n):
    assert shares(truth, n, 60)[1] <= 0.1


@pytest.mark.parametrize(
    ("name", "n"), [("random walk", 500), ("AR(1), φ = 0.5", 100), ("0.2t + white noise", 100)]
)
def test_with_enough_values_the_truth_is_mostly_clear(name, n):
    assert shares(next(truth for truth in TRUTHS if truth.name == name), n, 60)[0] > 0.6


def test_a_line_plus_noise_is_stationary_round_a_line():
    found = [diagnose_trend(0.2 * T + noise) for noise in ARMA().simulate(100, paths=100)]
    assert np.mean([each.verdict == "line" for each in found]) >= 0.95
    assert not any(each.verdict == "unit root" for each in found)


def test_weak_evidence_is_called_weak():
    for y, wanted in ((SUNSPOTS, False), (NILE, True)):
        found = diagnose_trend(y)
        assert (found.is_clear, found.wants_difference) == (False, wanted)
        assert "weak" in found.sentence()
        assert "best guess" in choose_differences(y).reasons[0]


def test_a_typing_error_does_not_make_a_walk_clearly_stationary():
    for y in ARMA(1).simulate(150, paths=30):
        plain = diagnose_trend(y)
        y[75] += 100
        assert extreme_places(y) == (75,)
        found = diagnose_trend(y)
        assert not found.is_clear or found.verdict == plain.verdict


@pytest.mark.parametrize(
    "y", [1.3 ** T[:60], T**3, np.tile([1, 2, 1, 90], 25), T > 50, ARMA(0.9).simulate(5000)]
)
def test_growth_a_season_and_a_step_have_no_extreme_value(y):
    assert extreme_places(np.asarray(y, float)) == ()


def test_one_shift_in_level_is_called_that():
    paths = ARMA().simulate(300, paths=20) + 3 * (np.arange(300) >= 100)
    assert {diagnose_trend(y).verdict for y in (*paths, NILE)} == {"shift"}


def test_a_short_sample_gets_no_verdict():
    assert diagnose_trend(sample("short-walk.csv")).verdict == "too short"
    assert diagnose_season(np.tile([9.0, 0, 1, 4], 2) + T[:8], 4).verdict == "too short"


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_its_tests_are_the_ones_that_anyone_would_run(trend):
    tests = diagnose_trend(NILE).tests
    assert tests["ADF", trend].p_value == pytest.approx(adf(NILE, trend=trend).p_value)
    assert tests["KPSS", trend].p_value == pytest.approx(kpss(NILE, trend=trend).p_value)


@pytest.mark.parametrize("seed", range(6))
def test_units_and_sign_change_nothing(seed):
    y = ARMA([0.3, 0.9, 1][seed % 3]).simulate(80, seed) + 0.1 * (seed > 2) * T[:80]
    found = {diagnose_trend(v).sentence() for v in (y, -y, 1e9 + y, 1e-200 * y, 1e200 * y)}
    assert len(found) == 1


@pytest.mark.parametrize(
    ("y", "d"),
    [(0.1 * T, 1), (T**2, 2), ((-1.0) ** T, 0), (np.ones(50), 0), (np.sin(T), 0), ([1, 2], 0)],
)
def test_an_exact_pattern_takes_the_differences_that_remove_its_trend(y, d):
    assert choose_differences(y).d == d


def test_gaps_leave_a_verdict():
    for kept in (T % 2 == 0, T % 7 < 5, (T < 30) | (T > 60)):
        assert diagnose_trend(np.where(kept, T + ARMA().simulate(100), np.nan)).wants_difference
        assert not diagnose_trend(np.where(kept, ARMA().simulate(100), np.nan)).wants_difference


@pytest.mark.parametrize(("season", "n"), [(4, 12), (12, 26), (12, 36), (52, 110)])
@pytest.mark.parametrize("phi", [0, 1])
def test_a_few_seasons_of_noise_seldom_get_a_seasonal_difference(season, n, phi):
    paths = ARMA(phi).simulate(n, paths=60)
    assert np.mean([diagnose_season(y, season).wants_difference for y in paths]) <= 0.1


@pytest.mark.parametrize("n", [26, 36, 120])
def test_a_strong_season_is_found(n):
    pattern = 5 * np.sin(np.arange(n) * np.pi / 6)
    paths = ARMA(sigma2=0.5).simulate(n, paths=20)
    assert sum(diagnose_season(pattern + y, 12).wants_difference for y in paths) >= 18
