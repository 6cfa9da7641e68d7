"""Whole fits in a Python that cannot import SciPy, against the same fits with it."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.core.whole_fits import CASES
from tools.launch import CHECKOUT

PROGRAM = """
import pickle, sys
sys.modules["scipy"] = None
from arma_core import routines
from tests.core.whole_fits import CASES
assert "fallbacks" in routines.SaddleBand.__module__
pickle.dump({name: case() for name, case in CASES.items()}, sys.stdout.buffer)
"""


def test_every_result_is_the_same():
    command = [sys.executable, "-W", "error", "-c", PROGRAM]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True)
    assert not done.returncode, done.stderr.decode()
    for name, (words, loglik, numbers) in pickle.loads(done.stdout).items():
        expected = CASES[name]()
        assert words == expected.words, name
        assert loglik == pytest.approx(expected.loglik, abs=1e-6), name
        assert np.isfinite(numbers).all(), name
        assert_allclose(numbers, expected.numbers, rtol=1e-3, atol=1e-4, err_msg=name)
