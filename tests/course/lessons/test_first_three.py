"""The hunts, scenes and worked numbers of the first three lessons, each by a second route."""

import re

import numpy as np
import pytest
from scipy import special, stats
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma_acf, arma_acovf
from statsmodels.tsa.stattools import acf

from arma_lab.course import LESSONS, check
from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Ask
from arma_lab.data import BUNDLED
from arma_lab.formulas.notation import PRESETS, notated, using
from tests.calculator import checked_sums
from tests.course.views import blocks_of, settings_of, words

SERIES = {key: BUNDLED[key].load().values for key in ("nile", "sunspots", "gdp")}
THREE = LESSONS[:3]
TEXT = " ".join(notated(" ".join(text for each in THREE for text in each.text.texts())).split())
ASKS = [
    source
    for lesson in THREE
    for topic in check.topics_of(lesson)
    for source in topic.sources
    if isinstance(source, Ask)
]


def is_found(scene, query):
    return blocks_of(scene, query)["hunt"].tone == "good"


def shown_the_answer(scene, query=""):
    (button,) = blocks_of(scene, query)["hunt"].buttons
    return SCENES[scene].apply(settings_of(scene, query), button.edit)


@pytest.mark.parametrize("notation", [notation for _, notation in PRESETS.values()])
@pytest.mark.parametrize("scene", ["first-forecast", "noise-nile", "noise-rules", "ma-gdp"])
def test_a_hunt_starts_hidden_and_its_solution_is_found(scene, notation):
    with using(notation):
        assert not is_found(scene, "")
        assert SCENES[scene].build(shown_the_answer(scene)).blocks[-1].tone == "good"


@pytest.mark.parametrize("key", SERIES)
def test_the_best_share_is_the_slope_of_a_regression_and_close_to_the_first_bar(key):
    y = SERIES[key] - SERIES[key].mean()
    (slope,), *_ = np.linalg.lstsq(y[:-1, None], y[1:])
    assert shown_the_answer("first-forecast", f"series={key}")["share"] == round(slope, 2)
    assert abs(slope - acf(y, nlags=1)[1]) < 0.01
    found = [
        is_found("first-forecast", f"series={key}&share={slope + miss}")
        for miss in (-0.15, -0.03, 0.03, 0.15)
    ]
    assert found == [False, True, True, False]


def test_the_share_that_removes_the_first_bar_shrinks_most_of_the_others():
    y, share = SERIES["nile"] - SERIES["nile"].mean(), shown_the_answer("noise-nile")["share"]
    left = acf(lfilter([1, -share], 1, y), nlags=12)
    assert abs(left[1]) < 0.006
    assert np.mean(abs(left[2:]) < abs(acf(y, nlags=12)[2:])) > 0.5
    assert [is_found("noise-nile", f"share={share + miss}") for miss in (0.02, 0.1)] == [1, 0]


def test_the_weights_that_match_growth():
    found = shown_the_answer("ma-gdp")
    rho = arma_acf([1], [1, found["last"], found["older"]], 3)
    assert rho == pytest.approx(acf(SERIES["gdp"], nlags=2), abs=0.005)
    assert [found["last"], found["older"]] == pytest.approx([0.25, 0.25], abs=0.04)
    assert not is_found("ma-gdp", f"last={found['last']}&older=0.1")


@pytest.mark.parametrize("weight", [-5, -2, -0.3, 0, 1, 4.7])
def test_the_four_pairs_add_up_to_the_covariance_of_the_cloud(weight):
    blocks, weights = blocks_of("noise-rules", f"weight={weight}"), np.array([[2, 1], [weight, 4]])
    exact = weights @ weights.T
    cells = [cell for row in blocks["four-pairs"].rows for cell in row[1:]]
    results = [float(cell.strip("$").split("=")[-1]) for cell in cells]
    assert sum(results) == pytest.approx(exact[0, 1])
    stated = float(re.search(r"\*\*(.+)\*\*", words(blocks["summary"]))[1].replace("−", "-"))
    assert stated == pytest.approx(exact[0, 1] / np.sqrt(exact[0, 0] * exact[1, 1]), abs=0.005)
    (cloud,) = blocks["cloud"].figure.marks
    assert np.corrcoef(cloud.x, cloud.y)[0, 1] == pytest.approx(stated, abs=0.12)
    assert is_found("noise-rules", f"weight={weight}") == (exact[0, 1] == 0)


def test_the_shading_of_arch_noise_follows_the_value_before():
    band, path = blocks_of("noise-runs", "alpha=0.6")["runs"].figure.marks
    assert band.high[1:] == pytest.approx(2 * np.sqrt(0.4 + 0.6 * path.y[:-1] ** 2))


def test_the_variance_of_fading_weights_against_closed_forms():
    q = 2.0 ** np.arange(13)
    expected = {
        "fast": (1 - 0.64 ** (q + 1)) / 0.36,
        "slow": 1 + np.pi**2 / 6 - special.polygamma(1, q + 1),
        "slowest": 1 + np.euler_gamma + special.digamma(q + 1),
    }
    for kind, variances in expected.items():
        blocks = blocks_of("ma-fading", f"weights={kind}")
        assert blocks["fading-variance"].figure.marks[0].y == pytest.approx(variances)
        last_moves = np.diff(blocks["fading-values"].figure.marks[0].y)[:, -3:]
        assert (last_moves.std() > 0.4) == (kind == "slowest")
        assert ("at least ½" in words(blocks["summary"])) == (np.diff(variances).min() > 0.4999)


