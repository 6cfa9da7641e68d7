"""Worker processes, so that one visitor's computing never holds Python's lock against another's."""

import os

from arma_lab.server.workers.errors import BusyError, OutOfMemoryError, TooSlowError, WorkerError
from arma_lab.server.workers.pool import Pool
from arma_lab.server.workers.process import Role

__all__ = [
    "LARGE_FILES",
    "QUICK",
    "SLOW",
    "SMALL_FILES",
    "BusyError",
    "OutOfMemoryError",
    "Pool",
    "Role",
    "TooSlowError",
    "WorkerError",
]

_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_QUICK_SIZE = min(max(_CORES, 2), 3)
_SCENES = ("arma_lab.server.jobs",)
_READER = Role(
    "reader",
    imports=("arma_lab.data", "openpyxl"),
    niceness=5,
    most_bytes=2**30,
    forgets="arma_lab.data",
)

QUICK = Pool(_QUICK_SIZE, kept=_QUICK_SIZE, role=Role("quick", imports=_SCENES))
"""For the frames of a drag."""
SLOW = Pool(3, kept=1, role=Role("slow", imports=_SCENES, niceness=19))
"""For fits, large simulations and slides. They get the processor time that the others leave."""
SMALL_FILES = Pool(2, kept=2, role=_READER)
"""For most uploads and pastes, which so wait neither for a fit nor for a large file."""
LARGE_FILES = Pool(2, kept=0, role=_READER)
"""None is kept, so that the memory which a large file took goes back to the system."""
