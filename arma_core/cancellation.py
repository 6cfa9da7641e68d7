"""The public names of `polynomials.cancellation`. Programs and pickles rely on this path."""

from arma_core.polynomials.cancellation import Cancellation, cancelling_gap, closest_gap

__all__ = ["Cancellation", "cancelling_gap", "closest_gap"]
