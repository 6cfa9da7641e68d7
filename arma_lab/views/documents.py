"""Any of the course's documents as part of a page."""

import html
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import assert_never
from urllib.parse import parse_qsl

from arma_lab.course import LESSONS, Lesson, glossary, predictions
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice.sets import TITLES
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.views import answer_boxes, checks, places, stages
from arma_lab.views.page import Page
from arma_lab.views.prose import fragment, html_of, inline

BY_PATH = {lesson.path: lesson for lesson in LESSONS}
ROUTES = {
    "The core route": [lesson for lesson in LESSONS if lesson.is_core],
    "Going deeper": [lesson for lesson in LESSONS if not lesson.is_core],
}
_LINK_TO_A_PAGE = re.compile(r'href="([a-z-]+)(?:\?([^"#]*))?(#[^"]*)?"')
_FOLLOW_THE_ADDRESS = doc.SceneSlot | doc.Fold | doc.PracticeLinks | doc.Moved


def numbered(lesson: Lesson) -> str:
    return f"{LESSONS.index(lesson) + 1}\N{NO-BREAK SPACE} {lesson.title}"


def write(page: Page, parts: Iterable[doc.Part], seen: set[doc.Term] | None = None) -> None:
    """With `seen`, the first use of a term in each section shows its meaning."""
    add = page.parts.append
    for part in parts:
        if page.is_outline and not isinstance(part, _FOLLOW_THE_ADDRESS):
            continue
        match part:
            case doc.Heading(text):
                add(f'<h2 id="{fragment(text)}">{inline(text)}</h2>')
                seen = None if seen is None else set()
            case doc.Prose(text):
                add(f'<div class="prose">{_prose(page, text, seen)}</div>')
            case doc.Goals(_, text):
                goals = html_of(f"By the end you will be able to {text}")
                add(f'<div class="prose standfirst">{goals}</div>')
            case doc.SceneSlot(name):
                told = stages.teaching(BY_PATH[page.path], SCENES[name], page.query)
                page.stage(SCENES[name], told | {"tools": stages.TOOLS})
            case doc.Prediction():
                card = _card(part, notation.current())
                plain = _plain_card(card) if page.has_stills else ""
                page.mount(f"card-{part.key}", "lesson/prediction.js", card, plain)
            case doc.Mistake(claim, correction):
                slip = _prose(page, f"**A common slip:** “{claim}” {correction}", seen)
                marks = f'class="prose callout" data-tone="notice" id="{places.of_slip(part)}"'
                add(f"<blockquote {marks}>{slip}</blockquote>")
            case doc.Fold(title, folded):
                summary = "" if page.is_outline else inline(title)
                add(f'<details class="fold" id="{places.of_fold(part)}">')
                add(f"<summary>{summary}</summary>")
                write(page, folded, None if seen is None else set(seen))
                add("</details>")
            case doc.Terms(title, terms):
                listing = doc.Prose("\n".join(f"- {glossary.entry(term)}" for term in terms))
                add(f'<details class="fold"><summary>{inline(title)}</summary>')
                write(page, [listing])
                add("</details>")
            case doc.PracticeLinks(kinds):
                _onward(page, BY_PATH[page.path], kinds)
            case doc.Deeper(minutes):
                add(f'<div class="prose deeper" id="going-deeper">{_deeper(minutes)}</div>')
            case doc.Moved():
                _moved(page, BY_PATH[page.path], part)
            case doc.Anchor(fragments):
                add("".join(f'<div id="{each}"></div>' for each in fragments))
            case doc.Entries():
                raise ValueError("Entries belong in the reference.")
            case doc.Ask() | doc.KindSlot():
                raise ValueError("A check's questions belong in check.md.")
            case _:
                assert_never(part)


def _prose(page: Page, text: str, seen: set[doc.Term] | None) -> str:
    marked = text if seen is None else glossary.marked(notation.worded(text), seen)

    def for_the_host(link: re.Match[str]) -> str:
        query = dict(parse_qsl(html.unescape(link[2] or ""), keep_blank_values=True))
        return f'href="{html.escape(page.host.address(link[1], query))}{link[3] or ""}"'

    return _LINK_TO_A_PAGE.sub(for_the_host, html_of(marked))


@lru_cache(maxsize=256)
def _card(prediction: doc.Prediction, _: notation.Notation) -> Json:
    legend = '<span class="arma-unseen">Your prediction</span>'
    options = [option.text for option in prediction.options]
    choices = answer_boxes.choices(prediction.key, legend, options) if options else ""
    return predictions.card(prediction) | {"choices": choices, "dark": DARK}


def _plain_card(card: Json) -> str:
    choices = card["choices"].replace("<fieldset>", "<fieldset disabled>")
    return (
        f'<div class="still arma-prediction"><p><strong>Predict.</strong> {card["question"]}</p>'
        f'<div class="answers"><div data-part>{choices}</div></div></div>'
    )


def _route_of(lesson: Lesson) -> list[Lesson]:
    return next(route for route in ROUTES.values() if lesson in route)


def place_of(lesson: Lesson) -> str:
    route = _route_of(lesson)
    place = f"Lesson {LESSONS.index(lesson) + 1}, going deeper"
    if lesson.is_core:
        place = f"Lesson {route.index(lesson) + 1} of {len(route)} on the core route"
    return f"{place} · about {lesson.goals.minutes} minutes"


def _deeper(minutes: int) -> str:
    return html_of(
        f"**Going deeper**, about {minutes} minutes more. The core route needs nothing below this "
        "line, so you can leave it for a second reading."
    )


def _moved(page: Page, lesson: Lesson, moved: doc.Moved) -> None:
    """A scene that has moved shows here too, for a link that is about it."""
    home = BY_PATH[moved.lesson]
    page.parts.append(
        f'<p class="prose goals">The subject goes on in {page.link(home.title, home.path)}.</p>'
    )
    shared = {key for scene in lesson.scenes for key in links.keys_of(scene)} | {links.ASKED}
    for scene in (each for each in lesson.linked_scenes if each.name in moved.scenes):
        is_named = page.query.get("scene") == scene.name
        if is_named or page.query.keys() & (set(links.keys_of(scene)) - shared):
            is_linked = scene is links.scene_set_up(lesson.linked_scenes, page.query)
            page.stage(scene, {"isLinked": is_linked, "tools": stages.TOOLS})


def following(lesson: Lesson) -> tuple[str, str]:
    """The next page's title and path. A route ends at a series of the student's own."""
    route = _route_of(lesson)
    later = route[route.index(lesson) + 1 :]
    return (later[0].title, later[0].path) if later else ("Fit a series", "fit")


def _onward(page: Page, lesson: Lesson, kinds: Sequence[str]) -> None:
    checks.write(page, lesson)
    ways = [page.link(f"Practise: {TITLES[kind]}", "practice", {"kind": kind}) for kind in kinds]
    if (scene := lesson.linked_scenes[0]).has_control("phi"):
        keys = stages.in_the_explorer(scene, page.query)
        ways.append(page.link("Open this model in the Explorer", "", keys))
    title, path = following(lesson)
    others = "".join(f"<li>{way}</li>" for way in ways)
    onward = f'<p class="onward">{page.link(f"Next: {title}", path, kind="next")}</p>'
    ending = f'<nav class="ways-on" aria-label="After this lesson"><ul>{others}</ul>{onward}</nav>'
    page.words("onward", ending)
