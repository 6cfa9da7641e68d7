"""Steps 2 and 4 of the fitting page speak with one voice, on many kinds of series."""

import re
from urllib.parse import parse_qsl

import numpy as np
import pytest

from arma_core import ARIMA, ARMA
from arma_lab.course.fit import loop, transforming
from arma_lab.course.fit.study import Study
from arma_lab.course.fit.suggesting import suggested
from arma_lab.data import BUNDLED
from tests.core.samples import sample
from tests.course.fit.studies import blocks, plain_series
from tests.course.views import words

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error")]
NOISE = ARMA().simulate(300, seed=1)


def page(query, step, series=None):
    link = dict(parse_qsl(query))
    series = series or BUNDLED[link.get("series", loop.DEFAULT_SERIES)].load()
    scene, data = next(found for found in loop.steps(series, link) if found[0].name == step)
    return blocks(scene, data, **link)


def said(shown):
    return " ".join(map(words, shown.values()))


def awkward(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.choice([14, 24, 40, 70, 120, 300]))
    y = ARMA(rng.choice([-0.5, 0, 0.6, 0.9, 0.97, 1])).simulate(n, seed) + 50
    y += rng.choice([0, 0, 0.05, 0.3]) * np.arange(n) + rng.choice([0, 0, 4]) * (
        np.arange(n) > n / 2
    )
    y += rng.choice([0, 0, 1, 5]) * np.resize([1, 0, -2, 1], n)
    y[rng.random(n) < rng.choice([0, 0, 0.1])] = np.nan
    return Study(plain_series(y.cumsum() if seed % 10 == 9 else y))


@pytest.mark.parametrize("seed", range(80))
def test_step_2_never_disagrees_with_its_table_or_its_suggestion(seed):
    study = awkward(seed)
    advice = suggested(study)
    for link in ({}, {"d": "1"}, advice.link):
        if "obstacle" in (shown := blocks(transforming, study, **link)):
            continue
        verdict = words(shown.get("trend") or shown["calm"])
        rows = shown["tests"].rows
        first, second = rows[2:] if "last two" in words(shown["tests-verdict"]) else rows[:2]
        outcome = first[-1], second[-1]
        if "looks stationary" in verdict:
            assert outcome == ("rejected", "not rejected")
        if "may well be" in verdict:
            assert outcome[0] == "rejected"
        if "have a unit root" in verdict or "has a unit root" in verdict:
            assert outcome == ("not rejected", "rejected")
        if "opposite" in verdict:
            assert outcome == ("rejected", "rejected")
        assert ("too few" in verdict) == (np.isfinite(study.y).sum() < 30) or link
        assert not re.search(r"p [=<]", words(shown["reasons"]))
        assert said(shown).count("no clear season") <= 1
        if link == advice.link and "But then" not in words(shown["reasons"]):
            assert not [b for b in shown.values() if getattr(b, "buttons", ())]


def test_the_sunspots_get_weak_evidence_and_no_difference():
    shown = page("", "fit-transform")
    assert "evidence is weak" in words(shown["trend"])
    assert "We suggest the series as it is" in words(shown["suggestion"])
    assert "leaves some doubt" in words(shown["suggestion"])
    assert "doubt" not in words(page("", "fit-transform", plain_series(NOISE))["suggestion"])


def test_two_years_of_months_are_too_few_to_tell():
    shown = page("series=airline&last=24&d=0", "fit-transform")
    assert "too few values to tell" in words(shown["trend"])
    assert "too few values to tell" in words(shown["no-season"])


def test_a_line_plus_noise_is_called_that_and_its_needless_difference_is_explained():
    series = plain_series(0.1 * np.arange(144) + ARMA(0.6).simulate(144))
    assert "stationary round a line" in words(page("d=0", "fit-transform", series)["trend"])
    shown = page("d=1&constant=auto", "fit-estimate", series)
    assert "one difference too many" in words(shown["passed-over"])


@pytest.mark.parametrize("query", ["series=sunspots&d=0", "series=nile&d=1", "series=gdp&d=1"])
def test_a_model_has_one_score_on_the_page_and_a_better_one_has_a_reason(query):
    shown = page(f"{query}&constant=auto", "fit-estimate")
    cells = {
        cell.edit.values["p"] + cell.edit.values["q"]: cell
        for row in shown["aicc"].rows
        for cell in row[1:]
    }
    chosen = shown["trials"].rows[0][0].edit.values
    for button, score, _ in shown["trials"].rows:
        values = button.edit.values
        if all(values[key] == chosen[key] for key in ("sp", "sq", "constant")):
            cell = cells.get(values["p"] + values["q"])
            assert not cell or cell.label.removesuffix(" ★") == score
    ((p, q),) = (order for order, cell in cells.items() if "★" in cell.label)
    if (p, q) != (chosen["p"], chosen["q"]):
        name = rf"ARI?MA\({p},(\d,)?{q}\)"
        assert re.search(rf"{name}[^.]* passed over it: ", words(shown["passed-over"]))


def test_white_noise_is_not_offered_for_gdp_growth():
    shown = page("series=gdp&p=2&q=2", "fit-estimate")
    assert "simpler model is white noise" not in said(shown)


def test_cautions_do_not_ask_for_both_more_and_fewer_differences():
    text = said(page("series=gdp&d=1&p=3&q=2&constant=0", "fit-estimate"))
    assert "needs a difference" not in text
    assert "consider" not in text
    assert "one difference too many" in text


def test_no_drift_is_advised_after_two_differences():
    shown = page("series=airline", "fit-estimate")
    assert "parabola" in words(shown["drift"])
    assert "Switch the drift on" not in said(shown)
    assert "1.01" not in said(shown)


def test_the_mean_of_logs_is_called_that():
    shown = page("series=airline&log=1&d=0&seasonal=0&p=1&q=0&constant=1", "fit-estimate")
    assert shown["coefficients"].rows[1][0] == "mean $μ$ of the logs"


def test_seasonal_roots_that_cancel_give_no_advice_on_differences():
    series = plain_series(ARIMA(seasonal_phi=0.999, seasonal_theta=-0.99, season=4).simulate(200))
    shown = page("season=4&p=0&q=0&sp=1&sq=1&constant=1", "fit-estimate", series)
    assert "seasonal-cancellation" in shown
    assert "Consider a seasonal difference" not in said(shown)


def test_a_typing_error_is_named_and_gets_no_logs():
    values = 50 + ARMA().simulate(100)
    values[70] = 500
    shown = page("d=0", "fit-transform", plain_series(values))
    assert "500 at 71" in words(shown["extreme"])
    assert "We suggest the series as it is" in words(shown["suggestion"])


def test_a_verdict_on_differences_says_that_it_is():
    assert "The differenced series looks" in words(page("series=nile&d=1", "fit-transform")["calm"])


def test_a_rota_is_told_that_it_repeats():
    shown = page("seasonal=1&season=7", "fit-transform", plain_series(sample("exact-week.csv")))
    assert "seasonal difference at lag 7" in words(shown["obstacle"])
    assert "its last 7 values" in words(shown["obstacle"])
