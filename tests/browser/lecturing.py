"""Gives lectures with the clicker alone, and lists each step that the back row could not read.

python -m tests.browser.lecturing roots week3.md --pictures FOLDER
"""

import argparse
import base64
import io
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, ViewportSize

from arma_lab.lectures import lecture, ready, source
from tests.browser.audit import layout_faults
from tools import launch

PROJECTORS: tuple[ViewportSize, ...] = (
    {"width": 1280, "height": 720},
    {"width": 1024, "height": 768},
)
_SCRIPT = base64.b64encode(Path(__file__).with_suffix(".js").read_bytes()).decode()
_CHECKS = ("clipped", "overlapping", "rawLatex")
_ACROSS, _DOWN = 2, 4


def faults(
    page: Page, address: str, text: str, look: Callable[[], None] = lambda: None
) -> Iterator[str]:
    """At the page's size. `look` is called at each step that shows something new."""
    slides = lecture.read(source.parsed(text)).strictly()
    page.goto(address)
    page.evaluate(
        f"async () => {{ window.checks = await import('data:text/javascript;base64,{_SCRIPT}') }}"
    )
    for number, slide in enumerate(slides, start=1):
        seen: set[str] = set()
        for index, step in enumerate(slide.steps):
            place = f"{number} {len(slide.steps) - 1 - index}"
            found = page.evaluate("place => checks.settled(place).then(checks.faults)", place)
            if step.phase in ("", "Vote", "Answer"):
                found += layout_faults(page.locator(".arma-lecture"), _CHECKS)
            yield from (f"slide {number}, step {index + 1}: {each}" for each in {*found} - seen)
            seen.update(found)
            after = slide.steps[index + 1 : index + 2]
            if not after or after[0].view != step.view or step.phase == "Vote":
                look()
            page.keyboard.press("PageDown")


def _sheets(shots: list[bytes], stem: Path) -> Iterator[Path]:
    for first in range(0, len(shots), _ACROSS * _DOWN):
        sheet = Image.new("RGB", (_ACROSS * 806, _DOWN * 456), "grey")
        for index, shot in enumerate(shots[first : first + _ACROSS * _DOWN]):
            (picture := Image.open(io.BytesIO(shot))).thumbnail(
                (800, 450), Image.Resampling.LANCZOS
            )
            sheet.paste(picture, (index % _ACROSS * 806 + 3, index // _ACROSS * 456 + 3))
        sheet.save(path := stem.with_name(f"{stem.name}-{first // (_ACROSS * _DOWN) + 1}.png"))
        yield path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lectures", nargs="+", help="lessons' paths, or short lecture files")
    parser.add_argument("--pictures", type=Path, help="a folder for sheets of the slides")
    options, count = parser.parse_args(), 0
    if options.pictures:
        options.pictures.mkdir(parents=True, exist_ok=True)
    with launch.server() as app, launch.chromium() as browser:
        page = browser.new_page()
        for name in options.lectures:
            if Path(name).is_file():
                text = source.decoded(Path(name).read_bytes())
                query = f"text={source.packed(text)}"
            else:
                text, query = ready.lecture_of(ready.lesson_at(name)), f"lesson={name}"
            shots: list[bytes] = []
            for size in PROJECTORS:
                page.set_viewport_size(size)

                def look(shots: list[bytes] = shots) -> None:
                    if options.pictures and page.viewport_size == PROJECTORS[0]:
                        shots.append(page.screenshot(type="jpeg"))

                for fault in faults(page, f"{app}/lecture?{query}", text, look):
                    print(f"{name}, {size['width']}×{size['height']}, {fault}", flush=True)
                    count += 1
            for path in _sheets(shots, options.pictures / Path(name).stem) if shots else ():
                print(path, flush=True)
    sys.exit(f"{count} faults." if count else 0)


if __name__ == "__main__":
    main()
