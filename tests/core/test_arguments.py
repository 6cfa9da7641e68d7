import dataclasses
import decimal
import pickle

import numpy as np
import pytest

from arma_core import ARMA, bartlett_band, sample_acf, white_noise_band


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("phi", lambda: ARMA(phi=(np.nan,))),
        ("phi", lambda: ARMA(phi="0.5")),
        ("phi", lambda: ARMA(phi=None)),
        ("phi", lambda: ARMA(phi=[[0.5]])),
        ("theta", lambda: ARMA(theta=(0.5j,))),
        ("theta", lambda: ARMA(theta=("abc",))),
        ("theta", lambda: ARMA(theta=(10**400,))),
        ("sigma2", lambda: ARMA(sigma2=0)),
        ("sigma2", lambda: ARMA(sigma2=-1)),
        ("c", lambda: ARMA(c=np.inf)),
        ("n", lambda: ARMA().acf(-1)),
        ("n", lambda: ARMA().psi(2.5)),
        ("n", lambda: ARMA().simulate("9")),
        ("seed", lambda: ARMA().simulate(9, seed=-1)),
        ("paths", lambda: ARMA().simulate(9, paths=0)),
        ("tol", lambda: ARMA().minimal(tol=-0.1)),
        ("w", lambda: ARMA().spectrum([np.nan])),
        ("y", lambda: sample_acf([], 0)),
        ("y", lambda: sample_acf([1, np.inf, 2], 1)),
        ("y", lambda: sample_acf([[1, 2], [3, 4]], 1)),
        ("y", lambda: sample_acf(["a", "b"], 1)),
        ("n", lambda: sample_acf([1, 2, 3], 3)),
        ("count", lambda: white_noise_band(0)),
        ("level", lambda: white_noise_band(9, level=95)),
        ("acf", lambda: bartlett_band([0.5, 0.2], 9)),
    ],
)
def test_a_bad_argument_is_named(name, call):
    with pytest.raises(ValueError, match=rf"^{name}\b"):
        call()


def test_a_model_is_a_frozen_value():
    source = np.array([0.5, 0.2])
    model = ARMA(source, 0.4)
    source[0] = 9
    model.ar_roots[0] = 9
    assert model == ARMA([0.5, 0.2], (0.4,)) == pickle.loads(pickle.dumps(model))
    assert len({model, ARMA((0.5, 0.2), [0.4])}) == 1
    assert 9 not in model.ar_roots
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.c = 1


def test_the_callers_decimal_context_changes_nothing():
    with decimal.localcontext(prec=3):
        assert ARMA(0.9999).acovf(0)[0] == pytest.approx(1 / (1 - 0.9999**2), rel=1e-11)
        assert decimal.getcontext().prec == 3