def gamma(*weights):
    """Of a weighted sum of shocks with variance 1, at lags 0 to 6."""
    return arma_acovf([1], np.array(weights) / weights[0], 7, weights[0] ** 2)


def rho(*weights):
    return gamma(*weights) / gamma(*weights)[0]


@pytest.mark.parametrize(
    ("phrase", "values"),
    [
        (r"\text{{Cov}}(x, y) = {}σ^2", [np.dot([2, 1], [1, 4])]),
        (r"1^2 σ^2 = {:g}σ^2", gamma(2, 1)),
        (r"0.5^2 σ^2 = {:g} \, σ^2", gamma(1, 0.5)),
        (r"So $γ_1 = {1:g} \, σ^2$", gamma(1, 0.8, 0.5)),
        (r"So $γ_0 = {0:g} \, σ^2$", gamma(1, 0.8, 0.5)),
        (r"1.2/1.89 = {1:.3f}", rho(1, 0.8, 0.5)),
        (r"$γ_0 = {0:g} \, σ^2$, $γ_1 = σ^2$ and $γ_2 = {2:g} \, σ^2$", gamma(0.5, 1, 0.5)),
        (
            "gap of {:.2f}, and stopping at $q = 20$ leaves {:.4f}",
            [sum(0.64 ** np.arange(q + 1, 500)) for q in (10, 20)],
        ),
        ("one value in {:.0f} lies beyond ±100", [round(0.5 / stats.cauchy.sf(100), -1)]),
    ],
)
def test_a_number_in_the_text(phrase, values):
    assert phrase.format(*values) in TEXT


def test_the_arithmetic_in_the_texts_and_the_checks_adds_up():
    replies = [option.reply for ask in ASKS for option in ask.options]
    inline = re.sub(r"\$\$.+?\$\$", "", TEXT)
    assert checked_sums(re.sub(r"\\tfrac(\d)(\d)", r"(\1/\2)", inline)) >= 9
    assert checked_sums(" ".join(replies)) >= 10


def forecast(mean, last, share):
    return np.interp(share, [0, 1], [mean, last])


@pytest.mark.parametrize(
    ("asked", "phrase", "values"),
    [
        ("2, 8, 2", "close to {1:.0f}, and $r_2$ is close to {2:.0f}", acf([2, 8] * 50, nlags=2)),
        ("last value was 70", "{:g} The", [forecast(50, 70, 0.6)]),
        ("last value was 160", "{:g} The", [forecast(200, 160, 0.25)]),
        ("at lag 13", "= {:.3f}$", [stats.norm.isf(0.025, scale=400**-0.5)]),
        (
            "2,500",
            "±{:.2f} for 50 values, and ±{:.2f}",
            stats.norm.isf(0.025) / np.sqrt([50, 2500]),
        ),
        ("$γ_0 = 4$", "{:g} They", [arma_acf([1, -0.5], [1], 3)[2]]),
        ("after 9 steps", "{:g} Each", [gamma(*[2] * 9)[0] ** 0.5]),
        ("deviation of 3", "{:g} The", arma_acovf([1, -0.5], [1], 2, 9 * 0.75)[1:]),
        ("shock was 4", "{:g} Today", 10 + lfilter([1, 0.5], 1, [4, -1])[1:]),
        ("time 5 is 10", "{:g}, {:g}, {:g}, {:g} The", lfilter([1, 0.6, -0.3], 1, [10, 0, 0, 0])),
        ("time 20", "times {0} to {3}", 20 + np.flatnonzero(np.convolve([1] * 4, [1, 0, 0]))),
        ("could be the ACF", "{1:g}, {2:g}, {3:g} Only", rho(1, -0.5).round(9) + 0),
        ("from 1 to 3", "${:g}σ^2$ to ${:g}σ^2$", [gamma(1, 1)[0], gamma(1, 3)[0]]),
        ("from 1 to 3", "from {:g} to {:g}.", [rho(1, 1)[1], rho(1, 3)[1]]),
        ("neighbouring values of", "{1:g} The", rho(1, -2)),
        ("which of the lags", "At lag {1} only", np.flatnonzero(rho(1, 0, 0, 0.6).round(9))),
        ("$ stationary?", "always ${:g}σ^2$", gamma(1, 4, -7)),
        ("at lag 2 of", "1/{:g} Values", [1 / rho(1, 1, 1, 1)[2]]),
    ],
)
def test_the_key_of_a_written_question(asked, phrase, values):
    (ask,) = (each for each in ASKS if asked in " ".join(each.question.split()))
    (right,) = (option for option in ask.options if option.is_right)
    assert phrase.format(*values) in f"{right.text} {right.reply}".replace("−", "-")


def test_the_usual_correlation_of_the_short_example_and_a_stationary_process_with_memory():
    usual = stats.pearsonr([1, 3, 5], [3, 5, 7]).statistic
    assert f"The usual correlation of these three pairs is {usual:.3g}." in TEXT
    variance, first = arma_acovf([1], [1, 2], 2)
    assert f"the mean 0 and the variance ${variance:g}σ^2$" in TEXT
    assert f"They share one shock, so $γ_1 = {first:g}σ^2$" in TEXT
