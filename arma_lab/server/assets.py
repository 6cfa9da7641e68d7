"""The files that the browser needs: the stage's own, and plotly.js from the installed package."""

import gzip
import hashlib
import posixpath
import re
from functools import cache

from arma_lab.locations import WEB
from arma_lab.views import assets

_NAMES = assets.script_names()
_IMPORT = re.compile(r'from "(\.[^"]+)"')


def exists(name: str) -> bool:
    return name in _NAMES


@cache
def script(name: str, *, compressed: bool) -> bytes:
    content = assets.script(name)
    return gzip.compress(content, compresslevel=6) if compressed else content


@cache
def version() -> str:
    """Part of every script's address, so that browsers may cache scripts for ever."""
    digest = hashlib.sha256()
    for name in _NAMES:
        digest.update(assets.script(name))
    return digest.hexdigest()[:12]


def address(name: str) -> str:
    """Relative to the page."""
    return f"api/scripts/{version()}/{name}"


@cache
def stage_addresses() -> list[str]:
    """Every script that a stage loads."""
    names = ["stage/stage.js"]
    for name in names:
        for path in _IMPORT.findall(assets.script(name).decode()):
            if (found := posixpath.normpath(f"{name}/../{path}")) not in names:
                names.append(found)
    return [*map(address, [*names, assets.PLOTLY])]


@cache
def app_script(name: str) -> str:
    """One that Streamlit runs itself."""
    return (WEB / "app" / name).read_text(encoding="utf-8")


@cache
def styles() -> str:
    return assets.styles()
