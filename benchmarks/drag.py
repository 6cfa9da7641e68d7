"""How fast the app follows a hand, beside a stock Streamlit page in the same run."""

import math
import statistics
import tempfile
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import Browser, Page

from arma_lab.scenes.catalogue import LESSONS
from benchmarks import hand
from benchmarks.report import Report
from tools import launch

SECONDS = 4
LESSON_SECONDS = 2
PANEL, SLIDER, ROOT = "[data-panel]", '[data-coef="phi1"]', '[data-handle="phi:0"]'


def main() -> None:
    report = Report()
    with launch.chromium() as browser:
        stock_click, stock_load = _baseline(browser)
        report.line("Baseline: click to paint", f"{stock_click:.0f} ms")
        report.line("Baseline: cold load to the first panel", f"{stock_load:.0f} ms")
        with launch.server() as address:
            load = hand.cold_load(browser, address, PANEL)
            text = f"{load:.0f} ms, {load / stock_load:.2f} of the baseline"
            report.target(
                "Explorer: cold load to the first panel", text, load / stock_load, most=1.2
            )
            _clicks(report, _explorer(browser, address), stock_click)
            slider_rate = _drags(report, browser, address, stock_click)
            _slow_network(report, _explorer(browser, address))
            _lessons(report, browser, address, slider_rate)
    report.finish()


def _baseline(browser: Browser) -> tuple[float, float]:
    """From an empty folder, so that Streamlit's defaults apply and not this project's settings."""
    private = ["--server.address=127.0.0.1", "--server.headless=true"]
    private += ["--browser.gatherUsageStats=false", "--server.port"]
    arguments = [*launch.STREAMLIT, str(Path(__file__).with_name("baseline.py")), *private]
    environment, chart = {"PYTHONPATH": str(launch.CHECKOUT)}, '[data-testid="stPlotlyChart"]'
    with (
        tempfile.TemporaryDirectory() as folder,
        launch.server(arguments, folder=Path(folder), environment=environment) as address,
    ):
        load = hand.cold_load(browser, address, chart)
        page, _ = hand.open_page(browser, address, chart, panels=5)
        hand.watch(page, chart)
        clicks = hand.clicks(page, page.get_by_test_id("stSlider").first, height=0.65)
        page.close()
    return statistics.median(click["total"] for click in clicks), load


def _explorer(browser: Browser, address: str) -> Page:
    page, _ = hand.open_page(browser, address, PANEL, panels=6)
    hand.watch(page, PANEL)
    return page


def _clicks(report: Report, page: Page, stock_click: float) -> None:
    clicks = hand.clicks(page, page.locator(SLIDER))
    parts = {part: statistics.median(click[part] for click in clicks) for part in clicks[0]}
    total = parts.pop("total")
    text = f"{total:.0f} ms, {total / stock_click:.2f} of the baseline"
    report.target("Explorer: click to paint", text, total / stock_click, most=0.2)
    report.line("  in parts, ms", ", ".join(f"{part} {time:.1f}" for part, time in parts.items()))


def _drags(report: Report, browser: Browser, address: str, stock_click: float) -> float:
    """Returns the slider's rate."""
    rates = []
    for name, selector, path in (
        ("slider, to and fro", SLIDER, hand.swing(30)),
        ("root, to and fro", ROOT, hand.swing(24, lift=8)),
        ("root, always somewhere new", ROOT, hand.spiral),
    ):
        page = _explorer(browser, address)
        paints = hand.drag(page, hand.point_on(page.locator(selector).first), path, SECONDS)
        rates.append(rate := min(map(len, paints)) / SECONDS)
        per_click = rate * stock_click / 1000
        text = f"{rate:.1f} repaints/s, {per_click:.1f} per baseline click"
        report.target(f"Explorer: {name}", text, per_click, least=15)
    return rates[0]


def _slow_network(report: Report, page: Page) -> None:
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    session.send("Network.emulateNetworkConditions", {"latency": 100, **unlimited})
    paints = hand.drag(page, hand.point_on(page.locator(ROOT).first), hand.spiral, SECONDS)
    times = min(paints, key=len)
    pause = 1000 * max(later - earlier for earlier, later in pairwise(times))
    text = f"{len(times) / SECONDS:.1f} repaints/s, longest pause {pause:.0f} ms"
    report.line("  the same with 100 ms of network delay", text)


def _lessons(report: Report, browser: Browser, address: str, explorer_rate: float) -> None:
    """Every scene's first slider, in strides that reach a new value. It may not move all panels."""
    for lesson in LESSONS:
        page, _ = hand.open_page(browser, f"{address}/{lesson.path}", PANEL, panels=1)
        hand.watch(page, PANEL)
        rates = []
        for scene in lesson.scenes:
            widgets = scene.widgets(scene.read({})[0])
            spec = next(w for w in widgets if w["kind"] == "slider" and not w["folded"])
            slider = page.locator(f'[data-scene="{scene.name}"] input[type="range"]').first
            slider.evaluate("node => node.scrollIntoView({block: 'center'})")
            page.wait_for_timeout(400)
            width = slider.evaluate("node => node.clientWidth")
            stride = max(2, math.ceil(width * spec["step"] / (spec["max"] - spec["min"])))
            path = hand.swing(stride * max(2, 30 // stride), stride=stride)
            paints = hand.drag(page, hand.point_on(slider), path, LESSON_SECONDS)
            rates.append((max(map(len, paints)) / LESSON_SECONDS, scene.name))
        rate, name = min(rates)
        text = f"{rate:.1f} repaints/s in {name}, {rate / explorer_rate:.2f} of the Explorer"
        report.target(f"Slowest scene of {lesson.path}", text, rate / explorer_rate, least=0.5)


if __name__ == "__main__":
    main()
