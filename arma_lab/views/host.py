"""What a view may ask of the place where it runs."""

import base64
import pickle
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar
from urllib.parse import urlencode

from arma_lab.export.selection import Lineup
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.views.desk import Desk, Job, Task
from arma_lab.views.showing import Showing

T = TypeVar("T")

SlideMaker = Callable[[Showing, list[str], str, Lineup], str]
"""Makes an interactive slide of these panels, with this slider."""


def packed(value: object) -> str:
    return base64.b64encode(pickle.dumps(value)).decode()


def unpacked(text: str) -> Any:
    """Only between the two Pythons of one browser tab. A server must never unpack a visitor's."""
    return pickle.loads(base64.b64decode(text))


class HostError(Exception):
    """The host could not finish some work. The message is for the visitor."""


@dataclass(frozen=True)
class Host:
    """As it stands this is the static site, which does all but long work on the spot."""

    lectures: Mapping[str, str] = field(default_factory=dict)
    """The text of the instructor's own, by name."""
    make_slide: SlideMaker | None = None
    desk: Desk = field(default_factory=Desk, compare=False)
    most_values: ClassVar[int | None] = 5000
    """In a series to fit."""
    most_bytes: ClassVar[int] = 5_000_000
    makes_decks: ClassVar[bool] = False
    after_path: ClassVar[str] = "/"

    def frame(self, shown: Showing) -> str:
        """As JSON. Raises HostError."""
        return frame.as_text(shown.scene, shown.settings, shown.data)

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """For work that may be slow, and can be pickled. Raises HostError."""
        return function(*arguments)

    def job(self, task: Task) -> Job:
        """How far it has got. It is started if need be."""
        return self.desk.jobs.setdefault(task.key, Job())

    def linger(self, key: str) -> None:
        """Give that job a moment to finish, so that a page which follows it asks seldom."""

    def order(self, task: Task) -> str:
        """For the page to hand to a second Python, or nothing if the host does the work itself."""
        return packed(task)

    def take(self, key: str, start: int, results: list[str]) -> Job:
        """What that second Python has found, from its result number `start` on."""
        job = self.desk.jobs.get(key, Job())
        job.results[start:] = map(unpacked, results)
        return job

    def address(self, path: str, query: Mapping[str, str] | None = None) -> str:
        """Relative to the course's root, in the notation in force."""
        keys = {**(query or {}), **links.write_notation(notation.current())}
        place = path + self.after_path if path else "./"
        return f"{place}?{urlencode(keys, safe=',')}".removesuffix("?")
