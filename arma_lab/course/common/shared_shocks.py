"""The shocks that two dates have in common, and the covariance that these give."""

import numpy as np
from numpy.typing import NDArray

from arma_core import ARMA, unroll
from arma_lab.course.common.facts import ModelFacts
from arma_lab.formulas.working import Term, given, products

_AGES = 40  # enough for any pattern of zeros in an ARMA(8,8) to have repeated


def shared_ages(model: ARMA, lag: int) -> tuple[NDArray[np.intp], bool]:
    """The first shared shocks, by their age at the earlier date; and whether they never end."""
    reduced = ModelFacts(model).shock_part
    is_in = unroll(reduced, _AGES + lag).shocks != 0  # unlike `psi`, it rounds no zero away from 0
    ages = np.flatnonzero(is_in[:_AGES] & is_in[lag : lag + _AGES])
    # From age q on the AR rule alone makes the weights, and it keeps up whatever it has begun.
    return ages, bool(reduced.p and len(ages) and ages[-1] >= reduced.q)


def overlap_of_weights(model: ARMA, lag: int, most: int) -> Term:
    """σ²·(ψ_0 ψ_lag + ψ_1 ψ_{lag+1} + …) without its zeros. An endless sum shows `most` terms."""
    ages, endless = shared_ages(model, lag)
    weights = model.psi(_AGES + lag)
    pairs = ((weights[age], weights[age + lag]) for age in (ages[:most] if endless else ages))
    return given(model.sigma2) * products(pairs, goes_on=endless)
