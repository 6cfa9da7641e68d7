"""What the fitting page says, against what it draws."""

import csv
import io
import re
from functools import cache

import numpy as np
import pytest
from scipy.stats import chi2

from arma_core import ARMA, sample_acf
from arma_lab.course.fit import checking, estimating, predicting, reading, results
from arma_lab.course.fit.cautions import cautions
from arma_lab.course.fit.findings import findings
from arma_lab.course.fit.identifying import IDENTIFY, Correlations
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.export.tables import panel_csv
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.formulas.notation import PRESETS, Notation, using
from arma_lab.formulas.numbers import p_value_words
from tests import calculator
from tests.course.fit.studies import blocks, fitted, nile, plain_series
from tests.course.views import heights, trace, words

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error")]

NUMBER = r"(−?\d+(?:\.\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)"
NOISE = ARMA().simulate(80, seed=1)
T = np.arange(80)
STUDIES = {
    "white noise": lambda: fitted(plain_series(NOISE)),
    "shortest": lambda: fitted(plain_series(NOISE[:10])),
    "huge level": lambda: fitted(plain_series(1e9 + ARMA(0.7).simulate(80))),
    "tiny": lambda: fitted(plain_series(1e-20 * NOISE.cumsum()), lags=(1,)),
    "random walk": lambda: fitted(plain_series(50 + NOISE.cumsum())),
    "over-differenced": lambda: fitted(plain_series(NOISE), lags=(1, 1)),
    "alternating": lambda: fitted(plain_series((-1.0) ** T[:20])),
    "gaps": lambda: fitted(nile(range(2, 100, 4))),
    "wild logs": lambda: fitted(plain_series(np.exp(30 * NOISE)), log=True, lags=(1, 1, 4)),
    "nile": lambda: fitted(nile(), lags=(1,)),
}
each_study = pytest.mark.parametrize("name", STUDIES)
ORDERS = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 2)]


@cache
def study_of(name):
    return STUDIES[name]()


def numbers(pattern, text):
    found = re.search(pattern.replace("#", NUMBER), text)
    assert found, text
    return [float(calculator.read(group)) for group in found.groups()]


def identified(values, **link):
    return blocks(IDENTIFY, Correlations.of(Study(plain_series(values))), **link)


def test_the_nile_with_gaps_is_drawn_as_r_has_it():
    shown = identified(nile(range(2, 100, 4)).values)
    expected = [0.5793357, 0.4251893, 0.5086339]
    assert heights(shown["acf"], "sample")[1:6:2] == pytest.approx(expected, abs=1e-6)
    band = heights(shown["acf"], "95% white-noise band")[:8:2]
    pairs = np.array([49, 49, 49, 72])
    assert band == pytest.approx(1.96 * np.sqrt(pairs) / (pairs + np.arange(1, 5)), rel=0.025)


def test_a_lag_with_no_pair_is_explained_and_never_drawn_spoken_or_exported():
    values = np.where(T % 2, np.nan, NOISE)
    shown = identified(values, lags="6", phi="0.5")
    assert next(trace(shown["acf"], "sample"))[::2].tolist() == [2, 4, 6]
    assert "No bar at lags 1, 3 and 5" in words(shown["acf-gaps"])
    assert re.search(r"sample: \S+ at 2, \S+ at 4, \S+ at 6\.", described(shown["acf"].figure))
    assert "sample" not in described(shown["pacf"].figure)
    assert "No bars from lag 1 on" in words(shown["pacf-gaps"])
    settings, sample = IDENTIFY.read({"lags": "4"})[0], Correlations.of(Study(plain_series(values)))
    rows = csv.DictReader(io.StringIO(panel_csv(IDENTIFY, settings, "acf", sample)))
    assert [bool(row["sample"]) for row in rows] == [False, True, False, True]
    assert "no bar at these lags" in words(identified(values, lags="1")["summary"])
    check = ChosenFit(fitted(plain_series(values), (0, 0)), (0, 0))
    assert "No bar at lag 1:" in words(blocks(checking, check, tested="1")["residual-gaps"])


def test_a_fit_that_sees_no_neighbours_says_that_it_may_be_arbitrary():
    for missing, expected in ((T % 2 == 1, True), (T % 4 == 2, False)):
        study = fitted(plain_series(np.where(missing, np.nan, ARMA(0.7).simulate(80))), (1, 0))
        assert ("spacing" in [note.name for note in cautions(study, study.fits[1, 0])]) == expected


def test_the_pacf_stops_where_the_correlations_contradict_each_other():
    values = np.where(np.arange(200) % 4 == 2, np.nan, ARMA(0.9).simulate(200))
    shown = identified(values, lags="60")
    (lag,) = map(int, numbers("No bars from lag #", words(shown["pacf-gaps"])))
    assert next(trace(shown["pacf"], "sample")).max() == lag - 1
    r = np.r_[1, heights(shown["acf"], "sample")[1::2]]
    matrix = r[abs(np.subtract.outer(range(lag + 1), range(lag + 1)))]
    assert np.linalg.eigvalsh(matrix)[0] < 0 < np.linalg.eigvalsh(matrix[1:, 1:])[0]


