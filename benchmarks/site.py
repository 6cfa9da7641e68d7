"""The static site: how soon it shows and answers, how well it follows a drag, and its memory."""

import gzip
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import psutil
from playwright.sync_api import BrowserContext

from arma_lab.course import LESSONS
from arma_lab.site.building import build_site
from arma_lab.site.toolbox import cache_folder
from benchmarks import devtools, drag, hand
from benchmarks.devtools import Target
from benchmarks.report import Report
from tools import launch
from tools.file_server import serving

FIRST_RELEASE = "157dc5a"
RETURNS = 5


def main() -> None:
    report = Report()
    with tempfile.TemporaryDirectory() as name, devtools.chromium() as browser:
        build_site(folder := Path(name, "site"))
        files = [file for file in folder.rglob("*") if file.is_file()]
        size = sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6
        report.target("Site: download, compressed", f"{size:.1f} MB", size, most=15)
        click, _ = drag.baseline(browser)
        report.line("Baseline: click to paint", f"{click:.0f} ms")
        with launch.server() as address, hand.watched_page(browser, address, drag.PANEL, 6) as page:
            served = _rates(page)
        with serving(folder) as address, hand.watched_page(browser, address, drag.PANEL, 6) as page:
            times = page.run("siteTimes")
            report.line(
                "Site: first picture, and Python live", f"{times[0]:.0f} ms, {times[1]:.0f} ms"
            )
            time.sleep(3)  # while the browser stores the site for use offline
            for each, rate in _rates(page).items():
                ratio = rate * click / 1000
                text = (
                    f"{rate:.1f} repaints/s (served: {served[each]:.1f}), {ratio:.1f} per "
                    "baseline click"
                )
                report.target(f"Site: {each}", text, ratio, least=15)
            for lesson in LESSONS:
                page.run("followLink", f"{lesson.path}/")
                time.sleep(1)
            memory = _largest_tab()
            report.target("Site: the tab, after every lesson", f"{memory:.0f} MB", memory, most=500)
        now, before = returning(folder, _first_release(Path(name)))
        text = f"{now:.0f} ms, against {before:.0f} ms for {FIRST_RELEASE}"
        report.target("Site: live for a returning student", text, now / before, most=0.75)
    report.finish()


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


def _first_release(scratch: Path) -> Path:
    """Its site, built from the repository's history with a cache of its own."""
    archive, source, cache = scratch / "old.zip", scratch / "old", cache_folder() / FIRST_RELEASE
    subprocess.run(
        ["git", "archive", "-o", archive, FIRST_RELEASE], cwd=launch.CHECKOUT, check=True
    )
    shutil.unpack_archive(archive, source)
    cache.mkdir(exist_ok=True)
    for download in (*cache.parent.glob("*.tgz"), *cache.parent.glob("*.whl")):
        shutil.copy(download, cache)
    subprocess.run(
        [sys.executable, "-m", "arma_lab", "site", "-o", "public"],
        cwd=source,
        env=os.environ | {"ARMA_LAB_CACHE": str(cache)},
        check=True,
        capture_output=True,
    )
    return source / "public"


def _rates(page: Target) -> dict[str, float]:
    return {
        name: min(map(len, hand.drag(page, selector, path, drag.SECONDS))) / drag.SECONDS
        for name, (selector, path) in drag.DRAGS.items()
    }


def _largest_tab() -> float:
    """The memory that only this tab uses. Its workers are in the same process."""
    tabs = (
        p for p in psutil.Process().children(True) if "--type=renderer" in " ".join(p.cmdline())
    )
    return float(max(tab.memory_full_info().uss for tab in tabs)) / 1e6


if __name__ == "__main__":
    main()
