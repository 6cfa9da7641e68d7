"""The keys of the questions on a whole analysis, each by a second route."""

import math
import re

import numpy as np
import pytest
from statsmodels.tsa.arima.estimators.innovations import innovations_mle
from statsmodels.tsa.innovations.arma_innovations import arma_loglike
from statsmodels.tsa.stattools import acf, adfuller, pacf

from arma_lab.course.practice import sets
from tests.course.views import heights

ORDERS = {"AR(1)": (1, 0, 0), "AR(2)": (2, 0, 0), "MA(1)": (0, 0, 1), "MA(2)": (0, 0, 2)}


def sheet(kind):
    return [sets.question(kind, 3, number, 2) for number in range(1, 31)]


def table_of(question):
    lines = question.prompt[1].splitlines()[2:]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def keyed_series(question):
    d = ["None", "One", "Two"].index(question.parts[0].answer)
    return d, heights(question.panels[0], "")


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_key_to_a_new_series_is_what_statsmodels_reads_from_its_plot():
    keys = set()
    for question in sheet("analyse"):
        d, y = keyed_series(question)
        rejects = [adfuller(np.diff(y, k))[1] < 0.05 for k in range(2)]
        assert rejects.index(True) == d
        y = np.diff(y, d)
        bars = {"MA": acf(y, nlags=8), "AR": pacf(y, 8, "ywm")}
        last = {name: np.flatnonzero(abs(r) > 1.96 / len(y) ** 0.5)[-1] for name, r in bars.items()}
        assert [f"{name}({k})" for name, k in last.items() if k < 3] == [question.parts[1].answer]
        for panel, r in zip(question.panels[1 + 2 * d :], bars.values(), strict=False):
            assert panel.figure.marks[1].y == pytest.approx(r[1:], abs=1e-3)
        keys.add((d, question.parts[1].answer))
    assert len(keys) == 8


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_no_other_model_on_offer_has_a_clearly_lower_bic():
    for question in sheet("analyse")[:8]:
        d, y = keyed_series(question)
        y, scores = np.diff(y, d) - np.diff(y, d).mean(), {}
        for name, order in ORDERS.items():
            found, _ = innovations_mle(y, order)
            loglik = arma_loglike(y, found.ar_params, found.ma_params, found.sigma2)
            scores[name] = sum(order) * math.log(len(y)) - 2 * loglik
        assert scores[question.parts[1].answer] < min(scores.values()) + 2


def test_the_next_step_follows_from_the_printed_table():
    cases = set()
    for question in sheet("next-step"):
        rows = sorted((float(score), name, float(p)) for name, score, p in table_of(question))
        best, second, _ = (row for row in rows if re.fullmatch(r"ARIMA\(\d,1,\d\)", row[1]))
        assert second[0] - best[0] > 2
        assert question.parts[0].answer == best[1]
        assert question.parts[1].answer.startswith("Go back" if best[2] < 0.05 else "Test")
        cases.add((best is rows[0], best[2] < 0.05))
    assert len(cases) == 4


def test_a_random_walk_keeps_to_one_side_and_inside_its_intervals_as_often_as_the_check_says():
    walks = np.random.default_rng(0).standard_normal((20_000, 10)).cumsum(axis=1)
    one_side = np.mean(abs(np.sign(walks).sum(axis=1)) == 10)
    assert one_side == pytest.approx(2 * math.comb(20, 10) / 4**10, abs=0.01)
    assert one_side == pytest.approx(1 / 3, abs=0.03)
    assert (abs(walks) < 1.96 * np.sqrt(np.arange(1, 11))).all(axis=1).mean() > 0.75
