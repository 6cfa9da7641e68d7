"""Any of the course's documents as part of a page."""

import html
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import assert_never

from arma_lab.course import LESSONS, Lesson, glossary, predictions
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice.sets import TITLES
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.scenes.frame import Json
from arma_lab.views import stages
from arma_lab.views.page import Page
from arma_lab.views.prose import html_of, inline

BY_PATH = {lesson.path: lesson for lesson in LESSONS}
_LINK_TO_A_PAGE = re.compile(r'href="([a-z-]+)"')


def numbered(lesson: Lesson) -> str:
    return f"{LESSONS.index(lesson) + 1}\N{NO-BREAK SPACE} {lesson.title}"


def write(page: Page, parts: Iterable[doc.Part], seen: set[doc.Term] | None = None) -> None:
    """With `seen`, the first use of a term in each section shows its meaning."""
    add = page.parts.append
    for part in parts:
        if page.is_outline and not isinstance(part, doc.SceneSlot | doc.Fold | doc.PracticeLinks):
            continue
        match part:
            case doc.Heading(text):
                add(f'<h2 id="{_fragment(text)}">{inline(text)}</h2>')
                seen = None if seen is None else set()
            case doc.Prose(text):
                add(f'<div class="prose">{_prose(page, text, seen)}</div>')
            case doc.Goals(minutes, text):
                place = f"Lesson {[*BY_PATH].index(page.path) + 1} of {len(LESSONS)}"
                goals = (
                    f"**{place}**, about {minutes} minutes. By the end you will be able to {text}"
                )
                add(f'<div class="prose goals">{html_of(goals)}</div>')
            case doc.SceneSlot(name):
                told = stages.teaching(BY_PATH[page.path], SCENES[name], page.query)
                page.stage(SCENES[name], told | {"tools": stages.TOOLS})
            case doc.Prediction():
                card = _card(part, notation.current())
                plain = _plain_card(part) if page.has_stills else ""
                page.mount(f"card-{part.key}", "lesson/prediction.js", card, plain)
            case doc.Mistake(claim, correction):
                slip = _prose(page, f"**A common slip:** “{claim}” {correction}", seen)
                add(f'<blockquote class="prose">{slip}</blockquote>')
            case doc.Fold(title, folded):
                summary = "" if page.is_outline else inline(title)
                add(f'<details class="fold"><summary>{summary}</summary>')
                write(page, folded, None if seen is None else set(seen))
                add("</details>")
            case doc.Terms(title, terms):
                listing = doc.Prose("\n".join(f"- {glossary.entry(term)}" for term in terms))
                write(page, [doc.Fold(title, (listing,))])
            case doc.Entries(_, entries):
                add(
                    entry_list(
                        (inline(e.text), page.link(numbered(BY_PATH[e.lesson]), e.lesson))
                        for e in entries
                    )
                )
            case doc.PracticeLinks(kinds):
                _onward(page, BY_PATH[page.path], kinds)
            case _:
                assert_never(part)


def entry_list(rows: Iterable[tuple[str, str]], kind: str = "") -> str:
    items = "".join(f"<li><div>{left}</div><div>{right}</div></li>" for left, right in rows)
    return f'<ul class="prose entries {html.escape(kind)}">{items}</ul>'


def _prose(page: Page, text: str, seen: set[doc.Term] | None) -> str:
    marked = text if seen is None else glossary.marked(notation.worded(text), seen)
    return _LINK_TO_A_PAGE.sub(
        lambda match: f'href="{html.escape(page.host.address(match[1]))}"', html_of(marked)
    )


def _fragment(heading: str) -> str:
    """What follows # in a link to a section."""
    words = re.sub(r"['’]([st]\b)", r"\1", notation.worded(heading).lower())
    return re.sub(r"[^a-z0-9]+", "-", words).strip("-")


@lru_cache(maxsize=256)
def _card(prediction: doc.Prediction, _: notation.Notation) -> Json:
    return predictions.card(prediction) | {"dark": DARK}


def _plain_card(prediction: doc.Prediction) -> str:
    options = "".join(f"<li>{inline(option.text)}</li>" for option in prediction.options)
    question = html_of(f"**Predict.** {prediction.question}")
    return f'<div class="still prose">{question}<ul>{options}</ul></div>'


def _onward(page: Page, lesson: Lesson, kinds: Sequence[str]) -> None:
    asked = [prediction.key for prediction in lesson.text.find(doc.Prediction)]
    end = {"kind": "lesson-end", "path": lesson.path, "predictions": asked}
    page.mount("end", "progress/record.js", end)
    ways = [page.link(f"Practise: {TITLES[kind]}", "practice", {"kind": kind}) for kind in kinds]
    if (scene := lesson.scenes[0]).has_control("phi"):
        keys = stages.in_the_explorer(scene, page.query)
        ways.append(page.link("Open this model in the Explorer", "", keys))
    later = LESSONS[LESSONS.index(lesson) + 1 :]
    title, path = (later[0].title, later[0].path) if later else ("Fit a series", "fit")
    ways.append(page.link(f"Next: {title}", path, kind="next"))
    page.words("onward", f'<p class="onward">{"".join(ways)}</p>')
