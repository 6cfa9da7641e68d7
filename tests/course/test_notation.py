"""A course's notation changes how a model is shown, everywhere, and never the model."""

import html
import json
import re
from dataclasses import replace
from itertools import product
from urllib.parse import parse_qsl

import pytest

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.course.reference import REFERENCE
from arma_lab.formulas import typeset
from arma_lab.formulas.notation import CHOICES, USUAL, Notation, using
from arma_lab.scenes import frame
from arma_lab.scenes.links import read_notation, write_notation
from arma_lab.scenes.view import Edit
from tests.course.views import blocks_of, edited, heights, settings_of, trace

MINUS, INVERSE, MEAN = Notation(sign="minus"), Notation(roots="inverse"), Notation(level="mean")
BOX_JENKINS = Notation("B", "minus", "roots", "mean", "a")
UNUSUAL = replace(BOX_JENKINS, roots="inverse")
PAGES = {each.folder: each.text for each in LESSONS} | {"reference": REFERENCE}
MARK = "[Ⓛ⊕⊖⟦⟧¦]"
USUAL_LETTER = r"ε|\\varepsilon|(?<![A-Za-z])L(?![A-Za-z])"

every_scene = pytest.mark.parametrize("scene", SCENES.values(), ids=SCENES)


def drawn(notation, scene, query=""):
    with using(notation):
        return frame.render(SCENES[scene], settings_of(scene, query))


def boxes(notation, scene, query):
    return {widget["key"]: widget["text"] for widget in drawn(notation, scene, query)["widgets"]}


def squeezed(text):
    """LaTeX with Greek letters as themselves, and with no spacing."""
    for letter in "γεθμπρσφψλ":
        text = text.replace(typeset.latex(letter), letter)
    return re.sub(r"\\,|\s", "", text.replace(r"\cdot ", "·"))


def reading(notation, scene, query, name):
    """A block's words, with each formula as its LaTeX."""
    result = drawn(notation, scene, query)
    block = next(b for b in result["blocks"] + result["aside"] if b["name"] == name)
    text = " ".join([block["title"], block.get("note", "")])
    text += " ".join(line["html"] for line in block.get("lines", ()))
    text = re.sub(r'<span class="formula" data-latex="([^"]*)">.*?</span>', r"\1", text)
    return squeezed(html.unescape(re.sub("</?(?:strong|span)[^>]*>", "", text)))


def each_preset(scene):
    start = scene.read({})[0]
    for query in ("", *scene.presets.values()):
        yield scene.apply(start, Edit(dict(parse_qsl(query, keep_blank_values=True))))


def page_text(notation, page):
    with using(notation):
        return "\n".join(map(typeset.notated_text, PAGES[page].texts()))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", USUAL),
        ("notation=box-jenkins", BOX_JENKINS),
        ("notation=shumway-stoffer", Notation(lag="B", level="mean", shock="w")),
        ("notation.roots=inverse&notation.sign=minus", Notation(sign="minus", roots="inverse")),
    ],
)
def test_a_link_names_a_textbook_or_its_parts(query, expected):
    link = dict(parse_qsl(query))
    assert read_notation(link) == (expected, [])
    assert write_notation(expected) == link


def test_every_notation_comes_back_from_its_link():
    for words in product(*(options for _, options in CHOICES.values())):
        chosen = Notation(**dict(zip(CHOICES, words, strict=True)))
        assert read_notation(write_notation(chosen)) == (chosen, [])


def test_a_part_goes_before_the_textbook_and_a_bad_one_is_refused_alone():
    link = {"notation.roots": "inverse", "notation": "box-jenkins", "notation.lag": "Q"}
    chosen, (problem,) = read_notation(link)
    assert chosen == UNUSUAL
    assert "notation.lag must be L or B" in problem


def test_theta_sliders_flip_and_the_link_does_not():
    query = "phi=0.3&theta=0.5,-0.2"
    shown = boxes(MINUS, "explorer", query)
    assert [shown[key] for key in ("phi1", "theta1", "theta2")] == ["0.3", "-0.5", "0.2"]
    assert drawn(MINUS, "explorer", query)["settings"]["theta"] == "0.5,-0.2"
    assert boxes(MINUS, "sums", "theta_w=0.4")["theta_w1"] == "-0.4"
    with using(MINUS):
        assert edited("explorer", query, values={"theta1": "0.7"})["theta"] == (-0.7, -0.2)
        assert edited("explorer", query, values={"theta": "0.7"})["theta"] == (0.7,)


