"""Whether a line is a slide's view, or a link to some other site."""

import re
from urllib.parse import parse_qsl

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES, scenes_at
from arma_lab.course.titles import FIT_STEPS
from arma_lab.scenes import links

_WRAPPED = re.compile(r"<([^<>]*)>|\[[^\]]*\]\(<?([^<>]*?)>?\)|`([^`]*)`")
_LINK = re.compile(
    r"(?:https?://|www\.|(?:localhost|[\d.]{7,15})(?=[:/])|[\w.-]+:\d+(?=/)|/|\?(?=\w[\w.]*=))"
    r"(?:[^\s?]*\?.*|\S*)",
    re.IGNORECASE,
)
_NEARBY = re.compile(r"(?:https?://)?(?:localhost|[\d.]{7,15}|[\w.-]+:8501)(?![\w.-])")
_OUR_NAME = re.compile(r"[/.]arma(?:[-_]?lab[\w-]*)?(?=[/.:]|$)")
_PAGES = {"fit", *(lesson.path for lesson in LESSONS)}
_TELLING_KEYS = {"phi", "theta", "sigma2", "sphi", "stheta", "panels", "notation"}


def address_in(line: str) -> str:
    """If the line is nothing else."""
    if wrapped := _WRAPPED.fullmatch(line):
        line = next(filter(None, wrapped.groups()), "").strip()
    return line if _LINK.fullmatch(line) else ""


def folder_of(address: str) -> str:
    """Where the app would be, if this were one of its pages."""
    return _parts(address)[0]


def is_ours(address: str) -> bool:
    """The app may be on any host, so an address with a host must show that it means the app."""
    folder, page, query = _parts(address)
    if address[0] in "/?" or _NEARBY.match(folder):
        return True
    if query.get("scene") in SCENES or query.get("scene") in FIT_STEPS:
        return True
    if query.keys() & _TELLING_KEYS or query.get("present") == "1":
        return True
    if not page:
        has_own_keys = bool(query) and query.keys() <= _keys_at("")
        return has_own_keys and (len(query) > 1 or bool(_OUR_NAME.search(folder)))
    own_keys = _keys_at(page) | ({"series"} if page == "fit" else set())
    return bool(query.keys() & own_keys or _OUR_NAME.search(folder))


def might_be_ours(address: str) -> bool:
    """Whether it ends at a host, at a folder or at the name of one of our pages."""
    folder, page, _ = _parts(address)
    is_folder = address.partition("?")[0].endswith("/") or "/" not in folder.rpartition("//")[2]
    return bool(page) or is_folder


def _keys_at(page: str) -> set[str]:
    return set() if page == "fit" else {k for s in scenes_at(page) for k in links.keys_of(s)}


def _parts(address: str) -> tuple[str, str, dict[str, str]]:
    path, _, text = address.replace("&amp;", "&").partition("#")[0].partition("?")
    path = path.lower().removesuffix("index.html").rstrip("/")
    folder, _, name = path.rpartition("/")
    query = dict(parse_qsl(text, keep_blank_values=True))
    return (folder, name, query) if name in _PAGES else (path, "", query)
