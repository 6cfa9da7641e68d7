"""A set as a sheet to print, with its answer key on a page of its own."""

from dataclasses import replace

from arma_lab.course.practice import marking, sets
from arma_lab.course.practice.place import PRINTS, Place
from arma_lab.course.practice.question import Part, Pick, Question, Typed
from arma_lab.views.page import Page
from arma_lab.views.practice_parts import Moves, figures
from arma_lab.views.prose import html_of

_BLANK = "\\_" * 14
_GAP = "\u2003"


def write(page: Page, place: Place, moves: Moves) -> None:
    page.title = "Practice"
    prints = {label: replace(place, print=key) for key, label in PRINTS.items()}
    page.parts += [
        '<p class="onward off-paper">',
        moves.choice("What to print", prints, PRINTS[str(place.print)]),
        moves.count(place),
        '<button type="button" data-prints>Print</button>',
        moves.button("Back to practice", replace(place, print=None)),
        '</p><div class="paper">',
    ]
    numbers = range(1, place.size + 1)
    questions = {n: sets.question(place.kind, place.seed, n, place.version) for n in numbers}
    title = sets.TITLES[place.kind]
    if place.print != "key":
        about = html_of(f"{title}{_GAP * 2}Name: {_BLANK * 2}")
        page.parts.append(f'<section class="sheet prose"><h1>ARMA practice</h1>{about}')
        for number, question in questions.items():
            _ask(page, place, number, question)
        page.parts.append("</section>")
    if place.print != "sheet":
        # Only on the key, since the seed would open the same questions with their solutions.
        about = html_of(f"{title} · set {place.set_name}")
        tag = "h1" if place.print == "key" else "h2"
        answers = "".join(_answer(*each) for each in questions.items())
        page.parts.append(
            f'<section class="key prose"><{tag}>Answer key</{tag}>{about}{answers}</section>'
        )
    page.parts.append("</div>")


def _ask(page: Page, place: Place, number: int, question: Question) -> None:
    first, *rest = question.on_paper or question.prompt
    prompt = "\n\n".join([f"**{number}.** {first} {marking.precision(question)}", *rest])
    page.parts.append(f'<div class="item"><div>{html_of(prompt)}</div>')
    figures(page, f"practice-{number}", place.record_name, question.panels)
    page.parts.append(html_of((_GAP * 2).join(map(_space_for, question.parts))) + "</div>")


def _space_for(part: Part) -> str:
    if isinstance(part, Pick):
        # No option is split over two lines.
        return f"{_GAP} ".join(f"○ {option}".replace(" ", "\u00a0") for option in part.options)
    return f"{part.label} = {_BLANK}" if isinstance(part, Typed) else f"Answer: {_BLANK * 2}"


def _answer(number: int, question: Question) -> str:
    answers = "; ".join(map(marking.right_answer, question.parts))
    text = f"**{number}.** Answer: {answers}.\n\n" + "  \n".join(question.solution)
    return f'<div class="item">{html_of(text)}</div>'
