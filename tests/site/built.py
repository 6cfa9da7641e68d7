"""One built site for all the tests in a process. They copy it if they need to change it."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

from arma_lab import cli
from tests.lectures.samples import WEEK, picture


@cache
def built(lecture=WEEK):
    """The folder is called `course`, and its lectures `week` and `garden`."""
    root = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    (root / "week.md").write_text(lecture, encoding="utf-8")
    (root / "garden.md").write_text("## A lawn\n![Grass](<a lawn.png>)\n", encoding="utf-8")
    (root / "a lawn.png").write_bytes(picture("green"))
    lectures = (f"--lecture={root / name}" for name in ("week.md", "garden.md"))
    cli.main(["site", "-o", str(root / "course"), *lectures])
    return root / "course"
