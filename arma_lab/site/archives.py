"""Which Python goes to the browser, and in which archive."""

import json
from collections.abc import Iterable, Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from arma_lab.export import standalone
from arma_lab.locations import WEB
from arma_lab.site import worker
from arma_lab.views.fit import report

LIBRARIES = {
    "latex2mathml": "latex2mathml",
    "markdown_it": "markdown-it-py",
    "mdurl": "mdurl",
    "segno": "segno",
}
"""Each package, and the distribution that has its licence."""
BUNDLES = {
    "reader": {
        "charset_normalizer": "charset-normalizer",
        "et_xmlfile": "et_xmlfile",
        "openpyxl": "openpyxl",
    },
}
"""Libraries that a browser fetches only when a page asks for them by the bundle's name."""
_LEFT_OUT = {"server", "web", "packed", "decks"}


def needed(lectures: Mapping[str, str]) -> dict[str, dict[str, bytes]]:
    """Split by how often they change, so that a corrected word is a small download."""
    libraries = _sources(LIBRARIES)
    # It asks for its own version when it is imported.
    libraries["latex2mathml-0.dist-info/METADATA"] = (
        f"Name: latex2mathml\nVersion: {metadata.version('latex2mathml')}\n".encode()
    )
    archives = {"libraries.zip": libraries, "engine.zip": {}, "course.zip": {}, "texts.zip": {}}
    for name, content in _sources(("arma_core", "arma_lab")).items():
        if not _LEFT_OUT & set(name.split("/")):
            code = "course.zip" if name.startswith("arma_lab/course/") else "engine.zip"
            archives["texts.zip" if name.endswith(".md") else code][name] = content
    for name in (*report.STYLES, report.FONT, *standalone.MATHS):
        archives["engine.zip"][f"arma_lab/web/{name}"] = (WEB / name).read_bytes()
    own = {f"arma_lab/site/{worker.LECTURES}": json.dumps(lectures).encode()}
    return archives | {"lectures.zip": own}


def optional() -> dict[str, dict[str, bytes]]:
    return {f"{name}.zip": _sources(packages) for name, packages in BUNDLES.items()}


def folder_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec
    return Path(str(spec.origin)).parent


def _sources(packages: Iterable[str]) -> dict[str, bytes]:
    """No compiled extension, so a package that has one falls back on its Python."""
    return {
        file.relative_to(folder.parent).as_posix(): file.read_bytes()
        for folder in map(folder_of, packages)
        for file in folder.rglob("*")
        if file.suffix in (".py", ".md", ".csv", ".txt")
    }
