"""The numbers that the lectures from roots to residuals work out, found here another way."""

import math

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma2ma, arma_acf

from arma_lab.course.common import real
from arma_lab.lectures import ready


def said_in(path):
    text = ready.lecture_of(ready.lesson_at(path))
    return " ".join(text.replace("−", "-").replace("**", "").replace("$", "").split())


def row(*cells):
    return f"| {' | '.join(map(str, cells))} |"


def roots_of(phi):
    roots = sorted(np.roots([-phi[1], -phi[0], 1]), key=abs)
    return " and ".join(f"{round(root, 2):g}" for root in roots)


@pytest.mark.parametrize("phi", [(1.5, -0.56), (-1.2, -0.35), (0.7, 0.3), (-0.6, 0.5)])
def test_the_table_of_misleading_coefficients(phi):
    assert row(*phi, f"{sum(phi):g}", roots_of(phi)) in said_in("roots")


def test_the_roots_and_the_period_that_are_found_by_hand():
    assert f"so the roots are {roots_of((0.3, 0.4))}." in said_in("roots")
    period = math.tau / np.angle(np.roots([0.64, 0, 1])).max()
    assert f"[x] {period:g} steps" in said_in("roots")


def test_one_shock_through_both_sides():
    weights = arma2ma([1, -0.8], [1, 0.5], 4)
    assert row("Their total, y", *(f"{each:g}" for each in weights)) in said_in("arma")


def test_the_options_for_the_acf_of_an_arma():
    said, (_, first, second) = said_in("arma"), arma_acf([1, -0.5], [1, 0.9], 3)
    assert f"ρ_1 = {first:.3f}" in said
    assert f"[x] {second:.2f} - [ ] {first**2:.2f}" in said
    added, flipped = 0.8 + arma_acf([1], [1, -0.8], 2)[1], arma_acf([1, -0.8], [1, 0.8], 2)[1]
    assert f"[ ] {added:.2f} - [ ] 0.8 - [ ] {flipped:.1f}" in said


def test_least_squares_by_hand():
    said, before, after = said_in("estimation"), np.array([4, 3, 1]), np.array([3, 1, 0])
    for phi in (0, 0.5, 1):
        errors = after - phi * before
        assert row(", ".join(f"{e:g}" for e in errors), f"{errors @ errors:g}") in said
    assert rf"\hat φ = {before @ after / (before @ before):.2f}" in said


@pytest.mark.parametrize("error", [1, 2])
def test_the_likelihood_of_two_errors(error):
    said, (top, height) = said_in("estimation"), stats.norm.pdf([0, error])
    assert row(f"0 and {error}", f"{top:.3f} and {height:.3f}", f"{top * height:.3f}") in said
    assert f"= {math.log(top * height):.2f}." in said


@pytest.mark.parametrize(("name", "p", "q"), [("AR(1)", 1, 0), ("AR(2)", 2, 0), ("MA(2)", 0, 2)])
def test_the_scores_for_gdp_growth(name, p, q):
    fitted = ARIMA(real.series("gdp").values, order=(p, 0, q)).fit()
    scores = (f"{each:.1f}" for each in (-2 * fitted.llf, fitted.aic, fitted.bic))
    assert row(name, p + q + 2, *scores) in said_in("choosing-orders")


def test_the_extra_charge_of_aicc():
    charges = (f"{2 * 4 * n / (n - 5) - 2 * 4:.1f}" for n in (20, 50, 202))
    assert row(*charges) in said_in("choosing-orders")


def test_the_chances_and_limits_of_ljung_box():
    said, limits = said_in("residuals"), stats.chi2.isf(0.05, [1, 2, 3, 10, 22])
    assert row(*(f"{limit:.3g}" for limit in limits)) in said
    assert f"[x] About {stats.binom.sf(0, 20, 0.05):.0%}" in said
    nile = ARIMA(real.series("nile").values, order=(1, 0, 0)).fit()
    test = acorr_ljungbox(nile.standardized_forecasts_error[0], [20], model_df=1)
    assert f"has a p-value of {test.lb_pvalue.item():.2f}." in said
