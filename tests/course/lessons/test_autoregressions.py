"""The lessons on autoregressions, cycles and roots, against statsmodels and closed forms."""

import math
import re

import numpy as np
import pytest
from statsmodels.tsa.arima_process import arma2ma, arma_acf, arma_acovf
from statsmodels.tsa.stattools import acf, levinson_durbin

from arma_lab.course import LESSONS, check
from arma_lab.course.document import Ask
from arma_lab.data import BUNDLED
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.formulas.notation import notated
from tests.course.views import blocks_of, edited, heights, words

OURS = [each for each in LESSONS if each.path in ("autoregression", "cycles", "roots")]
ASKS = [
    source
    for lesson in OURS
    for topic in check.topics_of(lesson)
    for source in topic.sources
    if isinstance(source, Ask)
]
SUNSPOTS = acf(BUNDLED["sunspots"].load().values, nlags=2)
SUNSPOT_PHI = levinson_durbin(SUNSPOTS, 2, isacov=True)[1]


def ar(*phi):
    return np.r_[1, -np.array(phi)]


def rho(*phi):
    return arma_acf(ar(*phi), [1], 25)


def weights(*phi):
    return arma2ma(ar(*phi), [1], 400)


def lambdas(*phi):
    return np.sort(np.roots(ar(*phi)))


def period(point):
    return math.tau / abs(np.angle(point))


def flat(text):
    return " ".join(notated(text).split()).replace("−", "-")


def numbers_in(text):
    return [float(each) for each in re.findall(r"(?<![_\d.])-?\d+(?:\.\d+)?", flat(text))]


def ask_with(phrase):
    (ask,) = (each for each in ASKS if phrase in flat(each.question))
    return ask


@pytest.mark.parametrize(
    ("scene", "near_miss"),
    [
        ("ar-inflation", "slope=0.55"),
        ("ar-geometric", "share=0.77"),
        ("cycles", "older=-0.6"),
        ("cycles-number", "across=0.7&up=1.1"),
        ("cycles-powers", "modulus=0.97&angle=1.05"),
        ("cycles-lambdas", "older=-0.22"),
        ("cycles-triangle", "phi=0,-1.1"),
        ("roots-brackets", "first=-0.8&second=0.5"),
        ("roots-angle", "phi=-1.2,-1.44"),
    ],
)
def test_a_hunt_is_found_only_at_its_solution(scene, near_miss):
    for query in ("", near_miss):
        assert words(blocks_of(scene, query)["hunt"]).startswith("**Find it.")
    (button,) = blocks_of(scene)["hunt"].buttons
    query = "&".join(f"{key}={text}" for key, text in button.edit.values.items())
    assert words(blocks_of(scene, query)["hunt"]).startswith("**Found it.")


def solution_of(scene):
    (button,) = blocks_of(scene)["hunt"].buttons
    return numbers_in(" ".join(button.edit.values.values()))


def test_the_solutions_do_what_the_hunts_ask():
    y = BUNDLED["inflation"].load().values
    assert solution_of("ar-inflation") == [round(np.polyfit(y[:-1], y[1:], 1)[0], 2)]
    assert weights(*solution_of("ar-geometric")).sum() == pytest.approx(5)
    assert solution_of("cycles") == [round(SUNSPOT_PHI[1], 2)]
    assert complex(*solution_of("cycles-number")) == pytest.approx(np.exp(1j), abs=0.005)
    modulus, angle = solution_of("cycles-powers")
    assert (modulus * np.exp(1j * angle)) ** 3 == pytest.approx(-1, abs=0.005)
    assert lambdas(1, *solution_of("cycles-lambdas")) == pytest.approx([0.5, 0.5], abs=1e-6)
    assert period(lambdas(*solution_of("cycles-triangle"))[0]) == pytest.approx(4)
    assert np.poly(solution_of("roots-brackets")) == pytest.approx(ar(0.3, 0.4))
    assert period(lambdas(*solution_of("roots-angle"))[0]) == pytest.approx(3)


