"""How long fitting every order up to (3,3) takes, beside statsmodels in the same run."""

import sys
import time
import warnings
from collections.abc import Callable, Iterable

import numpy as np
from statsmodels.datasets import sunspots  # type: ignore[import-untyped]
from statsmodels.tsa.arima.model import ARIMA  # type: ignore[import-untyped]

from arma_core import ARMA, Floats, Orders, arima_grid, fit
from arma_core.estimation import search

LARGEST = 3
ORDERS = [(p, q) for p in range(LARGEST + 1) for q in range(LARGEST + 1)]
CORNER = Orders(LARGEST, 0, LARGEST, constant=True)
"""With `arima_grid`, this is what the fitting page runs."""
MODEL = ARMA(phi=(0.75, -0.45), theta=(0.4,), c=1.0)
AS_LIKELY = 1e-4


def main() -> None:
    print(f"Seconds for the {len(ORDERS)} orders with p, q ≤ {LARGEST}")
    print(f"{'':20}{'fit':>8}{'the page':>10}{'statsmodels':>13}   More / less likely")
    yearly = sunspots.load_pandas().data["SUNACTIVITY"].to_numpy()
    ratio, behind = _compare("Sunspots, n = 309", yearly, repeats=3)
    for n in (1_000, 10_000):
        behind += _compare(f"ARMA(2,1), n = {n:,}", MODEL.simulate(n), repeats=1)[1]
    print(f"On the sunspots, the page's grid takes {ratio:.2f} of statsmodels' time (target ≤ 1)")
    if ratio > 1 or behind:
        sys.exit("Fitting missed its target.")


def _compare(name: str, y: Floats, repeats: int) -> tuple[float, int]:
    """Print one row. Returns the ratio of times, and how many fits are the less likely."""
    ways: list[Callable[[], Iterable[float]]] = [
        lambda: (fit(y, p, q).loglik for p, q in ORDERS),
        lambda: (result.loglik for result in arima_grid(y, CORNER)),
        lambda: (_statsmodels(y, p, q) for p, q in ORDERS),
    ]
    seconds, logliks = np.full(len(ways), np.inf), np.empty((len(ways), len(ORDERS)))
    for _ in range(repeats):
        for i, way in enumerate(ways):
            search.forget()
            start = time.perf_counter()
            logliks[i] = list(way())
            seconds[i] = min(seconds[i], time.perf_counter() - start)
    lead = logliks[:2].min(axis=0) - logliks[2]
    ahead, behind = int(np.sum(lead > 0.01)), int(np.sum(lead < -AS_LIKELY))
    print(f"{name:21}{seconds[0]:7.2f}{seconds[1]:10.2f}{seconds[2]:13.2f}   {ahead} / {behind}")
    return seconds[1] / seconds[2], behind


def _statsmodels(y: Floats, p: int, q: int) -> float:
    with warnings.catch_warnings(action="ignore"):
        return float(ARIMA(y, order=(p, 0, q)).fit().llf)


if __name__ == "__main__":
    main()
