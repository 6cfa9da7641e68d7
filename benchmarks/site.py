"""The static site: how soon it shows and answers, how well it follows a drag, and its memory."""

import gzip
import tempfile
import time
from pathlib import Path

import psutil

from arma_lab.course import LESSONS
from arma_lab.site.building import build_site
from benchmarks import devtools, drag, hand
from benchmarks.devtools import Target
from benchmarks.report import Report
from tools import launch
from tools.file_server import serving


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
    report.finish()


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
