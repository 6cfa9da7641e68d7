"""Numbers such as −99.99 that stand for a missing value."""

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.choices import Choices

_SURE = (-99.99, -99.9, -99.999, -999, -999.9, -999.99, -999.999, -9999, -9999.9, -9999.99, -99999)
_DOUBTFUL = (-99, -9.99, -9.999, -999999, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999)


def blank_codes(
    values: NDArray[np.float64], minus_one: bool, choices: Choices
) -> NDArray[np.float64]:
    """`minus_one` says that the layout is SILSO's, where −1 is missing."""
    codes = (*_SURE, *_DOUBTFUL)
    rest = values[~np.isin(values, (*codes, -1)) & ~np.isnan(values)]
    for code in (*codes, -1):
        hits = values == code
        if not hits.any():
            continue
        others = rest if code == -1 else values[~np.isin(values, codes) & ~np.isnan(values)]
        assumed = _verdict(code, others, minus_one)
        if assumed is None:
            continue
        answer = choices.settle(
            f"code {code}",
            f"The value {code} appears {'once' if hits.sum() == 1 else f'{hits.sum():,} times'}, "
            "and is often a code for a missing value.",
            {"missing": "It is a missing value", "value": "It is a real value"},
            assumed,
        )
        if answer == "missing":
            values = np.where(hits, np.nan, values)
    return values


def _verdict(code: float, others: NDArray[np.float64], minus_one: bool) -> str | None:
    """None where the code lies among the other values, and there is nothing to say."""
    if not len(others):
        return "missing" if code in _SURE else None
    low, high = others.min(), others.max()
    if code == -1:
        if low >= 0 and minus_one:
            return "missing"
        return "value" if low >= 0 and np.median(others) >= 10 else None
    if code in _SURE:
        return "missing" if code < low else "value"
    if code < 0:
        return "missing" if low >= 0 or low - code > high - low else None
    if code > 3 * abs(high) and code - high > 5 * (high - low):
        return "missing" if len(others) >= 10 or code > 9000 else "value"
    return None
