"""Offering a fit as a report, as files, as code and as a link to the Explorer."""

import html
from dataclasses import replace

from arma_lab.course.common.seasonal import becoming_arima
from arma_lab.course.common.standard import MAX_LAGS, MAX_N
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit import digits, results
from arma_lab.course.fit.study import ChosenFit
from arma_lab.scenes.controls import INTERCEPT_LIMITS, SIGMA2_LIMITS
from arma_lab.scenes.scene import Settings
from arma_lab.views.fit import tools
from arma_lab.views.page import Page

REPORT, ESTIMATES = "arma-report.html", "arma-estimates.csv"


def offer(page: Page, chosen: ChosenFit, h: int) -> None:
    study, order = chosen.study, chosen.order
    ways = [
        (
            tools.button("Report to hand in (HTML)", "file", REPORT, "primary"),
            "Every step with its evidence, in one file that prints well.",
        ),
        (
            tools.button("Data and forecasts (CSV)", "file", results.SERIES_FILE),
            "A row for each date, with its residual or its forecast.",
        ),
        (
            tools.button("Estimates (CSV)", "file", ESTIMATES),
            "The coefficients, their standard errors and the scores.",
        ),
        _in_the_explorer(page, chosen),
    ]
    rows = "".join(f'<div class="onward offer">{way}{tools.note(why)}</div>' for way, why in ways)
    is_long = len(study.levels) > results.LONGEST_IN_CODE
    note = tools.note("It reads the file from “Data and forecasts”.") * is_long
    folds = (
        f'<details class="fold code"><summary>The same fit in {title}</summary>{note}'
        '<p class="onward"><button type="button" data-copies>Copy</button></p>'
        f'<pre tabindex="0"><code>{html.escape(write(study, order, h))}</code></pre></details>'
        for title, write in (("statsmodels", results.statsmodels_code), ("R", results.r_code))
    )
    tools.mount(page, "fit-take", f'<div class="takeaways">{rows}</div>{"".join(folds)}')


def _in_the_explorer(page: Page, chosen: ChosenFit) -> tuple[str, str]:
    """The link, and what it leads to."""
    study, result = chosen.study, chosen.study.fits[chosen.order]
    model = digits.rounded(result.model, 6)
    within_limits = (
        SIGMA2_LIMITS[0] <= model.sigma2 <= SIGMA2_LIMITS[1] and abs(model.c) <= INTERCEPT_LIMITS[1]
    )
    values = {
        **becoming_arima(model if within_limits else replace(model, sigma2=1.0, c=0.0)),
        "n": min(len(study.levels), MAX_N),
    }
    if any(result.seasonal[:3]):
        values["lags"] = min(3 * model.season + 4, MAX_LAGS)
    whole = EXPLORER.write(Settings({**EXPLORER.read({}).value.values, **values}))
    link = {key: text for key, text in whole.items() if key in values} | {"scene": EXPLORER.name}
    words = "See its roots and samples"
    words += ", as a model of the logs" if study.log else ""
    words += "." if within_limits else ", in standard units."
    return page.link("Open this model in the Explorer", "", link), words
