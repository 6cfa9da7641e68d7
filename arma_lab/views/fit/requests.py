"""What the page's own controls ask for, and what a step's change does to a link of the old kind."""

import base64
import binascii

from arma_lab.course.fit import choosing, results
from arma_lab.course.fit.study import ChosenFit, Study
from arma_lab.data.export import for_spreadsheet
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link
from arma_lab.views import pages
from arma_lab.views.desk import Upload
from arma_lab.views.fit import report, source, takeaways, waiting
from arma_lab.views.host import Host
from arma_lab.views.messages import FitAnswer, FitRequest
from arma_lab.views.page import Page


def answer(path: str, query: Link, message: FitRequest, host: Host) -> FitAnswer:
    action, about = message["action"], str(message.get("about", ""))
    if action == "file":
        content = _file(pages.outline(path, query, host), about)
        return {"query": query, "mounts": {}, "page": None, "file": content}
    if action == "wait":
        _take_news(host, about, message)
        host.linger(about)
        page = pages.outline(path, query, host)
        for name, mount in page.mounts.items():
            if mount["module"] == waiting.MODULE and mount["data"]["key"] == about:
                return {"query": page.query, "mounts": {name: mount}, "page": None, "file": None}
        query = page.query
    else:
        query = _acted(host, query, action, about, str(message.get("text", "")))
    written = pages.whole(path, query, host)
    return {"query": written["query"], "mounts": {}, "page": written, "file": None}


def after_commit(before: Page, scene: str, query: Link) -> Link:
    """A link without `constant` has a rule of its own, which holds only until something changes."""
    if "constant" in query or query == before.query:
        return query
    if scene in ("fit-read", "fit-transform") and not query.keys() & set(choosing.ORDER_KEYS):
        changed = {key for key, _ in query.items() ^ before.query.items()}
        if changed - set(links.PRESENT_KEYS):
            return _searching(query)
    shown = before.shown.get("fit-estimate")
    if shown and isinstance(shown.data, Study) and not shown.data.is_waiting:
        return links.with_settings(shown.scene, shown.settings, query)
    return query


def _acted(host: Host, query: Link, action: str, about: str, text: str) -> Link:
    desk = host.desk
    match action:
        case "pick":
            return source.switched(desk, query, text)
        case "search":
            desk.stopped = None
            return _searching(query)
        case "paste":
            source.bring(desk, query, action, Upload(text))
        case "upload":
            try:
                source.bring(desk, query, action, Upload(base64.b64decode(text), about))
            except binascii.Error:
                raise InputError("The file did not arrive whole. Try again.") from None
        case "answer":
            source.reread(desk, query, about, text)
        case "stop" if desk.reading:
            desk.jobs.pop(desk.reading.key, None)
            desk.reading = None
        case "stop":
            desk.stopped = {key: job.as_it_stands() for key, job in desk.jobs.items()}
        case "carry on":
            desk.stopped = None
            desk.jobs = {key: job for key, job in desk.jobs.items() if not job.problem}
        case _:
            raise InputError(f"There is no request {quoted(action)}.")
    return query


def _searching(query: Link) -> Link:
    kept = {key: text for key, text in query.items() if key not in choosing.ORDER_KEYS}
    return kept | {"constant": choosing.AUTOMATIC, "d": query.get("d", "0")}


def _take_news(host: Host, key: str, message: FitRequest) -> None:
    if news := message.get("news"):
        job = host.take(key, news["start"], news["results"])
        job.is_complete, job.problem = news["isComplete"], news["problem"]


def _file(page: Page, name: str) -> str:
    """In base 64."""
    shown = page.shown.get("fit-forecast")
    if (
        not shown
        or not isinstance(chosen := shown.data, ChosenFit)
        or (name == takeaways.REPORT and chosen.is_waiting)
    ):
        raise InputError("The fit is not finished yet. Try again when it is.")
    if name == takeaways.REPORT:
        content = report.written(page, chosen).encode()
    elif name == takeaways.ESTIMATES:
        content = for_spreadsheet(results.estimates_csv(chosen.study, chosen.order))
    else:
        content = for_spreadsheet(
            results.series_csv(chosen.study, chosen.order, shown.settings["h"])
        )
    return base64.b64encode(content).decode()
