"""The ARMA model."""

from arma_core.model.arma import ARMA

__all__ = ["ARMA"]
