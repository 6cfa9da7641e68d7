"""Building a scene from a link, and reading its view."""

from urllib.parse import parse_qsl

import numpy as np

from arma_lab.course.catalogue import SCENES
from arma_lab.figures.drawing import drawn
from arma_lab.formulas.notation import notated
from arma_lab.scenes.view import Edit, Panel, Row, Table


def settings_of(scene, query=""):
    settings, problems = SCENES[scene].read(dict(parse_qsl(query, keep_blank_values=True)))
    assert not problems
    return settings


def blocks_of(scene, query=""):
    view = SCENES[scene].build(settings_of(scene, query))
    return {block.name: block for block in (*view.blocks, *view.aside)}


def edited(scene, query, **edit):
    return SCENES[scene].apply(settings_of(scene, query), Edit(**edit))


def words(block):
    return notated(_source(block))


def _source(block):
    if isinstance(block, Panel):
        return f"{block.title} {block.note}"
    if isinstance(block, Table):
        rows = (block.header, *block.rows)
        return " | ".join(" ".join(getattr(cell, "label", cell) for cell in row) for row in rows)
    return " ".join(line.text if isinstance(line, Row) else line for line in block.lines)


def trace(panel, name):
    """The x and y of the named trace, without gaps."""
    found = next(t for t in drawn(panel.figure)["data"] if t["name"] == name)
    return (np.array([v for v in found[axis] if v is not None]) for axis in "xy")


def heights(panel, name):
    return list(trace(panel, name))[1]
