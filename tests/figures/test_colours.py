"""The four colours that carry meaning, as people with each kind of colour blindness see them."""

from itertools import combinations

import numpy as np
import pytest

from arma_lab.figures import theme
from arma_lab.locations import WEB

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "usual": np.eye(3),
    "protan": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deutan": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritan": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
LIGHT = [theme.THEORY, theme.SAMPLE, theme.AR, theme.MA]
DARK = [theme.DARK[colour] for colour in LIGHT]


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


@pytest.mark.parametrize("vision", VISIONS)
@pytest.mark.parametrize("colours", [LIGHT, DARK], ids=["light", "dark"])
def test_every_pair_can_be_told_apart(colours, vision):
    for pair in combinations(colours, 2):
        assert distance(*pair, vision) >= 20, pair


@pytest.mark.parametrize(("colours", "ground"), [(LIGHT, "#f3f5f8"), (DARK, "#1c222c")])
def test_ar_and_ma_can_be_read_as_text_among_the_controls(colours, ground):
    for colour in colours[2:]:
        darker, lighter = sorted(TO_XYZ[1] @ linear(each) + 0.05 for each in (colour, ground))
        assert lighter / darker >= 4.5


def test_the_controls_have_the_colours_of_the_figures():
    styles = (WEB / "styles" / "colours.css").read_text(encoding="utf-8")
    for name, colour in (("accent", theme.THEORY), ("ar", theme.AR), ("ma", theme.MA)):
        assert f"--{name}: light-dark({colour}, {theme.DARK[colour]});" in styles
