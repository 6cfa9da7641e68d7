"""What every page gets: the stage's styles, the glossary's meanings, and signs of progress."""

from functools import cache

from arma_lab.course import LESSONS, glossary
from arma_lab.formulas import notation, typeset
from arma_lab.server import assets, navigation
from arma_lab.server.mounting import mount

_PATHS = [lesson.path for lesson in LESSONS]


def prepare(path: str, *, is_presented: bool, is_projected: bool) -> None:
    """`path` is the page's. A projected page keeps its layout, in larger type and with no menu."""
    has_text = path in _PATHS and not is_presented
    offers_the_start = not path and not is_presented
    data = {
        "lessons": _PATHS,
        "isProjected": is_projected,
        "terms": _meanings(notation.current()) if has_text else {},
        "keepsProgress": has_text or path in ("start", "practice"),
        "welcome": {
            "href": "start" + navigation.notation_query() if offers_the_start else "",
            "isHere": path == "start",
        },
    }
    mount("page-tools", "page.js", data, css=assets.styles())


@cache
def _meanings(_: notation.Notation) -> dict[str, str]:
    return {term.name: typeset.to_html(term.meaning) for term in glossary.terms()}
