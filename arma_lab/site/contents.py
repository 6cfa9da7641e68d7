"""The files of the site: its pages, its assets, their licences, and the list of them all."""

import html
import json
from collections.abc import Mapping
from importlib import metadata
from string import Template

from arma_lab.locations import ROOT, WEB, text_fonts
from arma_lab.scenes.frame import Json, shortened
from arma_lab.site import archives
from arma_lab.site.downloads import Wheel
from arma_lab.site.runtime import numpy_licences, runtime_files
from arma_lab.site.toolbox import digest
from arma_lab.views import assets, menu, pages, search

_FONTS = {"normal": "sans.woff2", "italic": "sans-italic.woff2"}
_DIGITS = 16


def site_files(
    lectures: Mapping[str, str], numpy: Wheel, pictures: Mapping[str, bytes]
) -> dict[str, bytes]:
    """By their paths in the site. Raises InputError.

    An asset's path changes with its content, so no cache can hold a stale one. Only build.json
    names the Python, so a page stays the same until its own words or the scripts change.
    """
    needed = archives.needed(lectures)
    runtime = runtime_files(numpy, needed | archives.optional())
    paths = {name: f"assets/{_stamp(content)}/{name}" for name, content in runtime.items()}
    files = {paths[name]: content for name, content in runtime.items()}
    own = _assets()
    folder = f"assets/{_stamp(b''.join(name.encode() + own[name] for name in sorted(own)))}"
    files |= {f"{folder}/{name}": content for name, content in own.items()}
    index = search.as_json()  # apart from the scripts, since any corrected word may change it
    files[index_path := f"assets/{_stamp(index)}/search.json"] = index
    files["icon.svg"] = (WEB / "app" / "icon.svg").read_bytes()
    files["manifest.json"] = (WEB / "site" / "manifest.json").read_bytes()
    files |= pictures
    stamps = {name: _stamp(content) for name, content in files.items()}
    for path in pages.PATHS:
        name, page = (
            f"{path}/index.html".lstrip("/"),
            pages.written(path, {}, lectures, has_stills=True),
        )
        for mount in page["mounts"].values():
            if "frame" in mount["data"]:
                mount["data"]["frame"] = shortened(mount["data"]["frame"])
        # Some hosts add to a page, so it carries its stamp where other files are hashed.
        stamps[name] = _stamp(_document(path, page, folder, ""))
        files[name] = _document(path, page, folder, stamps[name])
    bundles = {name: paths.pop(f"{name}.zip") for name in archives.BUNDLES}
    build = {
        "version": _stamp(json.dumps(stamps, sort_keys=True).encode()),
        "numpy": numpy.version,
        "files": {
            name: {"stamp": stamps[name], "size": len(files[name])} for name in sorted(files)
        },
        "archives": [paths.pop(name) for name in ("numpy.zip", *needed)],
        "pyodide": paths,
        "bundles": bundles,
        "search": index_path,
    }
    files["build.json"] = json.dumps(build).encode()
    files["offline.js"] = (WEB / "site_tools" / "offline.js").read_bytes()
    files |= {f"licences/numpy/{name}": text for name, text in numpy_licences(numpy).items()}
    return files | _licences() | {".nojekyll": b""}


def _assets() -> dict[str, bytes]:
    names = [*assets.script_names(), *(f"site/{file.name}" for file in WEB.glob("site/*.js"))]
    files = {name: assets.script(name) for name in names}
    own = (file.read_bytes() for file in sorted(WEB.glob("site/*.css")))
    files["style.css"] = b"\n".join([assets.styles().encode(), *own])
    return files | {_FONTS[style]: font.read_bytes() for style, font in text_fonts().items()}


def _licences() -> dict[str, bytes]:
    files = {f"licences/{file.name}": file.read_bytes() for file in (WEB / "licences").iterdir()}
    libraries = (archives.LIBRARIES, *archives.BUNDLES.values())
    for package in ("arma-lab", "plotly", *(name for each in libraries for name in each.values())):
        for distribution in metadata.distributions(name=package):
            for own in distribution.files or ():
                if ".dist-info" in own.parts[0] and own.name.startswith(
                    ("LICENSE", "LICENCE", "AUTHORS", "CREDITS", "METADATA")
                ):
                    files[f"licences/{package}/{own.name}"] = own.read_binary()
    ours = (file for name in ("LICENSE", "CREDITS.md") if (file := ROOT / name).is_file())
    return files | {f"licences/arma-lab/{file.name}": file.read_bytes() for file in ours}


def _stamp(content: bytes) -> str:
    return digest(content)[:_DIGITS]


def _document(path: str, page: Json, folder: str, stamp: str) -> bytes:
    text = Template((WEB / "site" / "page.html").read_text(encoding="utf-8")).substitute(
        root="../" if path else "./",
        stamp=stamp,
        assets=folder,
        title=html.escape(page["title"]),
        menu=menu.as_html(),
        body=page["html"],
        data=json.dumps({**page, "html": None, **menu.data()}, ensure_ascii=False).replace(
            "<", "\\u003c"
        ),
    )
    return text.encode()
