"""The kinds of practice, grouped by the lessons that teach them."""

import html

from arma_lab.course import Lesson
from arma_lab.course.practice import sets
from arma_lab.views.documents import ROUTES, numbered
from arma_lab.views.page import Page


def by_lesson() -> dict[Lesson, list[str]]:
    groups: dict[Lesson, list[str]] = {}
    for kind, lesson in sets.TAUGHT_IN.items():
        groups.setdefault(lesson, []).append(kind)
    return groups


def write(page: Page, chosen: str) -> None:
    def link(kind: str) -> str:
        href = html.escape(page.host.address("practice", {"kind": kind}))
        current = ' aria-current="true"' * (kind == chosen)
        return f'<li><a href="{href}"{current}>{html.escape(sets.TITLES[kind])}</a></li>'

    def card(title: str, kinds: list[str]) -> str:
        links = "".join(map(link, kinds))
        return f'<div class="card"><h4>{html.escape(title)}</h4><ul>{links}</ul></div>'

    groups = by_lesson()
    cards = {
        route: [card(numbered(each), groups[each]) for each in lessons if each in groups]
        for route, lessons in ROUTES.items()
    }
    *_, last = cards.values()
    last.append(card("Several lessons", [sets.MIXED]))
    page.parts += [
        '<section class="kinds wide"><h2 id="kinds">Choose what to practise</h2>',
        *(
            f'<h3>{route}</h3><div class="cards">{"".join(own)}</div>'
            for route, own in cards.items()
        ),
        "</section>",
    ]
