import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools

from arma_core import ARMA
from arma_lab.figures import theme
from arma_lab.figures.drawing import drawn
from tests.course.views import blocks_of, edited, heights, trace, words


def explorer(query):
    return blocks_of("explorer", query)


def labels(panel):
    return [text for each in drawn(panel.figure)["data"] for text in each.get("text", [])]


def test_panels_show_theory_and_the_sample_of_the_path_on_show():
    blocks = explorer("phi=0.75,-0.45&c=7&lags=4")
    path = heights(blocks["series"], "sample")
    assert_allclose(heights(blocks["series"], "mean μ"), 10)
    assert_allclose(
        heights(blocks["acf"], "theory"),
        [0.51724138, -0.06206897, -0.27931034, -0.18155172],
        atol=1e-8,
    )
    assert_allclose(heights(blocks["acf"], "sample")[1::2], stattools.acf(path, nlags=4)[1:])
    assert_allclose(heights(blocks["pacf"], "sample")[1::2], stattools.pacf(path, 4, "ywm")[1:])
    assert_allclose(heights(blocks["irf"], "ψ"), [1, 0.75, 0.1125, -0.253125, -0.24046875])
    assert heights(blocks["spectrum"], "theory")[0] == pytest.approx(1 / (2 * np.pi * 0.49))


def test_the_legend_says_which_band():
    white = heights(explorer("n=100")["acf"], "95% white-noise band")
    assert_allclose(abs(white), 0.196, atol=5e-4)
    blocks = explorer("n=100&band=bartlett")
    r1 = heights(blocks["acf"], "sample")[1]
    assert heights(blocks["acf"], "95% Bartlett band")[2] == pytest.approx(
        0.196 * (1 + 2 * r1**2) ** 0.5, abs=5e-4
    )


@pytest.mark.parametrize(
    ("query", "block", "expected"),
    [
        ("phi=0.7,0.3", "causal", "Not causal.** The AR root 1 is on the circle"),
        ("phi=2.5,-1", "causal", "root 0.5 is inside"),
        ("phi=0.999999", "causal", "least modulus is 1.000001"),
        ("theta=-1", "invertible", "Not invertible"),
        ("phi=0.75,-0.45", "summary", "period of 6.43"),
        ("phi=0,0&theta=0", "summary", "This is white noise"),
        ("phi=0.5,0", "summary", "an AR(1)."),
        ("phi=1.2,-0.35&theta=-0.7", "summary", "AR(1) in disguise"),
        ("phi=2&theta=-2", "summary", "cancels"),
        ("phi=0.6&theta=-0.5", "common-factor", "only 0.1 apart"),
        ("phi=1.5,-0.75", "root-list", "modulus 1.15"),
        ("phi=1.5,-0.75&inverse=1", "root-list", "modulus 0.866"),
        ("phi=1.5,-0.75&inverse=1", "roots", "Inverse roots"),
        ("phi=1.8,-0.81", "root-list", "1.11 ×2"),
        ("n=10&lags=20", "acf", "no lags past 9"),
    ],
)
def test_what_is_said(query, block, expected):
    assert expected in words(explorer(query)[block])


def test_a_double_root_is_no_cycle():
    assert "period" not in words(explorer("phi=1.8,-0.81")["summary"])


def test_a_triple_root_is_one_marked_point():
    roots = explorer("phi=3,-3,1")["roots"]
    assert [list(axis) for axis in trace(roots, "AR")] == [[1], [0]]
    assert labels(roots) == ["×3"]


def test_a_far_off_root_is_an_arrow_at_the_edge():
    roots = explorer("phi=1e-12")["roots"]
    assert labels(roots) == ["|z| = 1×10¹²"]
    assert 0.9 < roots.handles[0].x / roots.figure.x.high < 1


@pytest.mark.parametrize(
    ("query", "reason"), [("phi=0.7,0.3", "unit root"), ("phi=0.99,0.3&n=3000", "exploding")]
)
def test_what_does_not_exist_is_explained(query, reason):
    blocks = explorer(query)
    assert blocks["series"].figure
    assert blocks["irf"].figure
    for name in ("acf", "pacf", "spectrum"):
        assert blocks[name].figure is None
        assert reason in blocks[name].note


def test_an_explosive_path_is_cut_where_it_leaves_the_scale():
    series = explorer("phi=0.99,0.3&n=3000")["series"]
    path, top = heights(series, "sample"), series.figure.y.high
    assert np.abs(path[:-1]).max() <= top < abs(path[-1])
    assert f"cut at t = {len(path)}" in series.note


def test_axes_hold_still_while_a_coefficient_moves():
    views = [explorer(f"phi={phi}") for phi in (-0.7, -0.2, 0.3, 0.8)]
    for name in ("roots", "series", "acf", "pacf", "irf"):
        assert all(
            drawn(view[name].figure)["layout"] == drawn(views[0][name].figure)["layout"]
            for view in views
        )


def test_a_shared_factor_is_struck_out_and_cancels_with_the_mean_kept():
    query = "phi=1.2,-0.35&theta=-0.7&c=0.3"
    assert words(explorer(query)["equation"]).count(r"\cancel{(1 - 0.7\,L)}") == 2
    assert edited("explorer", query, action="cancel").model == ARMA(0.5, c=1)


def test_cancelling_a_unit_root_says_that_c_must_go():
    (button,) = explorer("phi=1&theta=-1&c=2")["common-factor"].buttons
    assert "c to 0" in button.label
    assert edited("explorer", "phi=1&theta=-1&c=2", action="cancel").model == ARMA()


def test_a_pinned_model_is_drawn_as_a_ghost():
    assert edited("explorer", "phi=0.5&c=1", action="pin")["pin"] == ARMA(0.5, c=1)
    blocks = explorer("phi=0.9&lags=3&pin=0.5;;1;0")
    assert_allclose(heights(blocks["acf"], "pinned"), [0.5, 0.25, 0.125])
    assert_allclose(
        heights(blocks["series"], "pinned"), heights(explorer("phi=0.5")["series"], "sample")
    )


def test_a_pinned_root_beyond_the_window_gets_an_arrow():
    traces = drawn(explorer("phi=0.5&pin=-0.1;;1;0")["roots"].figure)["data"]
    (arrow,) = (t for t in traces if t.get("line", {}).get("color") == theme.GHOST)
    assert arrow["x"][1] < arrow["x"][0] < -2
    assert arrow["y"][:2] == pytest.approx([0, 0])
