"""Fitting a model to a series: likelihoods, the search for their peak, and standard errors."""

from arma_core.estimation.fitting import fit, fit_grid
from arma_core.estimation.result import Fit

__all__ = ["Fit", "fit", "fit_grid"]
