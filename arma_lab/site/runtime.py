"""Pyodide and NumPy for the browser: fetched with the user's npm and pip, checked and cached."""

import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from arma_lab.locations import WEB
from arma_lab.scenes.parsing import InputError

_PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_STANDARD_LIBRARY = "python_stdlib.zip"
_NOT_NEEDED = (
    "/tests/",
    "_tests.",
    "/f2py/",
    "lapack_lite",
    "/testing/",
    "/ma/test",
    "/include/",
    "/_pyinstaller/",
    "/_examples/",
)
_UNUSED_MODULES = (
    "_pyrepl/",
    "doctest.",
    "multiprocessing/",
    "pdb.",
    "unittest/",
    "wsgiref/",
    "xmlrpc/",
    "mailbox.",
    "imaplib.",
    "_pydecimal.",
    "_pydatetime.",
    "_pyio.",
    "pickletools.",
)
_MOST_SECONDS = 600


@dataclass(frozen=True)
class _Package:
    file: str
    sha256: str
    command: tuple[str, ...]
    needs: str


PYODIDE = _Package(
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    ("npm", "pack", "--ignore-scripts", "pyodide@314.0.8"),
    "Node.js with npm, and a registry that has pyodide 314.0.8",
)
NUMPY = _Package(
    "numpy-2.6.0rc1-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
    (
        sys.executable,
        "-m",
        "pip",
        "download",
        "--no-deps",
        "--only-binary=:all:",
        "--python-version=3.14",
        "--platform=pyemscripten_2026_0_wasm32",
        "numpy==2.6.0rc1",
    ),
    "pip, and an index that has NumPy 2.6.0rc1 for Pyodide",
)


def cache_folder() -> Path:
    usual = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    )
    return Path(os.environ.get("ARMA_LAB_CACHE") or Path(usual, "arma-lab"))


def runtime_files(course: Mapping[str, bytes]) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The runtime with the course's Python in it, and NumPy's licences. Raises InputError."""
    with tarfile.open(fileobj=io.BytesIO(_fetched(PYODIDE))) as archive:
        members = (
            (name, archive.extractfile(f"package/{name}"))
            for name in (*_PYODIDE_FILES, _STANDARD_LIBRARY)
        )
        files = {name: member.read() for name, member in members if member}
    with zipfile.ZipFile(io.BytesIO(_fetched(NUMPY))) as wheel:
        everything = {name: wheel.read(name) for name in wheel.namelist() if name[-1] != "/"}
    licences = {n.partition("/licenses/")[2]: c for n, c in everything.items() if "/licenses/" in n}
    numpy = {
        n: c
        for n, c in everything.items()
        if n.endswith((".py", ".so")) and not any(part in n for part in _NOT_NEEDED)
    }
    sources = {
        _STANDARD_LIBRARY: _without_unused_modules(files[_STANDARD_LIBRARY]),
        "numpy.zip": _zipped(numpy),
        "course.zip": _zipped(course),
    }
    return files | _compiled(sources, files), licences


def _without_unused_modules(library: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(library)) as archive:
        names = (name for name in archive.namelist() if not name.startswith(_UNUSED_MODULES))
        return _zipped({name: archive.read(name) for name in names})


def _fetched(package: _Package) -> bytes:
    kept = cache_folder() / package.file
    if kept.is_file() and _digest(content := kept.read_bytes()) == package.sha256:
        return content
    with tempfile.TemporaryDirectory() as folder:
        _run(
            package.command,
            Path(folder),
            f"{package.file} could not be fetched. The build needs {package.needs}.",
        )
        fetched = Path(folder, package.file)
        if not fetched.is_file() or _digest(content := fetched.read_bytes()) != package.sha256:
            raise InputError(
                f"What was fetched is not {package.file} as we know it: its SHA-256 differs."
            )
    _keep(kept, content)
    return content


def _compiled(sources: Mapping[str, bytes], pyodide: Mapping[str, bytes]) -> dict[str, bytes]:
    """Bytecode halves the wait in a browser, and only Pyodide's own Python can write it."""
    compiler = (WEB / "site_tools" / "compile.js").read_bytes()
    kept = {
        name: cache_folder()
        / f"{_digest(compiler + PYODIDE.sha256.encode() + content)[:24]}-{name}"
        for name, content in sources.items()
    }
    done = {
        name: path.read_bytes()
        for name, path in kept.items()
        if path.is_file() and zipfile.is_zipfile(path)
    }
    if lacking := sorted(sources.keys() - done.keys()):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for file, content in {**pyodide, **sources, "compile.mjs": compiler}.items():
                (folder / file).write_bytes(content)
            _run(
                ("node", "compile.mjs", *lacking),
                folder,
                "The Python could not be compiled. The build needs Node.js 20 or later.",
            )
            for file in lacking:
                done[file] = (folder / f"compiled-{file}").read_bytes()
                for older in cache_folder().glob(f"*-{file}"):
                    older.unlink(missing_ok=True)
                _keep(kept[file], done[file])
    return done


def _run(command: Sequence[str], folder: Path, failure: str) -> None:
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


def _keep(path: Path, content: bytes) -> None:
    """A cache that cannot be written only makes the next build slower."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        (part := path.with_name(f"{os.getpid()}.part")).write_bytes(content)
        part.replace(path)
    except OSError:
        return


def _zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return packed.getvalue()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
