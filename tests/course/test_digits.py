"""Outside worked arithmetic, a scene's numbers have the digits that a person would say."""

import re

import numpy as np
import pytest

from arma_lab.course.catalogue import SCENES
from arma_lab.figures import Labels
from arma_lab.scenes.controls import Coefficients, Number
from arma_lab.scenes.view import Panel
from tests.course.openings import NAMES, opening_queries
from tests.course.views import blocks_of, settings_of, words

# "scene block": why the lesson needs more digits there.
EXCEPTIONS = {
    # first-look
    # white-noise
    # moving-average
    # autoregression
    # first-forecast
    # cycles
    # roots
    # arma
    # acf-pacf
    # estimation
    # choosing-orders
    "choosing-orders summary": "misfits differ by less than 1",
    # residuals
    "residual-tail summary": "it repeats the Q in its box, whose default links rely on",
    # unit-roots
    "trend-smoothing summary": "near the best share, errors differ by less than 1",
    # unit-root-tests
    # seasonality
    # whole-analysis
    # impulse-response
    # invertibility
    # common-factors
    # sampling
    # sums
    "sums-matching matching": "worked arithmetic: each column adds up",
    "sums-matching matched": "worked arithmetic: the next line multiplies by it",
    # forecasting
    "forecast-by-hand recovered-shocks": "worked arithmetic: each column is a subtraction",
    # wold
}

_ARITHMETIC = re.compile(r"\d\)?\}?\s*([-+/^]|\\cdot|\\,|\}\{)|[-+] \(?\d")


def too_long(text):
    """Numbers of over three digits. A last 5 may be an exact half, and 1.004 is not 1."""
    said = re.sub(r"\$[^$]*\$", lambda tex: "" if _ARITHMETIC.search(tex[0]) else tex[0], text)
    return [
        number
        for number in re.findall(r"\d+\.\d+", said)
        if len(number.replace(".", "").removesuffix("5").lstrip("0")) > 3
        and not re.fullmatch(r"1\.00+\d|0\.999+\d", number)
    ]


def shown(block):
    if not isinstance(block, Panel):
        is_working = block.name == "steps" or getattr(block, "tone", "") == "formula"
        return f"{block.title} {'' if is_working else words(block)}"
    marks = block.figure.marks if block.figure else ()
    labels = [text for mark in marks if isinstance(mark, Labels) for *_, text in mark.words]
    names = [*(mark.name for mark in marks), *(handle.label for handle in block.handles)]
    return " ".join([words(block), *labels, *names])


def slider_positions(name):
    scene, rng = SCENES[name], np.random.default_rng(0)
    for _ in range(0 if scene.is_heavy(settings_of(name)) else 4):
        link = {}
        for control in (each for each in scene.controls if each.placement == "open"):
            if isinstance(control, Coefficients):
                values = rng.integers(-90, 91, len(control.default)) / 100
                link[control.key] = ",".join(map(str, values))
            elif isinstance(control, Number) and control.slider:
                low, high, step = control.slider
                steps = rng.integers(min(round((high - low) / step), 200) + 1)
                link[control.key] = f"{round(low + step * steps, 9):g}"
        yield "&".join(f"{key}={text}" for key, text in link.items())


def test_long_numbers_are_found_outside_working():
    assert too_long("modulus 1.4907, or $ρ_1 = 0.6349$, 919.4") == ["1.4907", "0.6349", "919.4"]
    assert not too_long(r"0.00123, 1.0004, 1.125, 1871 and $1.2/1.89 = 0.6349$")


@pytest.mark.parametrize("scene", NAMES)
def test_no_number_is_longer_than_a_person_would_say(scene):
    found = {
        f"{scene} {name}": f"{numbers[:3]} with ?{query}"
        for query in [*slider_positions(scene), *opening_queries(scene)]
        for name, block in blocks_of(scene, query).items()
        if (numbers := too_long(shown(block))) and f"{scene} {name}" not in EXCEPTIONS
    }
    assert not found, str(found)