@pytest.mark.parametrize(
    ("scene", "query", "expected"),
    [
        ("ar-geometric", "", ["4 weights the total is 1.875", "closes in on **2**"]),
        ("ar-geometric", "terms=20", ["nearly at its limit"]),
        ("ar-geometric", "share=1&terms=7", ["total is 7.", "without limit"]),
        ("ar-first-order", "ar=-0.8", ["= 0.64$", "= -0.512$"]),
        ("cycles-number", "", ["= 1.5$", "$0.644$"]),
        ("cycles-number", "across=-1&up=-0", ["$3.14$", "0.5 of a full turn."]),
        ("cycles-number", "across=0&up=-1", ["$-1.57$", "0.25 of a full turn clockwise"]),
        ("cycles-powers", "modulus=1.1&angle=0.7854", ["grow", "≈ 8$"]),
        ("cycles-lambdas", "", ["**real**: 0.8 and 0.2"]),
        ("cycles-lambdas", "older=-0.25", ["both 0.5"]),
        ("cycles-lambdas", "older=-0.5", ["0.5 ± 0.5i", "period of 8,", "0.707"]),
        ("cycles-polynomial", "", ["1.25 and 5"]),
        ("cycles-polynomial", "older=-0.25", ["double root**: 2."]),
        ("cycles-polynomial", "older=-0.5", ["**complex**: 1 ± i"]),
        ("cycles-triangle", "", ["6.43", "|λ| = 0.671"]),
        ("roots-brackets", "", ["$φ_1 = 1.2$ and $φ_2 = -0.35$", "shock fades"]),
        ("roots-brackets", "first=-1", ["never fades"]),
        ("roots", "", ["angle 0"]),
        ("roots", "phi=-0.6", ["period of 2"]),
        ("roots", "phi=0.75,-0.45", ["ω = 0.978", "**6.43**"]),
        ("roots", "phi=1,-0.5&theta=-1,0.5", ["no angle"]),
    ],
)
def test_what_a_scene_says(scene, query, expected):
    said = words(blocks_of(scene, query)["summary"])
    assert not [part for part in expected if part not in said], said


@pytest.mark.parametrize("second", [-0.95, -0.3, 0.95])
def test_the_opening_model_keeps_the_sunspots_first_bar(second):
    shown = heights(blocks_of("cycles", f"older={second}")["real-acf"], "model")
    assert shown[0] == pytest.approx(SUNSPOTS[1], abs=0.005)
    assert shown[1] == pytest.approx(rho(SUNSPOTS[1] * (1 - second), second)[2], abs=0.005)


def test_the_wave_is_the_spiral_seen_from_one_side():
    wave = blocks_of("cycles-powers", "modulus=0.8&angle=1.1")["wave"].figure.marks[-1]
    assert wave.y == pytest.approx(0.8**wave.x * np.cos(1.1 * wave.x))


def test_a_dragged_number_sticks_to_the_circle_and_keeps_its_angle():
    moved = edited("cycles-powers", "", action="move-number", x=0, y=-0.98, reach=0.06)
    assert (moved["modulus"], moved["angle"]) == (1, 1.57)


@pytest.mark.parametrize(("query", "tip"), [("", 1 + 1j), ("&inverse=1", (1 + 1j) / 2**0.5)])
def test_the_angle_is_drawn_up_to_the_root_in_either_plane(query, tip):
    figure = blocks_of("roots", f"phi=1,-0.5{query}")["roots"].figure
    _, wedge, ray, label, *_ = drawn(figure)["data"]
    assert math.atan2(wedge["y"][-2], wedge["x"][-2]) == pytest.approx(math.pi / 4, abs=1e-3)
    assert complex(ray["x"][-1], ray["y"][-1]) == pytest.approx(tip)
    assert label["text"] == ["ω = 0.785", "period 8"]
    assert "period 8" in described(figure)


