"""The hunts, prose and checks of the lessons on estimating, orders, residuals and sampling."""

import math

import numpy as np
import pytest
from scipy import integrate, signal, stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tools.eval_measures import aic, aicc, bic
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma_acf
from statsmodels.tsa.stattools import acf, q_stat

from arma_lab.course import LESSONS, check
from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Ask
from arma_lab.formulas.notation import Notation, using
from tests.course.lessons.test_quoted_numbers import SERIES, TEXTS
from tests.course.views import blocks_of, settings_of, words

pytestmark = pytest.mark.filterwarnings("ignore")

PATHS = ("estimation", "choosing-orders", "residuals", "sampling")
ASKS = [
    source
    for lesson in LESSONS
    if lesson.path in PATHS
    for topic in check.topics_of(lesson)
    for source in topic.sources
    if isinstance(source, Ask)
]


def ask(phrase):
    """The right option of the question that holds this phrase, and all its replies."""
    (found,) = (each for each in ASKS if phrase in " ".join(each.question.split()))
    right = next(option.text for option in found.options if option.is_right)
    replies = " ".join(option.reply for option in found.options)
    return right.replace("−", "-"), replies.replace("−", "-")


def missing(path, *phrases):
    return [phrase for phrase in phrases if phrase not in TEXTS[path]]


def ar_paths(phi, n, count, seed=0):
    shocks = np.random.default_rng(seed).standard_normal((count, n + 300))
    return signal.lfilter([1], phi, shocks)[:, 300:]


def first_bars(phi, n):
    y = ar_paths([1, -phi], n, 6000)
    y = y - y.mean(axis=1, keepdims=True)
    return (y[:, 1:] * y[:, :-1]).sum(axis=1) / (y * y).sum(axis=1)


@pytest.mark.parametrize("sign", ["plus", "minus"])
@pytest.mark.parametrize(
    ("scene", "query", "block"),
    [
        ("estimate-nile", "", "hunt"),
        ("estimate-nile", "ar=0.4", "hunt"),
        ("estimation", "", "top"),
        ("estimation", "truth=ridge&size=400&phi=0.9&theta=0.5", "top"),
        ("estimation", "phi=1&theta=0", "top"),
        ("choosing-orders", "", "hunt"),
        ("estimate-criteria", "", "hunt"),
        ("estimate-criteria", "order=2", "hunt"),
        ("residual-tail", "", "hunt"),
        ("residual-tail", "df=2", "hunt"),
        ("residual-tail", "df=30", "hunt"),
        ("estimate-residuals", "", "hunt"),
        ("sampling-gdp", "", "hunt"),
    ],
)
def test_a_hunt_starts_unfound_and_its_solution_is_found(scene, query, block, sign):
    with using(Notation(sign=sign)):
        before = blocks_of(scene, query)[block]
        settings = SCENES[scene].apply(settings_of(scene, query), before.buttons[0].edit)
        (after,) = (each for each in SCENES[scene].build(settings).blocks if each.name == block)
    assert (words(before)[:10], words(after)[:11]) == ("**Find it.", "**Found it.")


def test_the_top_of_the_map_is_hidden_until_it_is_found():
    def names(query):
        return {mark.name for mark in blocks_of("estimation", query)["surface"].figure.marks}

    solution = blocks_of("estimation")["top"].buttons[0].edit.values
    assert names("phi={phi}&theta={theta}".format(**solution)) - names("") == {"top"}


def test_the_hunt_for_the_smallest_errors_ends_at_least_squares():
    slope = stats.linregress(SERIES["nile"][:-1], SERIES["nile"][1:]).slope
    assert f"smallest at $φ = {slope:.2f}" in words(blocks_of("estimate-nile", "ar=0.48")["hunt"])


@pytest.mark.parametrize("error", [0, 1, -2, 2.5])
def test_the_height_of_the_bell_its_log_and_its_area(error):
    said = words(blocks_of("estimate-density", f"error={error}")["summary"]).replace("−", "-")
    area = integrate.quad(stats.norm.pdf, -abs(error), abs(error))[0]
    assert f"**{stats.norm.pdf(error):.3f}**" in said
    assert f"**{stats.norm.logpdf(error):.2f}**" in said
    assert f"area, {area:.0%}," in said


def test_the_likelihood_by_hand_and_the_niles_interval():
    heights, logs = stats.norm.pdf([0, 1]), stats.norm.logpdf([0, 1, 2])
    error = math.sqrt((1 - 0.506**2) / 100)
    assert not missing(
        "estimation",
        r"${:.3f}\times {:.3f}$, or about {:.3f}".format(*heights, heights.prod()),
        *(f"={logs[0]:.2f}{logs[k]:.2f}={logs[0] + logs[k]:.2f}$" for k in (1, 2)),
        f"or {error:.3f}. The interval reaches {1.96 * error:.3f}",
        "from about {:.2f} to {:.2f}".format(*stats.norm.interval(0.95, 0.506, error)),
    )


