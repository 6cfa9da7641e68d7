"""A mouse on a page in headless Chromium, and a watch on when its panels repaint."""

import math
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.devtools import Target

CLICKS = 15
LOADS = 3
MOVES_A_SECOND = 60
_MOUSE = "Input.dispatchMouseEvent"

Point = tuple[float, float]
Path2D = Callable[[int], Point]


@contextmanager
def watched_page(browser: Target, address: str, selector: str, panels: int) -> Iterator[Target]:
    """A page at rest, on which the repaints of the panels that `selector` finds are noted."""
    with browser.tab() as page:
        _load(page, address, selector)
        page.run("panelsDrawn", selector, panels)
        time.sleep(1.5)
        page.run("watchPanels", selector)
        yield page


def cold_loads(browser: Target, selector: str, *addresses: str) -> list[float]:
    """For each server in turn, the median over empty caches. The first visit warms it up."""

    def visit(address: str) -> float:
        with browser.tab() as page:
            milliseconds = _load(page, address, selector)
            time.sleep(1.5)
        return milliseconds

    rounds = [list(map(visit, addresses)) for _ in range(LOADS + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def _load(page: Target, address: str, selector: str) -> float:
    """Returns the milliseconds until the first panel was drawn."""
    probe = Path(__file__).with_name("probe.js").read_text(encoding="utf-8")
    page.call("Page.enable")
    page.call("Page.addScriptToEvaluateOnNewDocument", source=probe)
    page.call("Page.navigate", url=address)
    return float(page.run("panelsDrawn", selector, 1))


def point_on(page: Target, selector: str, across: float = 0.5, down: float = 0.5) -> Point:
    box = page.run("boxOf", selector)
    return round(box["x"] + across * box["width"]), round(box["y"] + down * box["height"])


def clicks(page: Target, track: str, height: float = 0.5) -> list[dict[str, float]]:
    """For each press on a slider's track: the time until the last panel has repainted, in parts.

    No value comes twice, so nothing can be remembered. The first click only warms the page up.
    """
    timings = []
    for index in range(CLICKS + 1):
        away = 0.07 + 0.01 * (index // 2)
        point = point_on(page, track, 0.5 + (away if index % 2 else -away), height)
        _press(page, point)
        _release(page, point)
        timings.append(page.run("partsOfPress"))
        time.sleep(0.6)
    return timings[1:]


def swing(radius: int, lift: float = 0, stride: int = 2) -> Path2D:
    """To and fro, `stride` pixels at a time."""

    def offset(step: int) -> Point:
        along = abs((stride * step + 3 * radius) % (4 * radius) - 2 * radius) - radius
        return along, -round(lift * abs(along) / radius)

    return offset


def spiral(step: int) -> Point:
    """Outwards, and never on the same pixel twice."""
    angle = math.sqrt(9 * (step + 2) / 1.1)
    return round(0.45 * angle * math.cos(angle)), round(0.45 * angle * math.sin(angle))


def drag(page: Target, selector: str, path: Path2D, seconds: float) -> list[list[float]]:
    """The times at which each panel repainted, in seconds from the press, as far as `seconds`."""
    x, y = start = point_on(page, selector)
    _press(page, start)
    began = time.monotonic()
    for step in range(1, round(seconds * MOVES_A_SECOND) + 1):
        x, y = (origin + offset for origin, offset in zip(start, path(step), strict=True))
        # A real mouse does not wait for the page to handle a move.
        page.post(_MOUSE, type="mouseMoved", x=x, y=y, button="left", buttons=1)
        time.sleep(max(0, began + step / MOVES_A_SECOND - time.monotonic()))
    paints = page.run("paintsSincePress")
    _release(page, (x, y))
    return [[time / 1000 for time in times if time <= 1000 * seconds] for times in paints]


def _press(page: Target, point: Point) -> None:
    x, y = point
    page.call(_MOUSE, type="mouseMoved", x=x, y=y)
    page.call(_MOUSE, type="mousePressed", x=x, y=y, button="left", buttons=1, clickCount=1)


def _release(page: Target, point: Point) -> None:
    page.call(_MOUSE, type="mouseReleased", x=point[0], y=point[1], button="left", clickCount=1)
