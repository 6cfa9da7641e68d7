"""A lecture hall against one server, on loopback. It stops by itself."""

import argparse
import asyncio
import gc
import itertools
import time
from contextlib import suppress

import numpy as np
import psutil

from arma_lab.course import LESSONS
from benchmarks.report import Report
from benchmarks.visitor import Tally, Visitor
from tools import launch

SESSIONS, DRAGGING, RATE, SECONDS = 100, 30, 10, 10
# In ten seconds, one hiccup of a shared machine would decide the 95th percentile.
JUDGED_SECONDS = 60
_SEEDS = itertools.count(1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10, help="how long visitors come and go")
    minutes, report = parser.parse_args().minutes, Report()
    gc.freeze()  # or a full collection here would be timed as the server's delay
    with launch.server() as address:
        asyncio.run(asyncio.wait_for(_run(report, address, minutes), 60 * minutes + 600))
    report.finish()


async def _run(report: Report, address: str, minutes: float) -> None:
    tally = Tally()
    hall = [Visitor(address, next(_SEEDS), tally) for _ in range(SESSIONS)]
    await hall[0].visit()
    start = time.perf_counter()
    await asyncio.gather(*(visitor.visit() for visitor in hall))
    report.line(f"{SESSIONS} visitors arrive at once", f"{time.perf_counter() - start:.1f} s")

    lone = _p95(await _drags(address, 1, own_model=True))
    report.line("A lone visitor drags", f"95th percentile {lone:.1f} ms")
    for name, own_model in (("from one link", False), ("each with their own model", True)):
        crowd = await _drags(address, DRAGGING, JUDGED_SECONDS, own_model=own_model)
        text = f"{_summary(crowd, JUDGED_SECONDS)}, {_p95(crowd) / lone:.1f} × alone"
        report.target(f"{DRAGGING} drag, {name}", text, _p95(crowd) / lone, most=5)
        tally.errors += crowd.errors + crowd.shed
        tally.mixed_up += crowd.mixed_up
    report.target("Errors or shed frames", str(tally.errors), tally.errors, most=0)
    report.target("Answers meant for another", str(tally.mixed_up), tally.mixed_up, most=0)
    for dragging in (10, 20, 60, 100):
        crowd = await _drags(address, dragging, own_model=True)
        report.line(f"{dragging} drag, each with their own model", _summary(crowd))

    await _beside_heavy_work(report, address)
    report.target("Memory with its workers", f"{_megabytes():.0f} MB", _megabytes(), most=1000)
    await asyncio.gather(*(visitor.leave() for visitor in hall))
    await _come_and_go(report, address, minutes)


async def _drags(address: str, count: int, seconds: int = SECONDS, *, own_model: bool) -> Tally:
    tally = Tally()
    visitors = (Visitor(address, next(_SEEDS), tally) for _ in range(count))
    await asyncio.gather(*(each.drag(seconds, RATE, own_model=own_model) for each in visitors))
    return tally


async def _watch_a_fit(visitor: Visitor) -> None:
    """As its page does, or the server would abandon the fit. It ends when the fit does."""
    while b"<progress" in await visitor.visit("fit", "series=explorer&sample.n=10000&p=8&q=8"):
        await asyncio.sleep(1)


async def _beside_heavy_work(report: Report, address: str) -> None:
    fitter, simulator = (Visitor(address, next(_SEEDS), Tally()) for _ in range(2))
    fitting = asyncio.create_task(_watch_a_fit(fitter))
    heavy = {"scene": "sampling", "settings": {"n": "10000", "draws": "1000"}}
    await asyncio.sleep(3)
    simulating = asyncio.create_task(simulator.drag(SECONDS, RATE, own_model=True, **heavy))
    crowd = await _drags(address, 10, own_model=True)
    assert not fitting.done(), "the fit must last as long as the drags"
    report.line("10 drag, beside a large fit and simulation", _summary(crowd))
    await simulating
    assert simulator.tally.seconds, "the simulation must have run"
    fitting.cancel()
    await fitter.leave()


async def _come_and_go(report: Report, address: str, minutes: float) -> None:
    """Streamlit keeps a session for two minutes after it closes, so memory rises at first."""
    tally, pages = (
        Tally(),
        itertools.cycle(["", "fit", "practice", *(each.path for each in LESSONS)]),
    )

    async def pass_through() -> None:
        visitor = Visitor(address, next(_SEEDS), tally)
        await visitor.visit(next(pages))
        await visitor.drag(1, RATE, own_model=True)
        await visitor.visit()
        await visitor.leave()

    readings, visits = [], 0
    for _ in range(10):
        until = time.monotonic() + 6 * minutes
        while time.monotonic() < until:
            await asyncio.gather(pass_through(), pass_through())
            visits += 2
        readings.append(_megabytes())
    report.line(f"MB as {visits:,} visitors come and go", " ".join(f"{mb:.0f}" for mb in readings))
    growth = readings[-1] / readings[4]
    report.target("  the end against half-way", f"{growth:.2f}", growth, most=1.05)
    report.target(
        "  errors", str(tally.errors + tally.mixed_up), tally.errors + tally.mixed_up, most=0
    )


def _p95(tally: Tally) -> float:
    return 1000 * float(np.percentile(tally.seconds, 95))


def _summary(tally: Tally, seconds: int = SECONDS) -> str:
    rates = f"{len(tally.seconds) / seconds:.0f} frames/s, {tally.shed / seconds:.1f} shed/s"
    return f"{rates}, {tally.errors} errors, 95th percentile {_p95(tally):.1f} ms"


def _megabytes() -> float:
    """Resident memory of the server and its workers, which are this process's descendants."""
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


if __name__ == "__main__":
    main()
