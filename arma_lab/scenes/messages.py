"""Checking that what a browser sends is a `protocol.FrameRequest`, within our limits."""

import json
from typing import Any

from arma_lab.formulas.notation import Notation
from arma_lab.scenes.data import Summary
from arma_lab.scenes.links import read_notation
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit

MAX_EDITS = 16
_MAX_VALUES = 32
_MAX_COORDINATE = 1e12


def display_of(message: dict[str, Any]) -> Notation:
    return read_notation(_texts(message.get("display", {}), "display")).strictly()


def is_asked(message: dict[str, Any]) -> bool:
    """Whether its settings were loaded by a prediction, and not set by hand."""
    return message.get("isAsked") is True


def summary_of(scene: Scene, message: dict[str, Any]) -> Summary | None:
    """Its numbers travel among the settings. Raises InputError."""
    if not scene.summary:
        return None
    return scene.summary.read(_texts(message.get("settings", {}), "settings")).strictly()


def settings_after(scene: Scene, message: dict[str, Any]) -> Settings:
    """The message's `settings` with its `edits` applied in order. Raises InputError."""
    settings = scene.read(_texts(message.get("settings", {}), "settings")).strictly()
    edits = message.get("edits", [])
    if not isinstance(edits, list) or len(edits) > MAX_EDITS:
        raise _refusal("edits", f"a list of at most {MAX_EDITS} edits", edits)
    for edit in edits:
        settings = scene.apply(settings, _edit(edit))
    return settings


def _edit(raw: Any) -> Edit:
    if not isinstance(raw, dict):
        raise _refusal("An edit", "an object", raw)
    words = {key: raw.get(key, "") for key in ("action", "target")}
    for key, word in words.items():
        if not isinstance(word, str):
            raise _refusal(key, "text", word)
    numbers = {key: raw.get(key, 0.0) for key in ("x", "y", "reach")}
    for key, number in numbers.items():
        least = 0 if key == "reach" else -_MAX_COORDINATE
        if not isinstance(number, int | float) or not least <= number <= _MAX_COORDINATE:
            raise _refusal(key, f"a number from {least:g} to {_MAX_COORDINATE:g}", number)
    return Edit(_texts(raw.get("values", {}), "values"), **words, **numbers)


def _texts(raw: Any, name: str) -> dict[str, str]:
    if not isinstance(raw, dict) or len(raw) > _MAX_VALUES:
        raise _refusal(name, f"an object with at most {_MAX_VALUES} keys", raw)
    for key, text in raw.items():
        if not isinstance(text, str):
            raise _refusal(quoted(key), "text, spelled as in a link", text)
    return raw


def _refusal(name: str, wanted: str, value: Any) -> InputError:
    return InputError(f"{name} must be {wanted}, not {quoted(json.dumps(value))}.")
