"""What the lecture page asks of the server. The browser holds the lecture, as its file's text."""

import base64
import binascii
import re
import zlib
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import asdict
from itertools import dropwhile
from pathlib import PurePosixPath
from typing import Any

from arma_lab.course import titles
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation, typeset
from arma_lab.formulas.notation import Notation
from arma_lab.lectures import lecture, pictures, ready, source
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.source import SlideSource
from arma_lab.lectures.views import SlideView, link_to, slide_view
from arma_lab.scenes import frame, links
from arma_lab.scenes.data import dataset_key
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import settings_after
from arma_lab.scenes.parsing import InputError, quoted

_LINE = re.compile(r"Line (\d+): (.*)", re.DOTALL)


def answer(request: dict[str, Any], chosen: Notation) -> Json:
    """A refusal is {"problem": …}."""
    kind, text = request.get("kind"), request.get("text")
    try:
        if not isinstance(text, str):
            raise InputError("A request must hold text.")
        with notation.using(chosen):
            if kind == "redraw":
                return _redrawn(text, request)
            if kind not in ("text", "file"):
                raise InputError(f"There is no request {quoted(str(kind))}.")
            text = text if kind == "text" else source.decoded(base64.b64decode(text))
            return described(text, pictures.in_browser(_names(request.get("pictures", []))))
    except binascii.Error:
        return {"problem": "The file did not arrive whole. Try again."}
    except InputError as error:
        return {"problem": str(error)}


def _names(given: object) -> list[str]:
    if not isinstance(given, list) or not all(isinstance(each, str) for each in given):
        raise InputError("A request's pictures must be a list of names.")
    return given


def page_data(given: Json | None) -> Json:
    """For lecture.js. `given` is the lecture that the address names."""
    return {
        "given": given,
        "display": links.write_notation(notation.current()),
        "mostBytes": source.MOST_FILE_BYTES,
        "dark": DARK,
    }


def linked(lesson: str | None, code: str | None, chosen: Notation) -> Json:
    """The lecture that the page's address names. Raises InputError."""
    with notation.using(chosen):
        if lesson is None:
            return described(source.unpacked(code or ""))
        return described(ready.lecture_of(ready.lesson_at(lesson)))


def on_the_site(name: str, text: str) -> Json:
    """One of the site's own, whose pictures were checked when it was built."""
    return described(text, lambda _: b"", lambda picture: picture_path(name, picture))


def picture_path(name: str, picture: str) -> str:
    """Where a site keeps a picture of its lecture `name`, in letters that any host can serve."""
    suffix = PurePosixPath(picture).suffix.lower()
    kept = suffix if suffix in (".png", ".jpg", ".jpeg", ".gif") else ".png"
    return f"lecture/{zlib.crc32(name.encode()):08x}-{zlib.crc32(picture.encode()):08x}{kept}"


def described(
    text: str, files: pictures.Pictures = pictures.none, address: Callable[[str], str] | None = None
) -> Json:
    """Each slide as it was written, and as it is shown unless it has a fault."""
    written = source.parsed(text)
    read = lecture.read(written, files)
    in_slides = {fault for faults in read.faults for fault in faults}
    general = [problem for problem in read.problems if problem not in in_slides]
    starts = [each.title[0] for each in written.slides]
    remarks: list[list[str]] = [[] for _ in range(len(starts) + 1)]
    for remark in read.remarks:
        remarks[bisect_right(starts, _numbered(remark)[0])].append(remark)
    slides = zip(written.slides, read.slides, read.faults, remarks[1:], strict=True)
    names = [name for slide in read.slides if slide for name in slide.pictures]
    return {
        "text": source.notated(text),
        "title": written.title[1],
        "preface": source.joined(written.preface).splitlines(),
        "problems": general if written.slides or source.joined(written.preface) else [],
        "remarks": remarks[0],
        "code": source.packed(written.written()),
        "pictures": {name: address(name) if address else "" for name in names},
        "slides": [
            {
                "source": own.fields(),
                "faults": [_placed(each, own) for each in faults],
                "remarks": [_placed(each, own) for each in said],
                "shown": slide and _shown(slide),
            }
            for own, slide, faults, said in slides
        ],
    }


def _numbered(message: str) -> tuple[int, str]:
    found = _LINE.fullmatch(message)
    return (int(found[1]), found[2]) if found else (0, message)


def _placed(message: str, slide: SlideSource) -> str:
    """By the editor's box and the line in that, as well as by the line of the file."""
    number, cause = _numbered(message)
    places = {link: "Link" for link, _ in slide.links} | {slide.title[0]: "Title"}
    for box, lines in (("Notes", slide.notes), ("Text", slide.text)):
        in_box = dropwhile(lambda line: not line.written, lines)
        for row, line in enumerate(in_box, start=1):
            places.setdefault(line.number, f"{box}, line {row}")
    return f"{places[number]} (line {number} of the file): {cause}" if number in places else message


def _shown(slide: Slide) -> Json:
    return {
        "title": slide.title,
        "layout": slide.layout,
        "parts": slide.parts,
        "notes": slide.notes,
        "steps": [*map(asdict, slide.steps)],
        "views": [*map(_view, slide.views)],
    }


def _view(view: SlideView) -> Json:
    """The live route draws most frames. One that needs a series comes with the slide."""
    with notation.using(view.notation):
        dataset = dataset_key(view.data)
        return {
            "link": view.link,
            "scene": view.scene.name,
            "name": typeset.to_html(titles.title_of(view.scene)),
            "settings": frame.state(view.scene, view.settings, view.data),
            "display": links.write_notation(view.notation),
            "present": view.present,
            "dataset": dataset,
            "frame": frame.as_text(view.scene, view.settings, view.data) if dataset else None,
        }


def _redrawn(link: str, message: dict[str, Any]) -> Json:
    """For edits that the live route could not apply."""
    view = slide_view(link, notation.current())
    with notation.using(view.notation):
        moved = links.write_settings(view.scene, settings_after(view.scene, message))
    own = links.keys_of(view.scene)
    kept = {key: text for key, text in view.query.items() if key not in own}
    query = kept | moved | {"scene": view.scene.name}
    view = slide_view(link_to(view.path, query), notation.current())
    with notation.using(view.notation):
        return _view(view) | {"frame": frame.as_text(view.scene, view.settings, view.data)}
