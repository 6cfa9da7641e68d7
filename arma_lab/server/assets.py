"""The files that the browser needs: the stage's own, and plotly.js from the installed package."""

import gzip
import hashlib
from functools import cache

from plotly.offline import get_plotlyjs

from arma_lab.locations import WEB

STATIC = WEB / "stage"

_PLOTLY = "plotly.min.js"
_NAMES = (*sorted(path.name for path in STATIC.glob("*.js")), _PLOTLY)
_BESIDE_THE_STAGE = (
    "page.js",
    "terms.js",
    "welcome.js",
    "record.js",
    "prediction.js",
    "sketchpad.js",
    "lecture.js",
    "editor.js",
    "show.js",
    "slide.js",
    "notes.js",
)


def exists(name: str) -> bool:
    return name in _NAMES


def _source(name: str) -> bytes:
    return str(get_plotlyjs()).encode() if name == _PLOTLY else (STATIC / name).read_bytes()


@cache
def script(name: str, *, compressed: bool) -> bytes:
    content = _source(name)
    return gzip.compress(content, compresslevel=6) if compressed else content


@cache
def version() -> str:
    """Part of every script's address, so that browsers may cache scripts for ever."""
    digest = hashlib.sha256()
    for name in _NAMES:
        digest.update(_source(name))
    return digest.hexdigest()[:12]


def address(name: str) -> str:
    """Relative to the page."""
    return f"api/scripts/{version()}/{name}"


def stage_addresses() -> list[str]:
    """Every script that a stage loads."""
    return [address(name) for name in _NAMES if name not in _BESIDE_THE_STAGE]


@cache
def app_script(name: str) -> str:
    """One that Streamlit runs itself."""
    return (WEB / "app" / name).read_text(encoding="utf-8")


@cache
def styles() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(STATIC.glob("*.css")))
