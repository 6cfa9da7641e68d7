"""The static site: how soon it shows and answers, how well it follows a drag, and its memory."""

import gzip
import statistics
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import BrowserContext

from arma_core import select_arima
from arma_lab.course import LESSONS
from arma_lab.data import BUNDLED
from arma_lab.site.building import build_site
from benchmarks import devtools, drag, earlier, hand
from benchmarks.devtools import Target
from benchmarks.report import Report
from tools import launch
from tools.file_server import serving

RETURNS = 5
ROUNDS = 3
_TIMES = ("picture", "live")


def main() -> None:
    report = Report()
    with tempfile.TemporaryDirectory() as name:
        build_site(folder := Path(name, "site"))
        size = _first_visit_megabytes(folder)
        report.target("Site: a first visit to a lesson", f"{size:.1f} MB", size, most=15)
        with devtools.chromium() as browser, serving(folder) as address:
            rounds = [_round(browser, address) for _ in range(ROUNDS)]
            picture, live = (statistics.median(r[key] for r in rounds) for key in _TIMES)
            report.line("Site: first picture, and Python live", f"{picture:.0f} ms, {live:.0f} ms")
            drag.report_drags(report, "Site", rounds)
            memory = _memory_after_every_lesson(browser, address)
            report.target("Site: the tab, after every lesson", f"{memory:.0f} MB", memory, most=500)
        here, native = _choosing_the_airline_model(folder)
        text = f"{here:.1f} s, {here / native:.1f} times the native search"
        report.target("Site: choosing the airline model", text, here / native, most=20)
        with earlier.site() as old:
            now, before = returning(folder, old)
        text = f"{now:.0f} ms, {now / before:.2f} of {earlier.RELEASE}"
        report.target("Site: live for a returning student", text, now / before, most=0.75)
    report.finish()


def _first_visit_megabytes(folder: Path) -> float:
    """Until the site is kept for use offline. Each file counts gzipped, as often as it is sent."""
    sent: list[Path] = []
    with launch.chromium() as browser, serving(folder, sent) as address:
        _time_to_live(browser.new_context(), address)
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in sent) / 1e6


def _choosing_the_airline_model(folder: Path) -> tuple[float, float]:
    """Seconds from a live page to its forecast, and for the search alone outside a browser."""
    logs, start = np.log(BUNDLED["airline"].load().values), time.perf_counter()
    select_arima(logs, season=12)
    native = time.perf_counter() - start
    with launch.chromium() as browser, serving(folder) as address:
        page = browser.new_page()
        page.set_default_timeout(180_000)
        page.goto(f"{address}/fit/?series=airline&constant=auto")
        page.locator("body[data-live]").wait_for()
        start = time.perf_counter()
        page.locator('[data-panel="forecast"]', has_text="(0,1,1)(0,1,1)[12]").wait_for()
        return time.perf_counter() - start, native


def _round(browser: Target, address: str) -> drag.Round:
    found = {"bare": drag.bare_rate(browser)}
    with hand.watched_page(browser, address, drag.PANEL, 6) as page:
        found |= zip(_TIMES, page.run("siteTimes"), strict=True)
        time.sleep(3)  # while the browser stores the site for use offline
        return found | {name: drag.rate(page, name) for name in drag.DRAGS}


def returning(*folders: Path) -> list[float]:
    """For each site, the median time until a lesson is live in a new tab. They take turns."""
    with ExitStack() as stack:
        browser = stack.enter_context(launch.chromium())
        visitors = [(browser.new_context(), stack.enter_context(serving(f))) for f in folders]
        rounds = [[_time_to_live(*each) for each in visitors] for _ in range(RETURNS + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def _time_to_live(visitor: BrowserContext, address: str) -> float:
    with visitor.new_page() as page:
        page.set_default_timeout(180_000)
        page.add_init_script(path=Path(__file__).with_name("probe.js"))
        page.goto(f"{address}/roots/")
        _, live = page.evaluate("siteTimes()")
        page.wait_for_function("navigator.serviceWorker.controller")
        return float(live)


def _memory_after_every_lesson(browser: Target, address: str) -> float:
    """The memory that only this tab uses. Its workers are in the same process."""
    with hand.watched_page(browser, address, drag.PANEL, 6) as page:
        page.run("siteTimes")
        for lesson in LESSONS:
            page.run("followLink", f"{lesson.path}/")
            time.sleep(1)
        children = psutil.Process().children(recursive=True)
        tabs = (each for each in children if "--type=renderer" in " ".join(each.cmdline()))
        return float(max(tab.memory_full_info().uss for tab in tabs)) / 1e6


if __name__ == "__main__":
    main()
