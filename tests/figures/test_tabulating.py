import numpy as np

from arma_core import ARMA
from arma_lab.figures import (
    Band,
    Dots,
    Guide,
    Level,
    Limits,
    Line,
    Plane,
    Plot,
    Role,
    RootPlot,
    Roots,
    Stems,
    Upright,
    axes,
)
from arma_lab.figures.tabulating import tabulated

LAGS = np.array([1, 2])


def table(*marks):
    return tabulated(Plot(marks, axes.counting(1, 2, "lag"), axes.CORRELATION), "ACF")


def test_theory_comes_first_and_limits_and_constants_last():
    assert table(
        Band.around_zero(LAGS, 0.2),
        Level(0.7, (1, 2), Role.GHOST, "limit"),
        Line(LAGS, np.array([0.4, np.nan]), Role.SAMPLE),
        Stems(LAGS, np.array([0.5, 0.25]), Role.THEORY, "theory"),
    ) == [
        ["lag", "theory", "ACF", "band lower", "band upper", "limit"],
        [1, 0.5, 0.4, -0.2, 0.2, 0.7],
        [2, 0.25, None, -0.2, 0.2, 0.7],
    ]


def test_what_only_helps_the_eye_is_left_out():
    values = np.array([0.5, 0.25])
    helpers = Upright(1), Guide(LAGS, values, Role.PLAIN), Dots(LAGS, values, Role.AR, column=None)
    assert table(*helpers, Line(LAGS, values, Role.SAMPLE))[0] == ["lag", "ACF"]


def test_series_that_happen_to_be_level_or_equal_keep_their_own_columns():
    level = np.array([0.5, 0.5])
    assert table(
        Line(LAGS, level, Role.SAMPLE),
        Dots(LAGS, level, Role.SAMPLE),
        Guide(LAGS + 1, level, Role.PLAIN, "naive"),
    ) == [
        ["lag", "ACF", "ACF 2", "naive"],
        [1, 0.5, 0.5, None],
        [2, 0.5, 0.5, 0.5],
        [3, None, None, 0.5],
    ]


def test_limits_come_lower_first_in_whichever_order_they_are_drawn():
    rows = np.array([[3, 4], [1, 2]])
    for order in (rows, rows[::-1]):
        assert table(Limits(LAGS, order, Role.THEORY, "s"))[1:] == [[1, 1, 3], [2, 2, 4]]


def test_a_pinned_models_roots_follow_the_models_own():
    marks = [Roots(ma=ARMA(theta=0.25).ma_factors, role=Role.GHOST), Roots(ARMA(0.5).ar_factors)]
    assert tabulated(RootPlot(Plane(inverse=False), marks))[1:] == [
        ["AR", 2, 0, 2, 1],
        ["pinned MA", -4, 0, 4, 1],
    ]