@pytest.mark.parametrize("missing", [T < 0, T % 4 == 2, T >= 12])
def test_the_miss_and_the_scatter_are_those_of_the_bars(missing):
    shown = identified(np.where(missing, np.nan, NOISE), phi="0.5", lags="10")
    miss, scatter = numbers("by #.* about # from 0", words(shown["summary"]))
    distances = []
    for kind in ("acf", "pacf"):
        lags, bars = trace(shown[kind], "sample")
        distances += list(heights(shown[kind], "your model")[lags[::2] - 1] - bars[1::2])
    assert miss == pytest.approx(np.sqrt(np.mean(np.square(distances))), abs=0.005)
    draws = np.where(missing, np.nan, ARMA().simulate(80, paths=400))
    bars = [sample_acf(y, 10)[1:] for y in draws]
    assert scatter == pytest.approx(np.sqrt(np.mean(np.square(bars))), rel=0.08)


@pytest.mark.parametrize(
    ("phi", "theta", "claim", "first"),
    [
        ("1", "0", "has a unit root", None),
        ("2", "0", "run forward, it explodes", None),
        ("2", "-2", "cancels to white noise", 0),
        ("1.5,-0.5", "-1", "cancels to an AR(1)", 0.5),
    ],
)
def test_a_hand_model_that_is_not_causal(phi, theta, claim, first):
    shown = identified(NOISE, phi=phi, theta=theta)
    assert claim in words(shown["summary"])
    theory = [t["y"][0] for t in drawn(shown["acf"].figure)["data"] if t["name"] == "your model"]
    assert theory == ([] if first is None else [first])


@pytest.mark.parametrize(
    ("values", "transform", "claim"),
    [
        (1e12 + 0.1 * T, {"lags": (1,)}, "after differencing: every value is 0.1, apart"),
        (np.diff(1000 + 0.1 * T), {}, "no variation: every value is 0.1, apart from rounding"),
        (np.exp(T / 1e6), {"log": True, "lags": (1,)}, "after taking logs and differencing"),
        ([1e-20] * 30, {}, "every value is 1×10⁻²⁰."),
        (np.where(T % 2, np.nan, T), {"lags": (1,)}, "missing wherever either of its values is"),
    ],
)
def test_an_obstacle_is_described_as_it_is(values, transform, claim):
    assert claim in Study(plain_series(values), **transform).obstacle


def test_values_at_a_high_level_are_shown_with_the_digits_in_which_they_differ():
    table = blocks(reading, Study(plain_series(1e9 + NOISE)))["ends"]
    shown = [float(calculator.read(row[1])) - 1e9 for row in table.rows[:3]]
    assert shown == pytest.approx(NOISE[:3], abs=0.01)


@pytest.mark.parametrize("notation", [notation for _, notation in PRESETS.values()], ids=PRESETS)
def test_the_drift_of_the_nile_is_named_in_every_notation(notation):
    study = study_of("nile")
    with using(notation):
        shown = blocks(estimating, study, p="0", q="1")
        assert words(shown["equation"]).endswith(r"drift } {μ = -3.26}$")
        assert "drift $μ$ −3.26 3.52" in words(shown["coefficients"])
        assert "It is a slope" in words(shown["drift"])
        assert "arima leaves the drift out" in words(shown["drift"])
        ahead = blocks(predicting, ChosenFit(study, (0, 1)))
    assert "a drift of −3.26 a step" in words(ahead["summary"])
    assert np.diff(heights(ahead["forecast"], "forecast")[1:]) == pytest.approx(-3.258, abs=5e-4)


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("lags", [(1,), (4,), (1, 1), (1, 4), (1, 1, 4)])
def test_the_forecast_follows_the_drift_that_it_names(lags, log):
    study = fitted(nile(), (0, 0), log=log, lags=lags)
    shown = blocks(predicting, ChosenFit(study, (0, 0)))
    line, drawn = words(shown["summary"]), heights(shown["forecast"], "forecast")
    changes = np.log(drawn) if log else drawn
    for lag in lags:
        changes = changes[lag:] - changes[:-lag]
    (drift,) = numbers("a drift of #", line)
    assert changes == pytest.approx(drift, rel=5e-3)
    assert ("not a slope" in line) == (len(lags) > 1)
    if len(lags) > 1:
        assert (" up along" in line) == (drift > 0)
    elif log:
        (growth,) = numbers("change of #%", line)
        assert drawn[-1] / drawn[-1 - lags[0]] - 1 == pytest.approx(growth / 100, rel=1e-2)


def test_without_differences_nothing_speaks_of_a_drift():
    study = study_of("random walk")
    shown = blocks(estimating, study) | blocks(predicting, ChosenFit(study, (1, 0)))
    assert not [name for name, block in shown.items() if "drift" in words(block)]