def test_the_spread_of_estimates_with_50_and_200_values():
    def slopes(phi, n):
        return np.array([np.polyfit(y[:-1], y[1:], 1)[0] for y in ar_paths([1, -phi], n, 1500)])

    assert [slopes(0.5, n).std() for n in (50, 200)] == pytest.approx([0.12, 0.06], abs=0.01)
    assert np.mean(slopes(0.9, 20) < 0.9) > 0.8


def test_what_the_method_of_moments_wastes_in_an_ma1():
    theta = 0.5
    rho, slope = theta / (1 + theta**2), (1 - theta**2) / (1 + theta**2) ** 2
    variance = (1 - 3 * rho**2 + 4 * rho**4) / slope**2  # Bartlett's, carried over to θ
    assert not missing("estimation", f"about {variance / (1 - theta**2):.1f} times as large")


def test_the_scores_of_gdp_growth():
    fits = [ARIMA(SERIES["gdp"], order=(p, 0, 0)).fit(method="innovations_mle") for p in range(9)]
    misfit = np.array([-2 * each.llf for each in fits])
    for p in (1, 2, 8):
        row = TEXTS["choosing-orders"].split(f"|AR({p})|")[1].split("|")[:4]
        expected = [p + 2, misfit[p], fits[p].aic, fits[p].bic]
        assert list(map(float, row)) == pytest.approx(expected, abs=0.051)
    assert abs(fits[1].bic - fits[2].bic) < 2 < fits[1].aic - fits[2].aic
    idle = np.flatnonzero(-np.diff(misfit) < 1)[0] + 1
    assert f"Coefficient {idle} gains" in words(blocks_of("choosing-orders", "order=8")["hunt"])
    short, long = (aicc(0, n, 4) - aic(0, n, 4) for n in (20, 202))
    assert not missing(
        "choosing-orders",
        f"has {len(SERIES['gdp'])} values, so BIC charges {math.log(202):.1f}.",
        f"favours the AR(2), by {fits[1].aic - fits[2].aic:.1f}",
        f"{short:.1f} for 20 values, but only {long:.1f} for 202",
    )


def test_how_often_aic_is_misled_and_what_a_needless_coefficient_gains():
    def misfits(y):
        past = np.column_stack([np.ones(100), *(y[8 - k : -k] for k in range(1, 9))])
        return [100 * math.log(np.linalg.lstsq(past[:, :k], y[8:])[1][0]) for k in range(1, 10)]

    found = np.array([misfits(y) for y in ar_paths([1, -0.5, -0.3], 108, 1000)])
    assert np.mean((found + 2 * np.arange(9)).argmin(axis=1) > 2) == pytest.approx(0.25, abs=0.05)
    assert -np.diff(found[:, 2:]).mean() == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("phi", [0, 0.5, 0.95])
def test_the_residuals_of_the_nile(phi):
    y = SERIES["nile"] - SERIES["nile"].mean()
    r = acf(signal.lfilter([1, -phi], [1], y), nlags=12)[1:]
    shown = blocks_of("residuals", f"ar={phi}")
    assert shown["nile-residual-acf"].figure.marks[1].y == pytest.approx(r)
    assert f"**{np.sum(abs(r) > 0.196)}** of the 12" in words(shown["summary"])


def test_what_is_said_of_q():
    assert not missing(
        "residuals",
        f"={q_stat([0.1, 0.3, -0.2], 100)[0][-1]:.1f} $$",
        f"Their limit is {stats.chi2.isf(0.05, 2):.2f}",
        f"The p-value is {stats.chi2.sf(26.7, 22):.3f}",
    )
    residuals = ARIMA(SERIES["nile"], order=(1, 0, 0)).fit().resid
    assert acorr_ljungbox(residuals, [20], model_df=1).lb_pvalue.iloc[0] > 0.05


@pytest.mark.parametrize(("q", "df"), [(26.653, 22), (5.9, 2), (44, 30), (14, 7)])
def test_the_shaded_area_is_the_p_value(q, df):
    shown = blocks_of("residual-tail", f"statistic={q}&df={df}")
    tail, curve, _ = shown["chi-square"].figure.marks
    p = stats.chi2.sf(q, df)
    assert curve.y[1:] == pytest.approx(stats.chi2.pdf(curve.x[1:], df))
    assert integrate.simpson(tail.high, x=tail.x) == pytest.approx(p, abs=1e-3)
    assert f"p = {p:.3g}" in words(shown["summary"])
    assert (f"Q = {stats.chi2.isf(0.05, df):.3g}$" in words(shown["hunt"])) == (p < 0.06)


