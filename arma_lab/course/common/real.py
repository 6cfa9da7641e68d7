"""The bundled series, for a lesson to open on."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from arma_core import ARMA, Floats, sample_acf
from arma_lab.course.common import panels
from arma_lab.data import BUNDLED, Series
from arma_lab.figures import Axis, Bars, Line, Mark, Observed, Role, Stems, axes
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.view import Panel

HEIGHT = 230
LAGS = 12
_MOST_LAGS = 60


@cache
def series(key: str) -> Series:
    return BUNDLED[key].load()


@cache
def acf(key: str) -> Floats:
    """Its sample ACF, from lag 0."""
    return sample_acf(series(key).values, _MOST_LAGS)


def around_its_mean(key: str, phi: float, theta: float = 0.0, sigma2: float = 1.0) -> ARMA:
    return ARMA(phi, theta, sigma2, c=float(series(key).values.mean()) * (1 - phi))


def one_step_errors(key: str, model: ARMA) -> Floats:
    """Each value minus its forecast. The first forecast is the mean."""
    return model.forecast(series(key).values, 1, "approximate").shocks


def observed(key: str, name: str = "", role: Role = Role.SAMPLE) -> Observed:
    data = series(key)
    return Observed(data.timeline.positions, data.values, role, name, dates=data.timeline.labels)


def line(key: str, values: Floats, role: Role, name: str) -> Line:
    """Values for the last dates of the series."""
    return Line(series(key).timeline.positions[-len(values) :], values, role, name, width=1.8)


def panel(
    key: str,
    *,
    title: str = "",
    over: Sequence[Mark] = (),
    under: Sequence[Mark] = (),
    span: int = 6,
) -> Panel:
    """The series against its dates, with more marks. Their x is `timeline.positions`."""
    data = series(key)
    x = axes.calendar(data.timeline.positions, data.timeline.labels)
    marks = [*under, observed(key, "observed" if over else ""), *over]
    y = axes.covering(data.values)
    return panels.plot("real", title or data.name, marks, x, y, span=span, height=HEIGHT)


def acf_against(
    measured: Floats,
    model: ARMA,
    title: str = "Its ACF, and the model's",
    *,
    y: Axis = axes.CORRELATION,
    span: int = 6,
) -> Panel:
    lags = np.arange(1, LAGS + 1)
    marks = [
        Bars(lags, measured[lags], Role.SAMPLE, "data"),
        Stems(lags, model.acf(LAGS)[1:], Role.THEORY, "model"),
    ]
    x = axes.counting(1, LAGS, "lag")
    return panels.plot("real-acf", title, marks, x, y, span=span, height=HEIGHT)


def rounded(value: float, decimals: int = 2) -> str:
    return plain(round(float(value), decimals) + 0.0)
