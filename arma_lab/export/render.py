"""The program that `images` runs. From job.json in a folder, it writes images or `problem`.

It leads a process group that holds its browser too, so that both can be ended at once.
"""

import asyncio
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

TOO_SLOW = "it did not answer in time"
_CAUSES = {
    "ChromeNotFoundError": "none was found",
    "BrowserFailedError": "it closed at once",
    "TimeoutError": TOO_SLOW,
}
_OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]


def image_file(folder: Path, index: int | str) -> Path:
    return folder / f"image-{index}"


async def _draw(job: dict[str, Any], folder: Path, report_progress: Callable[[], None]) -> None:
    from choreographer.browsers import Chromium
    from kaleido import Kaleido

    class OfflineChromium(Chromium):
        def get_cli(self) -> list[str]:
            return [*super().get_cli(), *_OFFLINE]

        def get_popen_args(self) -> dict[str, Any]:
            return {**super().get_popen_args(), "start_new_session": False}

    # Kaleido's own interface works with any Plotly, and takes plotly.js from the installed one.
    async with Kaleido(mathjax=False, path=job["browser"], browser_cls=OfflineChromium) as kaleido:
        for index, order in enumerate(job["orders"]):
            content = await kaleido.calc_fig(order["figure"], opts=order["options"])
            (folder / "part").write_bytes(content)
            (folder / "part").rename(image_file(folder, index))
            report_progress()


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
        asyncio.run(_draw(job, folder, progress.release))
    except Exception as error:
        kind = type(error).__name__
        give_up(_CAUSES.get(kind) or " ".join(f"{kind}: {error}".split())[:160])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
