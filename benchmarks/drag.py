"""How fast the app follows a hand, beside a bare animation and a stock Streamlit page.

A shared machine's speed drifts. So each round measures the baseline and the app afresh, and the
median over the rounds counts.
"""

import argparse
import math
import statistics
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

from arma_lab.course import LESSONS, Lesson
from arma_lab.scenes.controls import Widget
from arma_lab.scenes.scene import Scene
from benchmarks import devtools, earlier, hand
from benchmarks.devtools import Target
from benchmarks.report import Report
from tools import launch

SECONDS = 4
LESSON_SECONDS = 2
PANEL, SLIDER, ROOT = "[data-panel]", '[data-coef="phi1"]', '[data-handle="phi:0"]'
DRAGS = {
    "slider, to and fro": (SLIDER, hand.swing(30)),
    "root, to and fro": (ROOT, hand.swing(24, lift=8)),
    "root, always somewhere new": (ROOT, hand.spiral),
}
_LEAST_SHARES = dict(zip(DRAGS, (0.85, 0.85, 0.75), strict=True))
_AIRLINE = "theta=-0.4&d=1&stheta=-0.6&sd=1&season=12&lags=40"
SEASONAL = {
    "slider, to and fro": (_AIRLINE, '[data-coef="stheta1"]'),
    "root, always somewhere new": ("phi=0.75,-0.45&sphi=0.6&stheta=0.3&season=12&lags=40", ROOT),
}
PARTS = ("input", "server", "transfer", "drawing")

Round = dict[str, float]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="each takes about four minutes")
    count = max(parser.parse_args().rounds, 1)
    with devtools.chromium() as browser:
        rounds = [_round(browser) for _ in range(count)]
    _report(rounds)


def _round(browser: Target) -> Round:
    """On a new server, which remembers no frame."""
    found: Round = {}
    found["stock click"], found["stock load"] = _baseline(browser)
    with launch.server() as address:
        with earlier.server() as before:
            found["load"], found["earlier load"] = hand.cold_loads(browser, PANEL, address, before)
        explorer = partial(hand.watched_page, browser, address, PANEL, panels=6)
        with explorer() as page:
            clicks = hand.clicks(page, SLIDER)
        found |= {part: statistics.median(click[part] for click in clicks) for part in clicks[0]}
        found["bare"] = bare_rate(browser)
        for name in DRAGS:
            with explorer() as page:
                found[name] = rate(page, name)
        for name, (query, selector) in SEASONAL.items():
            with hand.watched_page(browser, f"{address}/?{query}", PANEL, panels=6) as page:
                found[f"seasonal {name}"] = (
                    min(map(len, hand.drag(page, selector, DRAGS[name][1], SECONDS))) / SECONDS
                )
        with explorer() as page:
            found |= _slow_network(page)
        for lesson in LESSONS:
            with hand.watched_page(browser, f"{address}/{lesson.path}", PANEL, panels=1) as page:
                found |= {scene.name: _scene_rate(page, scene) for scene in _moving(lesson)}
    return found


def rate(page: Target, name: str) -> float:
    """Repaints a second of the Explorer's slowest panel, in one of the DRAGS."""
    return min(map(len, hand.drag(page, *DRAGS[name], SECONDS))) / SECONDS


def bare_rate(browser: Target) -> float:
    """Of one line that moves in every frame, under the same mouse and the same watch."""
    address = Path(__file__).with_name("bare.html").as_uri()
    with hand.watched_page(browser, address, PANEL, panels=1) as page:
        return len(hand.drag(page, PANEL, hand.spiral, SECONDS)[0]) / SECONDS


def report_drags(report: Report, host: str, rounds: Sequence[Round]) -> None:
    report.line("A bare animation", f"{_median(rounds, 'bare'):.1f} repaints/s")
    for name, least in _LEAST_SHARES.items():
        text = f"{_median(rounds, name):.1f} repaints/s, {{}} of the bare animation"
        report.ratio(f"{host}: {name}", text, _ratios(rounds, name, "bare"), least=least)


def _median(rounds: Sequence[Round], name: str) -> float:
    return statistics.median(each[name] for each in rounds)


def _ratios(rounds: Sequence[Round], name: str, reference: str) -> list[float]:
    return [each[name] / each[reference] for each in rounds]


