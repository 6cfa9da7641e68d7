"""The start page: something to drag, a way in, and the course as a path of cards."""

import html
from collections.abc import Sequence
from functools import cache

from arma_lab.course import LESSONS, Lesson
from arma_lab.course.document import Heading, Prediction
from arma_lab.course.markdown import load
from arma_lab.course.start import PRESETS, START
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import counted
from arma_lab.scenes import links
from arma_lab.views import documents
from arma_lab.views.page import Page
from arma_lab.views.prose import inline
from arma_lab.views.thumbnails import thumbnail

_TEXT = load("start.md")
_DOORS = (
    ("Learn from nothing", LESSONS[0].path),
    ("Explore any model", ""),
    ("Teach a class", "lecture"),
)


def write(page: Page) -> None:
    add = page.parts.append
    add('<div class="hero whole">')
    page.heading(_TEXT.title)
    documents.write(page, _TEXT.parts[:1])
    add(f'<p class="onward">{page.link("Begin with lesson 1", LESSONS[0].path, kind="next")}</p>')
    # A link that sets one key leaves the other at its default.
    is_set = page.query.keys() & set(links.keys_of(START))
    page.stage(START, {}, start=None if is_set else PRESETS["Waves"])
    add("</div>")
    if page.is_outline:
        return
    _doors(page)
    asked = [each.key for lesson in LESSONS for each in lesson.text.find(Prediction)]
    told = {"predictions": asked, "review": page.host.address("review")}
    page.mount("progress", "progress/record.js", told, width="wide")
    for route, lessons in documents.ROUTES.items():
        _route(page, route, lessons)


def _doors(page: Page) -> None:
    page.parts.append('<div class="doors wide">')
    for heading, (label, path) in zip(_TEXT.find(Heading), _DOORS, strict=False):
        page.parts.append(f'<div class="card">{page.link(label, path)}')
        documents.write(page, _TEXT.section(heading.text)[1:])
        page.parts.append("</div>")
    page.parts.append("</div>")


def _route(page: Page, name: str, lessons: Sequence[Lesson]) -> None:
    add = page.parts.append
    hours, minutes = divmod(sum(lesson.goals.minutes for lesson in lessons), 60)
    time = f"{counted(hours, 'hour')}{f' and {minutes} minutes' * bool(minutes)}"
    add('<section class="route wide">')
    documents.write(page, _TEXT.section(name))
    add(f'<p class="prose goals">{len(lessons)} lessons, about {time} in all.</p>')
    for stretch in _stretches(lessons):
        if title := stretch[0].begins:
            add(f"<h3>{html.escape(title)}</h3>")
        add(f'<ol class="path">{"".join(_card(page, lesson) for lesson in stretch)}</ol>')
    add("</section>")


def _stretches(lessons: Sequence[Lesson]) -> list[list[Lesson]]:
    stretches: list[list[Lesson]] = []
    for lesson in lessons:
        if lesson.begins or not stretches:
            stretches.append([])
        stretches[-1].append(lesson)
    return stretches


def _card(page: Page, lesson: Lesson) -> str:
    """record.js fills in the mark."""
    goal = " ".join(lesson.goals.text.split()).split(", ")[0].rstrip(".")
    aim = lesson.aim or f"{goal[0].upper()}{goal[1:]}."
    return (
        f'<li data-lesson="{lesson.path}"><span class="number">{LESSONS.index(lesson) + 1}</span>'
        f'<div class="card">{emblem(lesson)}{page.link(lesson.title, lesson.path)}'
        f"<p>{inline(aim)}</p>"
        f'<p class="foot">{lesson.goals.minutes} minutes <b class="mark"></b></p></div></li>'
    )


@cache
def emblem(lesson: Lesson) -> str:
    with notation.using(links.read_notation({}).value):
        return thumbnail(lesson.emblem())
