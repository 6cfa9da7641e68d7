"""The guided analysis: what it hides, how it judges, and that it agrees with the fitting page."""

import re
from functools import cache
from urllib.parse import parse_qsl

import numpy as np
import pytest
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import acf, pacf

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.course.fit import loop, predicting
from arma_lab.course.fit.study import Study
from arma_lab.data import BUNDLED
from arma_lab.scenes import links
from arma_lab.scenes.view import Edit, Panel
from tests.course.fit.studies import blocks
from tests.course.views import blocks_of, heights, words

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
LESSON = next(each for each in LESSONS if each.path == "whole-analysis")
CARBON = BUNDLED["co2"].load()
KNOWN, HELD = CARBON.values[:128], CARBON.values[128:]
MODELS = {
    "ar": (1, 0, 0, 0),
    "sar": (0, 0, 1, 0),
    "sma": (0, 0, 0, 1),
    "ar-sma": (1, 0, 0, 1),
    "ma-sma": (0, 1, 0, 1),
    "ar3-sma": (3, 0, 0, 1),
}
either_way = pytest.mark.parametrize("logs", ["no", "yes"])
either_road = pytest.mark.parametrize("differences", ["seasonal", "both"])


def levels(logs):
    """Scaled, since statsmodels stops early on very small numbers."""
    return 350 * np.log(KNOWN) if logs == "yes" else KNOWN


def changes(logs, differences="both"):
    y = np.diff(levels(logs), int(differences == "both"))
    return y[4:] - y[:-4]


@cache
def oracle(logs, differences, model):
    p, q, big_p, big_q = MODELS[model]
    trend = "n" if differences == "both" else "c"
    y = changes(logs, differences)
    return ARIMA(y, order=(p, 0, q), seasonal_order=(big_p, 0, big_q, 4), trend=trend).fit()


def at(step, logs="no", differences="both", **choices):
    choices = {"logs": logs, "differences": differences, "guess": "ar"} | choices
    return blocks_of(f"whole-{step}", "&".join(f"{key}={text}" for key, text in choices.items()))


def test_at_first_nothing_is_judged_or_fitted(monkeypatch):
    monkeypatch.setattr(Study, "fit", None)
    for number, scene in enumerate(LESSON.scenes_as_shown):
        shown = blocks_of(scene.name)
        assert all(getattr(block, "tone", "plain") in ("plain", "lead") for block in shown.values())
        assert ("waiting" in shown) == (number > 2)


def test_the_first_picture_is_uncovered_and_raises_the_last_year_by_the_rise():
    assert not LESSON.scenes_as_shown[0].asked
    shown = blocks_of("whole-by-eye", "rise=3")
    guess = heights(shown["real"], "your guess")
    assert guess[[0, -1]] == pytest.approx([KNOWN[-4] + 3, KNOWN[-1] + 15], abs=0.01)
    assert guess.max() < shown["real"].figure.y.high
    assert f"2001 averages **{KNOWN[-4:].mean() + 15:.0f} ppm" in words(shown["summary"])


def test_every_close_up_holds_its_years():
    for year in range(1965, 1994):
        low, high = blocks_of("whole-analysis", f"year={year}")["close-up"].figure.y.ends
        values = KNOWN[4 * (year - 1965) :][:16]
        assert low < values.min() < values.max() < high


def test_a_step_offers_each_option_as_a_button_and_judges_the_one_that_is_pressed():
    scene = SCENES["whole-transform"]
    buttons = blocks_of(scene.name)["differences-question"].buttons
    assert [button.pressed for button in buttons] == [False] * 5
    for button in buttons:
        after = {
            b.name: b for b in scene.build(scene.apply(scene.read({}).value, button.edit)).blocks
        }
        assert [b.label for b in after["differences-question"].buttons if b.pressed] == [
            button.label
        ]
        assert ("differences" in after, "logs" in after) == (True, False)


def test_each_choice_opens_the_next_step_and_no_further():
    query, scenes = {}, LESSON.scenes_as_shown[2:]
    answers = ["logs=yes&differences=both", "guess=ar", "kept=ma-sma", "residuals=pass", ""]
    for done, (scene, answer) in enumerate(zip(scenes, answers, strict=True)):
        views = [each.build(links.read_settings(each, query).strictly()) for each in scenes]
        assert [view.blocks[0].name == "waiting" for view in views] == [k > done for k in range(5)]
        settings = links.read_settings(scene, query).value
        query = links.with_settings(
            scene, scene.apply(settings, Edit(dict(parse_qsl(answer)))), query
        )


