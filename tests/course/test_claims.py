"""What a scene says of an awkward model, against what it draws and how the model was built."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from arma_core import ARMA
from arma_lab.scenes.view import Panel
from tests.calculator import evaluate, read
from tests.course.awkward import INSIDE, ON, OUTSIDE, expanded, reachable
from tests.course.views import blocks_of, edited, heights, settings_of, trace, words

pytestmark = pytest.mark.slow

NUMBER = r"−?\d+(?:\.\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"


class Sweep:
    """A scene on each awkward model. Every claim that is looked for must turn up somewhere."""

    def __init__(self, scene, more="", cases=None):
        self.scene, self.more, self.found = scene, more, {}
        self.cases = cases or reachable(scene)

    def __iter__(self):
        for model, query in self.cases:
            self.query = query + self.more
            print(self.query)  # pytest shows it beside a failure
            self.blocks = blocks_of(self.scene, self.query)
            yield model, self.blocks
        assert all(self.found.values()), self.found

    def says(self, pattern, block="summary"):
        match = re.search(pattern, words(self.blocks[block])) if block in self.blocks else None
        self.found[pattern] = self.found.get(pattern) or bool(match)
        return match


def last_bar(values):
    """The last lag, from 1, whose bar is more than rounding."""
    return max(np.flatnonzero(np.abs(values) > 1e-13) + 1, default=0)


def test_cuts_off_and_tails_off_agree_with_the_bars():
    sweep = Sweep("acf-pacf", "&lags=16")
    for model, blocks in sweep:
        for name in ("acf", "pacf") if model.is_causal else ():
            last = last_bar(heights(blocks[name], "theory"))
            if cut := sweep.says(rf"\b{name.upper()} \*\*cuts off after lag (\d)"):
                assert last == int(cut[1]) > 0
            elif sweep.says(rf"\b{name.upper()} \*\*tails off"):
                assert last > 10
            else:
                assert sweep.says("both \\*\\*0 at every lag.*white noise")
                assert last == 0


def test_the_explorers_sentence_agrees_with_its_plots():
    sweep = Sweep("explorer", "&lags=16&n=60")
    for model, blocks in sweep:
        moduli = np.abs(np.roots(np.array(expanded(model.ar_left), float)))
        if model.is_causal:
            last = last_bar(heights(blocks["acf"], "theory"))
            assert bool(sweep.says("no lag is correlated")) == (last == 0)
            if cut := sweep.says(r"than (\d) steps? later, so the ACF cuts off after lag (\d)"):
                assert (last_bar(heights(blocks["irf"], "ψ")[1:]), last) == (
                    int(cut[1]),
                    int(cut[2]),
                )
        if rate := sweep.says(rf"fad\w+ by a factor of ({NUMBER})"):
            assert float(rate[1]) == pytest.approx(moduli.max(), abs=1e-3)
        late = np.sign(np.array(model.psi(120)[-12:], float))
        if sweep.says("on average"):
            assert np.isclose(moduli, moduli.max()).sum() > 1
        elif sweep.says("flips sign and fades"):
            assert (late[1:] == -late[:-1]).all()
        elif sweep.says("[Aa] shock fades"):
            assert abs(late.sum()) == 12
        if sweep.says("The path explodes"):
            assert set(model.ar_left) & set(INSIDE)
        if sweep.says("shocks never fade"):
            assert set(model.ar_left) & set(ON)
        if sweep.says("path is calm"):
            assert np.abs(heights(blocks["series"], "sample")).max() < 100
        if sweep.says("trend"):
            assert model.has_trend


def test_the_reason_for_an_empty_panel_is_the_true_one():
    sweep = Sweep("explorer", "&n=10")
    for model, blocks in sweep:
        left = set(model.ar_left)
        assert bool(sweep.says("variance grows without limit", "acf")) == bool(left & set(ON))
        stationary = not (left & set(ON) or model.has_trend)
        assert bool(sweep.says("no stationary process", "acf")) == (not stationary)
        assert bool(sweep.says("future shocks", "acf")) == bool(stationary and left & set(INSIDE))
        assert bool(blocks["acf"].buttons) == (stationary and not model.is_causal)
        for button in blocks["acf"].buttons:
            if abs(model.c) < 1e5:  # a twin's intercept may pass the limit of a link
                assert edited("explorer", sweep.query, **vars(button.edit)).model.is_causal


@pytest.mark.parametrize("more", ["&h=1", "&h=3&origin=2", "&h=12&origin=9"])
def test_the_stated_variance_and_forecast_are_those_of_the_fan(more):
    sweep = Sweep("forecasting", more)
    for _, blocks in sweep:
        if not blocks["series"].figure:
            assert "forecast explodes" in words(blocks["summary"])
            continue
        band, path = (heights(blocks["series"], name) for name in ("50% and 95% bands", "forecast"))
        half = (band[len(path) - 1] - band[len(path)]) / 2
        stated = re.findall(r"\$([^$]+)\$", words(blocks["steps"]))[-1].rpartition("= ")[2]
        assert float(evaluate(stated)) == pytest.approx((half / 1.959964) ** 2, rel=6e-4)
        mean, width = re.findall(f"({NUMBER}) ± ({NUMBER})", words(blocks["summary"]))[-1]
        assert float(read(width)) == pytest.approx(half, rel=6e-3)
        assert float(read(mean)) == pytest.approx(path[-1], abs=half / 15)
        if level := sweep.says(rf"(?:Past step (\d)|every step) it is exactly μ = ({NUMBER})"):
            assert_allclose(path[1 + int(level[1] or 0) :], float(read(level[2])), atol=half / 50)


def test_the_band_holds_the_future_as_often_as_it_says():
    for query in ("phi=1.05", "phi=2&theta=-2&c=0.001", "phi=1&theta=-1&c=1", "theta=1.5"):
        links = (f"{query}&origin=20&h=2&reveal=future&seed={seed}" for seed in range(100))
        inside = [int(words(blocks_of("forecasting", link)["summary"])[0]) for link in links]
        assert 0.9 <= np.mean(inside) / 2 < 1, query


def test_a_twin_differs_in_its_weights_and_not_in_its_autocovariances():
    sweep = Sweep("invertibility")
    for model, blocks in sweep:
        if not model.is_causal:
            continue
        gamma = heights(blocks["acovf"], "this model")
        assert_allclose(heights(blocks["acovf"], "its twin"), gamma, atol=1e-9 * gamma[0])
        same = np.allclose(*(heights(blocks["irf"], name) for name in ("this model", "its twin")))
        assert same == (not sweep.says("other weights")) == (set(model.ma) <= set(ON))
        assert bool(sweep.says("its own twin")) == (same and bool(model.ma))
        assert bool(sweep.says("Neither is invertible")) == bool(
            not same and set(model.ma) & set(ON)
        )


def test_only_a_twin_that_is_invertible_is_called_so():
    sweep = Sweep("invert-flipping")
    for model, blocks in sweep:
        assert ("invertible twin" in blocks["steps"].title) == (not set(model.ma) & set(ON))


def test_future_shocks_are_claimed_only_where_they_have_weight():
    sweep = Sweep("roots-future", "&n=30")
    for model, blocks in sweep:
        exists = not (set(model.ar_left) & set(ON) or model.has_trend)
        assert bool(sweep.says("no stationary solution", "equation")) == (not exists)
        if not exists:
            continue
        ages, weights = trace(blocks["two-sided"], "")
        in_use = np.abs(weights[np.repeat(np.arange(-10, 11), 2) < 0]).max() > 1e-12
        assert list(ages[::2]) == list(range(-10, 11))
        assert bool(sweep.says("needs future shocks")) == in_use
        assert bool(sweep.says("no future shock")) != in_use
        assert bool(sweep.says("gives another")) == bool(set(model.ar) & set(ON))
        y = heights(blocks["solutions"], "stationary solution")
        shocks = settings_of("roots-future", sweep.query).model.shocks(30)
        ar, ma = (np.array(expanded(side), float) for side in (model.ar, model.ma))
        assert_allclose(lfilter(ar, 1, y)[5:] - model.c, lfilter(ma, 1, shocks)[5:], atol=1e-6)


def test_what_cancelling_leaves_is_the_same_process():
    sweep = Sweep("common-factors", "&n=8")
    for model, blocks in sweep:
        shared = set(model.ar) & set(model.ma)
        holds_trend = bool(model.c and "-1" in shared)
        assert bool(sweep.says("cannot be struck out")) == holds_trend
        assert bool(sweep.says("factor cancels")) == bool(shared and not holds_trend)
        assert bool(sweep.says("cancel{", "equation")) == bool(shared and not holds_trend)
        if shared:
            full, short = (heights(blocks["irf"], name)[:4] for name in ("ψ", "reduced"))
            assert_allclose(full[: len(short)], short[: len(full)], atol=1e-9)
        if shared and not holds_trend and not sweep.says("paths differ"):
            full, short = (heights(blocks["series"], name)[:2] for name in ("sample", "reduced"))
            assert_allclose(full, short, rtol=1e-9, atol=1e-9)


def test_only_equal_acfs_are_called_one_process():
    sweep = Sweep("common-factors-near", "&tol=0.3")
    for _, blocks in sweep:
        if blocks["acf-gap"].figure:
            equal = last_bar(heights(blocks["acf-gap"], "difference")) == 0
            assert bool(sweep.says("ACFs agree", "statistics")) == equal
            assert not sweep.says("one process", "algebra") or equal


@pytest.mark.parametrize("lag", [1, 2])
def test_shared_shocks_are_counted_and_their_correlation_is_the_ringed_one(lag):
    sweep = Sweep("moving-average", f"&lag={lag}")
    for model, blocks in sweep:
        if not model.is_causal:
            continue
        psi, rho = model.psi(60), heights(blocks["acf"], f"lag {lag}")[0]
        count = sum(bool(a * b) for a, b in zip(psi, psi[lag:], strict=False))
        said = sweep.says(r"share (no|\d|endlessly many) shock")[1]
        assert said == ("endlessly many" if count > 12 else str(count or "no"))
        stated = sweep.says(f"correlation is ({NUMBER})")
        assert float(read(stated[1] if stated else "0")) == pytest.approx(rho, abs=6e-4)


def test_a_false_alarm_is_a_bar_where_the_true_acf_is_zero():
    sweep = Sweep("sampling-bands", "&lags=16&n=40")
    for model, _ in sweep:
        if model.is_causal:
            last = last_bar(ARMA(model.phi, model.theta).acf(16)[1:])
            alarms = sweep.says(r"False alarms in (\d+) bars")
            assert int(alarms[1]) == 16 - last if alarms else last > 10


def test_a_lag_adds_nothing_only_where_its_bar_is_zero():
    sweep = Sweep("acf-regression", "&k=3")
    for model, blocks in sweep:
        if model.is_causal:
            bar = heights(blocks["collected"], "the last one")[0]
            assert bool(sweep.says("adds nothing")) == (abs(bar) < 1e-13)


def test_the_total_effect_is_the_ratio_of_the_polynomials_as_written():
    sweep = Sweep("impulse-cumulative")
    for model, blocks in sweep:
        settles = set(model.ar_left) <= set(OUTSIDE)
        assert bool(sweep.says("no limit", "equation")) == (not settles)
        if settles and "-1" not in model.ar:
            top, bottom = (float(sum(expanded(side))) for side in (model.ma, model.ar))
            ratio = words(blocks["equation"]).split(" = ")[2]
            assert [float(evaluate(part)) for part in ratio.split("/")] == [top, bottom]


@pytest.mark.parametrize(
    ("scene", "query", "block", "expected"),
    [
        ("acf-arma11", "", "steps", "older than both $ε_t$ and $ε_{t-1}$, so it is uncorrelated"),
        ("acf-pacf", "phi=0.8&theta=-1.25", "summary", "both **0 at every lag**"),
        ("forecasting", "theta=1.5&h=1", "steps", r"2.25 \cdot 1^2 = 2.25$"),
        ("forecasting", "phi=1.05", "summary", "the forecast explodes, by a factor of 1.05"),
        ("forecast-annihilation", "phi=1.05", "annihilated", "does have a forecast"),
        (
            "invertibility",
            "theta=1.5,0.5",
            "equation",
            r"+ 3\,u_{t-1} + 2\,u_{t-2}, \quad σ_u^2 = 0.25",
        ),
        ("invertibility", "theta=1.5,0.5", "summary", "Neither is invertible"),
        ("roots-future", "phi=2&theta=-2", "equation", "$y_t = ε_{t}$"),
        ("roots-future", "phi=1&theta=-1", "equation", "$y_t = ε_{t}$"),
        ("roots-future", "phi=1&theta=-1", "summary", "Adding any constant gives another"),
        ("common-factors", "phi=1&theta=-1&c=1", "summary", "y_t = y_0 + t + ε_t - ε_0"),
        ("common-factors-near", "phi=1,-0.5&theta=-0.5&tol=0.5", "acf-gap", "Nothing can cancel"),
        (
            "common-factors-near",
            "phi=0.55001&theta=-0.5",
            "algebra",
            "0.05001 apart, which is more",
        ),
        ("impulse-moments", "theta=0.5&sigma2=2", "summary", "times $σ^2$, add up to 1;"),
        ("autoregression", "phi=-0.5&steps=2", "summary", "old value is −0.125"),
        ("moving-average", "theta=1,-1", "summary", "share 2 shocks, but the effects cancel"),
        ("moving-average", "phi=0,0.5&theta=1,0,-0.5", "summary", "share 2 shocks"),
        ("explorer", "phi=0.8&c=987654.3", "series", "mean 4938271.5,"),
        ("forecasting", "theta=1.5&c=5", "steps", r"$y_t = 5 + ε_{t} + 0.6667\,ε_{t-1}"),
        ("common-factors-near", "phi=1.2,-0.35&theta=-0.6", "statistics", "from the reduced model"),
        ("ma-endless", "decay=1&terms=9", "equation", r"ε_{t-2} + \cdots + ε_{t-9}$"),
        ("sampling", "lag=5", "steps", "negative lag is $ρ$ at the positive one"),
        ("sums", "phi=1&theta=-1", "series", "The MA side cancels"),
        ("sums-splitting", "theta=-0.9999999", "summary", "spectrum is 1×10⁻¹⁴"),
        ("white-noise", "alpha=0.01&n=20", "summary", "0.01 in theory"),
    ],
)
def test_a_sentence_that_depends_on_the_kind_of_model(scene, query, block, expected):
    assert expected in words(blocks_of(scene, query)[block])


def test_an_explosive_forecast_is_drawn():
    panel = blocks_of("forecasting", "phi=1.05")["series"]
    assert isinstance(panel, Panel)
    path = heights(panel, "forecast")
    assert_allclose(path, heights(panel, "known")[-1] * 1.05 ** np.arange(41))
    assert np.abs(path).max() < panel.figure.y.high


@pytest.mark.parametrize("target", ["harmonic", "hump", "ripple"])
def test_the_printed_ratio_has_the_weights_that_are_drawn(target):
    blocks = blocks_of("wold-approximating", f"target={target}&parameters=8")
    top, bottom = (
        [1, *(float(term.replace(" ", "")) for term in re.findall(r"[-+] [\d.]+", side))]
        for side in words(blocks["steps"]).split(" / ")
    )
    drawn = heights(blocks["approximations"], "ARMA(4,4)")
    assert_allclose(lfilter(top, bottom, np.arange(41) == 0), drawn, atol=2e-3)
