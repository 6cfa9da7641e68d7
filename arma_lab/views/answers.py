"""Python's answer to whatever a page asks, on either host."""

import logging
from collections.abc import Callable, Mapping
from typing import Any

from arma_lab.formulas import notation
from arma_lab.scenes import links
from arma_lab.scenes.frame import Json
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.views import (
    addresses,
    checks,
    commits,
    lecture_requests,
    numbers,
    pages,
    practice_marks,
    review,
)
from arma_lab.views.fit import requests
from arma_lab.views.host import Host, HostError
from arma_lab.views.messages import Address, Arrival, NotationChoice, Refusal, Written

FAULT = "These settings could not be drawn, which is a fault in ARMA Lab."

_LOG = logging.getLogger(__name__)


def answer(kind: Any, path: str, query: Any, message: Any, host: Host) -> Mapping[str, Any]:
    """`path` and `query` are the page's address. It never raises: a failure is a `Refusal`."""
    try:
        is_link = isinstance(query, dict) and all(isinstance(v, str) for v in query.values())
        if not (is_link and isinstance(message, dict) and str(kind) in _KINDS):
            raise InputError("The page's request could not be read. Reload the page.")
        with notation.using(links.read_notation(query).value):
            reply = _KINDS[kind](path, query, message, host)
        if not path and "query" in reply:
            host.desk.explorer = reply["query"]
        return reply
    except (InputError, HostError) as error:
        return Refusal(problem=str(error))
    except Exception:
        _LOG.exception("Could not answer a request of the kind %s", kind)
        return Refusal(problem=FAULT)


def _page(path: str, query: Link, _: Json, host: Host) -> Written:
    return pages.whole(path, query, host)


def _arrive(path: str, query: Link, message: Arrival, _: Host) -> Address:
    return {"query": addresses.on_arrival(path, query, message["left"], message["before"])}


def _notation(path: str, query: Link, message: NotationChoice, host: Host) -> Written:
    return pages.whole(
        path, addresses.with_notation(query, message["field"], message["word"]), host
    )


def _lecture(_path: str, _query: Link, message: Json, host: Host) -> Json:
    try:
        return host.run(lecture_requests.answer, message, notation.current())
    except HostError as error:
        return {"problem": f"The lecture was not read. {error} It is still in your browser."}


_KINDS: dict[str, Callable[[str, Link, Any, Host], Mapping[str, Any]]] = {
    "page": _page,
    "arrive": _arrive,
    "notation": _notation,
    "commit": commits.answer,
    "table": numbers.answer,
    "practice": practice_marks.answer,
    "pose": checks.posed,
    "judge": checks.judged,
    "review": review.answer,
    "lecture": _lecture,
    "fit": requests.answer,
}
