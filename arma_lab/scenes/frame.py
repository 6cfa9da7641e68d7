"""A frame: a scene's view and controls as the JSON that the browser draws."""

import json
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from typing import Any, cast
from urllib.parse import parse_qsl

from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.figures.legends import legend
from arma_lab.formulas import notation
from arma_lab.formulas.notation import notated
from arma_lab.formulas.typeset import remembering, to_html
from arma_lab.scenes import protocol
from arma_lab.scenes.data import Data, Summary, dataset_key
from arma_lab.scenes.display import notation_for
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Handle, Panel, Row, Table, View

try:
    from isal.igzip import compress
except ImportError:  # it has no wheel for Windows on ARM, and zlib is only slower
    from gzip import compress  # type: ignore[assignment]

try:
    import orjson
except ImportError:  # it has no wheel for a browser
    orjson = None  # type: ignore[assignment]

Json = dict[str, Any]


def render(scene: Scene, settings: Settings, data: Data = None) -> Json:
    """A `protocol.Frame`, in the notation in force."""
    return _render(scene, settings, data, scene.build)


def controls_only(scene: Scene, settings: Settings, data: Data = None) -> str:
    """As JSON. It stands in for a frame that failed, so that the settings can still be changed."""
    return _json(_render(scene, settings, data, lambda *_: View([])) | {"failed": True}).decode()


def packed(scene: Scene, settings: Settings, data: Data = None) -> bytes:
    """The frame as gzipped JSON."""
    return compress(_json(render(scene, settings, data)), compresslevel=1, mtime=0)


def as_text(scene: Scene, settings: Settings, data: Data = None) -> str:
    return written(render(scene, settings, data))


def written(frame: Json) -> str:
    return _json(frame).decode()


def shortened(frame: str) -> str:
    """For a file, in which digits that no screen can show would be a third of the size."""
    parts = json.loads(frame, parse_float=lambda text: float(f"{float(text):.8g}"))
    return written(parts)


def state(scene: Scene, settings: Settings, data: Data) -> Link:
    """What the browser keeps, and sends back with its next request."""
    return scene.write(settings) | (data.write() if isinstance(data, Summary) else {})


def _render(
    scene: Scene, settings: Settings, data: Data, build: Callable[[Settings, Data], View]
) -> Json:
    link = state(scene, settings, data)
    widgets = [*_presets(scene, link), *scene.widgets(settings)]
    with (
        notation.using(notation_for(settings.get("inverse"))),
        remembering() if data is None else nullcontext(),
    ):
        view = build(settings, data)
        frame: protocol.Frame = {
            "settings": link,
            "widgets": [_widget(widget) for widget in widgets],
            "blocks": [_block(block) for block in view.blocks],
            "aside": [_block(block) for block in view.aside],
            "heavy": scene.is_heavy(settings) or bool(dataset_key(data)),
        }
    return dict(frame)


def _json(frame: Json) -> bytes:
    if orjson is None:
        return json.dumps(
            frame, ensure_ascii=False, separators=(",", ":"), default=lambda each: each.tolist()
        ).encode()
    return orjson.dumps(frame, option=orjson.OPT_SERIALIZE_NUMPY)


def _presets(scene: Scene, link: Link) -> list[Json]:
    if not scene.presets:
        return []
    options = {notated(name): _preset_values(query) for name, query in scene.presets.items()}
    link = {c.key: c.write(c.default) for c in scene.controls if c.group} | link
    current = next((name for name, values in options.items() if values.items() <= link.items()), "")
    widget = {"kind": "presets", "key": "preset", "label": "Preset", "text": current}
    return [{**widget, "options": list(options.items()), "folded": scene.folds_presets}]


@cache
def _preset_values(query: str) -> Link:
    return dict(parse_qsl(query, keep_blank_values=True))


def _widget(widget: Json) -> protocol.Widget:
    widget = widget | {"label": notated(widget["label"])}
    if widget["kind"] == "choice":
        widget["options"] = [(word, notated(label)) for word, label in widget["options"]]
    return cast(protocol.Widget, widget)


def _block(block: Block) -> protocol.Block:
    common: protocol.AnyBlock = {
        "name": block.name,
        "title": _title(block.title),
        "span": block.span,
    }
    if block.fold:
        common["fold"] = block.fold
    if isinstance(block, Table):
        rows = [[_cell(cell) for cell in row] for row in (block.header, *block.rows)]
        return {**common, "kind": "table", "rows": rows}
    buttons = [_button(button) for button in block.buttons]
    if isinstance(block, Panel):
        figure = block.figure
        handles = [_handle(handle) for handle in block.handles]
        return {
            **common,
            "kind": "panel",
            "figure": drawn(figure) if figure else None,
            "legend": cast("list[protocol.LegendEntry]", legend(figure)) if figure else [],
            "note": to_html(block.note),
            "height": block.height,
            "handles": handles,
            "isForReading": block.is_for_reading,
            "buttons": buttons,
            "description": described(figure, [h["label"] for h in handles]) if figure else "",
        }
    lines: list[protocol.TextLine] = [
        {"html": to_html(line.text), "button": _button(line.button)}
        if isinstance(line, Row)
        else {"html": to_html(line)}
        for line in block.lines
    ]
    return {**common, "kind": "text", "tone": block.tone, "lines": lines, "buttons": buttons}


def _title(title: str) -> str:
    """Numbers after a colon are results, which a panel hidden for guessing must not show."""
    subject, _, result = title.partition(": ")
    if "$" in subject or not any(map(str.isdigit, result)):
        return to_html(title)
    return f'{to_html(subject)}<span class="result">: {to_html(result)}</span>'


def _button(button: Button) -> protocol.EditButton:
    label, hint = notated(button.label), notated(button.hint)
    return {"label": label, "edit": _edit(button.edit), "hint": hint, "pressed": button.pressed}


def _handle(handle: Handle) -> protocol.DragHandle:
    on_delete = handle.on_delete and _edit(handle.on_delete)
    own = {"label": notated(handle.label), "on_delete": on_delete}
    return cast(protocol.DragHandle, vars(handle) | own)


def _edit(edit: Edit) -> protocol.Edit:
    return cast(protocol.Edit, {key: value for key, value in vars(edit).items() if value})


def _cell(cell: str | Button) -> str | protocol.EditButton:
    return to_html(cell) if isinstance(cell, str) else _button(cell)
