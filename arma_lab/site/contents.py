"""The files of the site: its pages, its assets, the course's Python, and their licences."""

import hashlib
import html
import json
from collections.abc import Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from string import Template

from arma_lab.locations import PACKAGE, ROOT, WEB
from arma_lab.scenes.frame import Json
from arma_lab.site import worker
from arma_lab.site.runtime import runtime_files
from arma_lab.views import assets, menu, pages

_LIBRARIES = {
    "latex2mathml": "latex2mathml",
    "markdown_it": "markdown-it-py",
    "mdurl": "mdurl",
    "segno": "segno",
}
_LEFT_OUT = {"__pycache__", "server", "web", "packed", "decks"}
_FONTS = {
    "sans": "SourceSansVF-Upright",
    "sans-italic": "SourceSansVF-Italic",
    "serif": "SourceSerifVariable-Roman",
    "serif-italic": "SourceSerifVariable-Italic",
}


def site_files(lectures: Mapping[str, str]) -> dict[str, bytes]:
    """By their paths in the site. Raises InputError."""
    runtime, numpy_licences = runtime_files(_python(lectures))
    own = _assets() | {f"python/{name}": content for name, content in runtime.items()}
    # A folder of their own for each build, so that no cache can mix two builds.
    folder = f"assets/{_version(own)}"
    files = {f"{folder}/{name}": content for name, content in own.items()}
    for path in pages.PATHS:
        page = pages.written(path, {}, lectures, has_stills=True)
        files[f"{path}/index.html".lstrip("/")] = _document(path, page, folder).encode()
    files["icon.svg"] = (WEB / "app" / "icon.svg").read_bytes()
    files["manifest.json"] = (WEB / "site" / "manifest.json").read_bytes()
    build = json.dumps({"version": _version(files), "files": sorted(files)})
    files["offline.js"] = (
        f"self.BUILD = {build};\n".encode() + (WEB / "site_tools" / "offline.js").read_bytes()
    )
    files |= {f"licences/numpy/{name}": content for name, content in numpy_licences.items()}
    return files | _licences() | {".nojekyll": b""}


def _folder_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec
    return Path(str(spec.origin)).parent


def _python(lectures: Mapping[str, str]) -> dict[str, bytes]:
    files = {f"arma_lab/site/{worker.LECTURES}": json.dumps(lectures).encode()}
    for folder in (PACKAGE, *map(_folder_of, ("arma_core", *_LIBRARIES))):
        for file in folder.rglob("*"):
            name = file.relative_to(folder.parent)
            if file.suffix in (".py", ".md", ".csv", ".txt") and not _LEFT_OUT & set(name.parts):
                files[name.as_posix()] = file.read_bytes()
    # It asks for its own version when it is imported.
    files["latex2mathml-0.dist-info/METADATA"] = (
        f"Name: latex2mathml\nVersion: {metadata.version('latex2mathml')}\n".encode()
    )
    return files


def _assets() -> dict[str, bytes]:
    names = [*assets.script_names(), *(f"site/{file.name}" for file in WEB.glob("site/*.js"))]
    files = {name: assets.script(name) for name in names}
    shell, own = ((WEB / name).read_bytes() for name in ("app/shell.css", "site/site.css"))
    files["style.css"] = b"\n".join([shell, assets.styles().encode(), own])
    for name, stem in _FONTS.items():  # the app's own fonts, which come with Streamlit
        for font in _folder_of("streamlit").glob(f"static/static/media/{stem}*.woff2"):
            files[f"{name}.woff2"] = font.read_bytes()
    return files


def _licences() -> dict[str, bytes]:
    files = {f"licences/{file.name}": file.read_bytes() for file in (WEB / "licences").iterdir()}
    for package in ("arma-lab", "plotly", *_LIBRARIES.values()):
        for distribution in metadata.distributions(name=package):
            for own in distribution.files or ():
                if ".dist-info" in own.parts[0] and own.name.startswith(
                    ("LICENSE", "CREDITS", "METADATA")
                ):
                    files[f"licences/{package}/{own.name}"] = own.read_binary()
    ours = (file for name in ("LICENSE", "CREDITS.md") if (file := ROOT / name).is_file())
    return files | {f"licences/arma-lab/{file.name}": file.read_bytes() for file in ours}


def _version(files: Mapping[str, bytes]) -> str:
    return hashlib.sha256(b"".join(n.encode() + files[n] for n in sorted(files))).hexdigest()[:12]


def _document(path: str, page: Json, folder: str) -> str:
    return Template((WEB / "site" / "page.html").read_text(encoding="utf-8")).substitute(
        root="../" if path else "./",
        assets=folder,
        title=html.escape(page["title"]),
        menu=menu.as_html(),
        body=page["html"],
        data=json.dumps({**page, "html": None, **menu.data()}, ensure_ascii=False).replace(
            "<", "\\u003c"
        ),
    )