@pytest.mark.slow
@every_scene
def test_the_sign_of_theta_moves_nothing_that_is_plotted(scene):
    def plotted(notation, settings):
        with using(notation):
            blocks = frame.render(scene, settings)["blocks"]
        # These have θ or π on an axis, and tests of their own.
        with_a_sign = ("first-correlation", "surface", "pi")
        figures = [b.get("figure") for b in blocks if b["name"] not in with_a_sign]
        return json.dumps([(t["x"], t["y"]) for f in figures if f for t in f["data"]])

    for settings in each_preset(scene):
        assert plotted(MINUS, settings) == plotted(USUAL, settings)


def test_the_plot_with_theta_on_its_axis_is_mirrored():
    with using(MINUS):
        panel = blocks_of("ma-first-order", "theta=0.5")["first-correlation"]
        dragged = edited("ma-first-order", "", action="move-theta", x=2, y=0)
    x, y = trace(panel, "")
    assert y == pytest.approx(-x / (1 + x**2))
    assert (panel.handles[0].x, panel.handles[0].y) == pytest.approx((-0.5, 0.4))
    assert dragged["theta"] == (-2,)


def test_the_mean_has_a_slider_and_holds_still_while_phi_moves():
    shown = boxes(MEAN, "explorer", "phi=0.8&c=2")
    assert (shown["mu"], shown.get("c")) == ("10", None)
    with using(MEAN):
        assert edited("explorer", "phi=0.8&c=2", values={"phi1": "0.5"})["c"] == 5
        assert edited("explorer", "phi=0.8&c=2", values={"mu": "3"})["c"] == 0.6


def test_a_unit_root_has_an_intercept_and_no_mean():
    shown = boxes(MEAN, "explorer", "phi=0.7,0.3&c=2")
    assert (shown["c"], shown.get("mu")) == ("2", None)


def test_the_scene_about_the_intercept_keeps_it():
    shown = boxes(MEAN, "ar-intercept", "")
    assert (shown["c"], shown.get("mu")) == ("2", None)
    assert reading(MEAN, "ar-intercept", "", "equation") == "y_t=2+0.8y_{t-1}+ε_{t}"


def test_substitution_around_the_mean_leaves_only_the_old_deviation_out():
    with using(MEAN):
        panel = blocks_of("autoregression", "phi=0.8&c=2&steps=3")["series"]
    y, part = heights(panel, "y"), heights(panel, "without the old values")
    assert y[4:] - part[1:] == pytest.approx(0.8**4 * (y[:-4] - 10))


@pytest.mark.parametrize(
    ("notation", "scene", "query", "block", "expected"),
    [
        (USUAL, "ma-first-order", "theta=0.5", "steps", "γ_1 = θσ^2 = 0.5·1 = 0.5"),
        (MINUS, "ma-first-order", "theta=0.5", "steps", "γ_1 = -θσ^2 = -(-0.5)·1 = 0.5"),
        (MINUS, "ma-first-order", "theta=-0.5", "steps", r"\dfrac{-0.5}{1 + 0.5^2} = -0.4"),
        (MINUS, "moving-average", "theta=-0.8,0.5", "steps", "(1·(-0.8) + (-0.8)·0.5) = -1.2"),
        (MINUS, "moving-average", "theta=0.5", "steps", "γ_0 = 1·(1·1 + 0.5·0.5) = 1.25"),
        (MINUS, "moving-average", "phi=0.5", "steps", "γ_0 = 1·(1·1 + 0.5·0.5 + 0.25·0.25"),
        (MINUS, "acf-arma11", "", "steps", "σ^2 (1 - θ(φ - θ))"),
        (MINUS, "acf-arma11", "", "steps", "{1 - 2·0.9·0.5 + 0.5^2}{1 - 0.9^2} = 1.842"),
        (MINUS, "acf-arma11", "", "steps", "γ_1 = 0.9·1.842 - 0.5·1 = 1.158"),
        (USUAL, "impulse-matching", "theta=0.5", "steps", "ψ_{1} = θ_{1} = 0.5"),
        (MINUS, "impulse-matching", "theta=0.5", "steps", "ψ_{1} = -θ_{1} = 0.5"),
        (MINUS, "impulse-matching", "phi=0.7&theta=-0.5", "steps", "- θ_{1} = 0.7·1 - 0.5 = 0.2"),
        (MINUS, "forecast-by-hand", "theta=-0.5&c=1&y=3", "steps", "y_{2} = 1 - 0.5·2 = 0"),
        (MINUS, "forecast-by-hand", "theta=-0.5&c=0&y=3", "steps", "y_{2} = -0.5·3 = -1.5"),
        (MEAN, "forecast-by-hand", "phi=0.5&c=5&y=14", "steps", "= 10 + 0.5·(14 - 10) = 12"),
        (MEAN, "autoregression", "phi=0.5&c=5", "steps", r"y_t - 10 = ε_{t} + \boxed{0.5(y_{t-1}"),
        (INVERSE, "explorer", "phi=1.2,-0.35", "causal", "inside the circle; the greatest modulus"),
        (INVERSE, "explorer", "phi=1.2,-0.35", "causal", "is 0.7."),
        (INVERSE, "explorer", "phi=2", "causal", "inverse root 2 is outside"),
        (INVERSE, "explorer", "phi=2&inverse=0", "causal", "AR root 0.5 is inside"),
        (USUAL, "explorer", "phi=2&inverse=1", "causal", "inverse root 2 is outside"),
        (INVERSE, "explorer", "theta=0,4", "invertible", "± 2i are outside the circle (modulus 2)"),
        (INVERSE, "explorer", "phi=0.8&theta=-0.8", "common-factor", "the inverse root 0.8."),
        (INVERSE, "ar-triangle", "phi=1,-0.5", "summary", "0.5 ± 0.5i, of modulus 0.707."),
        (INVERSE, "invert-flipping", "theta=2", "flips", "MA inverse roots −2, outside"),
        (INVERSE, "invert-flipping", "theta=2", "steps", "by 2^2 = 4"),
        (USUAL, "invert-flipping", "theta=2", "steps", "by 1/0.5^2 = 4"),
    ],
)
def test_the_working_follows_the_notation(notation, scene, query, block, expected):
    assert squeezed(expected) in reading(notation, scene, query, block)


