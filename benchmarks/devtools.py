"""Headless Chromium, through its DevTools protocol alone.

Playwright follows every request through four processes, which slows the drag that is being timed.
"""

import itertools
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from websockets.sync.client import ClientConnection, connect

from tools import launch

_PATIENCE_SECONDS = 60


class Target:
    """The browser, or one of its tabs."""

    def __init__(self, connection: ClientConnection, port: int) -> None:
        self._connection, self._port, self._numbers = connection, port, itertools.count(1)

    def post(self, method: str, **params: Any) -> int:
        """Send a command, and do not wait for it."""
        number = next(self._numbers)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        return number

    def call(self, method: str, **params: Any) -> Any:
        number = self.post(method, **params)
        while (answer := json.loads(self._connection.recv(_PATIENCE_SECONDS))).get("id") != number:
            pass
        if "error" in answer or "exceptionDetails" in answer["result"]:
            raise RuntimeError(f"{method} failed: {answer}")
        return answer["result"]

    def run(self, function: str, *arguments: Any) -> Any:
        """Call a function of the page, and wait for its result."""
        source = f"{function}(...{json.dumps(arguments)})"
        answer = self.call(
            "Runtime.evaluate", expression=source, awaitPromise=True, returnByValue=True
        )
        return answer["result"].get("value")

    @contextmanager
    def tab(self) -> Iterator["Target"]:
        """A blank one, with an empty cache."""
        context = self.call("Target.createBrowserContext")
        try:
            name = self.call("Target.createTarget", url="about:blank", **context)["targetId"]
            with _attached(self._port, f"/devtools/page/{name}") as tab:
                size = {**launch.LAPTOP, "deviceScaleFactor": 1, "mobile": False}
                tab.call("Emulation.setDeviceMetricsOverride", **size)
                yield tab
        finally:
            self.call("Target.disposeBrowserContext", **context)


@contextmanager
def chromium() -> Iterator[Target]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        flags = [*launch.QUIET, "--headless", "--no-first-run", "--remote-debugging-port=0"]
        flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        command = [launch.required_chromium(), *flags, f"--user-data-dir={profile}", "about:blank"]
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        try:
            with _attached(*_announced(Path(profile) / "DevToolsActivePort")) as browser:
                yield browser
        finally:
            process.terminate()
            process.wait()


@contextmanager
def _attached(port: int, path: str) -> Iterator[Target]:
    with connect(f"ws://127.0.0.1:{port}{path}", max_queue=None, proxy=None) as connection:
        yield Target(connection, port)


def _announced(file: Path) -> tuple[int, str]:
    for _ in range(10 * _PATIENCE_SECONDS):
        if file.exists() and len(words := file.read_text(encoding="utf-8").split()) == 2:
            return int(words[0]), words[1]
        time.sleep(0.1)
    raise RuntimeError("Chromium did not start")
