"""A frame: a scene's view and controls as the JSON that the browser draws."""

from dataclasses import asdict
from typing import Any
from urllib.parse import parse_qsl

from arma_lab.figures.theme import Trace
from arma_lab.formulas.typeset import to_html
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Panel, Row, Table

Json = dict[str, Any]


def render(scene: Scene, settings: Settings) -> Json:
    view = scene.build(settings)
    return {
        "settings": scene.write(settings),
        "widgets": [*_presets(scene, settings), *_widgets(scene, settings)],
        "blocks": [_block(block) for block in view.blocks],
        "aside": [_block(block) for block in view.aside],
        "heavy": view.heavy,
    }


def _presets(scene: Scene, settings: Settings) -> list[Json]:
    if not scene.presets:
        return []
    link = scene.write(settings)
    options = {
        name: dict(parse_qsl(query, keep_blank_values=True))
        for name, query in scene.presets.items()
    }
    current = next((name for name, values in options.items() if values.items() <= link.items()), "")
    widget = {"kind": "presets", "key": "preset", "label": "Preset", "text": current}
    return [{**widget, "options": list(options.items())}]


def _widgets(scene: Scene, settings: Settings) -> list[Json]:
    return [
        widget | {"folded": control.is_folded(settings[control.key])}
        for control in scene.controls
        if control.placement != "hidden"
        for widget in control.widgets(settings[control.key])
    ]


def _block(block: Block) -> Json:
    common = {"name": block.name, "title": to_html(block.title), "span": block.span}
    if isinstance(block, Table):
        rows = [[to_html(cell) for cell in row] for row in (block.header, *block.rows)]
        return {**common, "kind": "table", "rows": rows}
    common["buttons"] = [asdict(button) for button in block.buttons]
    if isinstance(block, Panel):
        traces = block.figure["data"] if block.figure else []
        return {
            **common,
            "kind": "panel",
            "figure": block.figure,
            "legend": [_legend_entry(trace) for trace in reversed(traces) if trace["showlegend"]],
            "note": to_html(block.note),
            "height": block.height,
            "handles": [asdict(handle) for handle in block.handles],
        }
    lines = [
        {"html": to_html(line.text), "button": asdict(line.button)}
        if isinstance(line, Row)
        else {"html": to_html(line)}
        for line in block.lines
    ]
    return {**common, "kind": "text", "tone": block.tone, "lines": lines}


def _legend_entry(trace: Trace) -> Json:
    if "marker" in trace:
        colour, mark = trace["marker"]["color"], trace["marker"].get("symbol", "circle")
    elif "fill" in trace:
        colour, mark = trace["fillcolor"], "area"
    else:
        colour, mark = trace["line"]["color"], trace["line"].get("dash", "line")
    return {"name": trace["name"], "colour": colour, "mark": mark}