@pytest.mark.parametrize(
    ("step", "key", "label", "left"),
    [
        ("estimate", "kept", "AR(1) with seasonal MA(1)", ["ar", "ar-sma", "open"]),
        ("estimate", "kept", "seasonal MA(1)", ["ar", "sma", "fail"]),
        ("transform", "differences", "one seasonal, one ordinary", ["open"] * 3),
        ("transform", "differences", "one seasonal", ["ar", "sma", "fail"]),
    ],
)
def test_a_changed_choice_withdraws_the_answers_that_rested_on_it(step, key, label, left):
    scene, check = SCENES[f"whole-{step}"], SCENES["whole-check"]
    given = dict(parse_qsl("logs=no&differences=seasonal&guess=ar&kept=sma&residuals=fail"))
    query = links.with_settings(check, check.read(given).strictly(), {})
    settings = links.read_settings(scene, query).strictly()
    (posed,) = (each for each in scene.build(settings).blocks if each.name == f"{key}-question")
    (button,) = (each for each in posed.buttons if each.label == label)
    query = links.with_settings(scene, scene.apply(settings, button.edit), query)
    after = links.read_settings(check, query).strictly()
    assert [after[each] for each in ("guess", "kept", "residuals")] == left


def test_a_student_who_gives_up_is_taken_to_the_forecast():
    scene = SCENES["whole-forecast"]
    settings = scene.read({}).value
    for _ in range(4):
        settings = scene.apply(settings, scene.build(settings).blocks[0].buttons[0].edit)
    assert "forecast" in [block.name for block in scene.build(settings).blocks]


def test_no_held_out_value_is_drawn_before_the_interval_has_been_read():
    def latest(shown):
        marks = (m for b in shown.values() if isinstance(b, Panel) for m in b.figure.marks)
        return max((m.x[-1] for m in marks if hasattr(m, "dates")), default=0)

    ready = {"kept": "sma", "residuals": "pass"}
    assert all(latest(at(step, **ready)) < 1997 for step in ("transform", "check", "forecast"))
    assert latest(blocks_of("whole-analysis", "year=1993")) == 1996.75
    assert latest(at("forecast", **ready, interval="past")) == 2001.75


@either_way
def test_the_best_differences_are_those_that_the_fitting_page_suggests(logs):
    link = loop.completed(CARBON, {"series": "co2", "last": "128", "constant": "auto"})
    assert (link.get("log"), link["d"], link["seasonal"], link["season"]) == (None, "0", "1", "4")
    assert "Good choice" in words(at("transform", logs, "seasonal")["differences"])
    tones = {"none": "bad", "ordinary": "bad", "seasonal": "good", "both": "good", "three": "bad"}
    for choice, tone in tones.items():
        shown = at("transform", logs, differences=choice)
        assert (shown["logs"].tone, shown["differences"].tone) == ("good", tone)
        assert ("waiting" in at("identify", logs, differences=choice)) == (tone != "good")
    y = changes(logs)
    said = words(at("transform", logs, differences="three")["differences"])
    assert f"{np.diff(y).var() / y.var():.1f} times" in said


@either_way
def test_the_bars_after_one_difference_are_as_the_verdicts_describe_them(logs):
    y = changes(logs, "seasonal")
    r, partial = acf(y, nlags=16), pacf(y, 16, "ywm")
    outside = set(np.flatnonzero(abs(partial) > 1.96 / len(y) ** 0.5))
    assert outside & {1, 2, 3, 4, 9} == {1, 4, 9}
    assert r[1] > r[2] > r[3] > 0.2
    assert r[4] < r[1] ** 4 - 0.2
    assert r[1] == max(*abs(r[1:]), *abs(partial[2:]))
    shown = {guess: at("identify", logs, "seasonal", guess=guess)["guess"] for guess in MODELS}
    assert [guess for guess in MODELS if shown[guess].tone == "good"] == ["ar", "ar-sma"]
    assert f"{r[1]:.2f}" in words(shown["sma"])


