"""The lessons on mixed models: their hunts, their controls, and their readings of real series."""

import re
from urllib.parse import urlencode

import numpy as np
import pytest
from statsmodels.tsa.arima_process import arma_acf, arma_pacf
from statsmodels.tsa.stattools import acf, levinson_durbin, pacf

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.data import BUNDLED
from arma_lab.formulas.notation import PRESETS, notated, using
from arma_lab.scenes import frame
from arma_lab.scenes.view import Row
from tests.course.views import blocks_of, settings_of, words

SERIES = {key: each.load().values for key, each in BUNDLED.items()}
BY_PATH = {lesson.path: lesson for lesson in LESSONS}


def text_of(path):
    return " ".join(notated(" ".join(BY_PATH[path].text.texts())).split()).replace("−", "-")


def hunted(scene, query=""):
    return words(blocks_of(scene, query)["hunt"]).replace("−", "-")


def is_found(scene, query=""):
    return hunted(scene, query).startswith("**Found it.**")


HUNTS = [
    # The scene, a near hit, a miss, and words of the answer that nothing else may give away.
    ("arma-inflation", "ar=0.9&ma=-0.44", "ar=0.9&ma=-0.2", "0.91"),
    ("arma-cancelling", "ma=-0.78", "ma=0.8", "-0.8$"),
    ("arma-imitating", "count=4", "count=3", "four coefficients"),
    ("acf-sunspots", "years=4", "years=2", "third"),
    ("acf-ma1", "ma=-0.95", "ma=2", "1/3, 1/4"),
    ("invert-inflation", "ma=-1.65", "ma=-0.58", "1.72"),
    ("common-factors", "phi=1.2,-0.35&theta=-0.5", "phi=1.2,-0.35&theta=-0.6", "sits on"),
    ("common-factors-near", "n=400", "n=330", "332"),
    ("sums-inflation", "noise=27", "noise=35", "25%"),
    ("sums", "phi_w=0.78", "phi_w=-0.8", "equal,"),
]


@pytest.mark.parametrize(("name", "hit", "miss", "answer"), HUNTS)
@pytest.mark.parametrize("book", ["hamilton", "box-jenkins"])
def test_a_hunt_is_found_at_its_answer_and_not_before(name, hit, miss, answer, book):
    scene = SCENES[name]
    with using(PRESETS[book][1]):
        (button,) = blocks_of(name)["hunt"].buttons
        solved = urlencode(scene.write(scene.apply(settings_of(name), button.edit)))
        assert [is_found(name, each) for each in ("", miss, hit, solved)] == [0, 0, 1, 1]
    lesson = next(each for each in LESSONS if scene in each.linked_scenes or name == each.path)
    on_show = " ".join(map(words, blocks_of(name).values())).replace("−", "-")
    assert answer in hunted(name, solved)
    assert answer not in on_show + text_of(lesson.path)


def test_only_a_mixed_model_matches_inflation():
    r = acf(SERIES["inflation"], nlags=12)
    assert abs(arma_acf([1, -0.91], [1, -0.47], 13) - r).max() < 0.05
    assert min(abs(phi ** np.arange(13) - r).max() for phi in np.arange(100) / 100) > 0.1


def test_the_two_answers_for_inflations_changes_solve_the_quadratic():
    r = acf(np.diff(SERIES["inflation"]), nlags=1)[1]
    answers = "near ${:.2f}$ and near ${:.2f}$".format(*sorted(np.roots([r, -1, r]), key=abs))
    assert answers in hunted("invert-inflation", "ma=-1.72")
    assert "one answer" in hunted("invert-inflation", "ma=-0.58")


def test_an_ar_first_comes_near_the_arma_with_four_coefficients():
    rho = arma_acf([1, -0.9], [1, -0.5], 31)
    fits = (levinson_durbin(rho, p, isacov=True)[1] for p in range(1, 5))
    gaps = [abs(arma_acf(np.r_[1, -phi], [1], 31) - rho).max() for phi in fits]
    assert [gap < 0.05 for gap in gaps] == [False, False, False, True]


def test_the_third_year_is_the_first_that_hardly_helps():
    left = 100 * np.cumprod([1, *(1 - pacf(SERIES["sunspots"], 3, method="ldb")[1:] ** 2)])
    assert list(-np.diff(left) < 1) == [False, False, True]


@pytest.mark.parametrize(
    ("theta", "fate"), [(0.8, "dies out"), (0, "dies out"), (-1, "keeps"), (1.02, "grows")]
)
def test_the_error_of_a_recovered_shock_is_passed_on(theta, fate):
    blocks = blocks_of("arma-recovering", f"ma={theta}")
    true, found = (mark.y for mark in blocks["shocks-back"].figure.marks)
    assert found - true == pytest.approx(-3 * (-theta) ** np.arange(1.0, 31), abs=1e-9)
    assert f"**{fate}" in words(blocks["summary"])


def test_a_core_scene_names_no_twin_when_its_root_crosses_the_circle():
    blocks = blocks_of("arma", "phi=1.2&theta=0.5")
    assert "twin" not in " ".join(map(words, blocks.values()))
    assert not blocks["acf"].buttons


