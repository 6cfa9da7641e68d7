"""Every page of the site, for any link."""

import json
from collections.abc import Mapping
from dataclasses import asdict

from arma_lab.course import LESSONS
from arma_lab.course.document import Heading
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.markdown import load
from arma_lab.course.reference import REFERENCE
from arma_lab.course.start import START
from arma_lab.formulas import notation
from arma_lab.lectures import source
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link, Scene
from arma_lab.views import documents, lecture_requests, practice, presenting, stages
from arma_lab.views.page import Page, address, alert, link
from arma_lab.views.prose import html_of, inline

MENU = {
    "start": "Start here",
    "": "Explorer",
    "practice": "Practice",
    "lecture": "Lectures",
    "reference": "Reference",
}
PATHS = (*MENU, "fit", *documents.BY_PATH)
_DOORS = (
    ("Learn: begin with lesson 1", LESSONS[0].path),
    ("Explore: open the Explorer", ""),
    ("Teach: prepare a lecture", "lecture"),
)


def written(path: str, query: Link, own: Mapping[str, str], *, has_stills: bool = False) -> Json:
    """`own` holds the text of the instructor's lectures, by name."""
    chosen, faults = links.read_notation(query)
    page = Page(path, dict(query), has_stills)
    with notation.using(chosen):
        scene, problems = presenting.presented(path, query)
        if scene:
            _presented(page, scene, [*problems, *faults])
        else:
            page.parts += [alert(stages.explained(problem)) for problem in (*problems, *faults)]
            _body(page, own)
        is_projected = path == "practice" and links.read_present(query).value
        tools = stages.page_tools(
            path, address("start"), is_presented=bool(scene), is_projected=is_projected
        )
        page.mount("page-tools", "lesson/page.js", tools)
    return page.as_json() | {"query": page.query, "notation": asdict(chosen)}


def _presented(page: Page, scene: Scene, problems: list[str]) -> None:
    page.title = documents.BY_PATH[page.path].title if page.path else MENU[""]
    page.stage(scene, {})
    told = page.mounts[scene.name]["data"]
    blocks = [block["name"] for block in json.loads(told["frame"])["blocks"]]
    extra, strays = stages.presented(page.path, scene, page.query, blocks)
    told |= extra | {"problems": [*told["problems"], *map(stages.explained, [*problems, *strays])]}


def _body(page: Page, own: Mapping[str, str]) -> None:
    if lesson := documents.BY_PATH.get(page.path):
        page.heading(lesson.title)
        documents.write(page, lesson.text.parts, set())
    elif page.path == "start":
        _start(page)
    elif page.path == "practice":
        practice.write(page)
    elif page.path == "lecture":
        _lectures(page, own)
    elif page.path == "reference":
        page.heading(REFERENCE.title)
        documents.write(page, REFERENCE.parts)
    elif page.path == "fit":
        page.heading("Fit a series")
        page.parts.append(f'<div class="prose">{html_of(documents.FITTING)}</div>')
    else:
        page.title = MENU[""]
        page.parts.append('<h1 class="arma-unseen">Explorer</h1>')
        page.stage(EXPLORER, {"tools": stages.TOOLS})


def _start(page: Page) -> None:
    text = load("start.md")
    page.heading(text.title)
    documents.write(page, text.parts[:1])
    page.stage(START, {})
    page.parts.append('<div class="doors">')
    for heading, (label, path) in zip(text.find(Heading), _DOORS, strict=False):
        page.parts.append("<section>")
        documents.write(page, text.section(heading.text))
        page.parts.append(f'<p class="onward">{link(label, path)}</p></section>')
    page.parts.append("</div>")
    documents.write(page, text.section("The lessons"))
    page.mount(
        "progress", "progress/record.js", stages.progress_summary(address("").removeprefix("."))
    )
    aims = (
        f"{each.goals.text[0].upper()}{each.goals.text[1:]} *{each.goals.minutes} minutes.*"
        for each in LESSONS
    )
    names = (link(documents.numbered(lesson), lesson.path) for lesson in LESSONS)
    page.parts.append(documents.entry_list(zip(names, map(inline, aims), strict=True), "lessons"))


def _lectures(page: Page, own: Mapping[str, str]) -> None:
    page.heading("Lectures")
    titles = {name: source.parsed(text).title[1] or name for name, text in own.items()}
    ways = "".join(link(title, "lecture", {"name": name}) for name, title in titles.items())
    words = html_of(
        f"Press **Add to lecture** on any view, or start from a lesson. {documents.FITTING}"
    )
    page.parts.append(f'<p class="onward">{ways}</p><div class="prose">{words}</div>')
    query, given = page.query, None
    try:
        if "name" in query:
            if query["name"] not in own:
                raise InputError(f"There is no lecture {quoted(query['name'])} on this site.")
            given = lecture_requests.described(own[query["name"]])
        elif query.keys() & {"lesson", "text"}:
            given = lecture_requests.linked(
                query.get("lesson"), query.get("text"), notation.current()
            )
    except InputError as error:
        page.parts.append(alert(str(error)))
    told = lecture_requests.page_data(given, None)
    page.mount("lecture", "lecture/lecture.js", told, keys=("name", "lesson", "text"))
