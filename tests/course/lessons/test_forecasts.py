"""The lessons on forecasts, impulse responses and Wold: their numbers, hunts and checks."""

import re

import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma2ar, arma2ma, arma_acovf
from statsmodels.tsa.stattools import acf

from arma_lab.course import Lesson, check
from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Ask
from arma_lab.data import BUNDLED
from arma_lab.formulas.notation import PRESETS, using
from arma_lab.formulas.typeset import notated_text
from tests.course.views import blocks_of, heights, settings_of, words

INFLATION = BUNDLED["inflation"].load().values


def text_of(path):
    return " ".join(notated_text(" ".join(Lesson(path).text.texts())).split())


def outlook(year):
    """statsmodels' forecast from the end of a year, and the twelve values that followed."""
    known, later = np.split(INFLATION, [3 + 4 * (year - 1959)])
    mean, phi = known.mean().round(1), acf(known, nlags=1)[1].round(1)
    sigma = np.sqrt(np.mean(lfilter([1, -phi], 1, known - mean)[1:] ** 2)).round(1)
    fit = ARIMA(known.round(1), order=(1, 0, 0)).filter([mean, phi, sigma**2])
    return fit.get_forecast(12), later[:12], (mean, phi, sigma)


def test_the_first_forecast_and_its_intervals_are_statsmodels():
    forecast, _, (mean, phi, sigma) = outlook(1979)
    drawn = heights(blocks_of("ahead-steps", "step=12")["ahead"], "forecast")
    assert drawn[1:] == pytest.approx(forecast.predicted_mean, abs=1e-5)
    for step, (low, high) in enumerate(forecast.conf_int(), start=1):
        said = words(blocks_of("ahead-fan", f"step={step}")["summary"]).replace("−", "-")
        ends = re.search(r"(-?[\d.]+) to ([\d.]+)", said).groups()
        assert list(map(float, ends)) == pytest.approx([low, high], abs=0.051)
    said = text_of("first-forecast")
    assert f"the mean {mean} and $φ = {phi}$" in said
    assert f"$σ = {sigma}$" in said
    assert rf"{forecast.predicted_mean[0]:.2f} \pm 1.96 \cdot {forecast.se_mean[0]:.1f}" in said
    assert f"= {forecast.se_mean[1] ** 2:.2f}$" in said
    model = settings_of("ahead-steps").model
    assert (model.mean, *model.phi, model.sigma2) == pytest.approx((mean, phi, sigma**2))


def test_each_origin_uses_only_its_past_and_the_stated_share_is_right():
    held = []
    for year in range(1969, 2005):
        forecast, later, _ = outlook(year)
        low, high = forecast.conf_int().T
        held.append(np.sum((low <= later) & (later <= high)))
        blocks = blocks_of("ahead-truth", f"year={year}&reveal=1")
        assert f"**{held[-1]}** of" in words(blocks["summary"])
        assert ("Found it" in words(blocks["hunt"])) == (held[-1] < 6)
        y = blocks["ahead"].figure.y
        assert y.low < min(*low, *later) < max(*high, *later) < y.high
    stated = f"all {len(held)} origins, the 95% intervals held {np.mean(held) / 12:.0%}"
    assert stated in text_of("first-forecast")
    missed = 12 - np.array(held)
    burst = np.convolve(missed, np.ones(9, int)).max()
    assert f"{burst} of the {missed.sum()} were from nine origins" in text_of("first-forecast")


def test_the_shocks_worked_out_from_three_values():
    shocks = lfilter([1], [1, 0.5], np.array([12, 9, 13]) - 10)
    said = re.findall(r"The value was \d+, so [a-z ]+(\S+)\.", text_of("first-forecast"))
    assert [float(each.replace("−", "-")) for each in said] == pytest.approx(shocks)


def test_nothing_gives_the_future_away_before_it_is_revealed():
    blocks = blocks_of("ahead-truth", "year=1972")
    assert "Find it" in words(blocks["hunt"])
    assert "what happened" not in [mark.name for mark in blocks["ahead"].figure.marks]
    assert len(blocks["real"].figure.marks[-1].y) == 3 + 4 * 13


@pytest.mark.parametrize("phi", [-0.8, 0.3])
def test_the_two_small_models_against_their_closed_forms(phi):
    blocks, h = blocks_of("ahead-returning", f"ar={phi}&ma={phi}"), np.arange(7)
    assert heights(blocks["ar-ahead"], "forecast") == pytest.approx(10 + 4 * phi**h)
    assert heights(blocks["ma-ahead"], "forecast") == pytest.approx([14, 10 + 4 * phi, *[10] * 5])
    blocks = blocks_of("ahead-error", f"ar={phi}&step=6")
    totals = (1 - phi ** (2 * h[1:])) / (1 - phi**2)
    assert blocks["error-variance"].figure.marks[-1].y == pytest.approx(totals)
    assert blocks["shares"].figure.marks[0].y == pytest.approx(phi ** (2 * (6 - h[1:])))


