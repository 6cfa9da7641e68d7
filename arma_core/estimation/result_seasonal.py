"""The name of a fit whose model is an `ARIMA`."""

from typing import TYPE_CHECKING

from arma_core.arima import ARIMA
from arma_core.estimation.result import Fit

if TYPE_CHECKING:
    ARIMAFit = Fit[ARIMA]
else:
    ARIMAFit = Fit
    """Another name for `Fit`. In an annotation, it says that the `model` is an `ARIMA`.

    Example:
        >>> ARIMAFit is Fit
        True
    """
