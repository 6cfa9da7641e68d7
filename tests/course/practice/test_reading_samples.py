"""The kinds on the PACF, on noisy samples and on the ACF of a sum, each by a second route."""

from functools import cache

import numpy as np
import pytest
from scipy import stats
from statsmodels.tsa.stattools import acf, levinson_durbin, pacf

from arma_core import ARMA, fit_arima
from arma_lab.course.practice import marking
from arma_lab.course.practice.kinds.name_sample import ORDERS, sample
from arma_lab.course.practice.question import Facts
from tests.calculator import checked_sums
from tests.course.practice.cases import questions

pytestmark = pytest.mark.slow


def test_the_pacf_at_lag_two():
    for facts, question in questions("pacf", "hamilton"):
        expected = levinson_durbin([1, *facts.numbers], 2, isacov=True)[2][2]
        assert question.parts[0].answer == pytest.approx(expected, abs=1e-9)
        assert abs(expected) < 1
        assert ("adds nothing" in question.solution[-1]) == (abs(expected) < 1e-9)
        assert checked_sums(" ".join(question.solution))


def test_the_acf_of_a_sum():
    for facts, question in questions("sum-acf", "hamilton"):
        variances, phis = facts.numbers[::2], facts.numbers[1::2]
        x, v = (ARMA(f, sigma2=g * (1 - f**2)) for g, f in zip(variances, phis, strict=True))
        expected = [(x + v).acovf(0)[0], (x + v).acf(1)[1]]
        assert [part.answer for part in question.parts] == pytest.approx(expected, abs=1e-9)
        assert checked_sums(" ".join(question.solution))


def samples():
    return [(sample(facts), *q.parts, q) for facts, q in questions("name-sample", "hamilton")]


def accepted(part):
    return {part.answer, *part.also_fair}


def test_the_shocks_are_gaussian_white_noise():
    y = sample(Facts("White noise", numbers=(20_000, 1)))
    assert stats.kstest(y, "norm").pvalue > 0.01
    assert abs(acf(y, nlags=5)[1:]).max() < 3 / len(y) ** 0.5


def test_the_plots_show_the_sample():
    for y, _, question in samples():
        for panel, expected in zip(
            question.panels, (acf(y, nlags=10), pacf(y, 10, method="ldb")), strict=True
        ):
            band, bars = panel.figure.marks
            assert bars.y == pytest.approx(expected[1:], abs=1e-4)
            assert band.high == pytest.approx(1.96 / len(y) ** 0.5, rel=1e-4)


@pytest.mark.parametrize("strictness", [0.8, 1, 1.2, 1.5])
def test_whoever_reads_a_cut_off_from_the_band_is_right(strictness):
    """However far out a bar must be for this reader to count it."""
    readings = 0
    for _, part, question in samples():
        for family, panel in zip(("MA", "AR"), question.panels, strict=True):
            band, bars = panel.figure.marks
            last = max(np.flatnonzero(abs(bars.y) > strictness * band.high) + 1, default=0)
            if 1 <= last <= 2 or (family == "MA" and not last):
                readings += 1
                assert (f"{family}({last})" if last else "White noise") in accepted(part)
    assert readings > 80


@cache
def scores():
    """Each option's BIC by exact likelihood, less the best."""
    found = []
    for y, part, _ in samples()[:60]:
        bic = {name: fit_arima(y, order=(p, 0, q)).bic for name, (p, q) in ORDERS.items()}
        found.append((part, {name: each - min(bic.values()) for name, each in bic.items()}))
    return found


def test_the_likelihood_nearly_always_picks_a_fair_answer():
    """Now and then it finds a mixed model of which the plots show no sign."""
    picked = [(part, min(behind, key=behind.get)) for part, behind in scores()]
    refused = [option for part, option in picked if option not in accepted(part)]
    assert refused in ([], ["ARMA(1,1)"])


def test_a_model_said_to_miss_a_bar_fits_clearly_worse():
    gaps = [
        behind[option]
        for part, behind in scores()
        for option, why in part.slips.items()
        if "far outside" in why
    ]
    assert len(gaps) > 100
    assert min(gaps) > 2


def test_some_samples_have_one_fair_answer_and_some_have_several():
    assert {len(accepted(part)) for _, part, _ in samples()} == {1, 2, 3}
    assert {part.answer for _, part, _ in samples()} == set(ORDERS)
    for _, part, question in samples():
        for option in ORDERS:
            assert marking.mark(question, [option])[0].right == (option in accepted(part))
