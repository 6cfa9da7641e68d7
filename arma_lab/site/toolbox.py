"""What the build needs of the user's computer: other programs, and a cache folder."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from arma_lab.scenes.parsing import InputError

_MOST_SECONDS = 600


def run(command: Sequence[str], folder: Path, failure: str) -> None:
    """Raises InputError, which begins with `failure`."""
    if not (program := shutil.which(command[0])):
        raise InputError(f"{failure} {command[0]} was not found.")
    try:
        done = subprocess.run(
            [program, *command[1:]],
            cwd=folder,
            capture_output=True,
            timeout=_MOST_SECONDS,
            stdin=subprocess.DEVNULL,
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"{failure} {command[0]} did not end in ten minutes.") from None
    if done.returncode:
        said = [line for line in done.stderr.decode(errors="replace").splitlines() if line.strip()]
        raise InputError(f"{failure} It said: {' '.join(said[-3:])[:400]}")


def cache_folder() -> Path:
    usual = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    )
    return Path(os.environ.get("ARMA_LAB_CACHE") or Path(usual, "arma-lab"))


def keep(path: Path, content: bytes) -> None:
    """A cache that cannot be written only makes the next build slower."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        (part := path.with_name(f"{os.getpid()}.part")).write_bytes(content)
        part.replace(path)
    except OSError:
        return


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
