"""R as an outside oracle, where it is installed."""

import shutil
import subprocess

import pytest

NO_R = "R is not installed"
needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason=NO_R)


def run_r(code):
    done = subprocess.run(["Rscript", "-"], input=code, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout
