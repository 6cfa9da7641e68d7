"""What the seasonal Explorer says, against exact arithmetic on its polynomials and its plots."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from tests.calculator import read
from tests.course import awkward_seasons as known
from tests.course.awkward import expanded
from tests.course.awkward_seasons import common, divided, inverse_roots, times_in, without
from tests.course.test_claims import NUMBER, Sweep, last_bar
from tests.course.views import edited, settings_of, words

pytestmark = pytest.mark.slow

LAGS, N = 100, 130
DIFFERENCE = expanded(["-1"])
NEAR = 0.1 + 1e-9
NAME = r"white noise|an (?:AR|MA|ARMA|ARIMA)\([\d,]+\)(?:\([\d,]+\)\[\d+\])?"


def test_every_sentence_is_true():
    sweep = Sweep("explorer", f"&lags={LAGS}&n={N}", known.CASES)
    for model, _ in sweep:
        check_name(sweep, model)
        check_common_factor(sweep, model)
        check_nearness(sweep, model)
        check_verdicts(sweep, model)
        check_response(sweep, model)
        check_path(sweep, model)
        check_button(sweep, model)


def largest(roots):
    return max(map(abs, roots), default=0)


def fade(roots):
    return largest(roots) < 1 - 1e-9


def drawn_values(block, name):
    return np.asarray(next(mark.y for mark in block.figure.marks if mark.name == name))


def as_floats(polynomial):
    return np.array(polynomial, float)


def number(text):
    return float(read(text))


def degrees_of(name):
    """Of the AR side, the differences and the MA side."""
    orders = [int(each) for each in re.findall(r"\d+", name)]
    if "ARIMA" in name:
        p, d, q, big_p, big_d, big_q, s = [*orders, 0, 0, 0, 0][:7]
        return p + s * big_p, d + s * big_d, q + s * big_q
    return orders[0] if "AR" in name else 0, 0, orders[-1] if "MA" in name else 0


def check_name(sweep, model):
    ar, ma = model.lowest_terms
    written = len(model.own_ar) - 1, len(model.differences) - 1, len(model.whole_ma) - 1
    if len(model.shared) == 1:
        assert degrees_of(sweep.says(rf"^This is ({NAME})(?:\.| whose)")[1]) == written
        return
    if disguised := sweep.says(rf"^This is ({NAME}) in disguise"):
        assert fade(without(model.ar_roots, model.ma_roots))
        name = disguised[1]
    else:
        before, name = sweep.says(rf"written as ({NAME}), but cancelling leaves ({NAME})").groups()
        assert degrees_of(before) == written
    p, d, q = degrees_of(name)
    assert (p + d, q) == (len(ar) - 1, len(ma) - 1)
    assert len(common(ar, known.product(model.differences, DIFFERENCE, DIFFERENCE))) > d


def check_common_factor(sweep, model):
    def says(pattern):
        return sweep.says(pattern, "common-factor")

    assert bool(says(r"^\*\*Common factor")) == (len(model.shared) > 1)
    assert bool(says(r"^\*\*No common factor")) == (len(model.shared) == 1)
    with_ar = common(model.own_ar, model.whole_ma)
    assert bool(says("AR and MA share")) == (len(with_ar) > 1)
    if count := says(r"share (\d+) roots"):
        assert int(count[1]) == len(with_ar) - 1
    if root := says(rf"share the root ({NUMBER})\.(?!\d)"):
        shown = number(root[1])  # to three digits
        assert min(abs(np.roots(as_floats(with_ar)[::-1]) - shown)) < 5e-3 * abs(shown)
    # The differences that are said to go, and the roots that are counted, are all that is shared.
    rest = divided(model.shared, with_ar)[0]
    ordinary = 2 if says("of both") else bool(says("of (one of the two|the) (ordinary )?diff"))
    seasonal = bool(says("the seasonal difference, and undoes"))
    assert ordinary <= model.d
    assert bool(says("one of the two")) == (ordinary == 1 and model.d == 2)
    assert bool(says("undoes")) == bool(ordinary or seasonal)
    ring = known.stretched(DIFFERENCE, model.season)
    rest, remainder = divided(rest, known.product(*[DIFFERENCE] * ordinary, *[ring] * seasonal))
    assert not remainder
    part = says(r"only (\d+) of the (\d+) unit roots")
    assert len(rest) - 1 == (int(part[1]) if part else 0) < model.season
    assert not part or int(part[2]) == model.season * model.sd
    assert not divided(ring, rest)[1]


def gaps(first, second, *, alike=False, power=1):
    """Those pairs whose powers are far apart are left out, if a power is given."""
    return [
        abs(a - b)
        for a in first
        for b in second
        if not alike or (abs(a.imag) < 1e-9) == (abs(b.imag) < 1e-9)
        if power == 1 or abs(a**power - b**power) <= NEAR
    ]


def check_nearness(sweep, model):
    def stated(pattern):
        match = sweep.says(pattern.replace("#", f"({NUMBER})"), "common-factor")
        return match and number(match[1])

    if len(model.shared) > 1:
        return
    s, rings = model.season, inverse_roots(model.seasonal_ma, model.season)
    seasonal_ar = inverse_roots([*model.seasonal_ar, *["-1"] * model.sd])
    seasonal = gaps(seasonal_ar, inverse_roots(model.seasonal_ma), alike=True)
    single = gaps(model.ar_roots, inverse_roots(model.ma), alike=True)
    single += gaps(inverse_roots([*model.ar, *["-1"] * model.d]), rings, alike=True, power=s)
    is_near = min([*seasonal, *single, 1]) <= NEAR
    assert bool(sweep.says("nearly cancel", "common-factor")) == is_near
    if gap := stated("seasonal factors nearly cancel.* only # apart"):
        assert gap == pytest.approx(min(seasonal), rel=0.05)
    if gap := stated("two inverse roots are only # apart"):
        assert gap == pytest.approx(min(single), rel=0.05)
    every = gaps(model.ar_roots, model.ma_roots)
    assert bool(sweep.says("takes both", "common-factor")) == (not every)
    if gap := stated("closest AR and MA inverse roots are # apart"):
        assert gap == pytest.approx(min(every), rel=0.05)
    if gap := stated("to the power .* are # apart"):
        closest = [(a, b) for a in model.ar_roots for b in rings if abs(a - b) < min(every) + 1e-9]
        assert gap in [pytest.approx(abs(a**s - b**s), rel=0.05) for a, b in closest]
    if sweep.says("mirror images", "common-factor"):
        assert len(common(model.own_ar, model.whole_ma[::-1])) > 1


def check_verdicts(sweep, model):
    ar, ma = without(model.ar_roots, model.ma_roots), without(model.ma_roots, model.ar_roots)
    assert [len(ar) + 1, len(ma) + 1] == [len(side) for side in model.lowest_terms]
    for word, own, other in (
        ("causal", model.own_ar_roots, model.ma_roots),
        ("invertible", model.ma_roots, model.own_ar_roots),
    ):
        assert bool(sweep.says("The differences are", word)) == bool(model.d or model.sd)
        assert bool(sweep.says(f"[Nn]ot {word}", word)) == (not fade(own))
        cancelled = not fade(own) and fade(without(own, other))
        assert bool(sweep.says("as written.*side shares it", word)) == cancelled
        assert bool(sweep.says("There is no", word)) == (not own)
        assert bool(sweep.says("is on the circle|are on the circle", word)) == (
            abs(largest(own) - 1) < 1e-9
        )
        if least := sweep.says(f"least modulus is ({NUMBER})", word):
            assert number(least[1]) == pytest.approx(1 / largest(own), rel=5e-3)
            assert number(least[1]) > 1
    if (model.d or model.sd) and fade(model.own_ar_roots):
        is_stationary = fade(ar) and not model.c
        assert bool(sweep.says("itself is stationary", "causal")) == is_stationary
        assert bool(sweep.says("itself is not stationary", "causal")) != is_stationary
    by_differences = fade(ma) and not fade(without(model.ma_roots, model.own_ar_roots))
    assert bool(sweep.says("the model is invertible", "invertible")) == by_differences


def check_response(sweep, model):
    psi, ar = model.psi(LAGS), without(model.ar_roots, model.ma_roots)
    slack = 1e-8 * np.maximum.accumulate(np.abs(psi))
    assert (np.abs(drawn_values(sweep.blocks["irf"], "ψ") - psi) <= slack).all()
    if sweep.says("(is|leaves) white noise"):
        assert not psi[1:].any()
    if sweep.says("shocks never fade"):
        assert largest(ar) == pytest.approx(1)
    if left := sweep.says(r"still has (\d+) unit root"):
        assert int(left[1]) == sum(abs(abs(root) - 1) < 1e-9 for root in ar)
    if rate := sweep.says(rf"fad\w+ by a factor of ({NUMBER})"):
        assert number(rate[1]) == pytest.approx(largest(ar), abs=1e-3)
    acf = sweep.blocks["acf"]
    assert bool(acf.figure) == fade(model.own_ar_roots)
    assert bool(sweep.says("ACF and PACF are those")) == bool(acf.figure and model.d + model.sd)
    if acf.figure and not model.d + model.sd:
        last = last_bar(drawn_values(acf, "theory"))
        assert bool(sweep.says("no lag is correlated")) == (last == 0)
        if cut := sweep.says(r"cuts off after lag (\d+)"):
            assert last == int(cut[1]) or int(cut[1]) > LAGS
    if sweep.says(r"come in rings of"):
        assert f"rings of {model.season}" in words(sweep.blocks["summary"])
        assert max(map(len, model.lowest_terms)) > model.season


def check_path(sweep, model):
    y = drawn_values(sweep.blocks["series"], "sample")
    shocks = settings_of("explorer", sweep.query).model.shocks(N)
    ar, ma = map(as_floats, model.lowest_terms)
    acting = model.ar_roots if model.c else without(model.ar_roots, model.ma_roots)
    growth = sweep.says(f"explodes.* a factor of ({NUMBER}) a step")
    assert bool(growth) == (largest(acting) > 1 + 1e-9)
    if growth:
        assert number(growth[1]) == pytest.approx(largest(acting), rel=5e-3)
        assert number(growth[1]) > 1
        return
    if sweep.says("path is calm"):
        assert fade(acting)
        assert_allclose(y, lfilter(ma, ar, shocks), atol=1e-7)
    if sweep.says("trend from the constant|adds up to a trend"):
        assert model.c
        assert times_in(model.shared, DIFFERENCE)
    if not fade(model.own_ar_roots) or not model.d + model.sd or model.c:
        return
    # What the path has beyond the model in lowest terms, once the start no longer counts.
    extra = (lfilter(ar, 1, y) - lfilter(ma, 1, shocks))[max(len(ar), len(ma)) :]
    if len(extra) < 8:
        return
    small = 1e-7 * max(np.abs(y).max(), 1)
    kept = sweep.says("plus (.*) that the path keeps")
    if not kept:
        assert np.abs(extra).max() < small
        return
    assert np.abs(extra).max() > small
    takes_out = [DIFFERENCE] * (3 if sweep.says("a trend .*keeps") else "a level" in kept[1])
    takes_out += [[1] * model.season] * bool(sweep.says("a seasonal pattern"))
    for polynomial in takes_out:
        extra = lfilter(as_floats(polynomial), 1, extra)[len(polynomial) - 1 :]
    assert (np.abs(extra) < 60 * small).all()


def check_button(sweep, model):
    ar, ma = model.lowest_terms
    buttons = sweep.blocks["common-factor"].buttons
    if len(model.shared) == 1:
        assert not buttons
    elif max(len(ar), len(ma)) <= 4 and times_in(ar, DIFFERENCE) < 3:
        assert buttons
    for button in buttons:
        after = edited("explorer", sweep.query, **vars(button.edit)).arima
        assert_allclose(after.undifferenced.ar_polynomial, as_floats(ar), atol=1e-9)
        assert_allclose(after.undifferenced.ma_polynomial, as_floats(ma), atol=1e-9)
        at_one = float(sum(model.shared))
        assert after.c == pytest.approx(model.c / at_one if at_one else 0)
        assert ("Set c to 0" in button.label) == bool(model.c and not at_one)
