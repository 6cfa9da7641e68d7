"""How a figure looks has no say in what its table and its description hold."""

from dataclasses import replace

import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.export import panel_csv, slide_figure
from arma_lab.figures import Plot, theme
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.figures.tabulating import tabulated
from tests.course.views import blocks_of, settings_of

_LOOKS = {"width": 7, "size": 0, "dashed": False, "faint": True}


def figures_of(name):
    return {key: b.figure for key, b in blocks_of(name).items() if getattr(b, "figure", None)}


def restyled(figure):
    if not isinstance(figure, Plot):
        return figure
    marks = [replace(m, **{k: v for k, v in _LOOKS.items() if hasattr(m, k)}) for m in figure.marks]
    return replace(figure, marks=marks)


def paint_all_black(monkeypatch):
    for palette in (theme.SOLID, theme.PALE, theme.SHADES, theme.FAINT):
        for role in palette:
            monkeypatch.setitem(palette, role, "#000000")


@pytest.mark.parametrize("name", SCENES)
def test_one_colour_and_one_width_change_the_drawing_alone(name, monkeypatch):
    scene, settings, figures = SCENES[name], settings_of(name), figures_of(name)
    before = {
        panel: (drawn(f), tabulated(f), described(f), panel_csv(scene, settings, panel))
        for panel, f in figures.items()
    }
    assert before
    paint_all_black(monkeypatch)
    for panel, (drawing, table, words, text) in before.items():
        figure = restyled(figures[panel])
        assert drawn(figure)["data"] != drawing["data"]
        assert (tabulated(figure), described(figure)) == (table, words)
        assert panel_csv(scene, settings, panel) == text


def test_a_slide_tells_roles_apart_even_when_the_theme_does_not(monkeypatch):
    paint_all_black(monkeypatch)
    name = "wold-approximating"
    traces = slide_figure(SCENES[name], settings_of(name), "approximation-errors")["data"]
    assert len({trace["line"].get("dash") for trace in traces if trace["showlegend"]}) == 3
