"""Retake the README's moving picture: a root dragged across the unit circle in the Explorer."""

import io
from collections.abc import Iterator

from PIL import Image
from playwright.sync_api import Locator, Page

from tools import launch

_STEPS = 20
_LAST_MODULUS = 0.85
"""Far enough in not to snap on to the circle."""
_STEP_MS, _REST_MS = 130, 1100
_COLOURS = 255
# A screenshot leaves the real one out.
_POINTER = """() => {
    document.body.insertAdjacentHTML("beforeend", `<svg id="pointer" width="22" height="30"
        style="position: fixed; z-index: 9999999; pointer-events: none">
        <path d="M2 2v22l6-5 4 9 4-2-4-9h8z" stroke="white" stroke-width="1.5"/></svg>`);
    const { style } = document.getElementById("pointer");
    addEventListener("pointermove", ({ x, y }) => {
        [style.left, style.top] = [`${x}px`, `${y}px`];
    }, true);
}"""


def _box(part: Locator) -> tuple[complex, float]:
    """Its centre and its width."""
    box = part.bounding_box()
    assert box
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2), box["width"]


def _frames(page: Page) -> Iterator[Image.Image]:
    roots = page.locator('[data-panel="roots"]')
    centre, diameter = _box(roots.locator(".js-fill").first)
    start, _ = _box(roots.locator('[data-handle="phi:0"]').first)
    end = centre + (start - centre) / abs(start - centre) * _LAST_MODULUS * diameter / 2
    page.mouse.move(start.real, start.imag)
    page.mouse.down()
    for step in range(_STEPS + 1):
        place = start + (end - start) * step / _STEPS
        page.mouse.move(place.real, place.imag)
        page.wait_for_timeout(500)
        yield Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _save(frames: list[Image.Image]) -> None:
    """There and back. With one palette, a frame holds only the pixels that change."""
    width, height = frames[0].size
    ends = Image.new("RGB", (width, 2 * height))
    ends.paste(frames[0])
    ends.paste(frames[-1], (0, height))
    palette = ends.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    there = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    back = there[-3:0:-2]
    times = [_REST_MS, *[_STEP_MS] * (len(there) - 2), _REST_MS, *[_STEP_MS] * len(back)]
    target = launch.CHECKOUT / "docs" / "explorer.gif"
    there[0].save(target, save_all=True, append_images=there[1:] + back, duration=times, loop=0)


def main() -> None:
    with launch.server() as address, launch.chromium() as browser:
        page = browser.new_page(viewport=launch.LAPTOP)
        page.goto(address)
        page.wait_for_selector('[data-panel="spectrum"] .js-line', timeout=90_000)
        page.get_by_role("button", name="Dismiss").click()
        page.evaluate(_POINTER)
        page.wait_for_timeout(1000)
        frames = [*_frames(page)]
    _save(frames)


if __name__ == "__main__":
    main()
