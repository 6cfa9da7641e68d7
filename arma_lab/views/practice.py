"""The practice page: which set is on show, its question, and the way to hand it to a class."""

import secrets
from dataclasses import replace

from arma_lab.course.common.standard import PHI, THETA
from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.draws import LATEST_VERSION
from arma_lab.course.practice.matching import MATCH, Target
from arma_lab.course.practice.place import Place
from arma_lab.course.practice.question import Drag
from arma_lab.formulas import notation
from arma_lab.scenes.scene import Link
from arma_lab.views import answer_boxes, practice_kinds, practice_sheet
from arma_lab.views.documents import numbered
from arma_lab.views.page import Page, alert, anchor
from arma_lab.views.practice_parts import Moves, figures
from arma_lab.views.practice_steps import steps
from arma_lab.views.prose import html_of

_FRESH_SEEDS = 1_000_000
_TOOLS = ("share", "export")


def write(page: Page) -> None:
    if page.has_stills:
        page.heading("Practice")
        page.parts.append("<p>Endless questions that mark themselves. They are on their way.</p>")
        page.is_blank = True
        return
    place, problems = Place.read(page.query, secrets.randbelow(_FRESH_SEEDS))
    if "seed" not in page.query:
        page.query |= place.set_keys()
    elif page.query["seed"] != str(place.seed):  # so that it is marked as the set that is shown
        page.query |= {"version": str(place.version)} | place.set_keys()
    moves = Moves(page.host, page.query)
    alerts = "".join(alert(f"In the link, {problem}") for problem in problems)
    page.parts.append(f"<div>{alerts}</div>")
    if place.print:
        practice_sheet.write(page, place, moves)
        return
    page.heading("Practice")
    page.parts.append('<div class="practice flow">')
    _choose(page, place, moves)
    _head(page, place, moves)
    if place.is_over:
        page.mount("score", "practice/score.js", {"name": place.record_name, "size": place.size})
    else:
        _ask(page, place, moves)
    page.parts.append("</div>")
    _for_a_class(page, place, moves)
    practice_kinds.write(page, place.kind)


def drag_start(drag: Drag, query: Link) -> Link:
    """Where the roots begin, unless the address has moved them."""
    start = {MATCH.prefix + c.key: c.write(getattr(drag.start, c.key)) for c in (PHI, THETA)}
    return {} if start.keys() & query.keys() else start


def _choose(page: Page, place: Place, moves: Moves) -> None:
    groups = {numbered(lesson): own for lesson, own in practice_kinds.by_lesson().items()}
    kinds = {
        title: {sets.TITLES[key]: replace(place, kind=key, number=1) for key in keys}
        for title, keys in (groups | {"": [sets.MIXED]}).items()
    }
    fresh = replace(place, seed=secrets.randbelow(_FRESH_SEEDS), number=1, version=LATEST_VERSION)
    page.parts += [
        '<p class="onward choosing">',
        moves.grouped("Kind of question", kinds, sets.TITLES[place.kind]),
        moves.button("New set", fresh),
        anchor("All kinds", f"{page.host.address('practice', page.query)}#kinds"),
        "</p>",
    ]


def _head(page: Page, place: Place, moves: Moves) -> None:
    page.parts.append(f'<div class="heading"><h2 id="question">{place.heading}</h2>')
    told = {"name": place.record_name, "number": place.number, "heading": place.heading}
    page.mount("steps", "practice/steps.js", told | {"html": steps(place, {}, moves)})
    page.parts.append("</div>")


def _for_a_class(page: Page, place: Place, moves: Moves) -> None:
    page.parts += [
        '<details class="fold for-a-class"><summary>For a class</summary><p class="onward">',
        moves.count(place),
        moves.button("Sheet to print", replace(place, print="both")),
        "</p><p>This link gives everyone the same questions, in your notation.</p>",
    ]
    link = page.host.address("practice", place.for_class())
    page.mount("class-link", "practice/link.js", {"href": link})
    page.parts.append("</details>")


def _ask(page: Page, place: Place, moves: Moves) -> None:
    kind, facts = sets.drawn(place.kind, place.seed, place.number, place.version)
    question, now = kind.pose(facts), notation.current()
    topic = f"{kind.title}. " if place.kind == sets.MIXED else ""
    prompt = "" if page.is_outline else html_of("\n\n".join(question.prompt))
    lesson = sets.TAUGHT_IN[kind.key]
    page.parts.append(
        f'<div class="prose"><p class="goals">{topic}From the lesson '
        f'{page.link(lesson.title, lesson.path)}</p>{prompt}</div><div class="figures wide">'
    )
    onward = [
        moves.button("Previous", place.previous),
        moves.button(place.next_label, place.next, "Next question"),
    ]
    dragged = None
    if isinstance(drag := question.parts[0], Drag):
        start = drag_start(drag, page.query)
        settings = page.stage(MATCH, {"tools": _TOOLS}, Target.of(drag.answer), start=start)
        dragged = MATCH.write(settings)
        onward.append(moves.button("Start again", place))
    else:
        figures(page, "practice", f"{place.record_name}/{place.number}", question.panels, _TOOLS)
    page.parts.append("</div>")
    told = {
        "name": place.record_name,
        # What was typed for θ or for a root means something else in another notation.
        "key": f"{place.record_name}/{place.number}/{now.sign}/{now.roots}",
        "fields": answer_boxes.boxes(question.parts),
        "precision": marking.precision(question),
        "dragged": dragged,
        "moves": "".join(onward),
    }
    page.mount("exercise", "practice/exercise.js", told)