def test_the_numbers_in_the_prose():
    text = flat(" ".join(text for lesson in OURS for text in lesson.text.texts()))
    assert rho(1, -0.5)[1:4] == pytest.approx([2 / 3, 1 / 6, -1 / 6])
    assert "they are {1:.1f} and {0:.1f}".format(*lambdas(1, -0.16)) in text
    assert "give the roots {1:.2f} and {0:.0f}".format(*1 / lambdas(1, -0.16)) in text
    assert "the roots {:.0f} and {:.2f}".format(*1 / lambdas(1.2, -0.35)) in text
    assert "inverse roots are {1:.1f} and {0:.1f}".format(*lambdas(1.5, -0.56)) in text
    assert 10.6 < period(lambdas(*SUNSPOT_PHI)[0]) < 11


CUBE = (0.5 * np.exp(0.4j)) ** 3


@pytest.mark.parametrize(
    ("phrase", "values"),
    [
        ("$φ = 0.6$. What is the total", [weights(0.6).sum()]),
        ("total of the *sizes*", [abs(weights(-0.5)).sum()]),
        ("a shock of 8", [8 * weights(0.5)[3]]),
        ("$σ^2 = 3$", arma_acovf(ar(0.5), [1], 1, 3)),
        ("$σ^2 = 16$", arma_acovf(ar(-0.6), [1], 1, 16)),
        ("two steps apart", rho(0.7)[2:3]),
        ("$φ = -0.5$. What is $ρ_3$", rho(-0.5)[3:4]),
        ("could be $ρ_1$", rho(0.4)[1:4]),
        ("$γ_0 = 5$", 5 * rho(0.8)[2:3]),
        ("$φ_1 = 0.6$", rho(0.6, -0.2)[1:2]),
        (f"$φ_2 = 0.4$, which give $ρ_1 = {rho(0.3, 0.4)[1]:.1f}$", rho(0.3, 0.4)[2:3]),
        ("$ρ_1 = {:.1f}$ and $ρ_2 = {:.2f}$".format(*rho(1.2, -0.5)[1:3]), rho(1.2, -0.5)[3:4]),
        ("$φ_2 = 0.5$. What are", rho(0, 0.5)[3:5]),
        ("angle $π/3$", [period(0.9 * np.exp(1j * np.pi / 3))]),
        ("third power", [abs(CUBE), np.angle(CUBE)]),
        ("$φ_1 = 0.9$", lambdas(0.9, -0.2)),
        ("straight above", [period(1.25j)]),
        ("three years", [round(math.tau / (3 * 4), 2)]),
    ],
)
def test_the_right_option_has_the_right_numbers(phrase, values):
    for option in ask_with(phrase).options:
        found = numbers_in(option.text)
        assert (len(found) == len(values) and np.allclose(found, values)) == option.is_right


@pytest.mark.parametrize(
    ("phrase", "score"),
    [
        ("largest variance", lambda phi: arma_acovf(ar(phi), [1], 1)[0]),
        ("longest period", lambda size, angle: period(size * np.exp(1j * angle))),
        ("has complex", lambda *phi: abs(lambdas(*phi).imag).max()),
    ],
)
def test_the_right_option_comes_out_on_top(phrase, score):
    assert max(ask_with(phrase).options, key=lambda o: score(*numbers_in(o.text))).is_right


@pytest.mark.parametrize(
    ("phrase", "inverse_roots"),
    [
        ("1.25 and -2", [1 / 1.25, 1 / -2]),
        ("0.5 and -1", [0.5, -1]),
        ("0.8, 2 and 4", [1 / 0.8, 1 / 2, 1 / 4]),
        (r"0.9 \pm 0.9i", [0.9 + 0.9j, 0.9 - 0.9j]),
    ],
)
def test_a_shock_meets_the_fate_in_the_right_option(phrase, inverse_roots):
    late = abs(arma2ma(np.poly(inverse_roots), [1], 200)[-8:]).max()
    fate = "It fades" if late < 1e-6 else "It grows" if late > 1e6 else "It stays"
    assert all(o.text.startswith(fate) == o.is_right for o in ask_with(phrase).options)


def test_the_right_option_has_the_imaginary_lambdas():
    (right,) = (option for option in ask_with("$φ_2 = -0.64$").options if option.is_right)
    assert right.text == rf"$\pm {lambdas(0, -0.64)[1].imag:.1f}i$"
