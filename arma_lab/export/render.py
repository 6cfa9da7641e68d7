"""The program that `images` runs. From job.json in a folder, it writes images and `done`,
or else `problem`.

It leads a process group that holds its browser too, so that both can be ended at once.
"""

import asyncio
import base64
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

TOO_SLOW = "it did not answer in time"
_CAUSES = {
    "ChromeNotFoundError": "none was found",
    "BrowserFailedError": "it closed at once",
    "TimeoutError": TOO_SLOW,
}
_OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
_WINDOW = {"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": False}
_PAPER = {"preferCSSPageSize": True, "printBackground": True, "transferMode": "ReturnAsStream"}
_PIECE = 250_000
"""Of a PDF, in bytes. The time to read one message grows as the square of its length."""

Keep = Callable[[Path, bytes], None]


def image_file(folder: Path, index: int | str) -> Path:
    return folder / f"image-{index}"


def shot_file(folder: Path, index: int | str) -> Path:
    return folder / f"shot-{index}"


def _offline_chromium() -> Any:
    from choreographer.browsers import Chromium

    class OfflineChromium(Chromium):
        def get_cli(self) -> list[str]:
            return [*super().get_cli(), *_OFFLINE]

        def get_popen_args(self) -> dict[str, Any]:
            return {**super().get_popen_args(), "start_new_session": False}

    return OfflineChromium


async def _draw(job: dict[str, Any], folder: Path, keep: Keep) -> None:
    from kaleido import Kaleido

    # Kaleido's own interface works with any Plotly, and takes plotly.js from the installed one.
    browser = Kaleido(mathjax=False, path=job["browser"], browser_cls=_offline_chromium())
    async with browser as kaleido:
        for index, order in enumerate(job["orders"]):
            content = await kaleido.calc_fig(order["figure"], opts=order["options"])
            keep(image_file(folder, index), content)
        keep(folder / "done", b"")


async def _obey(job: dict[str, Any], folder: Path, keep: Keep) -> None:
    """The page has a generator `orders`, each of which is for a note, a PNG or a PDF."""
    from choreographer import Browser
    from choreographer.utils import TmpDirectory

    async with Browser(path=job["browser"], browser_cls=_offline_chromium()) as browser:
        tab = browser.get_tab() or await browser.create_tab("")

        async def send(command: str, **params: Any) -> Any:
            answer = await tab.send_command(command, params)
            if failure := answer.get("error") or answer["result"].get("exceptionDetails"):
                raise RuntimeError(failure.get("exception", failure).get("description", failure))
            return answer["result"]

        async def value_of(code: str) -> Any:
            run = send("Runtime.evaluate", expression=code, awaitPromise=True, returnByValue=True)
            return (await run)["result"].get("value")

        home = TmpDirectory(sneak=browser.is_isolated())  # a snap cannot read the usual folder
        try:
            (page := home.path / "page.html").write_text(job["page"], encoding="utf-8")
            await send("Emulation.setDeviceMetricsOverride", **_WINDOW)
            await send("Page.navigate", url=page.as_uri())
            while not await value_of("'orders' in window"):
                await asyncio.sleep(0.05)
        finally:
            home.clean()
        await value_of(f"void (window.pending = orders({json.dumps(job['wanted'])}))")
        notes, shots = count(), count()
        while order := await value_of("pending.next().then(({ value }) => value)"):
            if order["kind"] == "json":
                keep(image_file(folder, next(notes)), json.dumps(order["content"]).encode())
            elif order["kind"] == "png":
                picture = await send("Page.captureScreenshot", clip=order["clip"])
                keep(shot_file(folder, next(shots)), base64.b64decode(picture["data"]))
            else:
                is_whole = job["wanted"] == "pages"
                tags = {"generateTaggedPDF": is_whole, "generateDocumentOutline": is_whole}
                stream = (await send("Page.printToPDF", **_PAPER, **tags))["stream"]
                pieces = [await send("IO.read", handle=stream, size=_PIECE)]
                while not pieces[-1]["eof"]:
                    pieces.append(await send("IO.read", handle=stream, size=_PIECE))
                content = b"".join(base64.b64decode(piece["data"]) for piece in pieces)
                keep(shot_file(folder, next(shots)), content)
        keep(folder / "done", b"")


def end_group(leader: int) -> None:
    """End a running process and all that it started."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(leader)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):  # it has just ended
            os.killpg(leader, signal.SIGKILL)


def main(folder: Path) -> None:
    def give_up(cause: str) -> None:
        try:
            (folder / "problem").write_text(cause, encoding="utf-8")
        finally:
            end_group(os.getpid())

    def keep(file: Path, content: bytes) -> None:
        (folder / "part").write_bytes(content)
        (folder / "part").rename(file)
        progress.release()

    def watch() -> None:
        while progress.acquire(timeout=job["seconds"]):
            pass
        give_up(TOO_SLOW)

    job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    tempfile.tempdir = str(folder)  # so that the browser's profile goes when the folder does
    progress = threading.Semaphore(0)
    # A thread, since a Kaleido that is cancelled waits for its browser to close.
    threading.Thread(target=watch, daemon=True).start()
    try:
        asyncio.run((_obey if "page" in job else _draw)(job, folder, keep))
    except Exception as error:
        kind = type(error).__name__
        give_up(_CAUSES.get(kind) or " ".join(f"{kind}: {error}".split())[:160])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
