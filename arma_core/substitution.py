"""The working of textbook derivations, for any model."""

from dataclasses import dataclass

import numpy as np

from arma_core import checks
from arma_core.checks import Floats
from arma_core.model import ARMA
from arma_core.polynomials import precise


@dataclass(frozen=True, eq=False)
class Unrolled:
    """y_t = constant + Σ shocks_j ε_{t−j} + Σ values_j y_{t−j}, as `unroll` gives it.

    Attributes:
        constant: What the copies of c add up to.
        shocks: The weights on ε_t, ε_{t−1}, …
        values: The weights on y_t, y_{t−1}, …, which are 0 for those that have been replaced.

    Example:
        y_t = 1 + 0.5y_{t−1} + ε_t becomes 1.5 + ε_t + 0.5ε_{t−1} + 0.25y_{t−2}.

        >>> form = unroll(ARMA(phi=0.5, c=1), 1)
        >>> form.constant, form.shocks, form.values
        (1.5, array([1. , 0.5]), array([0.  , 0.  , 0.25]))
    """

    constant: float
    shocks: Floats
    values: Floats


def unroll(model: ARMA, substitutions: int) -> Unrolled:
    """The equation after y_{t−1}, y_{t−2}, … have each been replaced by their own equation.

    Parameters:
        model: Any model.
        substitutions: How many values are replaced.

    Example:
        After k substitutions, an AR(1) has the weight φ^{k+1} left on y_{t−k−1}.

        >>> unroll(ARMA(phi=0.5), 2).values
        array([0.   , 0.   , 0.   , 0.125])
    """
    used = checks.whole_number(substitutions, "substitutions") + 1
    with precise.high_precision():
        ar, ma = precise.decimals(model.ar_polynomial), precise.decimals(model.ma_polynomial)
        copies = precise.power_series([precise.ONE], ar, used)
        left = [-value for value in precise.multiply(copies, ar)[used:]]
        return Unrolled(
            float(precise.decimal(model.c) * sum(copies)),
            precise.floats(precise.multiply(copies, ma)),
            np.r_[np.zeros(used), precise.floats(left)],
        )


def yule_walker_system(model: ARMA) -> tuple[Floats, Floats]:
    """A and b in A·(ρ_1…ρ_p) = b: the equations ρ_k = Σφ_i ρ_{k−i}, with like terms collected.

    Parameters:
        model: A pure autoregression.

    Example:
        An AR(2) has (1 − φ_2)ρ_1 = φ_1 and −φ_1ρ_1 + ρ_2 = φ_2.

        >>> A, b = yule_walker_system(ARMA(phi=(0.4, 0.2)))
        >>> A.tolist(), b.tolist()
        ([[0.8, 0.0], [-0.4, 1.0]], [0.4, 0.2])
    """
    if model.q:
        raise ValueError(f"model must be a pure autoregression, not have theta={model.theta}")
    with precise.high_precision():
        rows = [[precise.ZERO] * (model.p + 1) for _ in range(model.p)]
        for k, row in enumerate(rows, start=1):
            for i, value in enumerate(precise.decimals(model.ar_polynomial)):
                row[abs(k - i)] += value
    table = np.array([precise.floats(row) for row in rows]).reshape(model.p, model.p + 1)
    return table[:, 1:], -table[:, 0]


def psi_sums(model: ARMA, n: int, lag: int = 0) -> Floats:
    """The running sums ψ_0ψ_k + … + ψ_jψ_{j+k} for j = 0…n. In a causal model they tend to γ_k/σ².

    Parameters:
        model: Any model. Sums that overflow are not finite.
        n: The last j.
        lag: k. At 0 these are the sums of the squared weights.

    Example:
        With φ = 0.5 they approach 1/(1 − φ²) = 4/3.

        >>> psi_sums(ARMA(phi=0.5), 2)
        array([1.    , 1.25  , 1.3125])
    """
    n, lag = checks.whole_number(n, "n"), checks.whole_number(lag, "lag")
    psi = model.psi(n + lag)
    with np.errstate(over="ignore", invalid="ignore"):
        return np.asarray(np.cumsum(psi[: n + 1] * psi[lag:]))
