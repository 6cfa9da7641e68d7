"""The steps of the page, each of which hands its result to the next."""

from arma_lab.course.fit import checking, estimating, identifying, predicting, reading, transforming
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.course.markdown import load
from arma_lab.server import elements, renderer, workers
from arma_lab.server.component import stage
from arma_lab.server.fit_page import downloads, fits, orders, source

_TEXT = load("fit/steps.md")


def show() -> None:
    workers.SMALL_FILES.warm_up()
    workers.SLOW.warm_up()
    elements.title(_TEXT.title)
    orders.start_afresh_if_new()
    _section("1. Get the data")
    if (series := source.choose()) is None:
        return
    study = Study(series)
    study = reading.chosen(study, stage(reading.scene(study), study))

    _section("2. Make it stationary")
    orders.suggest(study)
    study = transforming.chosen(study, stage(transforming.scene(study), study))
    if study.obstacle:
        return

    _section("3. Identify")
    stage(identifying.IDENTIFY, identifying.Correlations.of(study))

    _section("4. Estimate")
    store = fits.store_for(study)
    study = orders.fitted(study, store)
    chosen = ChosenFit(study, estimating.chosen(stage(estimating.scene(study), study)))
    if chosen.order not in study.fits:
        return

    _section("5. Check")
    stage(checking.scene(chosen), chosen)

    _section("6. Forecast")
    ahead = stage(predicting.scene(chosen), chosen, prepare=store.with_trial)

    _section("Take it with you")
    downloads.offer(study, chosen.order, ahead["h"])


def _section(heading: str) -> None:
    renderer.show_parts(_TEXT.section(heading))
