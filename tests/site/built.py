"""One built site for all the tests in a process. They copy it if they need to change it."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

from arma_lab import cli
from tests.lectures.samples import WEEK


@cache
def built(lecture=WEEK):
    """The folder is called `course`, and its lecture `week`."""
    root = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    (root / "week.md").write_text(lecture, encoding="utf-8")
    cli.main(["site", "-o", str(root / "course"), "--lecture", str(root / "week.md")])
    return root / "course"
