import inspect

import numpy as np
import plotly.graph_objects as go
import pytest

from arma_core import ARMA
from arma_lab.figures import Axis, Mark, Plot, Role, axes, marks
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.figures.legends import legend
from arma_lab.figures.tabulating import tabulated

X, Y = np.array([1, 2, 3]), np.array([0.5, -0.25, 0.125])


def plot(*shown, y=axes.CORRELATION):
    return Plot(shown, axes.counting(1, 3, "lag"), y)


def one_of_each(role):
    simple = (marks.Line, marks.Guide, marks.Dots, marks.Rings, marks.Stems, marks.Bars)
    return [
        *(kind(X, Y, role, "it") for kind in simple),
        marks.Observed(X, Y, role, "it", dates=["a", "b", "c"]),
        marks.Stacked(X, Y, role, "it", on=Y),
        marks.Paths(X, np.array([Y, -Y]), role, "it", faint=True),
        marks.Limits(X, np.array([Y + 1, Y]), role, "it", stepped=True),
        marks.Band(X, -1, Y, role, "it"),
        marks.Histogram.of(Y, np.linspace(-1, 1, 5), role, "it"),
        marks.Point(1, 0.5, role, "it", ring=True),
        marks.Level(0.5, (1, 3), role, "it"),
        marks.Upright(2, role, "it"),
        marks.Stretch(1, 2, role, "it"),
        marks.Labels([(1, 0.5, "words")], role),
    ]


@pytest.mark.parametrize("role", Role)
def test_every_kind_of_mark_is_drawn_described_and_tabulated_in_every_role(role):
    kinds = {kind for kind in vars(marks).values() if inspect.isclass(kind)}
    kinds = {kind for kind in kinds if issubclass(kind, Mark)} - {Mark, marks.Series}
    assert {type(mark) for mark in one_of_each(role)} == kinds
    for mark in one_of_each(role):
        figure = plot(mark)
        keyed = [trace for trace in go.Figure(drawn(figure)).data if trace.showlegend]
        entries = [(entry["name"], entry["colour"]) for entry in legend(figure)]
        assert entries == [(t.name, t.fillcolor or t.marker.color or t.line.color) for t in keyed]
        assert ("it: " in described(figure)) == (len(entries) == 1) == bool(mark.name)
        has_values = not isinstance(mark, marks.Point | marks.Stretch | marks.Labels)
        assert (len(tabulated(figure)[0]) > 1) == has_values


def test_a_cut_mark_is_drawn_to_its_first_value_off_the_scale_and_tabulated_whole():
    figure = plot(marks.Line(X, np.array([0, 1e9, 0.5]), Role.SAMPLE, "y", cut=True), y=Axis(0, 1))
    (line,) = drawn(figure)["data"]
    assert (line["x"], line["y"]) == ([1, 2], [0, 11])
    assert tabulated(figure) == [["lag", "y"], [1, 0], [2, 1e9], [3, 0.5]]


def test_each_of_many_paths_is_cut_on_its_own():
    paths = marks.Paths(X, np.array([[0, 2, 0], [0, 0, -2]]), Role.SAMPLE, cut=True)
    assert drawn(plot(paths))["data"][0]["y"] == [0, 2, None, None, 0, 0, -2, None]


def test_zero_on_a_log_axis_is_drawn_just_below_it():
    figure = plot(marks.Line(X, np.array([1.0, 0, 1]), Role.THEORY), y=Axis(-2, 1, log=True))
    assert drawn(figure)["data"][0]["y"] == pytest.approx([1, 1e-3, 1])


def test_thinning_keeps_the_ends_and_every_extreme():
    y = ARMA().simulate(20_001)
    y[[777, 15_000]], y[5000:5200] = (50, -60), np.nan
    (line,) = drawn(plot(marks.Line(np.arange(len(y)), y, Role.SAMPLE), y=Axis(-60, 60)))["data"]
    assert len(line["x"]) < 1300
    assert {0, 777, 15_000, 20_000} <= set(line["x"])
    assert np.array(line["y"], dtype=float) == pytest.approx(y[line["x"]], nan_ok=True)
    assert None in line["y"]
