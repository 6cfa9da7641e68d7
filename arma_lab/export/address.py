"""Which page an address means, when the app may be served from a folder of any name."""

import difflib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from arma_lab.course import LESSONS
from arma_lab.course.explorer import EXPLORER
from arma_lab.scenes.links import Query, keys_of
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene

_HOST = re.compile(r"(?:(?:[a-z][\w+.-]*:)?//[^/]*|localhost\b[^/]*|[^/]*[.:][^/]*)", re.IGNORECASE)
_LESSONS = {lesson.path: lesson for lesson in LESSONS}
_NOT_EXPORTED = {
    "practice": "A /practice link has no panels to export. Print its sheet from the page.",
    "lecture": "A /lecture link holds many views. Use arma-lab deck for it.",
    "review": "The /review page has no panels to export. Print it from the page.",
    "reference": "The /reference page has no panels to export.",
}
_FIRST_LESSONS = (
    *("white-noise", "moving-average", "autoregression", "roots", "impulse-response"),
    *("invertibility", "acf-pacf", "common-factors", "sampling", "sums", "forecasting", "wold"),
)
"""Those of the first release. A stored link may have any later page's name as its folder."""
_USUAL_FOLDER = "arma"


@dataclass(frozen=True)
class Destination:
    path: str
    """Of a lesson, "fit", or empty for the Explorer."""
    remark: str = ""
    is_guessed: bool = False
    """Whether the address names no page of ours, and was taken for the app's folder."""


def destination(address: str, query: Query, asked: Collection[str]) -> Destination:
    """`asked` has the panels and the slider that are wanted. Raises InputError."""
    host = _HOST.match(address)
    path = unquote(address[host.end() :] if host else address).lower()
    path = re.sub(r"(?<=/)index\.html$", "", path)  # a site on a host with no directory index
    *folders, name = path.rstrip("/").split("/")
    has_slash = path.endswith("/")
    may_be_folder = bool(host or has_slash)
    if name in ("", "explorer") or (may_be_folder and query.get("scene") == EXPLORER.name):
        return Destination("")
    if name in _LESSONS:
        if name in _FIRST_LESSONS or not may_be_folder or _USUAL_FOLDER in folders:
            return Destination(name)
        return _lesson_or_folder(name, query, asked, has_slash=has_slash)
    if name == "fit":
        return Destination(name)
    is_folder = (
        may_be_folder and name in ("lecture", "review") and query.keys() & set(keys_of(EXPLORER))
    )
    if name in _NOT_EXPORTED and not is_folder:
        raise InputError(_NOT_EXPORTED[name])
    similar = difflib.get_close_matches(name, _LESSONS, cutoff=0.8)
    if not may_be_folder or any(e in _FIRST_LESSONS or _is_its_link(e, query) for e in similar):
        raise InputError(f"There is no page {quoted(name)}. Pages: /, /{', /'.join(_LESSONS)}.")
    remark = f"{quoted(name)} is not a lesson, so this is the Explorer."
    return Destination("", remark, is_guessed=True)


def _lesson_or_folder(
    name: str, query: Query, asked: Collection[str], *, has_slash: bool
) -> Destination:
    scenes = _LESSONS[name].linked_scenes
    if query.get("scene") or _is_its_link(name, query):
        return Destination(name)
    in_lesson, in_explorer = _offered(scenes, asked), _offered([EXPLORER], asked)
    if in_lesson - in_explorer:
        return Destination(name)
    given = query.keys() & set(keys_of(EXPLORER))
    doubt = f"{quoted(name)} may be a lesson or the app's folder, and was taken for the"
    if (
        in_explorer - in_lesson
        or given - _keys(scenes)
        # The app writes a folder with a final slash, and a lesson without one.
        or (has_slash and name == _USUAL_FOLDER)
        or (has_slash and given & {"phi", "theta"} and not _offered(scenes, ["phi"]))
    ):
        way = f"For the lesson, add scene={scenes[0].name} to the link."
        return Destination("", f"{doubt} folder, so this is the Explorer. {way}")
    if name == _USUAL_FOLDER or (has_slash and given):
        return Destination(
            name, f"{doubt} lesson. For the Explorer, add scene=explorer to the link."
        )
    return Destination(name)


def _keys(scenes: Sequence[Scene]) -> set[str]:
    return {key for scene in scenes for key in keys_of(scene)}


def _is_its_link(lesson: str, query: Query) -> bool:
    """Whether the query has a scene or a key of the lesson's that the Explorer lacks."""
    scenes = _LESSONS[lesson].linked_scenes
    own = _keys(scenes) - _keys([EXPLORER])
    return bool(query.keys() & own) or any(query.get("scene") == each.name for each in scenes)


def _offered(scenes: Sequence[Scene], names: Collection[str]) -> set[str]:
    """The names that these scenes have as a block, or as a control on show."""
    if not names:
        return set()
    blocks = {block.name for scene in scenes for block in scene.build(scene.read({}).value).blocks}
    controls = [c for scene in scenes for c in scene.controls if c.placement != "hidden"]
    return {name for name in names if name in blocks or any(c.answers_to(name) for c in controls)}
