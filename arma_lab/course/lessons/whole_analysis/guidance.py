"""What a step shows round its plots: its task, a verdict on a choice, or that it must wait."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain

from arma_lab.course.common import panels
from arma_lab.course.fit.study import Study
from arma_lab.course.lessons.whole_analysis.analysis import CHOICES, OPEN, Analysis
from arma_lab.figures import Observed, Role, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Panel, Text, View

OUR_CHOICES = {
    2: {"logs": "no", "differences": "seasonal"},
    3: {"guess": "ar-sma"},
    4: {"kept": "ar-sma"},
    5: {"kept": "ar-sma", "residuals": "pass"},
}
_NEEDS = {
    2: "a choice about logs, and differences that remove the trend and the season",
    3: "a first guess at the model",
    4: "a model to keep",
    5: "a model whose residuals pass, and your verdict that they do",
}
_RESTS_ON = {"differences": ("guess", "kept", "residuals"), "kept": ("residuals",)}
"""The answers that a new choice withdraws, since they were about other plots."""


def asked(analysis: Analysis, key: str, question: str, judge: Callable[[str], Text]) -> list[Block]:
    """A question with a button for each option and, once one is chosen, the verdict on it."""
    (choice,) = (each for choices in CHOICES.values() for each in choices if each.key == key)
    chosen = analysis.settings[key]
    afresh = dict.fromkeys(_RESTS_ON.get(key, ()), OPEN)
    buttons = [
        Button(
            words,
            Edit({key: option} | ({} if option == chosen else afresh)),
            pressed=option == chosen,
        )
        for option, words in choice.options.items()
        if option != OPEN
    ]
    posed = Text(f"{key}-question", [f"**{question}**"], buttons=buttons)
    return [posed] if chosen == OPEN else [posed, judge(chosen)]


def right(name: str, line: str) -> Text:
    return Text(name, [f"**Good choice.** {line}"], tone="good")


def fair(name: str, line: str) -> Text:
    return Text(name, [f"**Fair too.** {line}"], tone="good")


def mistaken(name: str, mistake: str, line: str) -> Text:
    return Text(name, [f"**Not quite: {mistake}.** {line}"], tone="bad")


def series_panel(study: Study, title: str, span: int = 12, height: int = 210) -> Panel:
    dates = study.timeline
    marks = [Observed(dates.positions, study.y, Role.SAMPLE, dates=dates.labels)]
    x, y = axes.calendar(dates.positions, dates.labels), axes.covering(study.y)
    return panels.plot("series", title, marks, x, y, span=span, height=height)


def step(number: int, name: str, build: Callable[[Analysis], list[Block]]) -> Scene:
    """It has the earlier steps' controls too, so that it also works alone, as on a slide."""
    earlier = [each for each in CHOICES if each < number]

    def view(settings: Settings, _: None) -> View:
        analysis = Analysis(settings)
        missing = next((each for each in earlier if not analysis.is_settled(each)), None)
        return View(_waiting(analysis, missing) if missing else build(analysis))

    controls = [choice for each in (number, *earlier) for choice in CHOICES[each]]
    withdrawn = {key for choice in CHOICES[number] for key in _RESTS_ON.get(choice.key, ())}
    controls += [
        replace(choice, placement="hidden")
        for choice in chain(*CHOICES.values())
        if choice.key in withdrawn
    ]
    return Scene(name, controls, view, prefix="my.")


def _waiting(analysis: Analysis, missing: int) -> list[Block]:
    line = f"**This step waits for step {missing}.** It needs {_NEEDS[missing]}."
    button = Button(f"Do step {missing} for me", Edit(OUR_CHOICES[missing]))
    return [
        Text("waiting", [line], buttons=[button]),
        series_panel(analysis.study, "Your series so far", height=110),
    ]