@each_study
def test_the_equation_and_the_table_agree_on_a_calculator(name):
    study = study_of(name)
    for p, q in ORDERS:
        model, link = study.fits[p, q].model.differenced, {"p": str(p), "q": str(q)}
        shown = blocks(estimating, study, **link)
        for _, estimate, *spread in shown["coefficients"].rows:
            if spread == ["left out"]:
                assert "An interval is left out" in words(shown.get("boundary") or shown["flat"])
            elif len(spread) == 1:
                low, high = (
                    calculator.read(end) if end != "no limit" else None
                    for end in spread[0].split(" to ")
                )
                assert low is None or low <= calculator.read(estimate)
                assert high is None or calculator.read(estimate) <= high
            elif ratio := spread[1]:
                error = spread[0]
                quotient = calculator.read(estimate) / calculator.read(error)
                assert calculator.rounds_to(quotient, calculator.read(ratio))
        # With no shocks, a series that stands at the mean stays there.
        right = shown["equation"].lines[0].strip("$").split(" = ")[1]
        right = re.sub(r"y_\{t-\d\}", "(z)", re.sub(r"ε_\{t(-\d)?\}", "(0)", right))
        at_zero, at_one = (calculator.evaluate(right, calculator.read(z)) for z in "01")
        mean = float(at_zero / (1 - (at_one - at_zero)))
        assert abs(mean - model.mean) <= 0.03 * np.sqrt(model.sigma2) + 1e-15 * abs(mean)
        with using(Notation(level="mean")):
            left = blocks(estimating, study, **link)["equation"].lines[0].split(" = ")[0]
        in_table = calculator.read(shown["coefficients"].rows[-2][1])
        assert -calculator.evaluate(left.replace("$y_t", "0")) == in_table


@each_study
def test_a_caution_holds_for_the_fit_beside_it(name):
    study = study_of(name)
    for order, result in study.fits.items():
        notes = {note.name: note for note in cautions(study, result)}
        assert not np.isnan(result.std_errors["sigma2"]) or notes.keys() - {"cancellation"}
        advice = " ".join(map(words, notes.values()))
        model = result.model.differenced
        if "too many" in advice:
            assert 1 in study.lags
            assert abs(1 / model.ma_roots - 1).min() < 0.05
            assert "consider" not in advice
        if "consider a" in advice:
            assert (1 / model.ar_roots).real.max() > 0.85
            assert findings(study).trend.name != "calm"
        if note := notes.get("cancellation"):
            (gap,) = numbers("are # apart", words(note))
            gaps = abs(np.subtract.outer(1 / model.ar_roots, 1 / model.ma_roots))
            assert np.isclose(gaps, gap, rtol=0.05, atol=1e-6).any()
            assert gap <= (0.5 if "may nearly" in words(note) else 0.1)
            if not note.buttons:
                assert "no strong evidence" not in words(note)
                continue
            p, q = map(int, note.buttons[0].edit.values.values())
            grid = blocks(estimating, study)["bic"].rows
            simpler, own = (numbers("#", grid[i][j + 1].label)[0] for i, j in ((p, q), order))
            side = "worse" if simpler > own else "better"
            claim = "the same" if simpler == own else f"{abs(simpler - own):.1f} {side}"
            assert words(note).endswith(f"whose BIC is {claim}.")
            assert simpler - own <= 6
            assert "seems to be left" not in str(blocks(checking, ChosenFit(study, (p, q))))


@each_study
def test_the_verdict_of_ljung_box_follows_from_its_numbers(name):
    study = study_of(name)
    for order in ORDERS:
        shown = blocks(checking, ChosenFit(study, order))
        if "ljung-box" not in shown:
            assert "do not vary" in shown["residual-acf"].note
            continue
        line = words(shown["ljung-box"])
        statistic, df, p_value = numbers("Q = # on # .*, p [=<>] #", line)
        least, most = chi2.sf(statistic * np.array([1.005, 0.995]), df)  # Q has three digits
        assert least - 1e-3 <= p_value <= most + 1e-3
        assert ("pass for white noise" in line) == (p_value >= 0.05)
        assert ("one time in twenty" in line) == (p_value < 0.05)


def test_a_p_value_just_below_the_level_is_not_printed_as_the_level():
    assert p_value_words(0.049998) == "p = 0.049998"


@each_study
def test_the_trial_reports_the_errors_that_are_drawn(name):
    study = study_of(name)
    for order in ORDERS[:3]:
        shown = blocks(predicting, ChosenFit(study, order), h="120")
        assert "inf" not in results.series_csv(study, order, 120)
        if "trial" not in shown:
            assert "No trial" in shown["holdout"].note
            continue
        line, marks = words(shown["trial"]), drawn(shown["holdout"].figure)["data"]
        by_name = {t["name"]: np.array(t["y"], dtype=float) for t in marks}
        truth = by_name["what happened"]
        errors = [
            np.sqrt(np.nanmean((by_name[guess][-len(truth) :] - truth) ** 2))
            for guess in ("forecast", "naive")
        ]
        if "is vast" in line:
            assert errors[0] > 1e140
            continue
        own, naive = numbers("error is #, against #", line)
        assert [own, naive] == pytest.approx(errors, rel=5e-3, abs=0)
        assert ("model beats" in line) == (own < naive)
