"""What the lecture page asks of the server. The browser holds the lecture, as its file's text."""

import base64
import binascii
from dataclasses import asdict
from typing import Any

from arma_lab.course import titles
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation, typeset
from arma_lab.formulas.notation import Notation
from arma_lab.lectures import lecture, pictures, ready, source
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.views import SlideView, link_to, slide_view
from arma_lab.scenes import frame, links
from arma_lab.scenes.data import dataset_key
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import settings_after
from arma_lab.scenes.parsing import InputError, quoted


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


def described(text: str, files: pictures.Pictures = pictures.none) -> Json:
    """Each slide as it was written, and as it is shown unless it has a fault."""
    written = source.parsed(text)
    read = lecture.read(written, files)
    slides = zip(written.slides, read.slides, read.faults, strict=True)
    in_slides = {fault for faults in read.faults for fault in faults}
    general = [problem for problem in read.problems if problem not in in_slides]
    return {
        "text": source.notated(text),
        "title": written.title[1],
        "preface": source.joined(written.preface).splitlines(),
        "problems": general if written.slides or source.joined(written.preface) else [],
        "remarks": read.remarks,
        "code": source.packed(written.written()),
        "slides": [
            {"source": own.fields(), "faults": faults, "shown": slide and _shown(slide)}
            for own, slide, faults in slides
        ],
    }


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
