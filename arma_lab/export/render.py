"""The program that `images` runs. From job.json in a folder, it writes `image` or `problem`."""

import asyncio
import json
import sys
from pathlib import Path
from typing import Any

_OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]


async def _draw(job: dict[str, Any], folder: Path) -> None:
    from choreographer.browsers import Chromium
    from kaleido import Kaleido

    class OfflineChromium(Chromium):
        def get_cli(self) -> list[str]:
            return [*super().get_cli(), *_OFFLINE]

    # Kaleido's own interface works with any Plotly, and takes plotly.js from the installed one.
    async with Kaleido(mathjax=False, path=job["browser"], browser_cls=OfflineChromium) as kaleido:
        content = await kaleido.calc_fig(job["figure"], opts=job["options"])
        (folder / "part").write_bytes(content)
        (folder / "part").rename(folder / "image")


def main(folder: Path) -> None:
    job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
    try:
        asyncio.run(asyncio.wait_for(_draw(job, folder), job["seconds"]))
    except Exception as error:
        causes = {
            "ChromeNotFoundError": "none was found",
            "BrowserFailedError": "it closed at once",
            "TimeoutError": "it did not answer in time",
        }
        kind = type(error).__name__
        cause = causes.get(kind) or " ".join(f"{kind}: {error}".split())[:160]
        (folder / "problem").write_text(cause, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