@pytest.mark.parametrize("notation", [USUAL, MINUS])
@pytest.mark.parametrize("scene", ["invertibility", "invert-recovering"])
def test_a_preset_named_for_its_theta_puts_that_on_the_slider(notation, scene):
    for name, values in drawn(notation, scene)["widgets"][0]["options"]:
        named = re.match("θ = ([^,]+)", name)[1].replace("−", "-")
        assert boxes(notation, scene, f"theta={values['theta']}")["theta1"] == named


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("moving_average", r"y_t = μ + a_t - θ_1 a_{t-1} - \cdots - θ_q a_{t-q}"),
        ("moving_average", r"\frac{-θ_k + θ_1 θ_{k+1} +"),
        ("autoregression", "y_t - μ = φ (y_{t-1} - μ) + a_t"),
        ("roots", "inverse roots lie **inside** the circle, it is causal"),
        ("impulse_response", "ψ_j = (φ - θ) φ^{j-1}"),
        ("invertibility", "a_t = y_t + θ a_{t-1}"),
        ("invertibility", "π_j = -θ^j"),
        ("acf_pacf", "Move $θ$ to $φ$"),
        ("common_factors", "has $φ = 0.6$ and $θ = 0.5$"),
        ("forecasting", "μ - θ a_t"),
        ("reference", "φ(B) (y_t - μ) = θ(B) a_t"),
        ("reference", "(1 - 2φθ + θ^2)"),
    ],
)
def test_the_prose_follows_the_notation(page, expected):
    assert squeezed(expected) in squeezed(page_text(UNUSUAL, page))


@pytest.mark.parametrize("page", PAGES)
def test_no_page_keeps_a_mark_or_a_usual_letter(page):
    assert "$" in page_text(USUAL, page)
    assert not re.findall(MARK, page_text(USUAL, page))
    assert not re.findall(f"{MARK}|{USUAL_LETTER}", page_text(UNUSUAL, page))


@pytest.mark.parametrize("page", PAGES)
def test_no_page_uses_a_letter_that_a_notation_needs(page):
    formulas = " ".join(re.findall(r"\$+([^$]+)\$+", page_text(USUAL, page)))
    assert not re.findall(
        "[awB]", re.sub(r"\\(?:text|begin|end)\{[^}]*\}|\\[A-Za-z]+", "", formulas)
    )


@every_scene
def test_no_scene_keeps_a_mark_or_a_usual_letter(scene):
    for notation, banned in ((USUAL, MARK), (UNUSUAL, f"{MARK}|{USUAL_LETTER}")):
        with using(notation):
            for settings in each_preset(scene):
                shown = json.dumps(frame.render(scene, settings), ensure_ascii=False)
                assert not re.findall(banned, shown), scene.write(settings)
