"""How to read each piece of evidence. A primer is folded with it, and is not in the report."""

from arma_lab.scenes.view import Text

TESTS = Text(
    "about-tests",
    [
        "Each test is run twice, the second time allowing for a straight line. A p-value below "
        "0.05 is evidence against the test's own assumption, but the tests are often wrong, so our "
        "verdict says how sure it is. The statistic is the number that the p-value comes from, and "
        "the lags are those that the test used to allow for correlation."
    ],
)
BARS = Text(
    "about-bars",
    [
        "A bar inside the white-noise band could well be chance. Once the first bars are large, "
        "chance makes the ACF's later bars stray further. The widening band allows for that, so "
        "choose it under “More controls” to judge where an ACF cuts off.",
        "Your model's miss is the square root of the average squared distance from a dot to its "
        "bar, over both plots.",
    ],
)
ESTIMATES = Text(
    "about-estimates",
    [
        "Maximum likelihood finds the coefficients under which the data are most probable. Where "
        "there is a standard error, “ratio” is the estimate divided by it. If that lies between −2 "
        "and 2, the coefficient could well be 0."
    ],
)
SCORES = Text(
    "about-scores",
    [
        "An extra coefficient never fits worse, so AIC, AICc and BIC charge for it. All start from "
        "minus twice the log of the likelihood. AIC adds 2 for each number that is estimated, "
        "counting $σ^2$ and any constant. AICc adds a little more in a short sample, and BIC "
        "adds the log of the sample size for each. Scores with different logs or differences "
        "cannot be compared, so all these belong to the one choice that you made in step 2."
    ],
)
LJUNG_BOX = Text(
    "about-ljung-box",
    [
        "The test adds up the residuals' squared correlations at many lags into one number, $Q$. "
        "The right model leaves a $Q$ of about the number of lags less the number of AR and MA "
        "coefficients, which is called the degrees of freedom.",
        "The p-value is the chance that the right model would leave a $Q$ at least as large as "
        "yours. For the right model, p is about equally likely to fall anywhere from 0 to 1, so it "
        "is below 0.05 one time in twenty. We take a value that low as a sign of a wrong model.",
    ],
)
QQ_PLOT = Text(
    "about-qq",
    [
        "A Q–Q plot sets the residuals, from the lowest to the highest, against the values that as "
        "many Gaussian shocks would be expected to take. If its ends bend away from the line, "
        "large shocks are more or less common than the forecast intervals assume."
    ],
    span=6,
)
TRIAL = Text(
    "about-trial",
    [
        "Each forecast is scored by its typical error, or RMSE: square the errors, average them, "
        "and take the square root."
    ],
)
NAMES = {each.name for each in (TESTS, BARS, ESTIMATES, SCORES, LJUNG_BOX, QQ_PLOT, TRIAL)}
