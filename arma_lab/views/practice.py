"""The practice page. The browser keeps the attempts, and asks here for questions and marks."""

import html
import secrets
from dataclasses import replace

from arma_lab.course.common.standard import PHI, THETA
from arma_lab.course.practice import ending, marking, progress, sets, wording
from arma_lab.course.practice.draws import LATEST_VERSION
from arma_lab.course.practice.matching import MATCH, Target
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.question import Drag, Part, Pick, Question
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link, Scene
from arma_lab.scenes.view import View
from arma_lab.views.page import Page, address, alert, link
from arma_lab.views.prose import html_of

_FRESH_SEEDS = 1_000_000


def write(page: Page) -> None:
    page.heading("Practice")
    if page.has_stills:
        page.parts.append("<p>Endless questions that mark themselves. They are on their way.</p>")
        return
    place, problems = Place.read(page.query, secrets.randbelow(_FRESH_SEEDS))
    page.query |= place.set_keys()
    page.parts += [alert(f"In the link, {problem}") for problem in problems]
    if place.print:
        page.parts.append(
            html_of("A sheet to print needs the full ARMA Lab app. Here is its first question.")
        )
        place = replace(place, print=None, number=1)
        page.query = {k: v for k, v in page.query.items() if k != "number"}

    def first_of(kind: str) -> str:
        return address("practice", replace(place, kind=kind, number=1).link())

    kinds = "".join(
        f'<option value="{html.escape(first_of(key))}"'
        f"{' selected' * (key == place.kind)}>{html.escape(title)}</option>"
        for key, title in sets.TITLES.items()
    )
    fresh = replace(place, seed=secrets.randbelow(_FRESH_SEEDS), number=1, version=LATEST_VERSION)
    page.parts.append(
        f'<p class="onward"><label>Kind of question <select data-goes>{kinds}</select></label>'
        f"{link('New set', 'practice', fresh.link())}"
        f"{link('This set, for a class', 'practice', place.for_class())}</p>"
    )
    page.parts.append(f"<h2>{place.heading}</h2>")
    if place.is_over:
        page.mount("score", "practice/score.js", {"name": place.record_name})
    else:
        _ask(page, place)


def _ask(page: Page, place: Place) -> None:
    question = _question(place)
    prompt = html_of("\n\n".join(question.prompt))
    page.parts.append(f'<div class="prose">{prompt}</div>')
    if isinstance(drag := question.parts[0], Drag):
        page.stage(MATCH, {}, Target.of(drag.answer), _start(drag, page.query))
    elif question.panels:
        page.stage(Scene("practice", [], lambda *_: View(question.panels)), {})
    moves = [
        _move("Previous", place.previous, page.query),
        _move(place.next_label, place.next, page.query, "Next-question"),
    ]
    told = {
        "name": place.record_name,
        "number": place.number,
        "fields": [_field(part) for part in question.parts],
        "precision": marking.precision(question),
        "moves": "".join(moves),
    }
    page.mount("exercise", "practice/exercise.js", told)


def answer(query: Link, request: Json) -> Json:
    """`action` is "check", "hint", "solution", or nothing to bring back what was saved."""
    place = Place.read(query, 0)[0]
    history = progress.restored(request.get("attempts"))
    if place.is_over:
        return {"said": _end(place, history, query)}
    question = _question(place)
    own, action, said = history.setdefault(place.number, progress.Progress()), request["action"], ""
    if action == "check":
        replies = request["replies"]
        if isinstance(drag := question.parts[0], Drag):
            replies = [links.read_settings(MATCH, _start(drag, query) | query).value.model]
        try:
            marks = marking.mark(question, replies)
        except InputError as error:
            said = alert(f"{error} This does not count as a try.")
        else:
            if not request["isRepeat"]:
                own.record(marks)
            said = html_of(marking.verdict(question, marks))
    own.revealed |= action == "solution"
    if own.hinted or request["isHinted"]:
        said += html_of(f"**Hint.** {question.hint}")
    if own.shows_solution:
        said += f'<div class="worked">{html_of(marking.worked_solution(question))}</div>'
    return {
        "said": said + html_of(ending.last_word(place, history)),
        "attempts": progress.saved(history),
        "score": ending.running_score(place, history),
    }


def _question(place: Place) -> Question:
    return sets.question(place.kind, place.seed, place.number, place.version)


def _end(place: Place, history: ending.History, query: Link) -> str:
    ways = {"Previous": place.previous} | ending.ways_on(place, history)
    moves = "".join(_move(label, target, query) for label, target in ways.items())
    report = html_of(ending.report(place, history))
    return f'<div class="prose">{report}</div><p class="onward">{moves}</p>'


def _move(label: str, target: Place | None, query: Link, name: str = "") -> str:
    """A clicker finds it by its `name`, which is its label unless that can change."""
    if target is None:
        return ""
    present = {"present": "1"} if links.read_present(query).value else {}
    href = html.escape(address("practice", target.link() | present))
    return f'<a href="{href}" data-clicker="{name or label}">{label}</a>'


def _start(drag: Drag, query: Link) -> Link:
    start = {MATCH.prefix + c.key: c.write(getattr(drag.start, c.key)) for c in (PHI, THETA)}
    return {} if start.keys() & query.keys() else start


def _field(part: Part) -> Json | None:
    if isinstance(part, Drag):
        return None
    options = part.options if isinstance(part, Pick) else None
    return {"label": wording.unicode_label(part.label), "options": options}
