"""The steps in order, each with the data that the steps before it leave."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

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


def completed(
    series: Series,
    link: Mapping[str, str],
    suggest: Callable[[Study], suggesting.Suggestion] = suggesting.suggested,
) -> Link:
    """With the suggested logs and differences, if the link leaves everything to the page."""
    link = {**link}
    if link.get("series") in _SEARCHED_BY_DEFAULT:
        link.setdefault("constant", choosing.AUTOMATIC)
    chosen = {*suggesting.KEYS, *choosing.ORDER_KEYS}
    if link.get("constant") != choosing.AUTOMATIC or link.keys() & chosen:
        return link
    advice = suggest(_in_range(Study(series), link)).link
    return link | {key: text for key, text in advice.items() if text != "0" or key == "d"}


def steps(
    series: Series, link: Mapping[str, str], fitter: choosing.Fitter | None = None
) -> Iterator[tuple[Scene, Data]]:
    """Raises InputError at a step that cannot be reached, and ends at one that must be waited for.

    With a `fitter` they are the page's. Without one, step 2 opens on the link's own choices.
    """
    whole, study = completed(series, link), Study(series)
    yield reading.scene(study), study
    study = _in_range(study, whole)
    yield (scene := transforming.scene(study, None if fitter else whole)), study
    study = transforming.chosen(study, links.read_settings(scene, whole).value)
    if study.obstacle:
        raise InputError(study.obstacle)
    yield identifying.scene(study), identifying.Correlations.of(study)
    fitter = fitter or choosing.DirectFitter()
    study = choosing.as_asked(study, whole, fitter)
    yield estimating.scene(study), study
    if study.is_waiting:
        return
    if study.order not in study.fits:
        raise InputError(estimating.why_not(study, study.order))
    chosen = ChosenFit(study, study.order)
    yield checking.scene(chosen), chosen
    held = links.read_settings(scene := predicting.scene(chosen), whole).value["held"]
    if not predicting.obstacle_to_trial(chosen, held):
        trial = fitter.one(study.part(0, -held), study.order)
        chosen = replace(
            chosen, trials={held: trial} if trial else {}, is_waiting=fitter.is_waiting
        )
    yield scene, chosen


def _in_range(study: Study, link: Link) -> Study:
    return reading.chosen(study, links.read_settings(reading.scene(study), link).value)
