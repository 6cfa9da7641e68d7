"""The time and memory that `arma-lab deck` takes for a lecture of 15 slides, in each format."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import psutil

from arma_lab.lectures import ready, source
from benchmarks.report import Report

SLIDES = 15
LESSONS = ("roots", "forecasting")


def main() -> None:
    report = Report()
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "lecture.md")).write_text(_lecture(), encoding="utf-8")
        for kind in ("pptx", "pdf", "html", "tex"):
            seconds, megabytes = _measured(file, Path(folder, f"deck.{kind}"))
            title = f"{SLIDES} slides as .{kind}"
            report.target(title, f"{seconds:.1f} s", seconds, most=30)
            report.target(
                "  peak memory, with the browser", f"{megabytes:.0f} MB", megabytes, most=1000
            )
    report.finish()


def _lecture() -> str:
    """The first slides of these lectures, as they come."""
    first, *others = (source.parsed(ready.lecture_of(ready.lesson_at(path))) for path in LESSONS)
    slides = [slide for lecture in (first, *others) for slide in lecture.slides]
    return replace(first, slides=slides[:SLIDES]).written()


def _measured(file: Path, target: Path) -> tuple[float, float]:
    command = [sys.executable, "-m", "arma_lab", "deck", str(file), "-o", str(target)]
    start, peak = time.monotonic(), 0
    process = psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):  # one of them has just ended
            sizes = (each.memory_full_info() for each in (process, *process.children(True)))
            peak = max(peak, sum(getattr(size, "pss", size.rss) for size in sizes))
        time.sleep(0.25)
    if process.returncode:
        raise SystemExit(f"{target.name} was not made")
    return time.monotonic() - start, peak / 1e6


if __name__ == "__main__":
    main()
