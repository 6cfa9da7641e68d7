"""A panel's numbers as a table to read."""

import numpy as np
import pytest

from arma_lab.course import check
from arma_lab.course.catalogue import SCENES
from arma_lab.export.selection import panels_of
from arma_lab.figures import Line, Paths, Plot, Role, axes
from arma_lab.scenes.view import Panel
from arma_lab.views import answers, numbers, pages
from arma_lab.views.host import Host


def asked(panel, scene="explorer", settings=None, *, path="", query=None, **more):
    message = {"scene": scene, "settings": settings or {}, "display": {}, "dataset": ""}
    return answers.answer("table", path, query or {}, message | {"panel": panel} | more, Host())


def table_of(mark):
    figure = Plot([mark], axes.counting(1, len(mark.x), "time"), axes.covering(mark.y.ravel()))
    return numbers.table(Panel("path", "A path", figure))


def test_a_table_has_three_digits_of_the_settings_on_show():
    header, *rows = asked("irf", settings={"phi": "-0.7", "lags": "4"})["rows"]
    assert header == ["lag", "ψ"]
    assert rows == [["0", "1"], ["1", "−0.7"], ["2", "0.49"], ["3", "−0.343"], ["4", "0.24"]]


def test_a_root_near_the_circle_is_not_put_on_it():
    header, row = asked("roots", settings={"phi": "0.9996", "theta": ""})["rows"]
    assert row[header.index("modulus")] == "1.0004"


def test_what_does_not_exist_is_explained():
    table = asked("acf", settings={"phi": "1", "theta": ""})
    assert not table["rows"]
    assert "unit root" in table["caption"]


def test_values_far_from_zero_can_be_told_apart():
    table = table_of(Line(np.arange(1, 4), 10_000 + np.array([0.123, 1.456, 2.789]), Role.SAMPLE))
    assert [row[1] for row in table["rows"][1:]] == ["10000.1", "10001.5", "10002.8"]


def test_a_large_table_keeps_both_ends_and_says_so():
    times = np.arange(1, 5001)
    table = table_of(Paths(times, np.outer(np.arange(30), times), Role.SAMPLE))
    assert [int(row[0]) for row in table["rows"][1:]] == [*range(1, 201), *range(4801, 5001)]
    assert {len(row) for row in table["rows"]} == {12}
    assert "of 5,000 rows" in table["caption"]
    assert "of 31 columns" in table["caption"]


def test_the_fitting_page_gives_its_own_series():
    query = {"series": "nile"}
    name, shown = next(iter(pages.outline("fit", query, Host()).shown.items()))
    panel = next(iter(panels_of(shown.scene.build(shown.settings, shown.data))))
    rows = asked(panel, name, path="fit", query=query, dataset="nile")["rows"]
    assert rows[1][:2] == ["1871", "1120"]
    assert rows[-1][:2] == ["1970", "740"]


def test_a_question_has_a_table_unless_it_asks_for_a_bar_to_be_read():
    topic = next(each for each in check.topics().values() if "real-acf" in each.key)
    outcomes = set()
    for seed in range(12):
        question = topic.question(seed)
        table = asked(
            f"check-{question.panels[-1].name}", question={"topic": topic.key, "seed": seed}
        )
        asks_for_a_bar = "What is the correlation" in question.prompt[0]
        assert ("problem" in table) == asks_for_a_bar
        outcomes.add(asks_for_a_bar)
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", SCENES)
def test_every_panel_has_a_table_with_a_heading_for_each_column(name):
    scene = SCENES[name]
    for panel in panels_of(
        scene.build(scene.read({})[0], scene.summary and scene.summary())
    ).values():
        if panel.figure:
            header, *rows = numbers.table(panel)["rows"]
            assert all(header)
            assert all(len(row) == len(header) for row in rows)
