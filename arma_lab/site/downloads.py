"""Pyodide and NumPy for the browser: fetched with the user's npm and pip, checked and cached."""

import io
import re
import shutil
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from arma_lab.scenes.parsing import InputError
from arma_lab.site.toolbox import cache_folder, digest, keep, run

PYODIDE_VERSION = "314.0.8"
PYODIDE_SHA256 = "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"
TESTED_NUMPY = "2.6.0rc1"
_TESTED_SHA256 = "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_TAG = f"cp314-cp314-{_PLATFORM}"


@dataclass(frozen=True)
class Wheel:
    version: str
    content: bytes
    origin: str
    """Why the build took this one."""

    def __str__(self) -> str:
        return f"NumPy {self.version}, {self.origin}"


def pyodide() -> bytes:
    """Its npm package. Raises InputError."""
    kept = cache_folder() / f"pyodide-{PYODIDE_VERSION}.tgz"
    if kept.is_file() and digest(content := kept.read_bytes()) == PYODIDE_SHA256:
        return content
    _, content = _fetched(
        ["npm", "pack", "--ignore-scripts", f"pyodide@{PYODIDE_VERSION}"],
        "*.tgz",
        f"{kept.name} could not be fetched. The build needs Node.js with npm, and a registry that "
        f"has pyodide {PYODIDE_VERSION}.",
    )
    if digest(content) != PYODIDE_SHA256:
        raise InputError(f"What was fetched is not {kept.name} as we know it: its SHA-256 differs.")
    keep(kept, content)
    return content


def numpy(named: Path | None = None) -> Wheel:
    """The wheel named, or else the tested release, or else a later one. Raises InputError."""
    if named:
        try:
            return Wheel(_version_of(named.name, own := named.read_bytes()), own, f"from {named}")
        except OSError as error:
            raise InputError(f"{named}: {error.strerror}") from None
    name, content = _cached_numpy() or _fetched_numpy()
    version = _version_of(name, content)
    if version == TESTED_NUMPY:
        return Wheel(version, content, "the release that ARMA Lab is tested with")
    return Wheel(version, content, f"since the tested {TESTED_NUMPY} could not be fetched")


def _cached_numpy() -> tuple[str, bytes] | None:
    """So that a rebuild needs no network, and students need not fetch NumPy again."""
    for file in sorted(
        cache_folder().glob(f"numpy-*-{_TAG}.whl"), key=lambda own: not _is_tested(own.name)
    ):
        content = file.read_bytes()
        if digest(content) == _TESTED_SHA256 or (
            not _is_tested(file.name) and zipfile.is_zipfile(file)
        ):
            return file.name, content
    return None


def _fetched_numpy() -> tuple[str, bytes]:
    download = [*_pip(), "download", "--no-deps", "--only-binary=:all:", "--python-version=3.14"]
    failure = (
        f"NumPy for Pyodide could not be fetched, neither {TESTED_NUMPY} nor a later one. "
        f"You can name a file numpy-…-{_TAG}.whl with --numpy."
    )
    # NumPy deletes a release candidate in time. A final release is better than another candidate.
    for wanted in (f"=={TESTED_NUMPY}", ">=2.6.0,<3", f">{TESTED_NUMPY},<3"):
        try:
            command = [*download, f"--platform={_PLATFORM}", f"numpy{wanted}"]
            name, content = _fetched(command, "*.whl", failure)
            break
        except InputError as error:
            refusal = error
    else:
        raise refusal
    if _is_tested(name) and digest(content) != _TESTED_SHA256:
        raise InputError(f"What was fetched is not {name} as we know it: its SHA-256 differs.")
    keep(cache_folder() / name, content)
    return name, content


def _is_tested(name: str) -> bool:
    return name.startswith(f"numpy-{TESTED_NUMPY}-")


def _version_of(name: str, content: bytes) -> str:
    """From the wheel's own records, since a file may have been renamed."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as wheel:
            for each in wheel.namelist():
                found = re.fullmatch(r"numpy-([^/]+)\.dist-info/WHEEL", each)
                if found and _TAG.encode() in wheel.read(each):
                    return found[1]
    except zipfile.BadZipFile:
        raise InputError(f"{name} is not a wheel, or it is cut off.") from None
    raise InputError(
        f"{name} is not NumPy for Pyodide {PYODIDE_VERSION}. The build needs numpy-…-{_TAG}.whl."
    )


def _pip() -> list[str]:
    """An environment that uv made has no pip, but any pip can download."""
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if (spec := find_spec("ensurepip")) and spec.origin:
        for wheel in Path(spec.origin).parent.glob("_bundled/pip-*.whl"):
            return [sys.executable, str(wheel / "pip")]
    for command in (["pip3"], ["pip"], ["uv", "tool", "run", "pip"]):
        if shutil.which(command[0]):
            return command
    raise InputError(
        "NumPy for Pyodide could not be fetched, since neither pip nor uv was found. Install one "
        f"of them, or name a file numpy-…-{_TAG}.whl with --numpy."
    )


def _fetched(command: list[str], pattern: str, failure: str) -> tuple[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        run(command, Path(folder), failure)
        for file in Path(folder).glob(pattern):
            return file.name, file.read_bytes()
    raise InputError(f"{failure} {command[0]} saved no file.")
