"""The steps of the page, with the words between them."""

from arma_lab.course.fit import choosing, deciding, loop, suggesting
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.course.titles import FIT_STEPS
from arma_lab.data import BUNDLED, Series
from arma_lab.scenes import links
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Scene
from arma_lab.views import documents, stages
from arma_lab.views.fit import route, source, takeaways, tools, waiting
from arma_lab.views.page import Page, alert

_TAKE = "Take it with you"


def write(page: Page) -> None:
    """In present mode one step fills the window, and those before it are only worked through."""
    page.heading(route.TEXT.title)
    if page.presented:
        _fill(page)
        return
    documents.write(page, route.INTRODUCTION)
    place = len(page.parts)
    page.parts.append("")
    route.step(page, "fit-read")
    _fill(page)
    page.parts[place] = route.overview(page, {"fit-read", *page.shown})


def _fill(page: Page) -> None:
    if page.has_stills:
        page.is_blank = True
        page.parts.append("<p>The steps are on their way. Your data will stay in this browser.</p>")
        return
    if not (series := source.choose(page)):
        return
    fitter = waiting.PatientFitter(page, is_public=_kind(page) in BUNDLED)
    page.query = loop.completed(series, page.query, lambda study: _suggested(page, study))
    try:
        _steps(page, series, fitter)
    except InputError as error:
        if page.presented and page.presented not in page.shown:
            page.words("fit-stuck", alert(str(error)))
    if page.presented and page.presented not in page.shown:
        rest = {key: text for key, text in page.query.items() if key not in links.PRESENT_KEYS}
        page.words(
            "fit-leave", f'<p class="onward">{page.link("Leave present mode", "fit", rest)}</p>'
        )


def presented(query: links.Query) -> str:
    """The name of the step that the link puts on the projector, or nothing."""
    if not links.read_present(query).value:
        return ""
    return query["scene"] if query.get("scene") in FIT_STEPS else FIT_STEPS[0]


def _steps(page: Page, series: Series, fitter: waiting.PatientFitter) -> None:
    for scene, data in loop.steps(series, page.query, fitter):
        if scene.name != "fit-read" and not page.presented:
            route.step(page, scene.name)
        if scene.name == "fit-estimate":
            assert isinstance(data, Study)
            outcome = deciding.spoken(data) if data.order in data.fits else ""
            waiting.mount(page, "fit-fitting", fitter.wait, outcome)
            tools.mount(page, "fit-search", "" if fitter.wait else _search_offer(page, data))
        _stage(page, scene, data)
        if scene.name == "fit-forecast":
            assert isinstance(data, ChosenFit)
            waiting.mount(page, "fit-refitting", fitter.wait)
            if not page.presented:
                documents.write(page, route.TEXT.section(_TAKE))
                takeaways.offer(page, data, page.shown[scene.name].settings["h"])
        if scene.name == page.presented and not fitter.wait:
            return


def _stage(page: Page, scene: Scene, data: Data) -> None:
    is_ready = not (isinstance(data, Study) and data.is_waiting)
    if not page.presented or (page.presented == scene.name and is_ready):
        page.stage(scene, {"tools": stages.TOOLS}, data)


def _kind(page: Page) -> str:
    return page.query.get("series", loop.DEFAULT_SERIES)


def _suggested(page: Page, study: Study) -> suggesting.Suggestion:
    return page.host.run(suggesting.suggested, study)


def _search_offer(page: Page, study: Study) -> str:
    link = page.query
    if page.host.desk.stopped is not None:
        button = tools.button("Carry on fitting", "carry on")
        words = "You stopped the fitting, so there may be better models than these."
    elif link.get("constant") != choosing.AUTOMATIC or not choosing.is_automatic(link):
        button = tools.button("Search for the best model", "search")
        kinds = "seasonal and other orders" if study.has_season else "many orders"
        kinds += ", with and without a drift," * (len(study.lags) == 1)
        words = (
            f"The search tries {kinds} and compares them by AICc. It passes over fits whose roots "
            "nearly cancel or lie at the unit circle."
        )
    else:
        return ""
    return "" if page.presented else f'<div class="onward offer">{button}{tools.note(words)}</div>'
