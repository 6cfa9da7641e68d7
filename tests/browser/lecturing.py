"""Gives lectures with the clicker alone, and lists each step that the back row could not read.

python -m tests.browser.lecturing roots week3.md --pictures FOLDER
"""

import argparse
import base64
import io
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, ViewportSize

from arma_lab.lectures import lecture, ready, source
from tools import launch

PROJECTORS: tuple[ViewportSize, ...] = (
    {"width": 1280, "height": 720},
    {"width": 1024, "height": 768},
)
_SCRIPTS = [
    base64.b64encode(Path(__file__).with_name(name).read_bytes()).decode()
    for name in ("lecturing.js", "layout.js")
]
_INSTALL = """async (scripts) => {
    const [own, layout] = await Promise.all(
        scripts.map((script) => import(`data:text/javascript;base64,${script}`)));
    window.faultsOnce = async (wait, what) => {
        await own[wait](what);
        const root = document.querySelector('.arma-lecture, .presenting');
        return [...own.faults(), ...['clipped', 'overlapping', 'rawLatex'].flatMap(
            (name) => layout[name](root).map((fault) => `${name}: ${fault}`))];
    };
}"""
_ACROSS, _DOWN = 2, 4


def _open(page: Page, address: str) -> None:
    page.set_viewport_size(PROJECTORS[0])
    page.goto(address)
    page.evaluate(_INSTALL, _SCRIPTS)


def faults(
    page: Page, address: str, text: str, look: Callable[[], None] = lambda: None
) -> Iterator[str]:
    """Forwards at one size and back at the other, so that the lecture is loaded only once.

    On the way forwards, `look` is called at each step that shows something new.
    """
    slides = lecture.read(source.parsed(text)).strictly()
    places = [
        (number, index, slide.steps)
        for number, slide in enumerate(slides, start=1)
        for index in range(len(slide.steps))
    ]
    _open(page, address)
    for size, way, key in zip(PROJECTORS, (1, -1), ("PageDown", "PageUp"), strict=True):
        page.set_viewport_size(size)
        seen: set[tuple[int, str]] = set()
        for number, index, steps in places[::way]:
            place = f"{number} {len(steps) - 1 - index}"
            found = {
                (number, each) for each in page.evaluate("p => faultsOnce('settled', p)", place)
            }
            where = f"{size['width']}×{size['height']}, slide {number}, step {index + 1}"
            yield from (f"{where}: {each}" for _, each in found - seen)
            seen |= found
            step, after = steps[index], steps[index + 1 : index + 2]
            if way > 0 and (not after or after[0].view != step.view or step.phase == "Vote"):
                look()
            page.keyboard.press(key)


def presented_faults(page: Page, address: str, scenes: Sequence[str]) -> Iterator[str]:
    """In present mode, where the clicker goes from each of these scenes to the next."""
    _open(page, address)
    for scene in scenes:
        for size in PROJECTORS:
            page.set_viewport_size(size)
            found = page.evaluate("scene => faultsOnce('presented', scene)", scene)
            yield from (f"{size['width']}×{size['height']}, {scene}: {each}" for each in found)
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

            def look(shots: list[bytes] = shots) -> None:
                if options.pictures:
                    shots.append(page.screenshot(type="jpeg"))

            for fault in faults(page, f"{app}/lecture?{query}", text, look):
                print(f"{name}, {fault}", flush=True)
                count += 1
            for path in _sheets(shots, options.pictures / Path(name).stem) if shots else ():
                print(path, flush=True)
    sys.exit(f"{count} faults." if count else 0)


if __name__ == "__main__":
    main()
