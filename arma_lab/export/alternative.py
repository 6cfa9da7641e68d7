"""A slide in words, for someone who cannot see it. They travel in its figure's `layout.meta`."""

import re
from collections.abc import Sequence
from typing import TypedDict

from arma_lab.export import selection
from arma_lab.export.markup import markup, unmarked
from arma_lab.figures.describing import described
from arma_lab.scenes.view import Panel


class Alternative(TypedDict):
    title: str
    description: str


def alternative(panels: Sequence[Panel], model: Sequence[str]) -> Alternative:
    """Of the panels as they are shown, under the lines of markup in `model`."""
    titles = [_spelled(selection.title_of(panel)) for panel in panels]
    sentences = [*map(_spelled, model)]
    for panel, title in zip(panels, titles, strict=True):
        figure = described(panel.figure) if panel.figure else ""
        sentences += [title, figure, _spelled(markup(panel.note))]
    stopped = (each if each[-1] in ".?!:" else f"{each}." for each in sentences if each)
    return {"title": "; ".join(filter(None, titles)), "description": " ".join(stopped)}


def _spelled(line: str) -> str:
    """Bare text in which y's date and σ's power are still told from a product."""

    def script(match: re.Match[str]) -> str:
        sign, text = "_" if match[1] == "sub" else "^", match[2]
        return f"{sign}{text}" if unmarked(text).isalnum() else f"{sign}({text})"

    return unmarked(re.sub("<(su[bp])>(.*?)</su[bp]>", script, line.replace("<sup>2</sup>", "²")))