def _report(rounds: Sequence[Round]) -> None:
    report, median, ratios = Report(), partial(_median, rounds), partial(_ratios, rounds)
    report.line("Baseline: click to paint", f"{median('stock click'):.0f} ms")
    report.line("Baseline: cold load to the first panel", f"{median('stock load'):.0f} ms")
    for title, name, reference, its_name, most in (
        ("cold load to the first panel", "load", "stock load", "the baseline", 1.2),
        ("cold load against an earlier one", "load", "earlier load", earlier.RELEASE, 1),
        ("click to paint", "total", "stock click", "the baseline", 0.2),
    ):
        text = f"{median(name):.0f} ms, {{}} of {its_name}"
        report.ratio(f"Explorer: {title}", text, ratios(name, reference), most=most)
    report.line("  in parts, ms", ", ".join(f"{part} {median(part):.1f}" for part in PARTS))
    report_drags(report, "Explorer", rounds)
    text = f"{median('delayed'):.1f} repaints/s, longest pause {median('pause'):.0f} ms"
    report.line("  the same with 100 ms of network delay", text)
    for name in SEASONAL:
        text = f"{median(f'seasonal {name}'):.1f} repaints/s, {{}} of the plain drag"
        report.ratio(f"Seasonal {name}", text, ratios(f"seasonal {name}", name), least=2 / 3)
    for lesson in LESSONS:
        name = min((scene.name for scene in _moving(lesson)), key=median)
        text = f"{median(name):.1f} repaints/s in {name}, {{}} of the Explorer"
        shares = ratios(name, "slider, to and fro")
        report.ratio(f"Slowest scene of {lesson.path}", text, shares, least=0.5)
    report.finish()


def _moving(lesson: Lesson) -> list[Scene]:
    """Those with a slider on show. In one of them the whole point is that no mark moves."""
    return [s for s in lesson.scenes if _first_slider(s) and s.name != "common-factors-gdp"]


def _first_slider(scene: Scene) -> Widget | None:
    widgets = scene.widgets(scene.read({}).value)
    return next((w for w in widgets if w["kind"] == "slider" and not w["folded"]), None)


def _baseline(browser: Target) -> tuple[float, float]:
    """From an empty folder, so that Streamlit's defaults apply and not this project's settings."""
    private = ["--server.address=127.0.0.1", "--server.headless=true"]
    private += ["--browser.gatherUsageStats=false", "--server.port"]
    arguments = [*launch.STREAMLIT, str(Path(__file__).with_name("baseline.py")), *private]
    environment, chart = {"PYTHONPATH": str(launch.CHECKOUT)}, '[data-testid="stPlotlyChart"]'
    with (
        tempfile.TemporaryDirectory() as folder,
        launch.server(arguments, folder=Path(folder), environment=environment) as address,
    ):
        (load,) = hand.cold_loads(browser, chart, address)
        with hand.watched_page(browser, address, chart, panels=5) as page:
            clicks = hand.clicks(page, '[data-testid="stSlider"]', height=0.65)
    return statistics.median(click["total"] for click in clicks), load


def _slow_network(page: Target) -> Round:
    page.call("Network.enable")
    unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    page.call("Network.emulateNetworkConditions", latency=100, **unlimited)
    paints = hand.drag(page, ROOT, hand.spiral, SECONDS)
    times = min(paints, key=len)
    pause = 1000 * max(later - earlier for earlier, later in pairwise(times))
    return {"delayed": len(times) / SECONDS, "pause": pause}


def _scene_rate(page: Target, scene: Scene) -> float:
    """Its first slider, in strides that reach a new value. That may not move all its panels."""
    spec = _first_slider(scene)
    assert spec
    slider = f'[data-scene="{scene.name}"] input[type="range"]'
    page.run("centre", slider)
    time.sleep(0.4)
    width = page.run("boxOf", slider)["width"]
    stride = max(2, math.ceil(width * spec["step"] / (spec["max"] - spec["min"])))
    path = hand.swing(stride * max(2, 30 // stride), stride=stride)
    return max(map(len, hand.drag(page, slider, path, LESSON_SECONDS))) / LESSON_SECONDS


if __name__ == "__main__":
    main()
