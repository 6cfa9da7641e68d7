"""A mouse on a page in headless Chromium, and a watch on when its panels repaint."""

import itertools
import json
import math
import statistics
import time
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page

from tools import launch

CLICKS = 15
LOADS = 3
MOVES_A_SECOND = 60

Point = tuple[float, float]
Path2D = Callable[[int], Point]


def open_page(browser: Browser, address: str, selector: str, panels: int) -> tuple[Page, float]:
    """A page with an empty cache, and the milliseconds until its first panel was drawn."""
    for context in browser.contexts:
        context.close()
    page = browser.new_page(viewport=launch.LAPTOP)
    page.add_init_script(path=Path(__file__).with_name("probe.js"))
    page.goto(address, wait_until="commit")
    first = page.evaluate("selector => firstPanel(selector)", selector)
    page.locator(selector).nth(panels - 1).locator(".trace path").first.wait_for(state="attached")
    page.wait_for_timeout(1500)
    return page, first


def cold_load(browser: Browser, address: str, selector: str) -> float:
    """The median over fresh browser profiles. The first visit warms the server up."""
    times = [open_page(browser, address, selector, 1)[1] for _ in range(LOADS + 1)]
    return statistics.median(times[1:])


def watch(page: Page, selector: str) -> None:
    page.evaluate("selector => watchPanels(selector)", selector)


def point_on(target: Locator, across: float = 0.5, down: float = 0.5) -> Point:
    box = target.bounding_box()
    assert box, "the control is not on the page"
    return round(box["x"] + across * box["width"]), round(box["y"] + down * box["height"])


def clicks(page: Page, track: Locator, height: float = 0.5) -> list[dict[str, float]]:
    """For each press on a slider's track: the time until the last panel has repainted, in parts.

    No value comes twice, so nothing can be remembered. The first click only warms the page up.
    """
    timings = []
    for index in range(CLICKS + 1):
        away = 0.07 + 0.01 * (index // 2)
        page.mouse.click(*point_on(track, 0.5 + (away if index % 2 else -away), height))
        page.wait_for_function("paintsSincePress().every(times => times.length)", polling=100)
        timings.append(page.evaluate("partsOfPress()"))
        page.wait_for_timeout(600)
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


def drag(page: Page, start: Point, path: Path2D, seconds: float = 4) -> list[list[float]]:
    """The times at which each panel repainted, in seconds from the press, as far as `seconds`."""
    move = _mouse_of(page)
    page.mouse.move(*start)
    page.mouse.down()
    began = time.monotonic()
    for step in range(1, round(seconds * MOVES_A_SECOND) + 1):
        across, down = path(step)
        move(start[0] + across, start[1] + down)
        time.sleep(max(0, began + step / MOVES_A_SECOND - time.monotonic()))
    paints = page.evaluate("paintsSincePress()")
    page.mouse.up()
    return [[time / 1000 for time in times if time <= 1000 * seconds] for times in paints]


def _mouse_of(page: Page) -> Callable[[float, float], None]:
    """A real mouse does not wait for the page to handle a move, as Playwright's does."""
    assert page.context.browser
    target = page.context.new_cdp_session(page).send("Target.getTargetInfo")["targetInfo"]
    browser = page.context.browser.new_browser_cdp_session()
    session = browser.send("Target.attachToTarget", {"targetId": target["targetId"]})
    numbers = itertools.count(1)

    def move(x: float, y: float) -> None:
        event = {"type": "mouseMoved", "x": x, "y": y, "button": "left", "buttons": 1}
        message = {"id": next(numbers), "method": "Input.dispatchMouseEvent", "params": event}
        browser.send("Target.sendMessageToTarget", {**session, "message": json.dumps(message)})

    return move
