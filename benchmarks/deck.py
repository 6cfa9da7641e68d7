"""The time and memory that `arma-lab deck` takes for a lecture of 15 slides, in each format."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from arma_lab.lectures import lessons
from benchmarks.report import Report

SLIDES = 15


def main() -> None:
    report = Report()
    lecture = lessons.lecture_of(lessons.lesson_at("roots"))
    for path in ("autoregression", "moving-average", "forecasting"):
        lecture.slides += lessons.lecture_of(lessons.lesson_at(path)).slides
    drawn = (s for s in lecture.slides if s.links and "equation,steps" not in s.links[0][1])
    lecture.slides = [*drawn][:SLIDES]
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, "lecture.md")).write_text(lecture.written(), encoding="utf-8")
        for kind in ("pptx", "pdf", "html", "tex"):
            seconds, megabytes = _measured(source, Path(folder, f"deck.{kind}"))
            title = f"{len(lecture.slides)} slides as .{kind}"
            report.target(title, f"{seconds:.1f} s", seconds, most=30)
            report.target(
                "  peak memory, with the browser", f"{megabytes:.0f} MB", megabytes, most=1000
            )
    report.finish()


def _measured(source: Path, target: Path) -> tuple[float, float]:
    command = [sys.executable, "-m", "arma_lab", "deck", str(source), "-o", str(target)]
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
