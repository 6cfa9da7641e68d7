"""Worker processes, so that one visitor's computing never holds Python's lock against another's.

A worker reads pickled calls from its standard input, and so ends when the server does. The
standard library's pools would start each worker by running Streamlit's current page again.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

T = TypeVar("T")

_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class BusyError(Exception):
    """No worker came free in time."""


class _Worker:
    def __init__(self, niceness: int) -> None:
        environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(niceness)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            process_group=0 if os.name == "posix" else None,  # Ctrl+C is for the server alone
        )

    def send(self, call: tuple[Any, ...]) -> None:
        assert self.process.stdin
        self.process.stdin.write(pickle.dumps(call))
        self.process.stdin.flush()

    def receive(self) -> tuple[str, Any]:
        assert self.process.stdout
        kind, content = pickle.load(self.process.stdout)
        return kind, content

    def stop(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:
            pass


class Pool:
    """Up to `size` workers, started when needed. Those beyond `kept` stop when they fall idle."""

    def __init__(self, size: int, *, kept: int, niceness: int = 0) -> None:
        self.size, self._kept, self._niceness = size, kept, niceness
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._working = 0

    def warm_up(self) -> None:
        """Start workers now, since importing SciPy takes each of them a second."""
        with self._lock:
            while len(self._idle) + self._working < self._kept:
                self._idle.append(_Worker(self._niceness))

    def run(self, function: Callable[..., T], *arguments: Any, patience: float | None = None) -> T:
        """`function(*arguments)` in a worker. Raises BusyError after waiting `patience` seconds."""
        (result,) = self._exchange((function, arguments, False), patience)
        return result  # type: ignore[no-any-return]

    def stream(
        self, function: Callable[..., Iterable[T]], *arguments: Any
    ) -> Generator[T, Any, None]:
        """The items that a function yields, as they come. Closing the stream stops the work."""
        return self._exchange((function, arguments, True), None)

    def _exchange(self, call: tuple[Any, ...], patience: float | None) -> Generator[Any, Any, None]:
        with self._worker(patience) as worker:
            worker.send(call)
            while (message := worker.receive())[0] == "item":
                yield message[1]
        kind, content = message
        if kind == "error":
            raise content
        if kind == "result":
            yield content

    @contextmanager
    def _worker(self, patience: float | None) -> Iterator[_Worker]:
        if not self._places.acquire(timeout=patience):
            raise BusyError
        with self._lock:
            self._working += 1
            self._idle = [worker for worker in self._idle if worker.process.poll() is None]
            worker = self._idle.pop() if self._idle else None
        finished = False
        try:
            worker = worker or _Worker(self._niceness)
            yield worker
            finished = True
        finally:
            with self._lock:
                self._working -= 1
                surplus = [worker] if worker and not finished else []
                if worker and finished:
                    self._idle.append(worker)
                while not self._working and len(self._idle) > self._kept:
                    surplus.append(self._idle.pop(0))
            self._places.release()
            for each in surplus:
                each.stop()


_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_QUICK_SIZE = min(max(_CORES, 2), 3)

QUICK = Pool(_QUICK_SIZE, kept=_QUICK_SIZE)
"""For the frames of a drag."""
SLOW = Pool(3, kept=1, niceness=19)
"""For fits, large simulations and files. They get the processor time that drags leave."""


def _serve() -> None:
    calls, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr

    def answer(kind: str, content: Any) -> None:
        answers.write(pickle.dumps((kind, content)))
        answers.flush()

    __import__("arma_lab.stage.frame")  # what nearly every call needs, so that the first is quick
    if hasattr(os, "nice"):
        os.nice(int(sys.argv[1]))
    while True:
        function, arguments, streams = pickle.load(calls)
        try:
            result = function(*arguments)
            for item in result if streams else ():
                answer("item", item)
        except Exception as error:
            error.add_note(traceback.format_exc())
            answer("error", error)
        else:
            answer("end" if streams else "result", None if streams else result)


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError):
        _serve()
    os._exit(0)  # there is nobody left to flush the output to