@pytest.mark.parametrize(
    ("scene", "query"),
    [
        ("ahead-truth", ""),
        ("forecast-best", ""),
        ("impulse-cumulative", ""),
        ("impulse-cumulative", "phi=-2.7,-2.43,-0.729&theta=-0.5"),
        ("impulse-cumulative", "phi=1&theta=-1"),
        ("wold-approximating", ""),
        ("wold-approximating", "target=hump&parameters=1"),
        ("wold-approximating", "target=ripple&parameters=1"),
    ],
)
def test_a_hunt_starts_hidden_and_its_solution_is_found(scene, query):
    hunt = blocks_of(scene, query)["hunt"]
    assert "Find it" in words(hunt)
    solved = SCENES[scene].apply(settings_of(scene, query), hunt.buttons[0].edit)
    (found,) = (block for block in SCENES[scene].build(solved).blocks if block.name == "hunt")
    assert "Found it" in words(found)


def test_the_best_line_and_its_error_by_quadrature():
    x, weights = np.polynomial.hermite_e.hermegauss(9)
    weights /= weights.sum()
    blocks = blocks_of("forecast-best", "slope=0.2&bend=0.3")
    dots, curve, _ = blocks["best"].figure.marks
    shape = np.polynomial.Polynomial.fit(curve.x, curve.y, 2)
    assert np.var(dots.y - shape(dots.x)) == pytest.approx(0.25, abs=0.05)
    assert f"**{0.25 + weights @ (shape(x) - 0.2 * x) ** 2:.2f}**" in words(blocks["summary"])
    best = f"{weights @ (x * shape(x)):.1f}"
    assert f"slope {best}." in words(blocks_of("forecast-best", f"slope={best}")["hunt"])


def test_the_examples_worked_in_the_prose():
    said = text_of("forecasting")
    shocks = lfilter(1, [1, 0.5], np.array([2.0, 1, 0]) - 1)
    assert [float(e) for e in re.findall(r"\$e_\d = [^$]* = (\S+)\$", said)] == list(shocks)
    psi = arma2ma([1, -0.5], [1, 0.4], 3)
    # A last shock of 1 on top of an older part of 3, which fades as an AR(1) does.
    for forecast in 10 + psi[1:] + 3 * 0.5 ** np.arange(1, 3):
        assert f"= {forecast:.1f} $$" in said
    assert f"{psi[:2] @ psi[:2]:.2f} σ^2" in said


@pytest.mark.parametrize(
    ("book", "other", "weights"),
    [
        ("hamilton", "1 - π_1 L - π_2", "$π_1 = -φ$, and in those books it has $π_1 = φ$"),
        ("box-jenkins", "1 + π_1 B + π_2", "$π_1 = φ$, and in those books it has $π_1 = -φ$"),
    ],
)
def test_the_other_books_have_the_other_sign_in_either_notation(book, other, weights):
    with using(PRESETS[book][1]):
        said = text_of("impulse-response")
    assert other in said
    assert weights in said


def response(phi, theta=(), count=400):
    return arma2ma([1, *(-v for v in phi)], [1, *theta], count)


def recovered(phi, theta, y):
    return lfilter([1, -phi], [1, theta], y)


@pytest.mark.parametrize(
    ("path", "words_in_it", "expected"),
    [
        ("first-forecast", "$σ^2 = 16$", [16, arma_acovf([1, -0.6], [1], 1, 16)[0]]),
        ("first-forecast", "turns out to be 8", lfilter(1, [1, -0.5], [8, 0, 0])[-1:]),
        ("first-forecast", "its last shock", [np.flatnonzero(response([], [0.5]))[-1] + 1]),
        ("forecasting", "14 and then 11", 10 + 0.5 * recovered(0, 0.5, [4, 1])[-1:]),
        ("forecasting", "10 and then 6", recovered(0.5, 0.4, [10, 6])[-1:]),
        ("forecasting", "really 8", abs(recovered(0, 0.5, [0.5 * 8, 0, 0])[-1:])),
        ("forecasting", "4, 0 and 1", -0.5 * recovered(0, -0.5, [4, 0, 1])[-1:]),
        ("forecasting", "$ψ_2 = 1$", arma_acovf([1], [1, 0.5], 1, 4)),
        ("forecasting", "three steps ahead", [np.sum(response([0.6], [0.4], 3) ** 2)]),
        ("forecasting", "nine steps", [3 * np.linalg.norm(response([1], count=9))]),
        ("forecasting", "MA(3)", [np.flatnonzero(response([], [0.5] * 3))[-1] + 1]),
        ("impulse-response", "time 12", abs(np.convolve([-4], [1, 0.8, 0.5, 0.2])[2:3])),
        ("impulse-response", "You add 8", -8 * response([-0.5])[3:4]),
        ("impulse-response", "0.6 y", [response([0.6], [0.2]).sum()]),
        ("impulse-response", "0.3 y", [response([0.5, 0.3]).sum()]),
        ("impulse-response", "staff", [10 * response([0.75]).sum()]),
        ("impulse-response", "0.7 ε", [response([], [-0.7, 0.2]).sum()]),
        ("impulse-response", "b_1", arma2ar([1, -0.5], [1, 0.3], 2)[1:]),
        ("wold", "2 + 0.5", lfilter(1, [1, -0.5], np.full(99, 2))[-1:]),
    ],
)
def test_the_key_of_a_written_question(path, words_in_it, expected):
    sources = (each for topic in check.topics_of(Lesson(path)) for each in topic.sources)
    asks = (each for each in sources if isinstance(each, Ask))
    (ask,) = (each for each in asks if words_in_it in " ".join(each.question.split()))
    (right,) = (option.text.replace("−", "-") for option in ask.options if option.is_right)
    assert list(map(float, re.findall(r"-?\d+(?:\.\d+)?", right))) == pytest.approx(list(expected))
