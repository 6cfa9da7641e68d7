import re

import numpy as np
import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.figures import Axis, Band, Bars, Dots, Level, Line, Plot, Role, Stems, axes
from arma_lab.figures.describing import described
from arma_lab.formulas import notation
from arma_lab.scenes.frame import render


def descriptions(name="explorer", **link):
    scene = SCENES[name]
    blocks = render(scene, scene.read(link)[0])["blocks"]
    return {block["name"]: block["description"] for block in blocks if block.get("figure")}


def series(kind, x, y, name=""):
    return kind(np.array(x), np.array(y), Role.SAMPLE, name)


def words(marks, low=-10, high=10):
    figure = Plot(marks, axes.counting(0, 50, "t"), Axis(low, high))
    return described(figure).removeprefix("Across: t.").strip()


def test_an_ar1_is_read_with_its_closed_forms():
    said = descriptions(phi="-0.4", theta="", n="100")
    assert "theory: −0.4 at 1, 0.16 at 2, −0.064 at 3, 0.0256 at 4" in said["acf"]
    assert "band: from −0.196 to 0.196." in said["acf"]
    assert "theory: −0.4 at 1, 0 at 2, 0 at 3" in said["pacf"]
    assert "ψ: 1 at 0, −0.4 at 1, 0.16 at 2" in said["irf"]
    assert "highest 0.442 at 3.14" in said["spectrum"]  # 1/(2π·0.6²)
    assert said["roots"] == "AR root −2.5."


def test_a_far_off_root_has_its_own_value_and_a_repeated_one_says_so():
    assert descriptions(phi="0.1", theta="")["roots"] == "AR root 10."
    assert "×2" in descriptions(phi="1,-0.25", theta="")["roots"]
    assert descriptions(phi="", theta="")["roots"] == "No roots."
    assert descriptions(phi="0.1", theta="", inverse="1")["roots"] == "AR inverse root 0.1."


def test_a_clipped_value_is_never_read_out():
    assert "ends above the scale" in descriptions(phi="2", theta="")["series"]
    assert words([series(Stems, [0, 1], [3, -210], "ψ")]) == ("ψ: 3 at 0, below the scale at 1.")


def test_stalks_and_unnamed_guides_are_not_data():
    marks = [Level(4, (0, 9), Role.GHOST), series(Bars, [1, 2], [0.5, -2], "sample")]
    assert words(marks) == "sample: 0.5 at 1, −2 at 2."


def test_a_band_over_one_lag_is_still_read():
    assert words([Band.around_zero(np.array([1]), 0.2, "band")]) == "band: from −0.2 to 0.2."


def test_a_point_held_in_view_is_read_where_it_truly_is():
    assert "φ₂: −7 at 30." in descriptions("ar-triangle", phi="30,-7")["triangle"]


def test_lines_that_share_a_legend_are_named():
    said = descriptions("wold-approximating")["approximation-errors"]
    assert re.findall(r"(\w+): starts", said) == ["ARMA", "AR", "MA"]


def test_gaps_are_passed_over():
    path = series(Line, [1, 2, 3, 4], [2, np.nan, -3, 1], "y")
    assert words([path]) == "y: starts 2 at 1, ends 1 at 4, lowest −3 at 3, highest 2 at 1."
    assert words([series(Line, [1, 2], [np.nan] * 2, "y")]) == ""


def test_a_value_near_one_is_not_read_as_one():
    assert words([series(Dots, [1], [0.9999], "ρ")]) == "ρ: 0.9999 at 1."


@pytest.mark.parametrize("seed", range(20))
def test_a_path_is_read_to_a_hundredth_of_its_scale_at_any_level(seed):
    rng = np.random.default_rng(seed)
    level = rng.choice([0, 250, -40_000])
    values = level + rng.uniform(-9, 9, 50)
    said = words([series(Line, np.arange(50), values)], level - 10, level + 10)
    points = re.findall(r"(-?[\d.]+) at (\d+)", said.replace("−", "-"))
    assert [int(t) for _, t in points] == [0, 49, values.argmin(), values.argmax()]
    for value, t in points:
        assert float(value) == pytest.approx(values[int(t)], abs=0.2)


@pytest.mark.parametrize("name", SCENES)
def test_every_panel_has_numbers_in_the_notation_in_force(name):
    with notation.using(notation.PRESETS["box-jenkins"][1]):
        for said in descriptions(name).values():
            assert re.search(r"\d", said)
            assert not re.search(r"[ε⊕⊖⟦$]|None|\bnan\b", said)
