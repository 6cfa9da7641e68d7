"""Both tests on a sample whose truth is known, without a line and with one."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, TrendDiagnosis, diagnose_trend
from arma_lab.course.common import panels, two_tests
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED, counter, dial, folded
from arma_lab.figures import Role, axes
from arma_lab.scenes.controls import Coefficient
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Edit, Text, View

_NEW = {"new-sample": ACTIONS["new-sample"]}
_LENGTH = counter("length", "n", 100, 30, 500)
_FOOLS_BOTH = Edit({"ar": "0.95", "length": "100", "seed": "0"})


def _tested(settings: Settings, slope: float) -> tuple[list[Block], TrendDiagnosis]:
    model, n = ARMA(settings["ar"]), settings["length"]
    y = model.simulate(n, settings["seed"]) + slope * np.arange(n)
    up = axes.covering(y) if slope else panels.path_scale(model, y, sigmas=4).axis()
    path, found = [panels.cut_line(y, Role.SAMPLE, "sample")], diagnose_trend(y)
    is_walk, trends = settings["ar"] == 1, ("c", "ct") if slope else ("c",)
    known = "has a unit root" if is_walk else "is stationary" + " round a line" * bool(slope)
    lines = [f"We made this series, so we know that it {known}."]
    for trend in trends:
        outcome = two_tests.finding(found, trend) or "neither"
        opening = f"{'With' if trend == 'ct' else 'Without'} a line," if slope else "Here"
        line = f"{opening} {two_tests.in_words(outcome, trend)}."
        if outcome in ("stationary", "unit root"):
            truth = "unit root" if is_walk else "stationary" if trend == "ct" or not slope else None
            line += " **They are right.**" if outcome == truth else " **They are wrong.**"
        lines.append(line)
    return [
        Text("tests-verdict", [" ".join(lines)], tone="lead"),
        panels.plot("tested", "One sample", path, panels.date_axis(n), up, span=12, height=190),
        replace(two_tests.tests_table(found, trends, "Tests of this sample"), span=12),
    ], found


def _both_tests(settings: Settings, _: None) -> View:
    blocks, found = _tested(settings, 0.0)
    return View(
        [
            *blocks,
            hunt(
                "Move $φ$ and draw new samples, until both tests point to a unit root that is not "
                "there.",
                "This series is stationary, yet it has fooled both tests. That happens most when "
                "$φ$ is just below 1, since the series is then slow to return to its mean.",
                is_found=settings["ar"] < 1 and two_tests.finding(found, "c") == "unit root",
                solution=_FOOLS_BOTH,
            ),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _tests_with_a_line(settings: Settings, _: None) -> View:
    blocks, found = _tested(settings, settings["slope"])
    verdict = Text("how-sure", [f"The page “Fit a series” would say: “{found.sentence()}”"])
    return View([*blocks, verdict], aside=[SAMPLE_TOOLS])


def _up_to_one(default: float) -> Coefficient:
    return Coefficient("ar", "φ", default, (0, 1), (0, 1, 0.01))


BOTH_TESTS = Scene(
    "trend-tests", [_up_to_one(0.5), _LENGTH, SEED], _both_tests, _NEW, prefix="tests."
)
TESTS_WITH_A_LINE = Scene(
    "trend-line-tests",
    [dial("slope", "slope", 0.2, 0.01, 0.5), _up_to_one(0.0), folded(_LENGTH), SEED],
    _tests_with_a_line,
    _NEW,
    prefix="line.",
)
