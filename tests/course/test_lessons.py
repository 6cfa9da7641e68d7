"""The numbers that the lessons show, against worked examples and closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.course.views import blocks_of, edited, heights, words


@pytest.mark.parametrize(
    ("scene", "query", "block", "expected"),
    [
        ("roots", "phi=1.2,-0.35", "equation", r"(1 - 0.7\,z)(1 - 0.5\,z)"),
        ("roots-checks", "phi=0.5", "weights", "= 1.33$"),
        ("roots-checks", "phi=1", "moments", "1 at $t = 1$ and 60 at $t = 60$"),
        ("roots-future", "", "equation", r"- 0.25\,ε_{t+2} - 0.5\,ε_{t+1}"),
        ("roots-future", "", "twin", r"0.5\,y_{t-1} + ε_{t}$ with $σ^2 = 0.25$"),
        ("roots-future", "", "twin", "γ_0 = 0.333$ and $ρ_1 = 0.5"),
        (
            "impulse-matching",
            "phi=0.5,0.3",
            "steps",
            r"0.5 \cdot 0.425 + 0.3 \cdot 0.55 = \boxed{0.3775}",
        ),
        ("impulse-matching", "phi=0.7&theta=-0.5", "steps", r"0.7 \cdot 1 + (-0.5) = 0.2"),
        ("impulse-cumulative", "phi=0.8&theta=0.5", "equation", "1.5/0.2 = 7.5"),
        ("impulse-cumulative", "phi=0.9", "summary", "8.91 after 20 steps, on its way to 10."),
        ("impulse-cumulative", "theta=0.5", "summary", "1.5 after 20 steps, level with its limit"),
        ("impulse-cumulative", "phi=1", "equation", "no limit"),
        ("impulse-forms", "theta=0.5", "forms", r"y_{t} - 0.5\,y_{t-1} + 0.25\,y_{t-2}"),
        ("impulse-forms", "theta=1.3", "forms", "weights of this model do not fade"),
        ("impulse-moments", "theta=0.5&sigma2=2", "summary", "add up to 1; the exact value is 1"),
        (
            "acf-pacf",
            "theta=0.9,0.6",
            "summary",
            "ACF **cuts off after lag 2** and the PACF **tails",
        ),
        ("acf-pacf", "phi=1.2,-0.35&theta=-0.7", "summary", "PACF **cuts off after lag 1"),
        ("acf-regression", "phi=0.9&theta=-0.5&k=3", "summary", "0.1375"),
        ("acf-free-lags", "", "rule", "ACF 0.263 0.374 0.177 0.342 0.137 0.0547"),
        ("acf-free-lags", "", "rule", "0.0707 0.137 0.0547"),
        ("acf-arma11", "", "steps", "ρ_1 = γ_1/γ_0 = 1.1579/1.8421 = 0.6286"),
        ("common-factors", "phi=1.2,-0.35&theta=-0.7", "summary", r"AR(1): $y_t = 0.5\,y_{t-1}"),
        (
            "common-factors-near",
            "",
            "statistics",
            "passes for white noise.** At lag 1 the ACFs differ by 0.108, against a band of ±0.124",
        ),
        ("common-factors-near", "n=1000", "statistics", "stands apart"),
        ("common-factors-near", "", "algebra", "Outside the tolerance"),
        ("common-factors-near", "tol=0.1", "algebra", "Within the tolerance"),
        ("common-factors-near", "phi=0.6&theta=-0.6", "algebra", "Exact"),
    ],
)
def test_what_is_said(scene, query, block, expected):
    assert expected in words(blocks_of(scene, query)[block])


@pytest.mark.parametrize(
    ("phi", "tone"),
    [("0.7,0.3", "bad"), ("1.2,-0.35", "good"), ("-1.2,-0.35", "good"), ("1.03", "bad")],
)
def test_the_three_checks_agree(phi, tone):
    blocks = blocks_of("roots-checks", f"phi={phi}")
    assert [blocks[name].tone for name in ("moments", "weights", "causal")] == [tone] * 3


def test_two_paths_differ_by_the_response_to_one_shock():
    series = blocks_of("impulse-response", "phi=0.5&size=2&date=4&n=7")["series"]
    gap = heights(series, "with the extra shock") - heights(series, "without it")
    assert_allclose(gap, [0, 0, 0, 2, 1, 0.5, 0.25], atol=1e-12)


def test_the_shock_follows_the_pointer():
    base = heights(blocks_of("impulse-response")["series"], "without it")
    moved = edited("impulse-response", "", action="move-shock", x=30.2, y=base[29] - 3)
    assert (moved["date"], moved["size"]) == (30, -3)


@pytest.mark.parametrize("query", ["phi=1.2,-0.35&theta=-0.7&c=1", "phi=1.6,-1.1,0.3&theta=-1,0.5"])
def test_the_full_and_the_reduced_model_coincide(query):
    blocks = blocks_of("common-factors", query)
    for panel, full in (("series", "sample"), ("irf", "ψ"), ("acf", "theory")):
        assert (
            np.abs(heights(blocks[panel], full) - heights(blocks[panel], "reduced")).max() < 1e-12
        )
