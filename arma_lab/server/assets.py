"""The files that the browser needs: our own, and plotly.js from the installed package."""

import gzip
import hashlib
import posixpath
import re
from functools import cache

from arma_lab.locations import WEB
from arma_lab.views import assets, search

STYLES = "style.css"
SEARCH = "search.json"
"""Built when it is first asked for, so it has no part in `version`."""
_OF_THE_APP = ("host", "landmarks", "pictures", "streamlit")
_NAMES = [*assets.script_names(), STYLES, *(f"app/{name}.js" for name in _OF_THE_APP)]
_IMPORT = re.compile(r'^(?!\s*/?\*).*from "(\.[^"]+)"', re.MULTILINE)  # not a comment's types


def exists(name: str) -> bool:
    return name in (*_NAMES, SEARCH)


@cache
def script(name: str, *, compressed: bool) -> bytes:
    if name == SEARCH:
        content = search.as_json()
    else:
        content = assets.styles().encode() if name == STYLES else assets.script(name)
    return gzip.compress(content, compresslevel=6) if compressed else content


@cache
def version() -> str:
    """Part of every script's address, so that browsers may cache scripts for ever."""
    digest = hashlib.sha256()
    for name in _NAMES:
        digest.update(script(name, compressed=False))
    return digest.hexdigest()[:12]


def address(name: str) -> str:
    """Relative to the page."""
    return f"api/scripts/{version()}/{name}"


def needed_by(*modules: str) -> list[str]:
    """The address of every script that these load. plotly.js takes longest, so it comes first."""
    names = dict.fromkeys(name for each in modules for name in _imports(each))
    return [*map(address, sorted(names, key=lambda name: name != assets.PLOTLY))]


@cache
def _imports(module: str) -> list[str]:
    names = [module]
    for name in names:
        for path in _IMPORT.findall(assets.script(name).decode()):
            if (found := posixpath.normpath(f"{name}/../{path}")) not in names:
                names.append(found)
    return [*names, assets.PLOTLY] if "plots/plot.js" in names else names


@cache
def entry() -> str:
    """The one script that Streamlit runs itself."""
    return (WEB / "app" / "mount.js").read_text(encoding="utf-8")
