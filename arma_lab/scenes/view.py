"""What a scene returns. Text may hold $formulas$ and **emphasis**."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from arma_lab.figures import Figure

Tone = Literal["plain", "lead", "formula", "good", "bad", "notice", "alert"]


@dataclass(frozen=True)
class Edit:
    """One thing that the user did: values set, as a link spells them, or a scene's action."""

    values: Mapping[str, str] = field(default_factory=dict)
    action: str = ""
    target: str = ""
    x: float = 0.0
    y: float = 0.0
    reach: float = 0.0
    """How near the pointer counts as touching, in units of the x axis."""


@dataclass(frozen=True)
class Button:
    label: str
    edit: Edit
    hint: str = ""
    pressed: bool | None = None
    """For one of a set of buttons to choose from."""


@dataclass(frozen=True)
class Handle:
    """A point of a figure that can be dragged. The action receives the pointer's x and y."""

    x: float
    y: float
    label: str
    action: str
    target: str = ""
    on_delete: Edit | None = None


@dataclass(frozen=True)
class Row:
    """A line of text with a button at its end."""

    text: str
    button: Button


@dataclass(frozen=True, kw_only=True)
class _Foldable:
    fold: str = ""
    """The title, in plain words, of the fold that holds it on a page."""


@dataclass(frozen=True)
class Text(_Foldable):
    """Lines of text. `span` is in twelfths of the stage's width."""

    name: str
    lines: Sequence[str | Row]
    title: str = ""
    tone: Tone = "plain"
    span: int = 12
    buttons: Sequence[Button] = ()


@dataclass(frozen=True)
class Table(_Foldable):
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Button]]
    title: str = ""
    span: int = 12


@dataclass(frozen=True)
class Panel(_Foldable):
    """A figure, or with none, a `note` that explains what does not exist."""

    name: str
    title: str
    figure: Figure | None
    note: str = ""
    span: int = 4
    height: int = 200
    handles: Sequence[Handle] = ()
    buttons: Sequence[Button] = ()
    is_for_reading: bool = False
    """Whether a question asks for one of its values, so that it offers no table of them."""


Block = Text | Table | Panel


def formulas(*sources: str, name: str = "equation") -> Text:
    """Formulas in large type, one to a line."""
    return Text(name, [f"${source}$" for source in sources], tone="formula")


def lead(sentence: str) -> Text:
    """The one sentence that says what the picture shows."""
    return Text("summary", [sentence], tone="lead")


def steps(title: str, lines: Sequence[str], span: int = 12) -> Text:
    """A derivation, one step to a line."""
    return Text("steps", lines, title, span=span)


def under(title: str, blocks: Iterable[Block]) -> list[Block]:
    """Evidence, folded away. The title must not change with the settings, or it would close."""
    return [replace(block, fold=title) for block in blocks]


@dataclass(frozen=True)
class View:
    """Blocks fill the stage row by row. `aside` goes under the controls."""

    blocks: Sequence[Block]
    aside: Sequence[Text] = ()
