"""What one frame of the Explorer costs a worker: in parts, and at ten times the usual size."""

import signal
import time
import tracemalloc
from collections import Counter
from types import FrameType

from arma_lab.formulas.notation import USUAL
from arma_lab.server.jobs import packed_frame
from benchmarks.report import Report

FRAMES = 500
# A sample of the stack counts for the first of these that is in it.
_PARTS = {
    "arma_core": "mathematics",
    "typeset": "typesetting",
    "frame.py:render": "figure building",
}


def main() -> None:
    report = Report()
    usual, parts = _milliseconds({}), _parts()
    shares = (f"{part} {usual * count / parts.total():.2f}" for part, count in parts.most_common())
    report.line("A frame in the worker", f"{usual:.2f} ms, {len(_draw(0, {})) / 1000:.0f} kB")
    report.line("  in parts, ms", ", ".join(shares))
    for name, sizes in (
        ("n = 2,000 and 100 lags", {"n": "2000", "lags": "100"}),
        ("n = 10,000 and 100 lags", {"n": "10000", "lags": "100"}),
    ):
        growth = _milliseconds(sizes) / usual, _peak(sizes) / _peak({})
        text = f"time ×{growth[0]:.1f}, memory ×{growth[1]:.1f}"
        report.target(name, text, max(growth), most=int(sizes["n"]) / 200)
    report.finish()


def _draw(index: int, sizes: dict[str, str]) -> bytes:
    link = {"phi": f"{index / FRAMES:.3f},-0.45", "theta": "0.4", **sizes}
    return packed_frame("explorer", link, None, USUAL)


def _milliseconds(sizes: dict[str, str]) -> float:
    _draw(0, sizes)
    start = time.perf_counter()
    for index in range(FRAMES):
        _draw(index, sizes)
    return 1000 * (time.perf_counter() - start) / FRAMES


def _parts() -> Counter[str]:
    """How often a sampling profiler finds a frame in each part."""
    parts: Counter[str] = Counter()

    def sample(_: int, top: FrameType | None) -> None:
        stack = ""
        while top:
            stack, top = f"{stack} {top.f_code.co_filename}:{top.f_code.co_name}", top.f_back
        parts[next((part for mark, part in _PARTS.items() if mark in stack), "packing")] += 1

    signal.signal(signal.SIGALRM, sample)
    signal.setitimer(signal.ITIMER_REAL, 0.0013, 0.0013)
    _milliseconds({})
    signal.setitimer(signal.ITIMER_REAL, 0)
    return parts


def _peak(sizes: dict[str, str]) -> int:
    tracemalloc.start()
    _draw(1, sizes)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


if __name__ == "__main__":
    main()