@pytest.mark.parametrize("phi", [-0.8, 0, 0.5, 0.8])
def test_a_fitted_coefficient_takes_one_from_q(phi):
    _, simulated, theory = blocks_of("residual-shrinking", f"ar={phi}")["shares"].figure.marks
    assert simulated.y == pytest.approx(theory.y, abs=0.15)
    assert simulated.y.sum() == pytest.approx(7, abs=0.35)


def test_the_numbers_in_the_check_on_estimation():
    errors = [(2, 2, 1), (0, 0, 4), (3, -3, 0), (-1, -2, -3)]
    right, replies = ask("Four models each forecast")
    assert right.endswith("{}, {} and {}".format(*min(errors, key=np.linalg.norm)))
    assert "{}. The others give {}, {} and {}".format(*np.square(errors).sum(axis=1)) in replies
    assert float(ask("runs 4, 2, 3")[0]) == np.sum(np.convolve([4, 2, 3], [1, -0.5], "valid") ** 2)
    assert float(ask("height 0.4 at one")[0]) == pytest.approx(np.exp(np.log([0.4, 0.1]).sum()))
    assert float(ask("-1, -2 and -4".replace("-", "−"))[0]) == pytest.approx(
        np.log(np.exp([-1, -2, -4]).prod())
    )
    assert ask("as 0.30")[0] == "From {:.2f} to {:.2f}".format(*stats.norm.interval(0.95, 0.3, 0.1))
    assert "{:.2f} to {:.2f}".format(*stats.norm.interval(0.95, 0.12, 0.09)) in ask("as 0.12")[1]
    right, replies = ask("down to 0.03")
    error = {n: 0.9 / n**0.5 for n in (300, 600, 900, 2700)}
    assert error[int(right)] == pytest.approx(0.03)
    assert all(
        e in replies for e in (f"{error[300]:.2f}", *(f"{error[n]:.3f}" for n in (600, 2700)))
    )


def test_the_numbers_in_the_check_on_orders():
    def winners(n, gain, more):
        return [
            "bigger" if s(gain / 2, n, 3 + more) < s(0, n, 3) else "smaller" for s in (aic, bic)
        ]

    assert winners(100, 3.3, 1) == ["bigger", "smaller"]
    assert ask("by 3.3")[0] == "The AR(2) by AIC, and the AR(1) by BIC"
    assert winners(200, 3, 2) == ["smaller", "smaller"]
    assert ask("an MA(1) to an MA(3)")[0] == "The MA(1), by both AIC and BIC"
    assert f"BIC {bic(0, 200, 2):.1f}" in ask("an MA(1) to an MA(3)")[1]
    extra = {(n, k): aicc(0, n, k) - aic(0, n, k) for n in (25, 500) for k in (6, 3)}
    right, replies = ask("AIC or AICc")
    assert right == "{} values and {} parameters".format(*max(extra, key=extra.get))
    assert all(f"is {round(e, 1 if e > 0.1 else 2)}" in replies for e in extra.values())
    assert f"from {bic(0, 100, 1):.1f} to {bic(0, 1000, 1):.1f}" in ask("another has 1,000")[1]
    assert ask(f"an AIC of about {ARIMA(SERIES['nile'], order=(1, 0, 0)).fit().aic:.0f}.")


def test_the_numbers_in_the_checks_on_residuals_and_sampling():
    assert float(ask("3 plus 0.5 times")[0]) == signal.lfilter([1, -0.5], [1], [10, 6])[1] - 3
    assert f"±{stats.norm.isf(0.025) / 200**0.5:.2f}" in ask("leaves 200 residuals")[1]
    covariances = 5 * arma_acf([1], [1, 0.5], 100)[abs(np.subtract.outer(range(100), range(100)))]
    assert float(ask("$γ_0 = 5$")[0]) == round(covariances.mean(), 2)


def test_what_the_check_on_sampling_says_of_the_bias():
    assert np.mean(first_bars(0.9, 50) < 0.9) > 0.8
    assert first_bars(0.9, 50).mean() == pytest.approx(0.8, abs=0.02)
    assert first_bars(0.95, 40).mean() == pytest.approx(0.8, abs=0.02)
    bars = {(phi, n): first_bars(phi, n) - phi for phi in (0.9, 0.2) for n in (40, 400)}
    worst = min(bars, key=lambda case: bars[case].mean())
    assert ask("most biased")[0] == "$φ = {}$, with {} values".format(*worst)
    assert bars[worst].mean() < -0.1
    assert max(bars, key=lambda case: bars[case].std()) == (0.2, 40)
    assert bars[0.2, 40].mean() == pytest.approx(-0.05, abs=0.01)
