"""The keys of `ljung-box` and `which-band`, from SciPy and from what the student is shown."""

import re

import numpy as np
import pytest
from scipy import stats
from statsmodels.tsa.stattools import levinson_durbin, q_stat

from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.question import Facts
from tests.calculator import checked_sums
from tests.course.practice.cases import questions


def numbers(pattern, text):
    return [float(each) for each in re.findall(pattern, text)]


def printed_bars(text):
    return np.array(numbers(r"r_\d = (-?[\d.]+)\$", text))


def test_the_statistic_its_degrees_of_freedom_and_the_verdict():
    seen = set()
    for facts, question in questions("ljung-box", "hamilton"):
        text, (first, freedom, verdict) = " ".join(question.prompt), question.parts
        fitted = sum(map(int, re.search(r"An [ARM]+\(([\d,]+)\)", text)[1].split(",")))
        if len(bars := printed_bars(text)):
            (n,), lags = numbers(r"n = (\d+)", text), len(bars)
            statistic = q_stat(bars, int(n))[0][-1]
            assert first.answer == pytest.approx(statistic)
        else:
            forecast, value = numbers(r"value is (\d+)", text)
            (statistic,), (lags,) = numbers(r"Q = ([\d.]+)", text), numbers(r"(\d+) lags", text)
            assert first.answer == value - forecast
        fails = stats.chi2.sf(statistic, lags - fitted) < 0.05
        assert freedom.answer == lags - fitted
        assert (
            verdict.answer
            == ("The test finds no fault", "Correlation seems to be left")[int(fails)]
        )
        offered, limits = question.prompt[-1].split("$χ^2$")
        dfs = numbers(r"\b(\d+)\b(?!%)", offered)
        assert freedom.answer in dfs
        assert numbers(r"\d+\.\d+", limits) == pytest.approx(stats.chi2.isf(0.05, dfs), abs=0.005)
        seen.add((facts.variant, fails))
    assert len(seen) == 4


def test_the_band_its_reach_and_the_bar():
    seen = set()
    for _, question in questions("which-band", "hamilton"):
        text, (band, reach, verdict) = question.prompt[0], question.parts
        (n,), (*earlier, bar) = numbers(r"n = (\d+)", text), printed_bars(text)
        is_white = text.endswith("white noise.")
        assert is_white or text.endswith(f"MA({len(earlier)}).")
        # Beyond the cut-off, n·Var(r) is the total of ρ² over all lags, of either sign.
        rho = np.ones(1) if is_white else np.r_[earlier[::-1], 1, earlier]
        expected = stats.norm.isf(0.025) * np.linalg.norm(rho) / n**0.5
        assert ("flat" in band.answer) == is_white
        assert reach.answer == pytest.approx(expected, abs=1e-5)
        assert ("against" in verdict.answer) == (abs(bar) > expected)
        flat, bars, widening = question.panels[0].figure.marks
        drawn = flat.high if is_white else widening.y[0, len(earlier)]
        assert (drawn, bars.y[len(earlier)]) == pytest.approx((expected, bar))
        # A real sample could have these bars.
        assert abs(levinson_durbin(np.r_[1, bars.y], 6, isacov=True)[2][1:]).max() < 1
        seen.add((is_white, abs(bar) > expected))
    assert len(seen) == 4


@pytest.mark.parametrize("kind", ["ljung-box", "which-band"])
def test_the_working_adds_up_as_printed(kind):
    assert all(checked_sums(" ".join(q.solution)) for _, q in questions(kind, "hamilton"))


BY_HAND = Facts("by hand", numbers=(1, 0, 100, 0.1, 0.3, -0.2))
BETWEEN = Facts("cut-off", numbers=(100, 2, 0.4, 0.21, 0, 0, 0, 0))


@pytest.mark.parametrize(
    ("kind", "facts", "replies", "named"),
    [
        ("ljung-box", BY_HAND, ["14.6", "2", "Correlation seems to be left"], []),
        (
            "ljung-box",
            BY_HAND,
            ["14", "3", "The test finds no fault"],
            [
                "Leaving out the weights",
                "Forgetting the fitted coefficients",
                "Reading the test backwards",
            ],
        ),
        (
            "which-band",
            BETWEEN,
            ["Bartlett's widening band", "0.225", "It is in line with the claim"],
            [],
        ),
        (
            "which-band",
            BETWEEN,
            ["The flat white-noise band", "0.196", "It is evidence against the claim"],
            ["Using the wrong band for the question"],
        ),
    ],
)
def test_typical_mistakes_are_named(kind, facts, replies, named):
    marks = marking.mark(sets.KINDS[kind].pose(facts), replies)
    assert marking.mistakes(marks) == named
    assert [mark.right for mark in marks] == [not named] * 3
