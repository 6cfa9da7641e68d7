"""One worker, as the server sees it.

A worker reads pickled jobs from its standard input, and so ends when the server does. The
standard library's pools would start each worker by running Streamlit's current page again.
"""

import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from arma_lab.server.workers import system
from arma_lab.server.workers.errors import (
    BusyError,
    OutOfMemoryError,
    TooSlowError,
    WorkerDiedError,
)

_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# A job with a deadline is given up on if it gets less than this share of a core.
LEAST_SHARE = 1 / 30


class Role(NamedTuple):
    name: str = "worker"
    """Shows in the system's list of processes."""
    imports: Sequence[str] = ()
    """Modules to load at the start, so that the first job is quick."""
    niceness: int = 0
    most_bytes: int | None = None
    forgets: str = ""
    """A package whose caches are emptied after each job."""


class Job(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    streams: bool = False
    seconds: float | None = None


class Worker:
    def __init__(self, role: Role) -> None:
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "arma_lab.server.workers", json.dumps(role)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)},
                **system.start_options(role.niceness),
            )
        except OSError as error:
            raise WorkerDiedError from error
        self._given_up = False

    @property
    def is_alive(self) -> bool:
        return not self._given_up and self._process.poll() is None

    def answers(self, job: Job) -> Iterator[tuple[str, Any]]:
        """Any number of "item"s, and then a "result" or an "error"."""
        jobs, answers, packed = self._process.stdin, self._process.stdout, pickle.dumps(job)
        assert jobs
        assert answers
        kind = "item"
        try:
            with self._giving_up_after(job.seconds and job.seconds / LEAST_SHARE):
                jobs.write(packed)
                jobs.flush()
                while kind == "item":
                    kind, content = pickle.load(answers)
                    yield kind, content
        except (EOFError, OSError, pickle.UnpicklingError):
            raise self._cause_of_end() from None

    def stop(self) -> None:
        self._process.kill()
        with suppress(OSError), self._process:
            pass

    @contextmanager
    def _giving_up_after(self, seconds: float | None) -> Iterator[None]:
        if seconds is None:
            yield
            return
        timer = threading.Timer(seconds, self._give_up)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _give_up(self) -> None:
        self._given_up = True
        self._process.kill()

    def _cause_of_end(self) -> Exception:
        # Its pipes close just before its status is known, and a kill could overwrite that.
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self.stop()
        if self._given_up:
            return BusyError()
        if system.ran_out_of_time(self._process.returncode):
            return TooSlowError()
        if self._process.returncode == system.OUT_OF_MEMORY:
            return OutOfMemoryError()
        return WorkerDiedError()
