"""Every page, for any link."""

from collections.abc import Mapping, Sequence

from arma_lab.course.document import Deeper
from arma_lab.course.explorer import EXPLORER
from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link
from arma_lab.views import (
    documents,
    lectures,
    practice,
    presenting,
    reference,
    review,
    stages,
    start,
)
from arma_lab.views.fit import layout
from arma_lab.views.host import Host
from arma_lab.views.messages import Written
from arma_lab.views.page import Page, alert

MENU = {
    "start": "Start here",
    "": "Explorer",
    "fit": "Fit a series",
    "practice": "Practice",
    "review": "Review",
    "lecture": "Lectures",
    "reference": "Reference",
}
PATHS = (*MENU, *documents.BY_PATH)


def whole(path: str, query: Link, host: Host, *, has_stills: bool = False) -> Written:
    with notation.using(links.read_notation(query).value):
        return _filled(Page(path, dict(query), host, has_stills)).written()


def outline(path: str, query: Link, host: Host) -> Page:
    """Its stages and their settings, with no words typeset and no frame drawn."""
    return _filled(Page(path, dict(query), host, is_outline=True))


def written(path: str, query: Link, own: Mapping[str, str], *, has_stills: bool = False) -> Json:
    """A page of the static site. `own` holds the text of the instructor's lectures, by name."""
    return {**whole(path, query, Host(own), has_stills=has_stills)}


def opening(page: Page, problems: Sequence[str]) -> None:
    """What every page begins with: the faults in its link, and the tools that all pages have."""
    page.words("faults", "".join(alert(stages.explained(problem)) for problem in problems))
    is_projected = page.path == "practice" and links.read_present(page.query).value
    tools = stages.page_tools(
        page.path,
        page.host.address("start"),
        is_presented=bool(page.presented),
        is_projected=is_projected,
    )
    page.mount("page-tools", "lesson/page.js", tools if page.is_outline else tools | _terms(page))


def _terms(page: Page) -> Json:
    has_text = page.path in documents.BY_PATH and not page.presented
    lesson = documents.BY_PATH[page.path] if has_text else None
    return {"terms": stages.meanings(lesson, notation.current()) if lesson else {}}


def _filled(page: Page) -> Page:
    scene, problems = presenting.presented(page.path, page.query)
    problems = [*problems, *links.read_notation(page.query).problems]
    if scene:
        page.presented = scene.name
        opening(page, [])
        page.unseen_heading(documents.BY_PATH[page.path].title if page.path else MENU[""])
        page.stage(scene, {}, problems=problems)
    else:
        page.presented = layout.presented(page.query) if page.path == "fit" else ""
        opening(page, problems)
        _WRITERS.get(page.path, _lesson)(page)
    return page


def _lesson(page: Page) -> None:
    lesson = documents.BY_PATH[page.path]
    page.heading(lesson.title, documents.place_of(lesson))
    documents.write(page, lesson.text.parts, set())
    if lesson.text.find(Deeper):
        title, path = documents.following(lesson)
        page.parts.append(f'<p class="onward">{page.link(f"Back to the route: {title}", path)}</p>')


def _explorer(page: Page) -> None:
    page.unseen_heading(MENU[""])
    page.stage(EXPLORER, {"tools": stages.TOOLS, "fillsPage": True})


_WRITERS = {
    "start": start.write,
    "": _explorer,
    "practice": practice.write,
    "review": review.write,
    "lecture": lectures.write,
    "reference": reference.write,
    "fit": layout.write,
}
