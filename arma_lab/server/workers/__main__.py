"""The program that a worker runs."""

import gc
import importlib
import json
import os
import pickle
import sys
import traceback
from contextlib import suppress
from typing import Any, BinaryIO

from arma_lab.server.workers import system
from arma_lab.server.workers.process import Job, Role


def _serve(role: Role) -> None:
    jobs, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    for module in role.imports:
        importlib.import_module(module)
    gc.freeze()
    system.lower_priority(role.niceness)
    if role.most_bytes:
        system.cap_memory(role.most_bytes)
    while True:
        _do(pickle.load(jobs), answers)  # no variable here holds on to a visitor's data
        if role.forgets:
            _forget(role.forgets)


def _do(job: Job, answers: BinaryIO) -> None:
    def answer(kind: str, content: Any) -> None:
        answers.write(pickle.dumps((kind, content)))
        answers.flush()

    try:
        with system.ending_after(job.seconds):
            result = job.function(*job.arguments)
            for item in result if job.streams else ():
                answer("item", item)
    except Exception as error:
        if _comes_from_lack_of_memory(error):
            os._exit(system.OUT_OF_MEMORY)
        error.add_note(traceback.format_exc())
        answer("error", error)
    else:
        answer("result", None if job.streams else result)


def _comes_from_lack_of_memory(error: BaseException | None) -> bool:
    """Code that catches every exception would blame the input for it."""
    while error and not isinstance(error, MemoryError):
        error = error.__context__
    return error is not None


def _forget(package: str) -> None:
    modules = [each for name, each in sys.modules.items() if f"{name}.".startswith(f"{package}.")]
    for module in modules:
        for member in vars(module).values():
            if hasattr(member, "cache_clear"):
                member.cache_clear()
    gc.collect()


if __name__ == "__main__":
    try:
        with suppress(EOFError, BrokenPipeError):
            _serve(Role(*json.loads(sys.argv[1])))
    except MemoryError:
        os._exit(system.OUT_OF_MEMORY)
    os._exit(0)  # there is nobody left to flush the output to
