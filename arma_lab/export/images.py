"""Figures as SVG, PNG or PDF, and shots of a page, from a process that can be given up on."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from arma_lab.export import render
from arma_lab.export.labelling import labelled
from arma_lab.figures.drawing import Drawing
from arma_lab.scenes.parsing import InputError, quoted

PNG_SCALE = 3
MOST_SECONDS = 60
"""For each image."""

_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_NO_BROWSER = "Install Chromium or Chrome, or give its path in CHROMIUM."


def image(figure: Drawing, kind: str) -> bytes:
    """One image. Starting the browser takes most of the time, so use `images` for several."""
    return images([(figure, kind)])[0]


def images(
    wanted: Sequence[tuple[Drawing, str]],
    report: Callable[[int], None] = lambda _: None,
    *,
    scale: int = PNG_SCALE,
) -> list[bytes]:
    """The file for each pair of a slide figure and "svg", "png" or "pdf", all from one browser.

    `report` hears how many are done. Raises InputError, which says what to install.
    """
    if not wanted:
        return []
    orders = [
        {"figure": figure, "options": _options(figure, kind, scale)} for figure, kind in wanted
    ]
    with _done({"orders": orders}, f".{wanted[0][1]} file", len(wanted), report) as folder:
        return [_read(render.image_file(folder, index), *each) for index, each in enumerate(wanted)]


def saved(
    page: str, wanted: str, count: int, report: Callable[[int], None]
) -> tuple[list[bytes], list[bytes]]:
    """What an HTML page's `orders(wanted)` has saved: `count` notes in JSON, and its pictures.

    `report` hears how many notes are done. Raises InputError, which says what to install.
    """
    with _done({"page": page, "wanted": wanted}, "deck", count, report) as folder:
        notes = [render.image_file(folder, index).read_bytes() for index in range(count)]
        shots = range(sum(1 for _ in folder.glob(render.shot_file(folder, "*").name)))
        return notes, [render.shot_file(folder, index).read_bytes() for index in shots]


@contextmanager
def _done(
    job: dict[str, Any], what: str, count: int, report: Callable[[int], None]
) -> Iterator[Path]:
    """The folder in which `render` has done the job."""
    if not find_spec("kaleido"):
        raise InputError(
            f'A {what} needs Kaleido: run pip install ".[export]" in a clone of '
            "ARMA Lab. It also needs Chromium or Chrome; .html and .csv need neither."
        )
    job = job | {"browser": _browser(), "seconds": MOST_SECONDS}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "job.json").write_text(json.dumps(job), encoding="utf-8")
        cause = "Kaleido stopped" if _rendered(folder, count, report) else render.TOO_SLOW
        if (folder / "done").exists():
            yield folder
            return
        if (folder / "problem").exists():
            cause = (folder / "problem").read_text(encoding="utf-8")
    raise InputError(f"The browser could not draw the {what} ({cause}). {_NO_BROWSER}")


def _read(file: Path, figure: Drawing, kind: str) -> bytes:
    words = figure["layout"].get("meta")
    return labelled(file.read_bytes(), kind, words) if words else file.read_bytes()


def _options(figure: Drawing, kind: str, scale: int) -> dict[str, Any]:
    size = {side: figure["layout"][side] for side in ("width", "height")}
    return {"format": kind, "scale": scale if kind == "png" else 1, **size}


def _rendered(folder: Path, count: int, report: Callable[[int], None]) -> bool:
    """Whether the program ended in time. After Ctrl+C too, its browser ends with it."""
    command, quiet = [sys.executable, "-P", render.__file__, str(folder)], subprocess.DEVNULL
    deadline = time.monotonic() + count * MOST_SECONDS + 15
    with subprocess.Popen(
        command,
        stdin=quiet,
        stdout=quiet,
        stderr=quiet,
        start_new_session=True,  # which Windows ignores, and takes the flag instead
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    ) as process:
        try:
            while process.poll() is None and time.monotonic() < deadline:
                report(sum(1 for _ in folder.glob(render.image_file(folder, "*").name)))
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.2)  # briefly, since on Windows Ctrl+C cannot interrupt it
            return process.poll() is not None
        finally:
            if process.poll() is None:
                render.end_group(process.pid)


def _browser() -> str | None:
    """With none on the PATH, Kaleido looks where macOS and Windows keep Chrome."""
    if not (named := os.environ.get("CHROMIUM")):
        return next(filter(None, map(shutil.which, _BROWSER_NAMES)), None)
    if not (path := shutil.which(named)):
        raise InputError(f"CHROMIUM is {quoted(named)}, which is not a program. {_NO_BROWSER}")
    return path
