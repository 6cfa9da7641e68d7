"""What Python and the browser send each other. web/common/messages.d.ts declares the same."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NotRequired, TypedDict

Link = dict[str, str]
Figure = dict[str, Any]
"""Plotly's `data` and `layout`."""


class Edit(TypedDict, total=False):
    values: Link
    action: str
    target: str
    x: float
    y: float
    reach: float


class FrameRequest(TypedDict):
    scene: str
    settings: NotRequired[Link]
    display: NotRequired[Link]
    edits: NotRequired[Sequence[Edit]]


class Refusal(TypedDict):
    problem: str


class AnyWidget(TypedDict):
    key: str
    label: str
    text: str
    control: NotRequired[str]
    folded: NotRequired[bool]
    family: NotRequired[Literal["AR", "MA"]]


class PlainWidget(AnyWidget):
    kind: Literal["box", "list", "switch"]


class StepperWidget(AnyWidget):
    kind: Literal["stepper"]
    limits: Sequence[float]


class SliderWidget(AnyWidget):
    kind: Literal["slider"]
    min: float
    max: float
    step: float
    logarithmic: NotRequired[bool]
    detents: NotRequired[Sequence[float]]
    seconds: NotRequired[float]


class ChoiceWidget(AnyWidget):
    kind: Literal["choice"]
    options: Sequence[tuple[str, str]]


class PresetsWidget(AnyWidget):
    kind: Literal["presets"]
    options: Sequence[tuple[str, Link]]


Widget = PlainWidget | StepperWidget | SliderWidget | ChoiceWidget | PresetsWidget


class EditButton(TypedDict):
    label: str
    hint: str
    edit: Edit
    pressed: bool | None


class DragHandle(TypedDict):
    x: float
    y: float
    label: str
    action: str
    target: str
    on_delete: Edit | None


class LegendEntry(TypedDict):
    name: str
    colour: str
    mark: str


class TextLine(TypedDict):
    html: str
    button: NotRequired[EditButton]


class AnyBlock(TypedDict):
    name: str
    title: str
    span: int
    fold: NotRequired[str]


class TextBlock(AnyBlock):
    kind: Literal["text"]
    tone: str
    lines: Sequence[TextLine]
    buttons: Sequence[EditButton]


class TableBlock(AnyBlock):
    kind: Literal["table"]
    rows: Sequence[Sequence[str | EditButton]]


class PanelBlock(AnyBlock):
    kind: Literal["panel"]
    figure: Figure | None
    legend: Sequence[LegendEntry]
    description: str
    note: str
    height: int
    handles: Sequence[DragHandle]
    buttons: Sequence[EditButton]
    isForReading: bool


Block = TextBlock | TableBlock | PanelBlock


class Frame(TypedDict):
    settings: Link
    widgets: Sequence[Widget]
    blocks: Sequence[Block]
    aside: Sequence[Block]
    heavy: bool
    failed: NotRequired[bool]


class SketchPicture(TypedDict):
    figure: Figure
    legend: Sequence[LegendEntry]
    description: str


class SketchTask(TypedDict):
    title: str
    kind: Literal["bars", "line"]
    across: str
    places: Sequence[float]
    truth: Sequence[float]
    start: float
    step: float
    before: SketchPicture
    after: SketchPicture


class PredictionOption(TypedDict):
    reply: str
    isRight: bool


class PredictionCard(TypedDict):
    key: str
    scene: str
    question: str
    options: Sequence[PredictionOption]
    reply: str
    sketch: SketchTask | None


class WrittenSlide(TypedDict):
    title: str
    link: str
    text: str
    notes: str


class SlideStep(TypedDict):
    covered: Sequence[str]
    parts: int
    lines: int | None
    view: int
    phase: str


class SlideStage(TypedDict):
    link: str
    scene: str
    name: str
    settings: Link
    display: Link
    present: Link
    dataset: str
    frame: str | None


class ShownSlide(TypedDict):
    title: str
    layout: str
    parts: Sequence[str]
    notes: str
    steps: Sequence[SlideStep]
    views: Sequence[SlideStage]


class LectureSlide(TypedDict):
    source: WrittenSlide
    faults: Sequence[str]
    remarks: Sequence[str]
    shown: ShownSlide | None


class Lecture(TypedDict):
    text: str
    title: str
    preface: Sequence[str]
    problems: Sequence[str]
    remarks: Sequence[str]
    code: str
    pictures: Mapping[str, str]
    slides: Sequence[LectureSlide]
