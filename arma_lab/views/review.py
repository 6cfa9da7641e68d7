"""The student's own record: each lesson's result, their typical mistakes, and what to do next."""

import html
from collections.abc import Iterable, Sequence

from arma_lab.course import Lesson, check
from arma_lab.course.standing import Mistake, Standing
from arma_lab.data.printing import printable
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import counted
from arma_lab.scenes import links
from arma_lab.scenes.scene import Link
from arma_lab.views import checks, documents
from arma_lab.views.host import Host
from arma_lab.views.messages import Reviewed, ReviewRequest
from arma_lab.views.page import Page, anchor
from arma_lab.views.signs import sign

_MOST_MISTAKES = 12


def write(page: Page) -> None:
    page.heading("Review")
    told = {"display": links.write_notation(notation.current())}
    page.mount("review", "check/review.js", told, "<p>Your record is on its way.</p>")


def answer(_path: str, _query: Link, message: ReviewRequest, host: Host) -> Reviewed:
    standing = Standing.restored(message["progress"])
    tables = "".join(_results(*route, standing, host) for route in documents.ROUTES.items())
    return {
        "advice": f"{_tallies(standing)}<h2>What to do next</h2>{_advice(standing, host)}",
        "record": f"<h2>Your typical mistakes</h2>{_mistakes(standing.mistakes, host)}{tables}",
        "topics": [topic.key for topic in standing.review_set(int(message["seed"]))],
    }


def _tallies(standing: Standing) -> str:
    cards = (
        f'<div class="card"><p>{title}</p><p><b>{sum(map(standing.has_passed, lessons))}</b> of '
        f"{len(lessons)} checks passed</p><p>{''.join(_sign(each, standing) for each in lessons)}"
        "</p></div>"
        for title, lessons in documents.ROUTES.items()
    )
    return f'<div class="tallies">{"".join(cards)}</div>'


def _sign(lesson: Lesson, standing: Standing) -> str:
    if standing.has_passed(lesson):
        return sign("right")
    return sign("open" if lesson in standing.results or _is_begun(lesson, standing) else "none")


def _is_begun(lesson: Lesson, standing: Standing) -> bool:
    return any(topic in standing.missed for topic in check.topics_of(lesson))


def _advice(standing: Standing, host: Host) -> str:
    steps = []
    if lesson := standing.next_lesson:
        link = anchor(lesson.title, host.address(lesson.path))
        again = anchor("its check", f"{host.address(lesson.path)}#check")
        stop = "" if lesson.title.endswith("?") else "."
        if lesson in standing.results:
            steps.append(f"Go back to {link}{stop} Then try {again} again, with new questions.")
        elif lesson in standing.read:
            steps.append(f"You have read {link}{stop} Take {again} to earn the tick.")
        else:
            steps.append(f"{'Go on' if standing.results else 'Begin'} with {link}{stop}")
    if not lesson or not lesson.is_core:
        own = anchor("analyse a series of your own", host.address("fit"))
        steps.insert(0, f"You have passed every check of the core route. Now {own}.")
    if places := [*dict.fromkeys(checks.way_back(topic, host) for topic in standing.missed)]:
        more = f", and {len(places) - 5} more" * (len(places) > 5)
        steps.append(f"Read again where your last answer was wrong: {'; '.join(places[:5])}{more}.")
    return f'<div class="callout">{"".join(f"<p>{step}</p>" for step in steps)}</div>'


def _mistakes(mistakes: Sequence[Mistake], host: Host) -> str:
    if not mistakes:
        return "<p>None so far. When a wrong answer is a common one, its name is noted here.</p>"
    rows = (
        (
            html.escape(printable(each.name)),
            f"{each.count:,}",
            checks.way_back(each.topic, host) if each.topic else "",
        )
        for each in mistakes[:_MOST_MISTAKES]
    )
    rest = len(mistakes) - _MOST_MISTAKES
    more = f"<p>And {rest} more, none of them made more often than these.</p>" * (rest > 0)
    return _table(("Mistake", "Times", "Where it is taught"), rows) + more


def _results(title: str, lessons: Sequence[Lesson], standing: Standing, host: Host) -> str:
    def result(lesson: Lesson) -> str:
        words = f"<span>{_result(lesson, standing)}</span>"
        return f'<span class="result">{_sign(lesson, standing)}{words}</span>'

    rows = (
        (anchor(documents.numbered(each), host.address(each.path)), result(each))
        for each in lessons
    )
    return f"<h2>{title}</h2>" + _table(("Lesson", "Its check"), rows)


def _result(lesson: Lesson, standing: Standing) -> str:
    if not (result := standing.results.get(lesson)):
        if _is_begun(lesson, standing):
            return "Begun"
        return "Read, not checked" if lesson in standing.read else "Not taken"
    best = "" if result.tries == 1 else f" at best, in {result.tries} tries"
    score = f"{result.right} of {counted(result.of, 'question')} right{best}"
    return f'<b class="passed">Passed</b>, {score}' if result.passed else f"Not yet: {score}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
