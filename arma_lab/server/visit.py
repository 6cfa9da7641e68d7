"""Showing a view on a Streamlit page, and carrying its requests. web/app/host.js is the other end.

A rerun that a request has caused sends only the answer. Any other sends the page.
"""

import secrets
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from arma_lab.scenes.scene import Link
from arma_lab.server import address, elements
from arma_lab.server.host import for_a_visitor
from arma_lab.server.mounting import mount
from arma_lab.views import answers
from arma_lab.views.host import Host

Answer = Mapping[str, Any]


class Visit(NamedTuple):
    page: Answer
    """As it was last written."""
    reply: Answer
    """To this rerun's request, if it had one."""


def show() -> Visit:
    path, request = address.page(), st.session_state.pop("request", None)
    key, place = f"view-{path}", st.container()
    # Streamlit tells the browser only of data that differ from the last that arrived.
    data: dict[str, Any] = {"run": secrets.token_hex(4)}
    if not isinstance(request, dict) or request.get("path") != path:
        request = {}
    if request:
        asked = request.get("kind"), path, request.get("query"), request.get("message")
        data["reply"] = reply = answers.answer(*asked, _host())
        data["token"] = str(request.get("token"))[:40]
        if "query" in reply:
            address.move_to(reply["query"])
    # A request can cut short the rerun that was bringing the page for a new address.
    if not request or (
        request.get("kind") not in ("commit", "fit") and request.get("query") != _query()
    ):
        page = _page(path)
        if "problem" in page:
            elements.alert(page["problem"])
            return Visit({}, {})
        data["page"] = page

    def keep_request() -> None:
        st.session_state["request"] = st.session_state.get(key, {}).get("commit")

    with place:
        mount(key, "app/host.js", data, on_commit=keep_request)
    return Visit(st.session_state.get("written", (None, {}))[1], data.get("reply", {}))


def _page(path: str) -> Answer:
    query = _query()
    # /fit follows the visitor's data and jobs as well as its address.
    if path == "fit" or st.session_state.get("written", [None])[0] != (path, query):
        with st.spinner("Computing…", show_time=True):
            page = answers.answer("page", path, query, {}, _host())
        if "problem" in page:
            return page
        st.session_state["written"] = (path, page["query"]), page
        if page["query"] != query:
            # What a visitor's own data lead to holds for those data alone.
            if page["query"].get("series") not in ("upload", "paste"):
                _completions()[path, urlencode(query)] = page["query"]
            address.move_to(page["query"])
    written: Answer = st.session_state["written"][1]
    return written


def _query() -> Link:
    """An address that a page has completed once stays bare after that, or the browser's Back
    button could never get past it."""
    query = st.query_params.to_dict()
    return _completions().get((address.page(), urlencode(query)), query)


def _completions() -> dict[tuple[str, str], Link]:
    known: dict[tuple[str, str], Link] = st.session_state.setdefault("completions", {})
    return known


def _host() -> Host:
    if "host" not in st.session_state:
        st.session_state["host"] = for_a_visitor()
    host: Host = st.session_state["host"]
    return host