@pytest.mark.parametrize("theta", [-2, -1, -0.6, 0.3, 1, 1.4])
def test_the_pacf_of_an_ma1_has_the_size_that_its_proof_says(theta):
    sizes = [abs(theta) ** k / sum(theta ** (2 * j) for j in range(k + 1)) for k in range(1, 13)]
    drawn = blocks_of("acf-ma1", f"ma={theta}")["ma1-pacf"].figure.marks[1].y
    assert abs(drawn) == pytest.approx(sizes)
    assert drawn == pytest.approx(arma_pacf([1], [1, theta], 13)[1:])
    assert all(size <= 1 / (k + 1) for k, size in enumerate(sizes, start=1))


@pytest.mark.parametrize("used", [30, 50, 100])
@pytest.mark.parametrize("key", ["nile", "gdp", "inflation", "sunspots"])
def test_the_bars_of_a_real_series_and_those_said_to_cross(key, used):
    y = SERIES[key][: len(SERIES[key]) * used // 100]
    blocks, partial = blocks_of("acf-real", f"series={key}&used={used}"), pacf(y, 12, method="ldb")
    assert blocks["real-acf"].figure.marks[1].y == pytest.approx(acf(y, nlags=12)[1:])
    assert blocks["real-pacf"].figure.marks[1].y == pytest.approx(partial[1:])
    said = re.findall(r"\d+", words(blocks["summary"]).split("**")[1])
    assert said == [str(k) for k in range(1, 13) if abs(partial[k]) > 1.96 / len(y) ** 0.5]
    assert "How sure" not in words(blocks["reading"])
    shown = blocks_of("acf-real", f"series={key}&used={used}&reading=shown")
    assert ("How sure" in words(shown["reading"])) == (used == 100)


def in_bands(key):
    """The sizes of the ACF and the PACF from lag 0, in half-widths of the band."""
    y = SERIES[key]
    return (abs(bars) * len(y) ** 0.5 / 1.96 for bars in (acf(y, nlags=12), pacf(y, 12, "ldb")))


def test_the_readings_describe_the_bars():
    full, partial = in_bands("nile")
    r = acf(SERIES["nile"], nlags=6)
    assert partial[1] > 2 > 1 > partial[2:].max() >= partial[2] > 0.9
    assert (r[2:] > r[1] ** np.arange(2, 7)).all()
    full, partial = in_bands("gdp")
    assert full[1:3].min() > 1.6 > 1.2 > full[3:].max()
    assert partial[1] > 2 > 1.25 > partial[2] > 1 > partial[3:12].max()
    full, partial = in_bands("inflation")
    assert min(full[1:].min(), partial[1:4].min()) > 1.5 > partial[4:].max()
    full, partial = in_bands("sunspots")
    assert partial[1:3].min() > 6 > 2.5 > partial[3:].max()
    assert list(np.flatnonzero(partial > 1)[3:]) == [3, 6, 7, 8, 9]


def test_the_numbers_in_the_text():
    _, r1, r2 = acf(SERIES["sunspots"], nlags=2)
    second = pacf(SERIES["sunspots"], 2, method="ldb")[2]
    nile = pacf(SERIES["nile"], 2, method="ldb")[1:]
    totals = np.cumsum(np.arange(1, 10_001) ** -0.5)[[99, -1]]
    said = text_of("acf-pacf")
    assert f"{{{r2:.2f} - {r1:.2f}^2}}{{1 - {r1:.2f}^2}} = {second:.2f}" in said
    assert "is {:.2f} at lag 1 and {:.2f} at lag 2".format(*nile) in said
    assert "to {:.1f}, the first 10,000 to {:.1f}".format(*totals) in text_of("invertibility")


@pytest.mark.parametrize("path", ["common-factors", "sums"])
def test_no_scene_opens_with_more_than_three_controls(path):
    """Besides a hunt's way out, which sets one of them."""
    for scene in BY_PATH[path].scenes:
        settings = scene.read({}).value
        view, widgets = scene.build(settings), frame.render(scene, settings)["widgets"]
        blocks = [block for block in (*view.blocks, *view.aside) if block.name != "hunt"]
        buttons = [button for block in blocks for button in getattr(block, "buttons", ())]
        rows = [x for block in blocks for x in getattr(block, "lines", ()) if isinstance(x, Row)]
        shown = [widget for widget in widgets if not widget.get("folded")]
        assert len(shown) + len(buttons) + len(rows) <= 3, scene.name
        assert any(widget["kind"] == "slider" for widget in shown), scene.name


def test_a_tucked_coefficient_follows_its_link_and_stays_in_the_fold():
    settings = settings_of("sums", "phi=0.5&theta_w=0.4")
    widgets = {widget["key"]: widget for widget in SCENES["sums"].widgets(settings)}
    shown = [(widgets[key]["text"], widgets[key]["folded"]) for key in ("phi1", "theta_w1")]
    assert shown == [("0.5", True), ("0.4", True)]


def test_the_list_of_roots_comes_when_it_is_asked_for():
    assert "root-list" not in blocks_of("common-factors")
    assert len(blocks_of("common-factors", "listed=1")["root-list"].lines) == 3
