"""A factor as the notation in force speaks of it: by its root, or by its inverse root."""

from arma_core import Factor
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import plain_root

_MIRRORED = {"outside": "inside", "on": "on", "inside": "outside"}


def noun() -> str:
    return "inverse root" if _inverse() else "root"


def side(of_root: str) -> str:
    """Where the shown point lies, when the root itself is "outside", "on" or "inside"."""
    return _MIRRORED[of_root] if _inverse() else of_root


def value(factor: Factor) -> str:
    return plain_root(factor.inverse_root if _inverse() else factor.root)


def modulus(factor: Factor) -> float:
    return abs(factor.inverse_root) if _inverse() else factor.modulus


def _inverse() -> bool:
    return notation.current().roots == "inverse"
