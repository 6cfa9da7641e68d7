"""The bundled series, for a lesson to open on."""

from collections.abc import Sequence
from functools import cache

from arma_core import Floats, sample_acf
from arma_lab.course.common import panels
from arma_lab.data import BUNDLED, Series
from arma_lab.figures import Mark, Observed, Role, axes
from arma_lab.scenes.view import Handle, Panel

_MOST_LAGS = 60


@cache
def series(key: str) -> Series:
    return BUNDLED[key].load()


@cache
def acf(key: str) -> Floats:
    """Its sample ACF, from lag 0."""
    return sample_acf(series(key).values, _MOST_LAGS)


def observed(key: str, name: str = "", role: Role = Role.SAMPLE) -> Observed:
    data = series(key)
    return Observed(data.timeline.positions, data.values, role, name, dates=data.timeline.labels)


def panel(
    key: str,
    *,
    name: str = "real",
    title: str = "",
    over: Sequence[Mark] = (),
    span: int = 6,
    height: int = 220,
    handles: Sequence[Handle] = (),
) -> Panel:
    """The series against its dates, with more marks `over` it. Their x is `timeline.positions`."""
    data = series(key)
    x = axes.calendar(data.timeline.positions, data.timeline.labels)
    marks, y = [observed(key, "observed" if over else ""), *over], axes.covering(data.values)
    title = title or data.name
    return panels.plot(name, title, marks, x, y, span=span, height=height, handles=handles)
