"""Made-up series that the tests keep as files."""

import numpy as np

from tools.launch import CHECKOUT


def sample(name):
    return np.loadtxt(CHECKOUT / "tests/data/files" / name, delimiter=",", skiprows=1, usecols=1)
