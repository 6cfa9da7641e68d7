"""Choosing a series: a bundled one, a file, a paste, or a sample of the Explorer's model.

A file or a paste stays on the visitor's desk. The address only says which kind it was.
"""

import html
import secrets
from collections.abc import Iterator
from dataclasses import replace

from arma_lab.course.fit import choosing, suggesting
from arma_lab.course.fit.loop import DEFAULT_SERIES
from arma_lab.data import BUNDLED, DataError, Question, Series
from arma_lab.scenes import links
from arma_lab.scenes.parsing import quoted
from arma_lab.scenes.scene import Link
from arma_lab.views.desk import Desk, Reading, Task, Upload
from arma_lab.views.fit import sample, tools, waiting
from arma_lab.views.page import Page, alert

_OWN = {"upload": "Your file", "paste": "Your pasted numbers"}
_OFFERED = {key: each.title for key, each in BUNDLED.items()} | {
    "explorer": "A sample of the Explorer's model"
}
_RANGE = ("first", "last")
# What depends on the series, and so starts afresh with another.
_STUDY_KEYS = (
    *_RANGE,
    *suggesting.KEYS,
    *choosing.ORDER_KEYS,
    "constant",
    "lags",
    "tested",
    "h",
    "held",
)
_OWN_WAYS = (
    "<label>Or upload a CSV, text or .xlsx file "
    f'<input type="file" {tools.asking("upload")}></label>'
    '<div class="pasting"><label>Or paste numbers '
    f'<textarea rows="1" placeholder="4.2 3.9 5.1 …" {tools.asking("paste")}></textarea></label>'
    '<button type="button" data-pastes>Use them</button></div>'
)


def choose(page: Page) -> Series | None:
    """Show the ways to get a series. None while there is not one to go on with."""
    desk, wait = page.host.desk, _go_on_reading(page)
    kind, problems = page.query.get("series", DEFAULT_SERIES), []
    credit = below = ""
    if kind not in _OFFERED | _OWN:
        problems.append(
            f"In the link, series must be one of {', '.join(_OFFERED)}, not {quoted(kind)}."
        )
        kind = DEFAULT_SERIES
    series: Series | None
    if kind in BUNDLED:
        series, credit = BUNDLED[kind].load(), tools.note(BUNDLED[kind].source)
    elif kind == "explorer":
        series, problems = sample.drawn(page.query)
    else:
        series, below = _own(desk.accepted.get(kind))
    if series and (refusal := _too_long(page, series)):
        series, problems = None, [*problems, refusal]
    titles = _OFFERED | {k: title for k, title in _OWN.items() if k in desk.accepted or k == kind}
    if (brought := desk.accepted.get("upload")) and brought.upload.name:
        titles["upload"] += f", {quoted(brought.upload.name)}"
    menu = tools.menu("Choose a series", "pick", "", titles, kind)
    ways = f'<div class="card sources wide">{menu}{credit}{_OWN_WAYS}</div>'
    refused = desk.refusal and f"<div data-refusal>{alert(desk.refusal)}</div>"
    alerts = refused + "".join(map(alert, problems))
    markup = f'<div class="flow">{ways}{alerts}{below}</div>'
    tools.mount(page, "fit-source", markup, most_bytes=page.host.most_bytes, width="whole")
    waiting.mount(page, "fit-reading", wait)
    return series


def switched(desk: Desk, query: Link, kind: str, *, afresh: bool = True) -> Link:
    desk.refusal, desk.reading = "", None
    dropped = [*links.keys_of(sample.SCENE), *(_STUDY_KEYS if afresh else ())]
    query = {key: text for key, text in query.items() if key not in dropped} | {"series": kind}
    query |= {"constant": choosing.AUTOMATIC} if afresh else {}
    if kind == "explorer":
        return links.with_settings(sample.SCENE, sample.SCENE.read(desk.explorer).value, query)
    return query


def bring(desk: Desk, query: Link, kind: str, upload: Upload) -> None:
    is_awaited = query.get("series") == kind and kind not in desk.accepted
    desk.refusal, desk.reading = "", Reading(kind, upload, secrets.token_hex(8), is_awaited)


def reread(desk: Desk, query: Link, about: str, word: str) -> None:
    """`about` is a question's key, or nothing for the column."""
    if not (earlier := desk.accepted.get(query.get("series", ""))):
        return
    upload = earlier.upload
    if about:
        upload = replace(upload, answers={**upload.answers, about: word})
    else:
        upload = replace(upload, column=word)
    desk.refusal, desk.reading = "", replace(earlier, upload=upload, key=secrets.token_hex(8))


def outcome_of(upload: Upload) -> Iterator[Series | DataError]:
    try:
        yield upload.reader(upload.column, answers=upload.answers)
    except DataError as error:
        yield error.with_traceback(None)


def _go_on_reading(page: Page) -> waiting.Wait | None:
    """Something that cannot be read leaves the series and the settings as they were."""
    desk = page.host.desk
    if not (reading := desk.reading):
        return None
    task = Task(reading.key, outcome_of, (reading.upload,))
    if not (job := page.host.job(task)).is_complete and not job.problem:
        return waiting.Wait(task, job, "Reading…", can_stop=True)
    del desk.jobs[task.key]
    desk.reading, before = None, reading.outcome
    after = DataError(f"Your data were not read. {job.problem}") if job.problem else job.results[-1]
    if isinstance(after, Series) and (refusal := _too_long(page, after)):
        after = DataError(refusal)
    if isinstance(after, DataError) and not isinstance(after, Question):
        desk.refusal = f"{after} The series on this page has not changed."
        return None
    desk.accepted[reading.kind] = replace(reading, outcome=after)
    if before is None:
        page.query = switched(desk, page.query, reading.kind, afresh=not reading.keeps_settings)
    elif isinstance(before, Series) and (
        not isinstance(after, Series) or after.timeline.labels != before.timeline.labels
    ):
        page.query = {key: text for key, text in page.query.items() if key not in _RANGE}
    return None


def _too_long(page: Page, series: Series) -> str:
    most, length = page.host.most_values, len(series.values)
    if most is None or length <= most:
        return ""
    return (
        f"This series has {length:,} dates, and this site fits at most {most:,}, since it works in "
        "your browser. Bring a shorter stretch, or use the full ARMA Lab app."
    )


def _own(reading: Reading | None) -> tuple[Series | None, str]:
    if not reading:
        words = "A link never holds your data. Bring them again, and its settings will apply."
        return None, f"<p>{words}</p>"
    if isinstance(outcome := reading.outcome, Question):
        menu = tools.menu("Which is it?", "answer", outcome.key, outcome.options, None)
        return None, f'{alert(str(outcome))}<p class="onward">{menu}</p>'
    assert isinstance(outcome, Series)
    parts = []
    if len(outcome.columns) > 1:
        names = {name: name for name in outcome.columns}
        parts.append(tools.menu("Column", "answer", "", names, outcome.name))
    for each in outcome.questions:
        menu = tools.menu("How to read it", "answer", each.key, each.options, each.answer)
        parts.append(f"<span>{html.escape(str(each))}</span>{menu}")
    return outcome, "".join(f'<p class="onward">{part}</p>' for part in parts)
