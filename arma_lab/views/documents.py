"""Any of the course's documents as a page of the site."""

import html
from collections.abc import Iterable, Sequence
from typing import assert_never

from arma_lab.course import LESSONS, Lesson, glossary, predictions
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice.sets import TITLES
from arma_lab.figures.theme import DARK
from arma_lab.views import stages
from arma_lab.views.page import Page, link
from arma_lab.views.prose import html_of, inline

BY_PATH = {lesson.path: lesson for lesson in LESSONS}
FITTING = (
    "Fitting a series of your own, and making decks, need the full ARMA Lab app. Ask "
    "your instructor "
    "for its address, or install it with `pip install .` in a copy of its source, and "
    "run `arma-lab`."
)


def numbered(lesson: Lesson) -> str:
    return f"{LESSONS.index(lesson) + 1}\N{NO-BREAK SPACE} {lesson.title}"


def write(page: Page, parts: Iterable[doc.Part], seen: set[doc.Term] | None = None) -> None:
    """With `seen`, the first use of a term in each section shows its meaning."""
    add = page.parts.append
    for part in parts:
        match part:
            case doc.Heading(text):
                add(f"<h2>{inline(text)}</h2>")
                seen = None if seen is None else set()
            case doc.Prose(text):
                add(f'<div class="prose">{html_of(text, seen)}</div>')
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
                options = "".join(f"<li>{inline(option.text)}</li>" for option in part.options)
                question = html_of(f"**Predict.** {part.question}")
                plain = f'<div class="still prose">{question}<ul>{options}</ul></div>'
                card = predictions.card(part) | {"dark": DARK}
                page.mount(f"card-{part.key}", "lesson/prediction.js", card, plain)
            case doc.Mistake(claim, correction):
                slip = html_of(f"**A common slip:** “{claim}” {correction}", seen)
                add(f'<blockquote class="prose">{slip}</blockquote>')
            case doc.Fold(title, folded):
                add(f'<details class="fold"><summary>{inline(title)}</summary>')
                write(page, folded, None if seen is None else set(seen))
                add("</details>")
            case doc.Terms(title, terms):
                listing = doc.Prose("\n".join(f"- {glossary.entry(term)}" for term in terms))
                write(page, [doc.Fold(title, (listing,))])
            case doc.Entries(_, entries):
                add(
                    entry_list(
                        (inline(e.text), link(numbered(BY_PATH[e.lesson]), e.lesson))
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


def explorer_link(lesson: Lesson, page: Page) -> str:
    if not (scene := lesson.scenes[0]).has_control("phi"):
        return ""
    keys = stages.in_the_explorer(scene, page.query)
    return link("Open this model in the Explorer", "", keys, "to-explorer")


def _onward(page: Page, lesson: Lesson, kinds: Sequence[str]) -> None:
    asked = [prediction.key for prediction in lesson.text.find(doc.Prediction)]
    page.mount(
        "end",
        "progress/record.js",
        {"kind": "lesson-end", "path": lesson.path, "predictions": asked},
    )
    ways = [link(f"Practise: {TITLES[kind]}", "practice", {"kind": kind}) for kind in kinds]
    later = LESSONS[LESSONS.index(lesson) + 1 :]
    following = (later[0].title, later[0].path) if later else ("Fit a series", "fit")
    ways += [explorer_link(lesson, page), link(f"Next: {following[0]}", following[1], kind="next")]
    page.parts.append(f'<p class="onward">{"".join(ways)}</p>')
