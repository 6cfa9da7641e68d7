"""The words of the six steps, and the signs that say where a reader is among them."""

from collections.abc import Collection
from itertools import takewhile

from arma_lab.course.document import Heading
from arma_lab.course.markdown import load
from arma_lab.course.titles import FIT_STEPS
from arma_lab.views import documents
from arma_lab.views.page import Page, anchor
from arma_lab.views.prose import fragment

TEXT = load("fit/steps.md")
HEADINGS = dict(zip(FIT_STEPS, (part.text for part in TEXT.find(Heading)), strict=False))
INTRODUCTION = [*takewhile(lambda part: not isinstance(part, Heading), TEXT.parts)]


def overview(page: Page, reached: Collection[str]) -> str:
    """A step that is not on the page yet has no link."""
    here, items = page.host.address("fit", page.query), []
    for name, heading in HEADINGS.items():
        title = heading.partition(". ")[2]
        link = anchor(title, f"{here}#{fragment(heading)}")
        items.append(f"<li>{link if name in reached else f'<span>{title}</span>'}</li>")
    return f'<nav class="fit-route" aria-label="The steps"><ol>{"".join(items)}</ol></nav>'


def step(page: Page, name: str) -> None:
    heading = HEADINGS[name]
    number, _, title = heading.partition(". ")
    place = f'<span class="place" aria-hidden="true">Step {number} of {len(HEADINGS)}</span>'
    page.parts.append(
        f'<h2 class="fit-step" id="{fragment(heading)}" style="--step:{number}">'
        f'<span class="arma-unseen">{number}. </span>{title}{place}</h2>'
    )
    documents.write(page, TEXT.section(heading)[1:])
