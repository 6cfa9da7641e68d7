from arma_lab.course.fit import checking, estimating, identifying, predicting, reading, transforming
from arma_lab.server import lesson
from arma_lab.server.component import stage
from arma_lab.server.fit_page import downloads, progress, source

progress.warm_up()
lesson.title("Fit a series")
lesson.section(
    "1. Get the data",
    """
    Which ARMA describes this series? Work down the page, and go back a step whenever a check fails.
    That is the Box–Jenkins loop. First make sure that what was read is what you meant.
    """,
)
series = source.choose()
if series is None:
    lesson.stop()
study = reading.chosen(series, stage(reading.scene(series)))

lesson.section(
    "2. Make it stationary",
    """
    A stationary ARMA has one mean and one variance for all time. Logs tame swings that grow with
    the level. A difference, which is each value minus the one before, removes a straight trend or a
    wandering level. A seasonal difference removes a pattern that follows the calendar. Take no more
    than you need.
    """,
)
study = transforming.chosen(study, stage(transforming.scene(study)))
if study.obstacle:
    lesson.stop()

lesson.section(
    "3. Identify",
    """
    A PACF that cuts off after lag $p$ points to an AR($p$), and an ACF that cuts off after lag $q$
    to an MA($q$). If both tail off, try a mixed model. Move the sliders until the dots are close to
    the bars.
    """,
)
stage(identifying.IDENTIFY, identifying.given(study))

lesson.section(
    "4. Estimate",
    """
    Maximum likelihood finds the coefficients under which the data are most probable. An extra
    coefficient never fits worse, so AIC and BIC charge for it. Both start from minus twice the
    log-likelihood. AIC adds 2 for each parameter, counting $μ$ and $σ^2$, and BIC adds the log of
    the sample size for each. Scores less than about 2 apart are a tie, and scores with different
    logs or differences cannot be compared. A coefficient within two standard errors of 0 could well
    be 0.
    """,
)
study = progress.fitted(study)
order = estimating.chosen(stage(estimating.scene(study)))

lesson.section(
    "5. Check",
    """
    The residuals are the model's one-step errors, scaled so that all have the same variance. If the
    model has caught all the correlation, they are white noise. The Ljung–Box test adds up their
    squared correlations at many lags into one number, $Q$. Its p-value is the chance that the right
    model would leave a $Q$ at least as large. For the right model, p is about equally likely to
    fall anywhere from 0 to 1, so it is below 0.05 one time in twenty. We take a value that low as a
    sign of a wrong model.
    """,
)
stage(checking.scene(study, order))

lesson.section(
    "6. Forecast",
    """
    The forecast undoes any logs and differences, so it is in the data's own units. To earn your
    trust, it should beat a naive rule on values that the fit has never seen.
    """,
)
ahead = stage(predicting.scene(study, order))

lesson.section("Take it with you", "The results, and code that repeats the fit and the forecast.")
downloads.offer(study, order, ahead["h"])
