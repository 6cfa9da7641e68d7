"""An earlier release, taken from the repository's history, to be timed beside this one."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from arma_lab.site.toolbox import cache_folder
from tools import launch

RELEASE = "157dc5a"


@contextmanager
def source() -> Iterator[Path]:
    with TemporaryDirectory() as name:
        archive, folder = Path(name, "source.zip"), Path(name, "source")
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=launch.CHECKOUT, check=True)
        shutil.unpack_archive(archive, folder)
        yield folder


@contextmanager
def server() -> Iterator[str]:
    with (
        source() as folder,
        launch.server(folder=folder, environment={"PYTHONPATH": str(folder)}) as address,
    ):
        yield address


@contextmanager
def site() -> Iterator[Path]:
    """Built with a cache of its own."""
    cache = cache_folder() / RELEASE
    cache.mkdir(exist_ok=True)
    for download in (*cache.parent.glob("*.tgz"), *cache.parent.glob("*.whl")):
        shutil.copy(download, cache)
    with source() as folder:
        subprocess.run(
            [sys.executable, "-m", "arma_lab", "site", "-o", "public"],
            cwd=folder,
            env=os.environ | {"ARMA_LAB_CACHE": str(cache)},
            check=True,
            capture_output=True,
        )
        yield folder / "public"
