"""Fitting a model to a series: likelihoods, the search for their peak, and standard errors."""

from arma_core.estimation.fitting import Fit, fit, fit_grid

__all__ = ["Fit", "fit", "fit_grid"]
