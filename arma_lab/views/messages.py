"""What a page and Python say to each other. web/page/messages.d.ts is the other end."""

from typing import Literal, NotRequired, TypedDict

from arma_lab.scenes.frame import Json
from arma_lab.scenes.scene import Link


class Refusal(TypedDict):
    problem: str


class Mount(TypedDict):
    module: str
    """Its path in `web/`. It exports show(node, data, host) and remove(node)."""
    data: Json


class Written(TypedDict):
    """The answer to "page" and to "notation"."""

    path: str
    query: Link
    """The address, with whatever the page had to add to it."""
    title: str
    html: str
    mounts: dict[str, Mount]
    display: Link
    """The keys that a link needs to keep the notation."""
    notation: dict[str, str]
    """What each box of the notation menu shows."""
    isBlank: bool
    """Whether a page on disk only stands in for one that Python must write."""


class Arrival(TypedDict):
    """The message of "arrive", whose answer is an `Address`."""

    left: Link
    """The query with which the visitor last saw the page."""
    before: Link
    """That of the page from which they come."""


class Address(TypedDict):
    query: Link


class NotationChoice(TypedDict):
    """The message of "notation"."""

    field: str
    word: str


class Commit(TypedDict):
    """The message of "commit": a hand has let go of a stage."""

    scene: str
    settings: Link
    display: Link
    edits: list[Json]
    """Those that no frame has applied yet."""
    token: str
    isAsked: NotRequired[bool]
    lacksFrame: NotRequired[bool]
    present: NotRequired[Link]
    request: NotRequired[dict[str, str]]
    """From the Share or Export dialog."""


class Committed(TypedDict):
    query: Link
    mounts: dict[str, Mount]
    """Those that changed. The stage that asked is among them, with a frame only if it needs one."""
    page: Written | None
    """In their place, if the page now has other parts."""
    reply: Json | None


class AskedQuestion(TypedDict):
    topic: str
    seed: int


class TableRequest(TypedDict):
    """The message of "table"."""

    scene: str
    settings: Link
    display: Link
    dataset: str
    panel: str
    question: NotRequired[AskedQuestion]
    """For a figure of a check."""


class Tabled(TypedDict):
    caption: str
    """As HTML. With no rows, it says why there is nothing to show."""
    rows: list[list[str]]
    """The headings come first."""


class News(TypedDict):
    """From a second Python, which is doing a long job."""

    start: int
    results: list[str]
    isComplete: bool
    problem: str


class FitRequest(TypedDict):
    """The message of "fit"."""

    action: str
    about: NotRequired[str]
    """A job's key, a file's name, or a question's key."""
    text: NotRequired[str]
    """What was chosen, pasted or, in base 64, uploaded."""
    news: NotRequired[News]


class FitAnswer(TypedDict):
    query: Link
    mounts: dict[str, Mount]
    page: Written | None
    file: str | None
    """In base 64."""


class Attempt(TypedDict):
    """The message of "practice"."""

    action: Literal["check", "hint", "solution", ""]
    replies: list[str | None]
    isRepeat: bool
    """Whether these very replies have been marked already."""
    isHinted: bool
    attempts: NotRequired[Json]
    """What the browser has saved of this set."""


MarkKind = Literal["right", "carried", "close", "wrong", "key", "unread"]


class ShownMark(TypedDict):
    part: int
    kind: MarkKind
    why: str
    option: NotRequired[int]
    """Its place, if it is not the one that was chosen."""


class Marked(TypedDict):
    marks: list[ShownMark]
    spoken: str
    help: str
    steps: str
    isDone: bool
    isMarked: bool
    isHinted: bool
    attempts: Json
    noted: "Noted | None"


class Noted(TypedDict):
    """What a try adds to the student's record."""

    topic: str
    isRight: bool
    mistakes: list[str]


class CheckDraw(TypedDict):
    """The message of "pose"."""

    topics: list[str]
    seed: int


class PosedQuestion(TypedDict):
    prompt: str
    stage: Json | None
    fields: str
    """Its inputs, each named by the place of its part."""
    precision: str


class Posed(TypedDict):
    questions: list[PosedQuestion]


class CheckAnswer(TypedDict):
    """The message of "judge"."""

    topic: str
    seed: int
    replies: list[str | None]


class Judged(TypedDict):
    outcome: Literal["right", "wrong", "open"]
    """It stays open if a reply cannot be read, or only lacks digits."""
    marks: list[ShownMark]
    spoken: str
    html: str
    """What follows the boxes."""
    mistakes: list[str]


class ReviewRequest(TypedDict):
    """The message of "review"."""

    progress: Json
    seed: int


class Reviewed(TypedDict):
    advice: str
    record: str
    topics: list[str]
    """For a review set."""
