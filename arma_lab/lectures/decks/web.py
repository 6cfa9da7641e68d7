"""A deck as one HTML file: the live show, and the frames that stand in for Python."""

import base64
import gzip
import html
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import asdict

from arma_lab.export.sweep import moved_to, stops
from arma_lab.figures.theme import DARK
from arma_lab.formulas import notation
from arma_lab.lectures import pictures, words
from arma_lab.lectures.decks import bundling, codes
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.views import SlideView
from arma_lab.scenes import frame
from arma_lab.scenes.controls import Widget
from arma_lab.scenes.frame import Json
from arma_lab.scenes.links import listed
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Settings

_FEWEST_FRAMES = 3
_SECONDS_A_VIEW, _SECONDS_IN_ALL = 1.2, 14
_LETTERS_A_VIEW, _LETTERS_IN_ALL = 2_000_000, 40_000_000
_PICTURE = re.compile(r'<img data-picture="([^"]*)"')

Report = Callable[[float], None]
"""Told the share of the work that is done."""


def written(title: str, slides: Sequence[Slide], links: Sequence[str], report: Report) -> str:
    """`title` is XHTML, and `links` has each slide's live link, or nothing."""
    views = [view for slide in slides for view in slide.views]
    packed = []
    deadline = time.thread_time() + _SECONDS_IN_ALL
    for done, view in enumerate(views):
        report(done / len(views))
        seconds = min(_SECONDS_A_VIEW, (deadline - time.thread_time()) / (len(views) - done))
        packed.append(_swept(view, seconds, min(_LETTERS_A_VIEW, _LETTERS_IN_ALL // len(views))))
    return _page(title, slides, links, packed, "deck/deck.js")


def for_printing(title: str, slides: Sequence[Slide], links: Sequence[str]) -> str:
    """The same page with no sliders, for `export.images.saved`."""
    packed = [_packed("", [_frame(v, v.settings)]) for slide in slides for v in slide.views]
    return _page(title, slides, links, packed, "deck/orders.js")


def _page(
    title: str, slides: Sequence[Slide], links: Sequence[str], views: list[str], module: str
) -> str:
    shown: list[Json] = []
    first = 0
    for slide, link in zip(slides, links, strict=True):
        shown.append(_slide(slide, link, first))
        first += len(slide.views)
    data = {"slides": shown, "views": views, "dark": DARK}
    return bundling.page(words.plain(title), module, data)


def _slide(slide: Slide, link: str, first_view: int) -> Json:
    """A `ShownSlide`, with neither its notes nor the text of its links."""

    def with_source(found: re.Match[str]) -> str:
        content = slide.pictures[html.unescape(found[1])]
        return f'<img src="{bundling.data_address(pictures.type_of(content), content)}"'

    return {
        "title": _PICTURE.sub(with_source, slide.title),
        "layout": slide.layout,
        "parts": [_PICTURE.sub(with_source, part) for part in slide.parts],
        "notes": "",
        "steps": [*map(asdict, slide.steps)],
        "views": [_view(view, place) for place, view in enumerate(slide.views, first_view)],
        "code": {"link": link, "image": codes.as_svg_address(link)} if link else None,
    }


def _view(view: SlideView, place: int) -> Json:
    with notation.using(view.notation):
        settings, widget = frame.state(view.scene, view.settings, view.data), _slider(view)
    return {
        "link": "",
        "scene": view.scene.name,
        "name": "",
        "settings": settings,
        "display": {"view": str(place)},
        "present": view.present | ({"coef": widget["key"]} if widget else {}),
        "dataset": "",
        "frame": None,
    }


def _slider(view: SlideView) -> Widget | None:
    """`coef`, or else the first of those that the show would have, with coefficients first."""
    sliders = [w for w in view.scene.widgets(view.settings) if w["kind"] == "slider"]
    if view.coef:
        return next((each for each in sliders if each["key"] == view.coef), None)
    if "controls" in view.present:
        named = set(listed(view.present["controls"]))
        sliders = [each | {"folded": False} for each in sliders if named & _names(each)]
    return min(sliders, key=lambda each: (each["folded"], "family" not in each), default=None)


def _names(widget: Widget) -> set[str]:
    return {widget["key"], widget["control"]}


def _swept(view: SlideView, seconds: float, letters: int) -> str:
    """The opening frame, and then as many as time and size allow."""
    deadline = time.thread_time() + seconds
    frames = [_frame(view, view.settings)]
    with notation.using(view.notation):
        if not (widget := _slider(view)):
            return _packed("", frames)
        key = widget["key"]
        for value in [each for each in stops(widget) if each != float(widget["text"])]:
            is_spent = time.thread_time() > deadline or sum(map(len, frames)) > letters
            if is_spent and len(frames) >= _FEWEST_FRAMES:
                break
            try:
                settings = moved_to(view.scene, view.settings, widget, value)
            except InputError:  # holding the mean still may ask for an intercept beyond its limits
                continue
            # On a unit root the slider of the mean gives way to that of the intercept.
            if any(each["key"] == key for each in view.scene.widgets(settings)):
                frames.append(_frame(view, settings))
    return _packed(key if len(frames) > 1 else "", frames)


def _frame(view: SlideView, settings: Settings) -> str:
    with notation.using(view.notation):
        whole = frame.render(view.scene, settings, view.data)
    # A model without moments has other blocks, which then explain why.
    blocks = [block for block in whole["blocks"] if block["name"] in view.names] or whole["blocks"]
    return frame.shortened(frame.written(whole | {"blocks": blocks, "aside": []}))


def _packed(key: str, frames: Sequence[str]) -> str:
    text = f'{{"key":"{key}","frames":[{",".join(frames)}]}}'
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()
