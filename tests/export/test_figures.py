import json
import re

import numpy as np
import plotly.graph_objects as go
import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.course.fit import reading
from arma_lab.course.fit.study import Study
from arma_lab.data import Series, Timeline
from arma_lab.export import explorer_python, file_stem, slide_figure
from arma_lab.export.selection import panels_of
from arma_lab.export.slide import panels_figure
from arma_lab.formulas import notation
from arma_lab.scenes.frame import render
from arma_lab.scenes.parsing import InputError
from tests.course.views import blocks_of, heights, settings_of
from tests.export.reading import bare, figure_of


def title(figure):
    return bare(figure["layout"]["title"]["text"])


def test_a_slide_is_a_valid_figure_with_the_model_in_its_title():
    figure = figure_of("phi=0.5&theta=-0.3&sigma2=2", "acf")
    layout = go.Figure(json.loads(json.dumps(figure, allow_nan=False))).layout
    assert (layout.width, layout.height, layout.paper_bgcolor) == (1280, 720, "#ffffff")
    assert title(figure) == "ACFyt=0.5yt−1+εt−0.3εt−1,σ2=2"


def test_the_title_follows_the_notation():
    with notation.using(notation.PRESETS["box-jenkins"][1]):
        assert "yt−4=0.5(yt−1−4)+at" in title(figure_of("phi=0.5&c=2", "acf"))


def test_a_long_equation_wraps_whole_and_stays_readable():
    values = ",".join(f"0.0{k}23" for k in range(1, 9))
    text = figure_of(f"phi={values}&theta={values}", "irf")["layout"]["title"]["text"]
    assert text.count("<br>") >= 2
    assert all(f"0.0823{letter}t−8" in bare(text) for letter in "yε")
    assert min(map(int, re.findall(r"font-size:(\d+)", text))) >= 20


def test_a_scene_with_other_processes_is_not_titled_with_its_settings():
    assert "cos" in title(figure_of("", "series", "wold"))
    assert title(figure_of("", "series", "sums")).count("σ") == 3
    assert title(figure_of("phi=0.5", "arch", "white-noise")) == "ARCH"


def test_what_cannot_be_drawn_is_explained():
    with pytest.raises(InputError, match="Panels: roots, series, acf, pacf, irf, spectrum"):
        figure_of("", "afc")
    with pytest.raises(InputError, match="unit root"):
        figure_of("phi=1", "acf")
    notes = figure_of("phi=2", "series")["layout"]["annotations"]
    assert "The path is cut" in notes[0]["text"]


def test_a_users_name_stays_text():
    name = "<b>$x$</b> ε"
    study = Study(Series(np.array([1.0, 3, 2]), name, [name], Timeline.counting(3)))
    scene = reading.scene(study)
    text = slide_figure(scene, scene.read({})[0], "series", study)["layout"]["title"]["text"]
    assert "&lt;b&gt;$x$&lt;/b&gt; ε" in text


def look_in_grey(trace):
    style = trace.get("marker") or trace["line"]
    lightness = np.dot(list(bytes.fromhex(style["color"][1:])), [0.299, 0.587, 0.114])
    return (style.get("symbol"), style.get("dash")), lightness


@pytest.mark.parametrize("name", [name for name in SCENES if name != "wold-approximating"])
def test_every_panel_is_a_slide_whose_legend_reads_in_grey(name):
    scene, settings = SCENES[name], settings_of(name)
    json.dumps(panels_figure(scene, settings, []), allow_nan=False)
    for panel in panels_of(scene.build(settings)):
        traces = slide_figure(scene, settings, panel)["data"]
        named = [t for t in traces if t["showlegend"] and "fill" not in t]
        looks = [look_in_grey(t) for t in named if "rgba" not in str(t.get("line"))]
        for index, (shape, lightness) in enumerate(looks):
            assert all(shape != s or abs(lightness - other) > 45 for s, other in looks[:index])


def test_a_panel_that_shares_a_legend_has_its_own_on_a_slide():
    scene, name = SCENES["wold-approximating"], "approximation-errors"
    blocks = render(scene, settings_of(scene.name))["blocks"]
    assert [block["legend"] for block in blocks if block["name"] == name] == [[]]
    traces = figure_of("", name, scene.name)["data"]
    assert [trace["name"] for trace in traces if trace["showlegend"]] == ["MA", "AR", "ARMA"]


def test_a_file_name_tells_the_model_and_is_safe():
    scene = SCENES["explorer"]
    assert file_stem(scene, settings_of("explorer", "phi=0.5"), "acf") == "explorer-acf_phi0.5"
    settings = settings_of("explorer", "phi=" + ",".join(["-1.23456e-7"] * 8))
    assert re.fullmatch(r"\w[\w.-]{,79}", file_stem(scene, settings, "../a b/"))


@pytest.mark.parametrize(
    "query",
    [
        "phi=0.5&theta=0.3&c=2&sigma2=3&seed=7&n=50&band=bartlett&pin=1;;1;0",
        "phi=0.7,0.3&inverse=1&pin=0.5;0.2;1;0",
        "phi=2&n=10000",
        "phi=&theta=&n=2",
    ],
)
def test_the_python_runs_and_draws_the_explorers_numbers(query):
    scope = {"__name__": "script"}
    exec(explorer_python(settings_of("explorer", query)), scope)
    drawn = {trace.name: np.array(trace.y) for trace in scope["fig"].data}
    blocks = blocks_of("explorer", query)
    pairs = [("series", "sample", "path"), ("irf", "ψ", "psi"), ("pacf", "theory", "PACF")]
    for panel, mark, name in pairs:
        if blocks[panel].figure:
            shown = heights(blocks[panel], mark)
            assert drawn[name][: len(shown)] == pytest.approx(shown)
        else:
            assert name not in drawn
    assert ("pinned path" in drawn) == ("pin" in query)
