"""The browser's Python: Pyodide's own files, and archives of bytecode."""

import io
import json
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from arma_lab.locations import WEB
from arma_lab.site import downloads
from arma_lab.site.toolbox import cache_folder, digest, keep, run

Files = Mapping[str, bytes]

_STANDARD_LIBRARY = "python_stdlib.zip"
_LOCK = "pyodide-lock.json"
_PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", _LOCK, _STANDARD_LIBRARY)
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
    *("_pyrepl/", "concurrent/interpreters/", "dbm/", "multiprocessing/", "pydoc_data/"),
    *("unittest/", "wsgiref/", "xmlrpc/", "zoneinfo/"),
    *("bdb.", "cmd.", "doctest.", "pdb.", "pickletools.", "pydoc.", "trace.", "optparse."),
    *("cProfile.", "profile.", "pstats.", "timeit.", "modulefinder.", "symtable.", "tabnanny."),
    *("compileall.", "pyclbr.", "zipapp.", "plistlib.", "wave.", "shelve.", "fileinput."),
    *("ftplib.", "imaplib.", "mailbox.", "netrc.", "poplib.", "smtplib.", "socketserver."),
    *("http/cookiejar.", "http/cookies.", "http/server.", "logging/config.", "logging/handlers."),
    *("_pydecimal.", "_pydatetime.", "_pyio."),
)


def runtime_files(numpy: downloads.Wheel, archives: Mapping[str, Files]) -> dict[str, bytes]:
    """Pyodide, NumPy and each of `archives` as a zip file. Raises InputError."""
    with tarfile.open(fileobj=io.BytesIO(downloads.pyodide())) as package:
        members = ((name, package.extractfile(f"package/{name}")) for name in _PYODIDE_FILES)
        files = {name: member.read() for name, member in members if member}
    library = _unzipped(files[_STANDARD_LIBRARY])
    sources = {
        _STANDARD_LIBRARY: {n: c for n, c in library.items() if not n.startswith(_UNUSED_MODULES)},
        "numpy.zip": {
            n: c
            for n, c in _unzipped(numpy.content).items()
            if n.endswith((".py", ".so")) and not any(part in n for part in _NOT_NEEDED)
        },
        **archives,
    }
    compiled = _compiled({name: _zipped(own) for name, own in sources.items()}, files, numpy)
    files |= {name: _solid(name, content) for name, content in compiled.items()}
    # The site installs none of the packages that this lists.
    files[_LOCK] = json.dumps(json.loads(files[_LOCK]) | {"packages": {}}).encode()
    # Many hosts have no type for .mjs, and a browser runs no module without one.
    return {name.replace(".mjs", ".js"): content for name, content in files.items()}


def numpy_licences(numpy: downloads.Wheel) -> dict[str, bytes]:
    files = _unzipped(numpy.content).items()
    return {
        name.partition(".dist-info/")[2].removeprefix("licenses/"): content
        for name, content in files
        if ".dist-info/licenses/" in name or ".dist-info/LICENSE" in name
    }


def _compiled(sources: Files, pyodide: Files, numpy: downloads.Wheel) -> dict[str, bytes]:
    """Bytecode halves the wait in a browser, and only Pyodide's own Python can write it."""
    compiler = (WEB / "site_tools" / "compile.js").read_bytes()
    maker = compiler + downloads.PYODIDE_SHA256.encode()
    kept = {n: cache_folder() / f"{digest(maker + c)[:24]}-{n}" for n, c in sources.items()}
    done = {
        name: path.read_bytes()
        for name, path in kept.items()
        if path.is_file() and zipfile.is_zipfile(path)
    }
    if lacking := [name for name in sources if name not in done]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for file, content in {**sources, "compile.mjs": compiler}.items():
                (folder / file).write_bytes(content)
            (folder / "pyodide").mkdir()
            for file, content in pyodide.items():
                (folder / "pyodide" / file).write_bytes(content)
            run(
                ("node", "compile.mjs", "compile", *lacking),
                folder,
                "The Python could not be compiled. The build needs Node.js 20 or later.",
            )
            if "numpy.zip" in lacking:
                run(
                    ("node", "compile.mjs", "try", "numpy.zip"),
                    folder,
                    f"NumPy {numpy.version} does not run on Pyodide {downloads.PYODIDE_VERSION}. "
                    "Name another wheel with --numpy.",
                )
            for file in lacking:
                done[file] = (folder / f"compiled-{file}").read_bytes()
                for older in cache_folder().glob(f"*-{file}"):
                    older.unlink(missing_ok=True)
                keep(kept[file], done[file])
    return done


def _solid(name: str, archive: bytes) -> bytes:
    """Compressed as one member, which is smaller and quicker to unpack than many."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as outer:
        outer.writestr(zipfile.ZipInfo(name), _zipped(_unzipped(archive)), zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()


def _unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def _zipped(files: Files) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return packed.getvalue()
