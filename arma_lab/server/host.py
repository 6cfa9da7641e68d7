"""The served app as the host of a view: whatever takes time goes to a worker."""

import gzip
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from arma_lab.data.limits import MAX_BYTES
from arma_lab.export.selection import Lineup
from arma_lab.server import drawing, long_jobs, slides, workers
from arma_lab.views.desk import Job, Task
from arma_lab.views.host import Host, HostError
from arma_lab.views.showing import Showing

T = TypeVar("T")


@contextmanager
def in_workers() -> Iterator[None]:
    try:
        yield
    except workers.WorkerError as error:
        raise HostError(str(error)) from None


class _App(Host):
    most_values = None
    most_bytes = MAX_BYTES
    makes_decks = True
    after_path = ""

    def frame(self, shown: Showing) -> str:
        with in_workers():
            packed = drawing.drawn(shown.scene, shown.settings, shown.data)
        return gzip.decompress(packed).decode()

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        with in_workers():
            return workers.SLOW.run(function, *arguments)

    def job(self, task: Task) -> Job:
        return long_jobs.followed(self.desk, task)

    def linger(self, key: str) -> None:
        long_jobs.linger(self.desk.jobs.get(key))

    def order(self, task: Task) -> str:
        return ""

    def take(self, key: str, start: int, results: list[str]) -> Job:
        """A browser's results are never unpacked here, since a pickle can run any code."""
        return Job()


def _make_slide(shown: Showing, panels: list[str], sweep: str, lineup: Lineup) -> str:
    with in_workers():
        return slides.make_slide(shown, panels, sweep, lineup)


def for_a_visitor() -> Host:
    return _App(make_slide=_make_slide)
