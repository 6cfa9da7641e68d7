"""Sentences that tell a reader what to do on the page. The report leaves them out."""

from enum import StrEnum


class Hint(StrEnum):
    TYPE_THE_SEASON = "If you know of one, type its length."
    SEASONAL_FIRST = "Try a seasonal difference before an ordinary one, since it may do both jobs."
    CUT_THE_JUMP = "You could also keep only what follows it, in step 1."
    MEND_THE_VALUE = "If it is a mistake, mend it or leave its cell empty."
    SHOW_MORE_LAGS = "Show more lags."
    CLICK_A_CELL = "Click a cell to see that model."
    CHOOSE_THAT_MODEL = "If you believe that of your data, choose that model."
    SWITCH_THE_DRIFT = "Switch the drift on to estimate that mean, and see whether AICc falls."
    LOWER_THE_SEASONAL = (
        "Lower both seasonal orders, and see whether AICc and the check in step 5 get worse."
    )
    TEST_MORE_LAGS = "Test more lags."
    GO_BACK = "Try another order, or look again at step 2."
    TRY_OTHER_STRETCHES = "Try others."
