"""The lesson and the kind of question in docs/lessons.md pass the tests that every other does."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tools.launch import CHECKOUT

PAGE = (CHECKOUT / "docs" / "lessons.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r"(?ms)^#+ [^\n]*: `([\w.]+)`$.*?^```\w+\n(.*?)^```$", PAGE))
# Those of the examples themselves, and those that look at the course as a whole.
CHOSEN = "halving or far-lag or test_documents or no_form_belongs or every_kind or no_link_escapes"
FOLDERS = ("course", "figures", "lectures", "scenes", "test_teaching_links.py")


def follow_the_recipes(course):
    folder = course / "lessons" / "halving"
    folder.mkdir()
    (folder / "__init__.py").touch()
    texts = {"formulas.md", "lesson.md", "check.md", "lecture.md"}
    assert EXAMPLES.keys() == {"scenes.py", "far_lag.py", *texts}
    for name, text in EXAMPLES.items():
        home = course / "practice" / "kinds" if name == "far_lag.py" else folder
        (home / name).write_text(text, encoding="utf-8")
    listing = course / "__init__.py"
    before, _, after = listing.read_text(encoding="utf-8").rpartition("),\n)")
    listing.write_text(f'{before}),\n    Lesson("halving"),\n){after}', encoding="utf-8")


@pytest.mark.slow
def test_the_examples_need_no_other_change(tmp_path):
    for name in ("arma_core", "arma_lab", "docs", "tests", "tools"):
        shutil.copytree(CHECKOUT / name, tmp_path / name)
    shutil.copy(CHECKOUT / "pyproject.toml", tmp_path)
    follow_the_recipes(tmp_path / "arma_lab" / "course")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-v", "--tb=short", "-k", CHOSEN, *FOLDERS],
        cwd=tmp_path / "tests",
        env=os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert not run.returncode, run.stdout[-6000:] + run.stderr
    assert "[halving] PASSED" in run.stdout
    assert "[far-lag] PASSED" in run.stdout
