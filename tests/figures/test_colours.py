"""The colour of every role, as people with each kind of colour blindness see them."""

import re
from itertools import combinations

import numpy as np
import pytest

from arma_lab.figures import Role, Stretch, theme
from arma_lab.figures.drawing import drawn
from arma_lab.figures.marks import Series
from arma_lab.locations import WEB
from tests.course.openings import NAMES
from tests.course.views import blocks_of
from tests.figures.test_drawing import one_of_each, plot

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "usual": np.eye(3),
    "protan": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deutan": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritan": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
both_themes = pytest.mark.parametrize("is_dark", [False, True], ids=["light", "dark"])


def linear(colour):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)


def lab(colour, vision):
    xyz = TO_XYZ @ np.clip(VISIONS[vision] @ linear(colour), 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distance(first, second, vision):
    return np.linalg.norm(lab(first, vision) - lab(second, vision))


def test_the_simulation_confuses_red_with_green():
    assert lab("#ff0000", "usual") == pytest.approx([53.24, 80.09, 67.20], abs=0.1)
    assert distance("#d62728", "#2ca02c", "deutan") < 20 < distance("#d62728", "#2ca02c", "usual")


def contrast(first, second):
    darker, lighter = sorted(TO_XYZ[1] @ linear(each) + 0.05 for each in (first, second))
    return lighter / darker


def in_theme(colour, is_dark):
    return theme.DARK[colour] if is_dark else colour


def token(name):
    """Its light value and its dark one."""
    styles = (WEB / "styles" / "tokens.css").read_text(encoding="utf-8")
    return re.search(rf"--{name}: light-dark\((#\w+), (#\w+)\);", styles).groups()


@pytest.fixture(scope="module")
def pairs():
    """Every two roles, and every two colours that a scene draws in one plot."""
    found = set(combinations((theme.SOLID[role] for role in Role), 2))
    for name in NAMES:
        for block in blocks_of(name).values():
            marks = getattr(getattr(block, "figure", None), "marks", ())
            colours = {theme.colour_of(mark) for mark in marks if isinstance(mark, Series)}
            found |= set(combinations(sorted(colours), 2))
    # Both mean a sample: its bars or its many paths, and a dot or a line among them.
    return found - {tuple(sorted([theme.SAMPLE, theme.SAMPLE_PALE]))}


@both_themes
@pytest.mark.parametrize("vision", VISIONS)
def test_every_pair_can_be_told_apart(pairs, vision, is_dark):
    for pair in pairs:
        assert distance(*(in_theme(colour, is_dark) for colour in pair), vision) >= 20, pair


@both_themes
@pytest.mark.parametrize("role", Role)
def test_every_line_marker_and_rim_stands_out_from_the_paper(role, is_dark):
    paper = ("#ffffff", token("paper")[1])[is_dark]
    for mark in one_of_each(role):
        if not isinstance(mark, Stretch):  # a backdrop to other marks
            trace = drawn(plot(mark))["data"][0]
            look = trace.get("marker") or trace.get("textfont") or trace["line"]
            assert look.get("width") != 0
            assert contrast(in_theme(look["color"], is_dark), paper) >= 3, mark


@both_themes
def test_ar_and_ma_can_be_read_as_text_among_the_controls(is_dark):
    for colour in (theme.AR, theme.MA):
        assert contrast(in_theme(colour, is_dark), token("wash")[is_dark]) >= 4.5


def test_the_controls_have_the_colours_of_the_figures():
    for name, colour in (("accent", theme.THEORY), ("ar", theme.AR), ("ma", theme.MA)):
        assert token(name) == (colour, theme.DARK[colour])
