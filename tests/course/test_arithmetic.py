"""Every worked line of every scene adds up as it is printed."""

import re
from decimal import Decimal

import numpy as np
import pytest

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.formulas.notation import PRESETS, USUAL, using
from arma_lab.scenes.controls import Coefficients, Number, Values
from arma_lab.scenes.view import Text
from tests.calculator import checked_sums, evaluate, read, rounds_to
from tests.course.awkward import expanded, reachable
from tests.course.views import blocks_of, words

pytestmark = pytest.mark.slow

WITH_WORKING = {
    *("noise-arch", "noise-paths", "moving-average", "ma-first-order", "ar-intercept"),
    *("ar-yule-walker", "impulse-matching", "impulse-cumulative", "impulse-moments"),
    *("invertibility", "invert-recovering", "invert-flipping", "acf-arma11", "sampling"),
    *("sampling-bands", "sampling-ergodicity", "sums-matching", "forecasting", "forecast-by-hand"),
    *("ma-passing", "ar-building"),
}
BY_HAND = "phi=0.6&theta=0.4&c=4000&y=10012.4,10008.7,9996.2"


def links(scene):
    """Awkward models and untidy ones, with the scene's other controls at random."""
    rng, controls = np.random.default_rng(1), SCENES[scene].controls
    polynomials = [control for control in controls if isinstance(control, Coefficients)]
    models = [query for _, query in reachable(scene)][::3] if polynomials else []
    for query in [*models, *[""] * 25]:
        for control in controls:
            if control in polynomials and f"{control.key}=" not in query:
                count = rng.integers(control.orders[0], min(control.orders[1], 3) + 1)
                values = rng.uniform(-1, 1, count).round(rng.choice([2, 2, 6, 16]))
                query += f"&{control.key}={','.join(map(str, values))}"
            elif isinstance(control, Values):
                values = rng.choice([0, 10_000]) + rng.normal(0, 9, 5).round(rng.integers(4))
                query += f"&{control.key}={','.join(map(str, values))}"
            elif isinstance(control, Number) and control.slider and f"&{control.key}=" not in query:
                value = rng.uniform(
                    control.slider[0], min(control.slider[1], control.slider[0] + 200)
                )
                query += f"&{control.key}={round(value, None if control.whole else 3)}"
        yield query


def sums_in(scene, query):
    texts = [block for block in blocks_of(scene, query).values() if isinstance(block, Text)]
    try:
        return sum(checked_sums(words(text)) for text in texts)
    except AssertionError as error:
        error.add_note(f"in {scene} with {query}")
        raise


@pytest.mark.parametrize("scene", [scene.name for lesson in LESSONS for scene in lesson.scenes])
def test_the_working_adds_up(scene):
    checked, queries = 0, list(links(scene))
    has_working = scene in WITH_WORKING or any(sums_in(scene, query) for query in queries[::8])
    for index, query in enumerate(queries if has_working else ()):
        with using(PRESETS["box-jenkins"][1] if index % 3 == 2 else USUAL):
            checked += sums_in(scene, query)
    assert checked >= 5 or scene not in WITH_WORKING


@pytest.mark.parametrize("notation", [notation for _, notation in PRESETS.values()])
def test_the_lines_that_lose_most_digits(notation):
    with using(notation):
        assert sums_in("forecast-by-hand", BY_HAND) == 3
        assert sums_in("ar-yule-walker", "phi=1.9,-0.95") == 3


def test_a_forecast_by_hand_keeps_the_decimals_of_its_data():
    blocks = blocks_of("forecast-by-hand", BY_HAND)
    assert blocks["recovered-shocks"].rows[0][1:] == ("10012.4", "10008.7", "9996.2")
    # The shocks are 12.4, −3.7 and −7.54, round a mean of 10,000.
    assert r"4000 + 0.6 \cdot 9996.2 + 0.4 \cdot (-7.54) = 9994.704" in words(blocks["steps"])


@pytest.mark.parametrize(
    ("scene", "table", "sign"),
    [("forecast-by-hand", "recovered-shocks", -1), ("sums-matching", "matching", 1)],
)
def test_the_columns_of_a_table_add_up(scene, table, sign):
    tables = [found for query in links(scene) if (found := blocks_of(scene, query).get(table))]
    assert len(tables) > 20
    for found in tables:
        for column in list(zip(*found.rows, strict=True))[1:]:
            first, second, result = map(read, column)
            assert rounds_to(first + sign * second, result), column


def coefficients(source, degree):
    """Of a printed product of polynomials in z, from its values at 0, 1, 2, … by differences."""
    source = source.replace(r"\cancel", "").replace("Ⓛ", "z")
    values = [evaluate(source or "1", Decimal(z)) for z in range(degree + 1)]
    for order in range(1, degree + 1):
        values[order:] = [(b - a) / order for a, b in zip(values[order - 1 :], values[order:])]  # noqa: B905
    for start in reversed(range(degree)):
        for k in range(start, degree):
            values[k] -= start * values[k + 1]
    return values


def assert_product(source, polynomial):
    for found, wanted in zip(coefficients(source, len(polynomial) - 1), polynomial, strict=True):
        shown = Decimal(f"{float(wanted):.4g}")
        assert rounds_to(found, shown) or abs(found - Decimal(float(wanted))) < 5e-5, source


@pytest.mark.parametrize("scene", ["roots", "common-factors"])
def test_the_factors_multiply_to_the_polynomial(scene):
    factored = 0
    for query in links(scene):
        for line in blocks_of(scene, query)["equation"].lines:
            if line[2:5] == "(z)" and line.count("=") == 2:
                _, whole, parts = line.strip("$").split("=")
                assert_product(parts, coefficients(whole, 8))
                factored += 1
    assert factored > 20


@pytest.mark.parametrize(("scene", "more"), [("explorer", ""), ("common-factors-near", "&tol=0.5")])
def test_the_factored_equation_is_the_model_before_and_after_striking_out(scene, more):
    for model, query in reachable(scene):
        left, right = blocks_of(scene, query + more)["equation"].lines[-1].strip("$").split(" = ")
        ar, level = re.fullmatch(r"(.*?)(?:\\,|\()?y_t(.*?)\)?", left).groups()
        c, ma = re.fullmatch(r"(?:(-?[\d.]+) \+ )?(.*)\\,ε_t", right).groups()
        assert_product(ar, expanded(model.ar))
        assert_product(ma, expanded(model.ma))
        stated = float(c or 0) - float(evaluate(f"0{level}")) * float(sum(expanded(model.ar)))
        assert stated == pytest.approx(model.c, rel=1e-3), query
        assert not (c and "cancel" in ar), "striking out a factor would change the intercept"
