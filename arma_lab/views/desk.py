"""What one visitor has brought or begun. It lasts as long as their visit, and is never saved."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from arma_lab.data import DataError, Series, read_bytes, read_text
from arma_lab.formulas import notation
from arma_lab.scenes.data import dataset_key
from arma_lab.scenes.scene import Link
from arma_lab.views.showing import Showing


@dataclass(frozen=True)
class Upload:
    """A visitor's file or paste, and their choices about it."""

    content: bytes | str = field(repr=False)
    name: str = ""
    column: str | None = None
    answers: Mapping[str, str] = field(default_factory=dict)

    @property
    def reader(self) -> Callable[..., Series]:
        """It takes the column and the answers, and needs no module but the reader's."""
        if isinstance(self.content, str):
            return partial(read_text, self.content)
        return partial(read_bytes, self.content, self.name)


@dataclass(frozen=True)
class Task:
    """Long work. It can be pickled, and gives the same results each time."""

    key: str
    steps: Callable[..., Iterator[Any]]
    arguments: tuple[Any, ...]
    is_public: bool = False
    """Whether it holds nothing of a visitor's, so that a whole class may share it."""

    @property
    def upload(self) -> Upload | None:
        return next((each for each in self.arguments if isinstance(each, Upload)), None)


@dataclass
class Job:
    """How far a task has got."""

    results: list[Any] = field(default_factory=list)
    is_complete: bool = False
    problem: str = ""
    """Why it will not be completed."""

    def as_it_stands(self) -> "Job":
        is_complete = self.is_complete  # before the results, which a thread may be adding to
        return Job(self.results[:], is_complete)


@dataclass(frozen=True)
class Reading:
    """One reading of a file or a paste."""

    kind: str
    upload: Upload
    key: str
    keeps_settings: bool = False
    outcome: Series | DataError | None = None
    """Until it is done, what the same data gave before the visitor's latest choice about them."""


@dataclass
class Desk:
    accepted: dict[str, Reading] = field(default_factory=dict)
    """By kind: "upload" or "paste"."""
    reading: Reading | None = None
    refusal: str = ""
    explorer: Link = field(default_factory=dict)
    """The query with which the visitor last saw the Explorer."""
    jobs: dict[str, Job] = field(default_factory=dict)
    stopped: dict[str, Job] | None = None
    """The jobs as they stood when the visitor stopped the fitting."""
    series_key: str = ""
    """The transformed series that the jobs are about."""
    _frames: dict[str, tuple[object, str]] = field(default_factory=dict)

    def turn_to(self, series_key: str) -> None:
        if series_key != self.series_key:
            self.series_key, self.stopped = series_key, None
            self.jobs.clear()

    def frame(self, shown: Showing, draw: Callable[[Showing], str]) -> str:
        """No shared memory may hold a frame of a visitor's data, so each scene's last is here."""
        if not (dataset := dataset_key(shown.data)):
            return draw(shown)
        name, wanted = shown.scene.name, (dataset, shown.state, notation.current())
        if self._frames.get(name, (None,))[0] != wanted:
            self._frames[name] = wanted, draw(shown)
        return self._frames[name][1]
