"""What can be said of a model with differences or a season."""

from dataclasses import replace

from arma_core import ARIMA
from arma_lab.course.common import verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.formulas import root_words
from arma_lab.formulas.seasonal import model_name
from arma_lab.scenes.view import Text


def summary(model: ARIMA) -> str:
    line, seasonal = f"This is an {model_name(model)}.", model.parts[1]
    if model.lags:
        line += " The path is the series itself. The ACF and PACF are those of its differences."
    elif seasonal.p or seasonal.q:
        line += (
            f" A seasonal factor reaches back {model.season} steps at a time, and its "
            f"{root_words.noun()}s come in rings of {model.season}."
        )
    return line


def causal_verdict(model: ARIMA) -> Text:
    return _about_differences(model, verdicts.causal_verdict(model.differenced))


def invertible_verdict(model: ARIMA) -> Text:
    return _about_differences(model, verdicts.invertible_verdict(model.differenced))


def common_factor_verdict(model: ARIMA) -> Text:
    on_circle = [f.inverse_root for f in model.differenced.ma_factors if f.side == "on"]
    gaps = (ModelFacts(part).gap for part in model.parts)
    if any(abs(root**lag - 1) < 1e-7 for root in on_circle for lag in model.lags):
        line = "**Common factor.** The MA side shares a unit root with a difference, and undoes it."
    elif model.differenced.common_factors().degree:
        line = f"**Common factor.** AR and MA share at least one {root_words.noun()}."
    elif any(gap is not None and gap <= verdicts.NEAR_CANCELLATION for gap in gaps):
        line = "**No common factor.** But an AR and an MA factor nearly cancel."
    else:
        line = f"**No common factor.** AR and MA share no {root_words.noun()}."
    return Text(
        "common-factor", [line], tone="good" if line.startswith("**No") else "notice", span=4
    )


def _about_differences(model: ARIMA, verdict: Text) -> Text:
    if not model.lags:
        return verdict
    line = (
        str(verdict.lines[0]).replace("Every AR", "Every other AR").replace("no AR", "no other AR")
    )
    return replace(verdict, lines=[f"**The differences are {line[2].lower()}{line[3:]}"])
