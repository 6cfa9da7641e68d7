"""R as an outside oracle, where it is installed."""

import shutil
import subprocess

import pytest

needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")


def run_r(code):
    done = subprocess.run(["Rscript", "-"], input=code, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout
