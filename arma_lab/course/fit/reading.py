"""Step 1: what was read, and which stretch of it to use."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from arma_core import Floats, observed_count
from arma_lab.course.common import panels
from arma_lab.course.fit.study import Study
from arma_lab.data import Series
from arma_lab.figures import Observed, Role, axes
from arma_lab.formulas.numbers import counted, digits_to_show, plain
from arma_lab.formulas.typeset import literal
from arma_lab.scenes.controls import Number, Widget
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Button, Edit, Handle, Table, Text, View, lead, under

_ROWS_AT_EACH_END = 3


@dataclass(frozen=True)
class _RangeEnd(Number):
    """Its box takes a date. A link holds the row's number, so that it tells nothing of a file."""

    labels: tuple[str, ...] = ()

    def answers_to(self, key: str) -> bool:
        return key in (self.key, self.label.lower())

    def edit(self, key: str, text: str, value: float) -> float:
        if key == self.key:
            return self.read(text)
        if not (wanted := text.strip().upper()):
            return int(self.default)
        rows = [
            row
            for row, label in enumerate(self.labels, start=1)
            if label == wanted or label.startswith((f"{wanted}-", f"{wanted} "))
        ]
        if not rows:
            raise InputError(
                f"{self.label} must be a date of the series, from {self.labels[0]} to "
                f"{self.labels[-1]}, not {quoted(text)}."
            )
        return rows[0 if self.key == "first" else -1]

    def belongs_in_link(self, value: float) -> bool:
        return bool(value != self.default)

    def widgets(self, value: float) -> list[Widget]:
        text = self.labels[int(value) - 1]
        return [{"kind": "list", "key": self.label.lower(), "label": self.label, "text": text}]


def scene(study: Study) -> Scene:
    series = study.series
    length, labels = len(series.values), series.timeline.labels
    return Scene(
        "fit-read",
        [
            _RangeEnd("first", "From", 1, (1, length), whole=True, labels=labels),
            _RangeEnd("last", "To", length, (1, length), whole=True, labels=labels),
        ],
        _build,
        {"move-end": partial(_move_end, series.timeline.positions)},
    )


def chosen(study: Study, settings: Settings) -> Study:
    first, last = sorted((settings["first"], settings["last"]))
    return study.part(first - 1, last)


def _move_end(positions: Floats, _: Settings, edit: Edit) -> Changes:
    return {"last" if edit.target == "last" else "first": np.abs(positions - edit.x).argmin() + 1}


def _build(settings: Settings, study: Study) -> View:
    series = study.series
    whole, used = series.timeline, chosen(study, settings).series
    dates, count = used.timeline, observed_count(used.values)
    marks = [Observed(dates.positions, used.values, Role.SAMPLE, dates=dates.labels)]
    buttons = []
    if len(dates) < len(whole):
        ghost = Observed(whole.positions, series.values, Role.GHOST, "left out", dates=whole.labels)
        marks.insert(0, replace(ghost, column="whole series"))
        buttons.append(Button("Use it all", Edit({"from": "", "to": ""})))
    y = axes.covering(series.values)
    handles = [
        Handle(whole.positions[settings[key] - 1], sum(y.ends) / 2, label, "move-end", key)
        for key, label in (("first", "The start of the range"), ("last", "The end of the range"))
    ]
    sentence = f"{counted(count, 'value')}, {dates.labels[0]} to {dates.labels[-1]}"
    sentence += f", one for each {dates.unit}" if dates.unit != "step" else ""
    sentence += f", and {len(dates) - count:,} missing." if count < len(dates) else "."
    x, title = axes.calendar(whole.positions, whole.labels), literal(series.name)
    x = replace(x, low=x.low - 0.03 * x.span)  # room for a handle's ring on a phone
    notes = [Text("notes", [literal(note) for note in series.notes])] if series.notes else []
    return View(
        [
            lead(sentence),
            panels.plot("series", title, marks, x, y, span=12, height=250, handles=handles),
            *notes,
            *under("The first and last values", [_ends(used)]),
        ],
        aside=[Text("tools", [], buttons=buttons)] if buttons else [],
    )


def _ends(series: Series) -> Table:
    seen = series.values[~np.isnan(series.values)]
    # At a high level, the values differ only in their later digits.
    halves = seen / 2 if len(seen) else np.zeros(1)  # halves cannot overflow
    digits = max(8, digits_to_show(np.abs(halves).max(), np.ptp(halves)))

    def row(index: int) -> list[str]:
        value = series.values[index]
        shown = "missing" if np.isnan(value) else plain(value, digits, given=True)
        return [series.timeline.labels[index], shown]

    length, each = len(series.values), _ROWS_AT_EACH_END
    if length <= 2 * each + 1:
        rows = [*map(row, range(length))]
    else:
        rows = [*map(row, range(each)), ["⋮", "⋮"], *map(row, range(-each, 0))]
    return Table("ends", ["date" if series.timeline.dated else "t", "value"], rows, span=4)
