"""The lessons put the right numbers on show."""

import math

import numpy as np
import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.figures.drawing import drawn
from arma_lab.scenes.parsing import InputError
from tests.course.views import blocks_of, edited, heights, settings_of, trace, words


@pytest.mark.parametrize(
    ("scene", "query", "block", "expected"),
    [
        ("noise-paths", "date=16&sigma2=2", "steps", ["16 \\cdot 2 = 32"]),
        ("noise-arch", "alpha=0.25", "steps", ["0.75 + 0.25 \\cdot 3^2 = 3"]),
        ("noise-strict", "noise=cauchy", "weak", ["Not weakly"]),
        ("noise-strict", "noise=alternating", "strict", ["Not strictly"]),
        ("moving-average", "theta=0.5", "summary", ["share 1 shock", "0.4"]),
        ("moving-average", "theta=0.8,0.5&lag=3", "summary", ["no shock"]),
        ("moving-average", "theta=0,0.5&lag=1", "summary", ["no shock"]),
        ("moving-average", "phi=0.5&lag=2", "summary", ["endlessly many", "0.25"]),
        ("ma-first-order", "theta=0.5", "steps", ["1.25", "= 0.4"]),
        ("ma-endless", "decay=0.5&terms=1", "summary", ["1.25", "1.33"]),
        ("ma-endless", "decay=1&terms=4", "summary", ["is 5", "no MA(∞)"]),
        ("autoregression", "phi=0.8&c=2&steps=2", "steps", ["4.88", "0.512\\,y_{t-3}"]),
        ("ar-intercept", "phi=-0.65&c=16.5", "steps", ["= 10$", "1.732"]),
        ("ar-yule-walker", "", "steps", ["1.45", "0.5172", "-0.06207", "-0.2793", "-0.1816"]),
        ("ar-triangle", "", "summary", ["0.833 ± 1.24i", "1.49", "6.43"]),
        ("ar-triangle", "phi=1.8,-0.81", "summary", ["double root", "1.11."]),
        ("ar-triangle", "phi=0.7,0.3", "summary", ["on an edge"]),
        ("ar-triangle", "phi=1,-0.3", "spectrum", ["frequency 0"]),
        ("invertibility", "theta=1.3", "equation", ["0.7692", "1.69"]),
        ("invertibility", "theta=0.5&sigma2=4", "equation", ["u_{t} + 2\\,u_{t-1}", "σ_u^2 = 1$"]),
        ("invertibility", "theta=-1", "summary", ["its own twin"]),
        ("invert-recovering", "theta=0.5", "steps", ["- 0.5\\,y_{t-1} + 0.25"]),
        ("invert-recovering", "theta=1.3", "summary", ["explodes"]),
        ("invert-flipping", "", "steps", ["0.8176", "0.2492", "0.01815", "0.3575", "2.238"]),
        ("sampling", "phi=0.6&n=100", "steps", ["= 0.64$", "{0.64/100} = 0.08$"]),
        ("sampling", "theta=0.5&n=100&lag=3", "steps", ["= 1.32$"]),
        ("sampling-bias", "", "summary", ["averages 0.8"]),
        ("sampling-ergodicity", "level=0", "summary", ["**ergodic**"]),
        ("sums", "", "equation", ["1.1\\,", "0.24", "0.5062", "2.173"]),
        ("sums", "phi=0.8&phi_w=0.8", "summary", ["**an AR(1)**", "(2,1)"]),
        ("sums-matching", "theta=0.5&phi_w=", "matched", ["0.2344", "2.133"]),
        ("sums-matching", "", "matching", ["together 2.73 −1.1 0"]),
        (
            "sums-splitting",
            "theta=0.5&share=1",
            "summary",
            ["variance of 0.25", "spectrum is 0.25"],
        ),
        ("sums-averaging", "k=5", "summary", ["MA(4)"]),
        ("forecasting", "phi=1&h=4", "summary", ["± 3.92 at step 4"]),
        ("forecasting", "theta=0.9,0.6&c=3", "summary", ["Past step 2 it is exactly μ = 3"]),
        ("forecast-annihilation", "phi=0.5&step=3", "steps", ["= 0.125\\,y_{t}$"]),
        ("forecast-by-hand", "", "recovered-shocks", ["0.7793"]),
        ("forecast-by-hand", "", "steps", ["1.389648", "is 1.38984"]),
        ("forecast-by-hand", "phi=0.2,-0.4&c=2&y=-2,5", "steps", ["= 3.8$"]),
        ("forecast-by-hand", "phi=0.5&c=5&y=14", "steps", ["= 12$", "= 11$", "= 10.5$"]),
        ("forecast-routes", "theta=1&known=3", "routes", ["error 1.12 1.41 1"]),
        ("wold-summability", "power=1", "square", ["**Square summable", "= 1.64$"]),
        ("wold-summability", "power=1", "absolute", ["Not absolutely"]),
        ("wold-summability", "power=0.5", "square", ["Not square"]),
    ],
)
def test_the_working_on_show(scene, query, block, expected):
    shown = words(blocks_of(scene, query)[block])
    assert not [part for part in expected if part not in shown], shown


def test_the_ringed_shocks_are_those_in_both_dates():
    shocks = blocks_of("moving-average", "theta=1,1,1,1&date=20&lag=2")["shocks"]
    assert sorted(next(trace(shocks, "shared"))) == [16, 17, 18]


