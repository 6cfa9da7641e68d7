"""The public names of `polynomials.factors`. Programs and pickles rely on this path."""

from arma_core.polynomials.factors import CIRCLE_TOLERANCE, Factor, multiply_out, shortest_decimal

__all__ = ["CIRCLE_TOLERANCE", "Factor", "multiply_out", "shortest_decimal"]
