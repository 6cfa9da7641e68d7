"""The rules for covariances, on two sums of the same two shocks."""

import math

from arma_core import noise
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.figures import Axis, Dots, Role
from arma_lab.formulas.equations import weighted_sum
from arma_lab.formulas.working import given, worked
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Table, Text, View, formulas, lead

_SHOCKS = ("ε_1", "ε_2")
_IN_X = (2, 1)
_SECOND_IN_Y = 4
_CANCELLING = -_IN_X[1] * _SECOND_IN_Y / _IN_X[0]
_NEAR = 0.15
_DRAWS = noise("gaussian", 2, 0, paths=300)


def _written(*terms: tuple[float, str]) -> str:
    return weighted_sum(terms, given=True)


def _pairs(in_y: tuple[float, float]) -> Table:
    def cell(row: int, column: int) -> str:
        if row != column:
            return "$0$"
        return f"${worked(given(_IN_X[row]) * given(in_y[row]), _IN_X[row] * in_y[row])}$"

    header = ["", *(f"with ${_written(term)}$" for term in zip(in_y, _SHOCKS, strict=True))]
    rows = [
        [f"${_written(term)}$", cell(row, 0), cell(row, 1)]
        for row, term in enumerate(zip(_IN_X, _SHOCKS, strict=True))
    ]
    return Table("four-pairs", header, rows, "The covariance of each pair of terms", span=5)


def _cancelling(weight: float) -> Text:
    return hunt(
        "Move $b$ until $x$ and $y$ are uncorrelated, although they share both shocks.",
        f"At $b = {_CANCELLING:g}$ the first shock pushes $x$ and $y$ apart just as much as "
        "the second pushes them together. The covariance is then 0, and the cloud has no slope.",
        is_found=abs(weight - _CANCELLING) < _NEAR,
        solution=Edit({"weight": f"{_CANCELLING:g}"}),
    )


def _multiplying_out(settings: Settings, _: None) -> View:
    in_y = (settings["weight"], _SECOND_IN_Y)
    first, second = (of_x * of_y for of_x, of_y in zip(_IN_X, in_y, strict=True))
    covariance = first + second
    correlation = covariance / (math.hypot(*_IN_X) * math.hypot(*in_y))
    x, y = (_written(*zip(weights, _SHOCKS, strict=True)) for weights in (_IN_X, in_y))
    added = worked(given(round(first, 10)) + given(second), covariance)
    cloud = [Dots(_DRAWS @ _IN_X, _DRAWS @ in_y, Role.SAMPLE, column="y", size=4)]
    title = f"$x$ and $y$ on {len(_DRAWS)} paths"
    return View(
        [
            formulas(rf"x = {x}, \qquad y = {y}"),
            lead(
                rf"The pairs add up to $\text{{Cov}}(x, y) = {added}$. Divided by both standard "
                f"deviations, that is a correlation of **{rounded(correlation)}**."
            ),
            _pairs(in_y),
            panels.plot(
                "cloud", title, cloud, Axis(-8, 8, "x"), Axis(-17, 17, "y"), span=7, height=260
            ),
            _cancelling(settings["weight"]),
        ]
    )


RULES = Scene(
    "noise-rules",
    [Number("weight", "weight b", 1.0, (-5, 5), slider=(-5, 5, 0.1))],
    _multiplying_out,
    prefix="rules.",
)
