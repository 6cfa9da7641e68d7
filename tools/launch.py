"""Starting a server on loopback, and the system's Chromium."""

import http.client
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, ViewportSize, sync_playwright

CHECKOUT = Path(__file__).parent.parent
LAPTOP: ViewportSize = {"width": 1366, "height": 768}
STREAMLIT = ("-m", "streamlit", "run")

_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_STARTUP_SECONDS = 90


def chromium_path() -> str | None:
    """The CHROMIUM environment variable, or else a Chromium on the PATH."""
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else _BROWSER_NAMES
    return next(filter(None, map(shutil.which, names)), None)


def required_chromium() -> str:
    return chromium_path() or sys.exit("Chromium was not found. Install it, or set CHROMIUM.")


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=required_chromium(), args=QUIET)


@contextmanager
def server(
    arguments: Sequence[str] = (*STREAMLIT, "app.py", "--server.port"),
    *,
    folder: Path = CHECKOUT,
    environment: Mapping[str, str] = {},
    port: int = 0,
) -> Iterator[str]:
    """Run Python with the arguments and then a port, by default a free one. Yields the address."""
    port = port or free_port()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [sys.executable, *arguments, str(port)],
            cwd=folder,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            deadline = time.monotonic() + _STARTUP_SECONDS
            while not _answers(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The server did not start:\n{log.read()}")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()
            process.wait()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def _answers(port: int) -> bool:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=5)
    try:
        connection.request("GET", "/")
        connection.getresponse()
    except OSError:
        return False
    finally:
        connection.close()
    return True
