"""The files that the browser needs: the stage's own, and plotly.js from the installed package."""

import gzip
import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

STATIC = Path(__file__).parent / "static"

_PATHS = {path.name: path for path in sorted(STATIC.glob("*.js"))}
_PATHS["plotly.min.js"] = Path(str(files("plotly") / "package_data" / "plotly.min.js"))


def exists(name: str) -> bool:
    return name in _PATHS


@cache
def script(name: str, *, compressed: bool) -> bytes:
    content = _PATHS[name].read_bytes()
    return gzip.compress(content, compresslevel=6) if compressed else content


@cache
def version() -> str:
    """Part of every script's address, so that browsers may cache scripts for ever."""
    digest = hashlib.sha256()
    for path in _PATHS.values():
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def address(name: str) -> str:
    """Relative to the page."""
    return f"api/scripts/{version()}/{name}"


def stage_addresses() -> list[str]:
    """Every script that a stage loads."""
    return [address(name) for name in _PATHS if name not in ("mount.js", "page.js")]


@cache
def styles() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(STATIC.glob("*.css")))
