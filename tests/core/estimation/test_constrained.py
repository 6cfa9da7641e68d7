"""The constrained search, against closed forms and SciPy's SLSQP."""

import numpy as np
import pytest
from scipy.optimize import minimize

from arma_core.estimation.constrained import lowest


def in_an_ellipsoid(seed):
    rng = np.random.default_rng(seed)
    slope, root = rng.normal(size=4), np.eye(4) + 0.3 * rng.normal(size=(4, 4))
    return slope, root, lambda x: np.array([x @ slope, 2 - ((x @ root) ** 2).sum(axis=-1)])


@pytest.mark.parametrize("start", [0.0, 5.0])
@pytest.mark.parametrize("seed", range(4))
def test_the_end_of_an_ellipsoid_from_inside_or_outside(seed, start):
    slope, root, measure = in_an_ellipsoid(seed)
    x, is_settled = lowest(measure, np.full(4, start), np.full(4, -50.0), np.full(4, 50.0))
    least = -np.sqrt(2) * np.linalg.norm(np.linalg.solve(root, slope))
    assert is_settled
    assert measure(x) == pytest.approx([least, 0], abs=1e-3)


@pytest.mark.parametrize("side", [0.1, 0.7])
@pytest.mark.parametrize("seed", range(4))
def test_where_the_box_is_in_the_way(seed, side):
    *_, measure = in_an_ellipsoid(seed)
    x, is_settled = lowest(measure, np.zeros(4), np.full(4, -side), np.full(4, side))
    theirs = minimize(
        lambda x: measure(x)[0],
        np.zeros(4),
        method="SLSQP",
        bounds=[(-side, side)] * 4,
        constraints={"type": "ineq", "fun": lambda x: measure(x)[1]},
    )
    assert is_settled
    assert np.abs(x).max() <= side + 1e-12
    assert measure(x)[0] == pytest.approx(theirs.fun, abs=1e-4)


def test_it_does_not_settle_where_there_is_no_room():
    def measure(x):
        return np.array([x[:, 0], -1 - (x**2).sum(axis=1)])

    assert not lowest(measure, np.full(2, 0.5), -np.ones(2), np.ones(2))[1]
