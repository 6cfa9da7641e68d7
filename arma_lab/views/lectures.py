"""The Lectures page: the ready lectures, and the visitor's own."""

import html

from arma_lab.course import LESSONS, Lesson
from arma_lab.formulas import notation
from arma_lab.lectures import source
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.views import lecture_requests
from arma_lab.views.host import HostError
from arma_lab.views.page import Page, alert
from arma_lab.views.prose import html_of
from arma_lab.views.start import emblem

_KEYS = ("name", "lesson", "text")
_ABOUT = "Every lesson has a lecture, ready for a clicker. Give it as it is, or make it your own."
_YOUR_OWN = (
    "Write slides here, or press **Add to lecture** on any figure. Your lecture stays in this "
    "browser until you save it as a file."
)
_NO_DECKS = (
    "For a handout, press **Print or save as PDF**. A deck for PowerPoint, Beamer or the web needs "
    "the full ARMA Lab app: install it with `pip install .` in a copy of its source, and run "
    "`arma-lab`."
)


def write(page: Page) -> None:
    page.parts.append('<div class="lectures wide">')
    page.heading("Lectures")
    given = None
    try:
        given = _given(page)
    except (InputError, HostError) as error:
        page.parts.append(f'<div class="prose">{alert(str(error))}</div>')
    if not given:
        _offer(page)
    page.mount("lecture", "lecture/lecture.js", lecture_requests.page_data(given), keys=_KEYS)
    no_decks = "" if page.host.makes_decks else html_of(_NO_DECKS)
    page.parts.append(f'<div class="prose goals" data-host>{no_decks}</div></div>')


def _offer(page: Page) -> None:
    own = page.host.lectures
    titles = {name: source.parsed(text).title[1] or name for name, text in own.items()}
    ways = "".join(page.link(title, "lecture", {"name": name}) for name, title in titles.items())
    cards = "".join(_card(page, lesson) for lesson in LESSONS)
    page.parts += [
        f'<p class="onward" data-host>{ways}</p>' * bool(ways),
        f'<div class="prose">{html_of(_ABOUT)}</div>',
        f'<ul class="ready" aria-label="Ready lectures">{cards}</ul>',
        f'<h2 id="your-lecture">Your lecture</h2><div class="prose">{html_of(_YOUR_OWN)}</div>',
    ]


def _card(page: Page, lesson: Lesson) -> str:
    query = {"lesson": lesson.path} | links.write_notation(notation.current())
    address = html.escape(page.host.address("lecture", query))
    words = f"<b>{LESSONS.index(lesson) + 1}</b> <span>{html.escape(lesson.title)}</span>"
    return f'<li><a href="{address}">{emblem(lesson)}{words}</a></li>'


def _given(page: Page) -> Json | None:
    query, own = page.query, page.host.lectures
    if "name" in query:
        if query["name"] not in own:
            raise InputError(f"There is no lecture {quoted(query['name'])} on this site.")
        return lecture_requests.on_the_site(query["name"], own[query["name"]])
    if not query.keys() & {"lesson", "text"}:
        return None
    link = query.get("lesson"), query.get("text"), notation.current()
    return page.host.run(lecture_requests.linked, *link)
