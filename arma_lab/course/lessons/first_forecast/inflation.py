"""A forecast of inflation: step by step, with its fan, and against what happened."""

import numpy as np

from arma_core import count_inside
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import counter, model_controls, playhead
from arma_lab.course.lessons.first_forecast.origin import QUARTERS, STEPS, end_of
from arma_lab.figures import Axis, Dots, Guide, Line, Mark, Paths, Point, Rings, Role, Upright
from arma_lab.formulas.numbers import counted, plain, tex
from arma_lab.formulas.working import given, number, square_root, worked
from arma_lab.scenes.controls import Switch
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead, steps

_YEAR, _FIRST_YEAR, _LAST_YEAR = 1979, 1969, 2004
_FUTURES = 100
_MULTIPLIER = 1.96


def _stepping(settings: Settings, _: None) -> View:
    origin, step = end_of(_YEAR), settings["step"]
    path, mean = np.r_[origin.last, origin.forecast.mean], given(origin.mean)
    working = worked(mean + given(origin.phi) * (number(path[step - 1]) - mean), path[step])
    marks = [
        Line(STEPS[: step + 1], path[: step + 1], Role.THEORY, "forecast", width=2.4),
        Dots(STEPS[1 : step + 1], path[1 : step + 1], Role.THEORY, column=None, size=8),
        Point(step, path[step], Role.PLAIN, size=16, ring=True),
    ]
    y = Axis(-1, 16)
    return View(
        [
            lead(f"The forecast {counted(step, 'quarter')} ahead is ${working}$."),
            origin.history(y, _YEAR),
            origin.close_up(f"From the end of {_YEAR}", marks, y),
        ]
    )


def _fanning(settings: Settings, _: None) -> View:
    origin, step = end_of(_YEAR), settings["step"]
    forecast = origin.forecast
    centre, variance = forecast.mean[step - 1], forecast.se[step - 1] ** 2
    reach = _MULTIPLIER * variance**0.5
    ends = np.array([centre - reach, centre + reach])
    marks: list[Mark] = [
        *origin.fan(),
        Guide(np.full(2, step), ends, Role.PLAIN, width=3, dashed=False),
        Point(step, centre, Role.THEORY),
    ]
    low, high = (plain(round(float(end), 1) + 0.0) for end in ends)
    sentence = f"{counted(step, 'quarter')} ahead, the 95% interval runs from **{low} to {high}**."
    if settings["futures"]:
        futures = forecast.futures(_FUTURES)
        rows = np.column_stack([np.full(_FUTURES, origin.last), futures])
        cloud = Paths(STEPS, rows, Role.SAMPLE, "futures", column="future", width=0.6, faint=True)
        marks.insert(0, cloud)
        inside = count_inside(futures[:, step - 1], ends[0], ends[1])
        sentence += f" It holds **{inside}** of the {_FUTURES} futures."
    working = worked(given(_MULTIPLIER) * square_root(number(variance)), reach, 3)
    line = (
        f"The forecast is {plain(centre)}, and its error has the variance {plain(variance)}. So "
        f"the interval reaches ${working}$ to each side."
    )
    title = f"US inflation (% a year), from the end of {_YEAR}"
    return View(
        [lead(sentence), origin.close_up(title, marks, Axis(-5, 20.5), 12), steps("", [line])]
    )


def _revealing(settings: Settings, _: None) -> View:
    year, is_revealed = settings["year"], settings["reveal"]
    origin = end_of(year)
    low, high = origin.forecast.interval()
    marks, missed = origin.fan(), (origin.later < low) | (origin.later > high)
    sentence = (
        f"By the end of {year} the data give $μ = {tex(origin.mean)}$, $φ = {tex(origin.phi)}$ "
        f"and $σ = {tex(origin.sigma)}$."
    )
    if is_revealed:
        marks += [
            Line(STEPS, np.r_[origin.last, origin.later], Role.SAMPLE, "what happened", width=2),
            Dots(STEPS[1:], origin.later, Role.SAMPLE, column=None),
            Rings(STEPS[1:], np.where(missed, origin.later, np.nan), Role.PLAIN, column=None),
        ]
        sentence += f" The 95% band held **{np.sum(~missed)}** of the next {QUARTERS} values."
    y = Axis(-5.5, 17.5)
    return View(
        [
            lead(sentence),
            origin.history(y, _LAST_YEAR, [Upright(year + 1)]),
            origin.close_up(f"From the end of {year}", marks, y),
            hunt(
                "Reveal what happened, and find a year whose fan misses most of the values.",
                "Oil prices leapt in 1973 and again in 1979. Each time inflation climbed far above "
                "its old mean, while the model kept expecting it to go back.",
                is_found=is_revealed and missed.mean() > 0.5,
                solution=Edit({"year": "1972", "reveal": "1"}),
            ),
        ]
    )


# The hidden keys take the lesson's model on to the Explorer.
STEPPING = Scene(
    "ahead-steps",
    [
        playhead("step", "quarter", 1, 1, QUARTERS, 12),
        *model_controls("", phi=(0.8,), c=0.96, sigma2=4.84),
    ],
    _stepping,
)
FANNING = Scene(
    "ahead-fan",
    [playhead("step", "quarter", 1, 1, QUARTERS, 12), Switch("futures", "100 futures")],
    _fanning,
    prefix="fan.",
)
REVEALING = Scene(
    "ahead-truth",
    [
        Switch("reveal", "Reveal what happened"),
        counter("year", "year", _YEAR, _FIRST_YEAR, _LAST_YEAR),
    ],
    _revealing,
    prefix="truth.",
)
