"""Sharing a few workers between all visitors, and replacing those that end."""

import logging
import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from typing import Any, TypeVar

from arma_lab.server.workers.errors import BusyError, WorkerDiedError
from arma_lab.server.workers.process import Job, Role, Worker

T = TypeVar("T")

_LOG = logging.getLogger(__name__)
_PLAIN = Role()


class Pool:
    """Up to `size` workers, started when needed. Those beyond `kept` stop when they fall idle.

    A job whose worker dies is run once more, so it must give the same answers each time. A job
    that costs its worker in the end raises WorkerError, and other jobs go on.
    """

    def __init__(self, size: int, *, kept: int, role: Role = _PLAIN) -> None:
        self.size, self._kept, self._role = size, kept, role
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._working = 0

    def warm_up(self) -> None:
        """Start workers now, since their imports take up to a second."""
        with self._lock, suppress(WorkerDiedError):  # the next job will report it
            self._idle = [worker for worker in self._idle if worker.is_alive]
            while len(self._idle) + self._working < self._kept:
                self._idle.insert(0, Worker(self._role))

    def run(
        self,
        function: Callable[..., T],
        *arguments: Any,
        patience: float | None = None,
        seconds: float | None = None,
    ) -> T:
        """`function(*arguments)` in a worker.

        Raises BusyError after waiting `patience` seconds for one, and TooSlowError once the job
        has had `seconds` of processor time.
        """
        (result,) = self._exchange(Job(function, arguments, seconds=seconds), patience)
        return result  # type: ignore[no-any-return]

    def stream(
        self, function: Callable[..., Iterable[T]], *arguments: Any
    ) -> Generator[T, Any, None]:
        """The items that a function yields, as they come. Closing the stream stops the work."""
        return self._exchange(Job(function, arguments, streams=True), None)

    def _exchange(self, job: Job, patience: float | None) -> Generator[Any, Any, None]:
        if not self._places.acquire(timeout=patience):
            raise BusyError
        given = 0
        try:
            try:
                with closing(self._attempt(job, fresh=False)) as items:
                    for item in items:
                        yield item
                        given += 1
            except WorkerDiedError:
                _LOG.warning("A %s worker died, and its job is being run again", self._role.name)
                # Whatever ended that worker may be ending the idle ones too.
                with closing(self._attempt(job, fresh=True)) as items:
                    yield from (item for index, item in enumerate(items) if index >= given)
        finally:
            self._places.release()
            self.warm_up()

    def _attempt(self, job: Job, *, fresh: bool) -> Generator[Any, Any, None]:
        with self._lock:
            self._working += 1
            self._idle = [worker for worker in self._idle if worker.is_alive]
            worker = self._idle.pop() if self._idle and not fresh else None
        kind = "item"
        try:
            worker = worker or Worker(self._role)
            for kind, content in worker.answers(job):
                if kind == "item":
                    yield content
        finally:
            self._take_back(worker, is_free=kind != "item")
        if kind == "error":
            raise content
        if not job.streams:
            yield content

    def _take_back(self, worker: Worker | None, *, is_free: bool) -> None:
        surplus: list[Worker] = []
        with self._lock:
            self._working -= 1
            if worker:
                (self._idle if is_free else surplus).append(worker)
            while not self._working and len(self._idle) > self._kept:
                surplus.append(self._idle.pop(0))
        for each in surplus:
            each.stop()
