"""Priorities and limits for a worker. Windows lacks os.nice, `resource` and interval timers."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

OUT_OF_MEMORY = 71
_OUT_OF_TIME = 72
_WATCH_SECONDS = 0.05
_LOWEST = 19


def start_options(niceness: int) -> dict[str, Any]:
    """For Popen. A process group of its own keeps Ctrl+C for the server alone."""
    if not hasattr(subprocess, "CREATE_NEW_PROCESS_GROUP"):
        return {"process_group": 0}
    flags = subprocess.CREATE_NEW_PROCESS_GROUP
    if niceness:
        priority = "IDLE" if niceness >= _LOWEST else "BELOW_NORMAL"
        flags |= getattr(subprocess, f"{priority}_PRIORITY_CLASS")
    return {"creationflags": flags}


def lower_priority(niceness: int) -> None:
    """On Windows, `start_options` has done it."""
    if hasattr(os, "nice"):
        os.nice(niceness)


def cap_memory(most_bytes: int) -> None:
    """Linux then raises MemoryError. A system that refuses, or has a lower cap, is left alone."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > most_bytes:
            resource.setrlimit(resource.RLIMIT_AS, (most_bytes, hard))


@contextmanager
def ending_after(seconds: float | None) -> Iterator[None]:
    """End this process if the block takes so much processor time, which no busy machine adds to."""
    if seconds is None:
        yield
    elif hasattr(signal, "setitimer"):
        # The signal's default action ends a process even in the middle of a C function.
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, seconds)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    else:
        done = threading.Event()
        threading.Thread(target=_watch, args=(time.process_time() + seconds, done)).start()
        try:
            yield
        finally:
            done.set()


def _watch(deadline: float, done: threading.Event) -> None:
    while not done.wait(_WATCH_SECONDS):
        if time.process_time() > deadline:
            os._exit(_OUT_OF_TIME)


def ran_out_of_time(status: int) -> bool:
    """Whether `ending_after` gave a process this exit status."""
    return status == (-signal.SIGPROF if hasattr(signal, "setitimer") else _OUT_OF_TIME)
