"""Offering a fit as files, as code and as a link to the Explorer."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from arma_lab.course.common.seasonal import becoming_arima
from arma_lab.course.common.standard import MAX_LAGS, MAX_N
from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit import digits, results
from arma_lab.course.fit.study import Order, Study
from arma_lab.data.export import for_spreadsheet
from arma_lab.scenes.controls import INTERCEPT_LIMITS, SIGMA2_LIMITS
from arma_lab.scenes.scene import Settings
from arma_lab.server import navigation


def offer(study: Study, order: Order, h: int) -> None:
    model = digits.rounded(study.fits[order].model, 6)
    within_limits = (
        SIGMA2_LIMITS[0] <= model.sigma2 <= SIGMA2_LIMITS[1] and abs(model.c) <= INTERCEPT_LIMITS[1]
    )
    values = {
        **becoming_arima(model if within_limits else replace(model, sigma2=1.0, c=0.0)),
        "n": min(len(study.levels), MAX_N),
    }
    if any(study.fits[order].seasonal[:3]):
        values["lags"] = min(3 * model.season + 4, MAX_LAGS)
    whole = EXPLORER.write(Settings({**EXPLORER.read({}).value.values, **values}))
    link = {key: text for key, text in whole.items() if key in values} | {"scene": EXPLORER.name}
    with st.container(horizontal=True, key="onward", vertical_alignment="center"):
        for label, name, build in (
            (
                "Data and forecasts",
                results.SERIES_FILE,
                partial(results.series_csv, study, order, h),
            ),
            ("Estimates", "arma-estimates.csv", partial(results.estimates_csv, study, order)),
        ):
            content = partial(_encoded, build)
            st.download_button(f"{label} (CSV)", content, name, "text/csv", on_click="ignore")
        label = "Open this model in the Explorer"
        label += ", as a model of the logs" if study.log else ""
        label += "" if within_limits else ", in standard units"
        st.page_link(navigation.explorer_page(), label=label, query_params=link)
    for title, language, code in (
        ("statsmodels", "python", results.statsmodels_code(study, order, h)),
        ("R", "r", results.r_code(study, order, h)),
    ):
        with st.expander(f"The same fit in {title}"):
            if len(study.levels) > results.LONGEST_IN_CODE:
                st.caption("It reads the file from “Data and forecasts”.")
            st.code(code, language)


def _encoded(build: Callable[[], str]) -> bytes:
    return for_spreadsheet(build())
