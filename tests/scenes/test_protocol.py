"""Real messages have exactly the fields that are declared, and both ends declare the same."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import fields
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from arma_lab.course import LESSONS, predictions
from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Prediction
from arma_lab.course.explorer import EXPLORER
from arma_lab.formulas import notation
from arma_lab.locations import WEB
from arma_lab.scenes import frame, messages, protocol
from arma_lab.scenes.view import Edit
from arma_lab.views import lecture_requests

DECLARED = {name: kind for name, kind in vars(protocol).items() if is_typeddict(kind)}
SCALARS = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
ALIASES = {getattr(protocol, name): name for name in ("Link", "Figure", "Widget", "Block")}


def faults(value, kind, at=""):
    """Where a piece of JSON departs from its declared type."""
    origin, args = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        return min((faults(value, each, at) for each in args), key=len)
    if is_typeddict(kind) and isinstance(value, dict):
        hints = get_type_hints(kind)
        odd = (value.keys() - hints.keys()) | (kind.__required_keys__ - value.keys())
        found = [f"{at}.{key} is missing or not declared" for key in odd]
        parts = [(key, value[key], hints[key]) for key in value.keys() - odd]
    elif origin in (dict, Mapping) and isinstance(value, dict):
        found, parts = [], [(key, part, args[1]) for key, part in value.items()]
    elif origin in (Sequence, tuple) and isinstance(value, list):
        kinds = args if origin is tuple else args * len(value)
        found, parts = [], zip(range(len(value)), value, kinds, strict=True)
    else:
        fits = value in args if origin is Literal else type(value) is kind
        fits = fits or kind is Any or (kind, type(value)) == (float, int)
        return [] if fits else [f"{at} is not {kind}"]
    return found + [fault for key, part, own in parts for fault in faults(part, own, f"{at}.{key}")]


def check(message, kind):
    assert not faults(json.loads(json.dumps(message)), kind)


def in_typescript(kind):
    origin, args = get_origin(kind), get_args(kind)
    if kind in SCALARS | ALIASES:
        return (SCALARS | ALIASES)[kind]
    if origin is Literal:
        return " | ".join(map(json.dumps, args))
    if origin is Sequence:
        each = in_typescript(args[0])
        return f"({each})[]" if re.fullmatch(r"[\w |]+ \| \w+", each) else f"{each}[]"
    if origin is Mapping:
        return f"Record<{', '.join(map(in_typescript, args))}>"
    if origin is tuple:
        return f"[{', '.join(map(in_typescript, args))}]"
    return " | ".join(map(in_typescript, args)) if args else kind.__name__


def test_the_browser_declares_the_same_fields_and_types():
    source = (WEB / "common" / "messages.d.ts").read_text(encoding="utf-8")
    theirs = {}
    for name, base, body in re.findall(r"interface (\w+)(?: extends (\w+))? {([^}]*)}", source):
        own = re.findall(r"(\w+\??): (.+);", body)
        theirs[name] = theirs.get(base, {}) | {key: re.sub(r"\w+: ", "", each) for key, each in own}
    assert theirs == {
        name: {
            key + "?" * (key in kind.__optional_keys__): in_typescript(hint)
            for key, hint in get_type_hints(kind).items()
        }
        for name, kind in DECLARED.items()
    }


@pytest.mark.parametrize("scene", SCENES.values(), ids=SCENES)
def test_a_frame(scene):
    check(json.loads(frame.as_text(scene, scene.read({}).value)), protocol.Frame)


@pytest.mark.parametrize("link", [{"phi": "1.2", "pin": "0.5;;1;0"}, {"sphi": "0.5", "d": "1"}])
def test_a_frame_of_another_model_and_one_that_failed(link):
    for make in (frame.as_text, frame.controls_only):
        check(json.loads(make(EXPLORER, EXPLORER.read(link).strictly())), protocol.Frame)


def test_a_request_is_read_by_its_declared_fields():
    request = {"scene": "explorer", "settings": {"phi": "0.5"}, "edits": [{"values": {"c": "2"}}]}
    check(request, protocol.FrameRequest)
    settings = messages.settings_after(EXPLORER, request)
    assert (settings["phi"], settings["c"]) == ((0.5,), 2)
    assert {each.name for each in fields(Edit)} == get_type_hints(protocol.Edit).keys()


def test_the_predictions_cards():
    for lesson in LESSONS:
        for prediction in lesson.text.find(Prediction):
            check(predictions.card(prediction), protocol.PredictionCard)


def test_a_lecture_and_a_refusal():
    text = "# A\nUnseen.\n## Words\nOne.\n...\nTwo.\n> Note\n## View\n/?phi=0.5\n## Bad\n/?phi=x\n"
    lecture = lecture_requests.answer({"kind": "text", "text": text}, notation.current())
    assert [bool(slide["shown"]) for slide in lecture["slides"]] == [True, True, False]
    check(lecture, protocol.Lecture)
    check(lecture_requests.answer({}, notation.current()), protocol.Refusal)


@pytest.mark.parametrize("line", [{}, {"html": 1}, {"html": "", "more": ""}])
def test_a_departure_is_noticed(line):
    assert faults([line], Sequence[protocol.TextLine])