@either_way
def test_the_bars_after_two_are_as_the_verdicts_describe_them(logs):
    y = changes(logs)
    r, partial = acf(y, nlags=16), pacf(y, 16, "ywm")
    outside = [np.flatnonzero(abs(v[1:]) > 1.96 / len(y) ** 0.5) + 1 for v in (r, partial)]
    assert [lags.tolist() for lags in outside] == [[4], [4, 8, 12]]
    assert partial[4] < partial[8] < partial[12] < 0
    shown = {guess: at("identify", logs, guess=guess) for guess in MODELS}
    assert shown["ar"]["pacf"].figure.marks[1].y == pytest.approx(partial[1:], abs=1e-3)
    assert [guess for guess in MODELS if shown[guess]["guess"].tone == "good"] == [
        "sma",
        "ar-sma",
        "ma-sma",
    ]
    assert f"{r[4]:.2f} at lag 4".replace("-", "−") in words(shown["sma"]["guess"])


@either_way
@either_road
@pytest.mark.parametrize("model", MODELS)
def test_a_model_and_its_residuals_are_judged_as_statsmodels_would(logs, differences, model):
    own, best = (
        oracle(logs, differences, model),
        min(oracle(logs, differences, each).aicc for each in MODELS),
    )
    verdict = at("estimate", logs, differences, kept=model)["kept"]
    assert (verdict.tone == "good") == (own.aicc - best < 2)
    if gap := re.search(r"AICc is ([\d.]+) above", words(verdict)):
        assert float(gap[1]) == pytest.approx(own.aicc - best, abs=0.15)
    errors = own.standardized_forecasts_error[0]
    chance = acorr_ljungbox(errors, [24], model_df=sum(MODELS[model])).lb_pvalue.iloc[0]
    for choice in ("pass", "fail", "proof"):
        shown = at("check", logs, differences, kept=model, residuals=choice)
        assert (shown["verdict"].tone == "good") == (
            choice == ("pass" if chance > 0.05 else "fail")
        )
        goes_on = "waiting" not in at("forecast", logs, differences, kept=model, residuals=choice)
        assert goes_on == (choice == "pass" and chance > 0.05)
    printed = re.search(r"p [=<] ([\d.]+\d)", words(shown["summary"]))[1]
    assert float(printed) == pytest.approx(max(chance, 1e-4), rel=0.03)


@either_way
@either_road
@pytest.mark.parametrize("model", MODELS)
def test_what_is_said_of_the_trial_holds_for_every_model_that_reaches_it(logs, differences, model):
    shown = at(
        "forecast",
        logs,
        differences,
        kept=model,
        residuals="pass",
        interval="likely",
        trial="useful",
    )
    if "waiting" in shown:
        assert model != "ar-sma"
        return
    path = [*levels(logs)]
    for change in oracle(logs, differences, model).forecast(20):
        path.append(change + path[-4] + (path[-1] - path[-5]) * (differences == "both"))
    ahead = np.exp(np.array(path[128:]) / 350) if logs == "yes" else np.array(path[128:])
    assert heights(shown["forecast"], "forecast")[1:] == pytest.approx(ahead, abs=0.02)
    inside, above, error, naive, fair = map(
        float, re.findall(r"(?<![\d.])([\d.]*\d)(?= lie| times| ppm| for)", words(shown["score"]))
    )
    band = shown["forecast"].figure.marks[0]
    assert inside == np.sum((band.low[1:] <= HELD) & (band.high[1:] >= HELD)) > 10
    assert ("every value" in words(shown["trial"])) == (inside == 20)
    assert above == pytest.approx((ahead < HELD).sum(), abs=1)
    assert above > 10
    rise = (KNOWN[-4:].mean() - KNOWN[:4].mean()) / 31
    rivals = [np.concatenate([KNOWN[-4:] + k * step for k in range(1, 6)]) for step in (0, rise)]
    expected = [np.sqrt(np.mean((HELD - guess) ** 2)) for guess in (ahead, *rivals)]
    assert ("also beat the fairer" in words(shown["trial"])) == (expected[0] < expected[2])
    assert [error, naive, fair] == pytest.approx(expected, abs=0.02)
    assert error < naive / 3


def test_the_fitting_page_scores_the_same_trial_alike():
    link = dict(parse_qsl("d=1&seasonal=1&p=0&q=0&sp=0&sq=1&constant=0&held=20"))
    *_, (_, chosen) = loop.steps(CARBON, link)
    theirs = blocks(predicting, chosen, held="20")
    ours = at("forecast", kept="sma", residuals="pass", interval="likely")
    for mark in ("forecast", "naive", "50% and 95% bands"):
        assert heights(ours["forecast"], mark) == pytest.approx(heights(theirs["holdout"], mark))
