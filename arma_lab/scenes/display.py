"""The keys of a link that say how to show a scene, and a view shown that way."""

from collections.abc import Mapping
from dataclasses import asdict, replace

from arma_lab.figures.theme import Figure, Trace
from arma_lab.formulas import notation
from arma_lab.formulas.notation import CHOICES, PRESETS, USUAL, Notation, notated
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link

_PRESET = Choice("notation", "Notation", "hamilton", {k: name for k, (name, _) in PRESETS.items()})
_PARTS = {
    field: Choice(f"notation.{field}", label, getattr(USUAL, field), options)
    for field, (label, options) in CHOICES.items()
}
NOTATION_KEYS = (_PRESET.key, *(part.key for part in _PARTS.values()))


def read_notation(link: Mapping[str, str]) -> tuple[Notation, list[str]]:
    """A preset, then changes to it. Also a message for each value that was refused."""
    chosen, problems = USUAL, []
    for field, control in (("", _PRESET), *_PARTS.items()):
        if control.key in link:
            try:
                word = control.read(link[control.key])
            except InputError as error:
                problems.append(str(error))
            else:
                chosen = replace(chosen, **{field: word}) if field else PRESETS[word][1]
    return chosen, problems


def write_notation(chosen: Notation) -> Link:
    if chosen == USUAL:
        return {}
    for key, (_, preset) in PRESETS.items():
        if chosen == preset:
            return {_PRESET.key: key}
    changed = asdict(chosen).items() - asdict(USUAL).items()
    return {_PARTS[field].key: word for field, word in sorted(changed)}


def notation_for(inverse: bool | None) -> Notation:
    """A scene's own switch for inverse roots goes before the page's notation."""
    now = notation.current()
    return now if inverse is None else replace(now, roots="inverse" if inverse else "roots")


def notated_figure(figure: Figure) -> Figure:
    layout = dict(figure["layout"])
    for side in ("xaxis", "yaxis"):
        title = layout[side]["title"]
        layout[side] = layout[side] | {"title": title | {"text": notated(title["text"])}}
    return {"data": [_notated_trace(trace) for trace in figure["data"]], "layout": layout}


def _notated_trace(trace: Trace) -> Trace:
    labels = {"text": [notated(text) for text in trace["text"]]} if trace["mode"] == "text" else {}
    return trace | {"name": notated(trace["name"])} | labels
