"""What a search for a model tried, and why it chose as it did."""

from dataclasses import dataclass

from arma_core.estimation.orders import Orders

_LISTED = 10


@dataclass(frozen=True)
class Trial:
    """One model that `select_arima` fitted on its way, with the scores that `fit_arima` gives it.

    Attributes:
        orders: Which model it was.
        loglik: Its log-likelihood.
        aicc: Its AICc.
        flaw: Why it was passed over whatever its AICc, or nothing.

    Example:
        >>> best = select_arima(ARMA(phi=1).simulate(200)).selection.trials[0]
        >>> str(best.orders), best.flaw
        ('ARIMA(0,1,0)', '')
    """

    orders: Orders
    loglik: float
    aicc: float
    flaw: str = ""


@dataclass(frozen=True)
class Selection:
    """The record of `select_arima`. Print it, or leave it as the last line of a notebook's cell.

    Attributes:
        reasons: A sentence for each choice of differences, and one for the orders.
        trials: Every model that was fitted in full. The chosen one is first, and the rest follow by
            AICc. Models that a quick look ruled out are not listed.

    Example:
        >>> select_arima(ARMA(phi=0.5).simulate(200)).selection.reasons[0]
        'The series looks stationary. So d = 0.'
    """

    reasons: tuple[str, ...]
    trials: tuple[Trial, ...]

    def __repr__(self) -> str:
        shown = self.trials[:_LISTED]
        width = max(len(str(trial.orders)) for trial in shown)
        rows = [f"{t.orders!s:{width}}  AICc {t.aicc:.2f}  {t.flaw}".rstrip() for t in shown]
        more = [f"and {len(self.trials) - _LISTED} more"] * (len(self.trials) > _LISTED)
        return "\n".join([*self.reasons, "", *rows, *more])
