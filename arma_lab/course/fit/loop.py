"""The steps in order, each with the data that the steps before it leave."""

from collections.abc import Iterator, Mapping

from arma_lab.course.fit import (
    checking,
    choosing,
    estimating,
    identifying,
    predicting,
    reading,
    suggesting,
    transforming,
)
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.data import Series
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link, Scene

DEFAULT_SERIES = "sunspots"
_SEARCHED_BY_DEFAULT = ("airline",)
"""Series that no link without `constant` can have been shared for."""


def with_rule(link: Mapping[str, str]) -> Link:
    is_searched = link.get("series") in _SEARCHED_BY_DEFAULT
    return (
        {**link, "constant": link.get("constant", choosing.AUTOMATIC)} if is_searched else {**link}
    )


def wants_suggestion(link: Mapping[str, str]) -> bool:
    """Whether the link leaves everything to the page, the logs and differences too."""
    chosen = {*suggesting.KEYS, *choosing.ORDER_KEYS}
    return link.get("constant") == choosing.AUTOMATIC and not link.keys() & chosen


def steps(series: Series, link: Mapping[str, str]) -> Iterator[tuple[Scene, Data]]:
    """As the page shows them for this link. Raises InputError at a step that cannot be reached."""
    link, study = with_rule(link), Study(series)
    yield (scene := reading.scene(study)), study
    study = reading.chosen(study, links.read_settings(scene, link).value)
    if wants_suggestion(link):
        link |= suggesting.suggested(study).link
    yield (scene := transforming.scene(study, link)), study
    study = transforming.chosen(study, links.read_settings(scene, link).value)
    if study.obstacle:
        raise InputError(study.obstacle)
    yield identifying.IDENTIFY, identifying.Correlations.of(study)
    study = choosing.as_asked(study, link, choosing.DirectFitter())
    yield estimating.scene(study), study
    if study.order not in study.fits:
        raise InputError(estimating.why_not(study, study.order))
    chosen = ChosenFit(study, study.order)
    yield checking.scene(chosen), chosen
    yield predicting.scene(chosen), chosen