@pytest.mark.parametrize(("query", "q"), [("theta=0.9,0.6", 2), ("phi=0.5&theta=-0.5", 0)])
def test_only_bars_past_the_cut_off_count_as_false_alarms(query, q):
    settings = settings_of("sampling-bands", query)
    y = settings.model.simulate(250, settings["seed"])
    r = np.correlate(y - y.mean(), y - y.mean(), "full")[250:290] / (250 * y.var())
    bands = [[1.96 * math.sqrt((1 + w * r[:k] @ r[:k]) / 250) for k in range(40)] for w in (0, 2)]
    flat, widening = (np.abs(r) > bands)[:, q:].sum(axis=1)
    said = words(blocks_of("sampling-bands", query)["summary"])
    assert f"False alarms in {40 - q} bars" in said
    assert f": {flat} outside the white-noise band and {widening} outside Bartlett's" in said


def test_no_bar_of_an_autoregression_is_called_a_false_alarm():
    assert "False" not in words(blocks_of("sampling-bands", "phi=0.6")["summary"])


@pytest.mark.parametrize(("phi", "phi_w"), [(0.8, 0.3), (-0.8, 0.3), (0.3, -0.8), (-0.5, 0.8)])
def test_the_added_autocovariances_fill_their_scale(phi, phi_w):
    layout = drawn(blocks_of("sums", f"phi={phi}&phi_w={phi_w}")["stacked"].figure)["layout"]
    low, high = layout["yaxis"]["range"]
    of_x, of_z = (each ** np.arange(11) / (1 - each**2) for each in (phi, phi_w))
    ends = np.r_[of_x, of_x + of_z]
    assert low <= ends.min()
    assert high / 2.1 < ends.max() <= high
    assert ends.min() < 0 or low > -high / 10


@pytest.mark.parametrize(("theta", "known", "last"), [(0.5, 5, 20), (1, 20, 20), (1, 21, 40)])
def test_the_errors_of_the_routes_fill_their_scale(theta, known, last):
    panel = blocks_of("forecast-routes", f"theta={theta}&known={known}")["route-errors"]
    errors = np.sqrt(1 + theta ** (2 * np.arange(2.0, last + 2)))
    assert heights(panel, "approximate") == pytest.approx(errors)
    assert errors[0] < panel.figure.y.high < max(1.2, 2 * errors[0] - 1)


def test_substitution_leaves_only_the_old_value_out():
    panel = blocks_of("autoregression", "phi=0.8&c=1&steps=3")["series"]
    y, part = heights(panel, "y"), heights(panel, "without the old values")
    assert y[4:] - part[1:] == pytest.approx(0.8**4 * y[:-4])


@pytest.mark.parametrize("theta", [0.5, -1, 1.05])
def test_the_recovery_error_is_multiplied_by_minus_theta(theta):
    panel = blocks_of("invert-recovering", f"theta={theta}")["recovered"]
    error = heights(panel, "recovered")[:8] - heights(panel, "true")[:8]
    assert error[1:] == pytest.approx(-theta * error[:-1])


def test_flipping_twice_comes_back():
    once = edited("invert-flipping", "theta=2.5,1", action="flip", target="0")
    assert (once["theta"], once["sigma2"]) == ((1, 0.25), 4)
    back = edited("invert-flipping", "theta=1,0.25&sigma2=4", action="flip", target="0")
    assert (back["theta"], back["sigma2"]) == ((2.5, 1), 1)


@pytest.mark.parametrize(
    ("x", "y", "phi"),
    [(0.7, 0.31, (0.7, 0.3)), (1.2, -0.37, (1.2, -0.36)), (0.404, -0.611, (0.4, -0.61))],
)
def test_the_triangles_point_sticks_to_its_lines(x, y, phi):
    assert edited("ar-triangle", "", action="move-point", x=x, y=y, reach=0.06)["phi"] == phi


def test_the_observed_path_is_the_same_for_every_split():
    first, last = (blocks_of("sums-splitting", f"share={s}")["split-path"] for s in (0, 1))
    assert list(heights(first, "observed")) == list(heights(last, "observed"))
    assert list(heights(first, "a signal")) == list(heights(first, "observed"))
    assert np.std(np.diff(heights(last, "a signal"))) < np.std(np.diff(heights(last, "observed")))


def test_the_wave_obeys_its_recursion_and_the_parts_add_up():
    blocks = blocks_of("wold", "period=8&c=1")
    y, wave, rest = (heights(blocks[name], "") for name in ("series", "wave", "shock-part"))
    assert y == pytest.approx(wave + rest)
    wave = wave - 2.5
    assert wave[2:] == pytest.approx(math.sqrt(2) * wave[1:-1] - wave[:-2])


@pytest.mark.parametrize("target", ["harmonic", "hump", "ripple"])
@pytest.mark.parametrize("parameters", [4, 6, 8])
def test_the_arma_misses_least_as_the_lesson_says(target, parameters):
    panel = blocks_of("wold-approximating", f"target={target}&parameters={parameters}")
    ma, ar, arma = (t["y"][0] for t in drawn(panel["approximation-errors"].figure)["data"][1::2])
    assert arma < min(ma, ar)


@pytest.mark.parametrize("text", ["1,-2.5,3", "1, −2.5, 3", "1; -2,5; 3", "1 -2,5 3", "1,-2.5,3,"])
def test_data_typed_in_any_usual_way(text):
    assert edited("forecast-by-hand", "", values={"y": text})["y"] == (1, -2.5, 3)


@pytest.mark.parametrize(("text", "cause"), [("", "y1"), ("1,x", "y2"), ("1," * 13, "limit is 12")])
def test_bad_data_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        edited("forecast-by-hand", "", values={"y": text})


def test_only_a_large_simulation_is_heavy():
    heavy = [SCENES["sampling"].is_heavy(settings_of("sampling", f"n={n}")) for n in (500, 5000)]
    assert heavy == [False, True]
