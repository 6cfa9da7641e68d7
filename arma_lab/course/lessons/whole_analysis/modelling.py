"""Steps 3 and 4: a first guess from the ACF and PACF, and the candidates compared by AICc."""

from dataclasses import dataclass, replace

import numpy as np

from arma_core import ARMA, correlogram, white_noise_band
from arma_lab.course.common import panels
from arma_lab.course.common.real import rounded
from arma_lab.course.fit import coefficients
from arma_lab.course.fit.correlations import bars_and_band
from arma_lab.course.fit.study import Study
from arma_lab.course.lessons.whole_analysis import guidance
from arma_lab.course.lessons.whole_analysis.analysis import (
    CANDIDATES,
    OPEN,
    SEASON,
    Analysis,
    Fitted,
)
from arma_lab.course.lessons.whole_analysis.preparing import LAGS
from arma_lab.figures import Role, Stems, axes
from arma_lab.formulas.numbers import counted
from arma_lab.scenes.view import Block, Panel, Table, Text

_TIE = 2
_CLEAR = 6


@dataclass(frozen=True)
class _Bars:
    """As they are said, from lag 0."""

    acf: list[str]
    pacf: list[str]
    band: str
    count: int

    @classmethod
    def of(cls, study: Study) -> "_Bars":
        sample = correlogram(study.y, LAGS)
        acf, pacf = ([*map(rounded, values)] for values in (sample.acf, sample.pacf))
        return cls(acf, pacf, f"the band of ±{rounded(white_noise_band(study.count))}", study.count)


def identify(analysis: Analysis) -> list[Block]:
    study, guess = analysis.study, analysis.settings["guess"]
    fitted = None if guess == OPEN else analysis.fitted(guess)
    plots = [_correlations(kind, study, fitted) for kind in ("acf", "pacf")]
    judge, bars = _after_both if 1 in study.lags else _after_seasonal, _Bars.of(study)
    question = "Which model do the bars point to?"
    return [*plots, *guidance.asked(analysis, "guess", question, lambda key: judge(key, bars))]


def _correlations(kind: str, study: Study, fitted: Fitted | None) -> Panel:
    sample, lags = correlogram(study.y, LAGS), np.arange(1, LAGS + 1)
    bars, theory = (sample.acf, ARMA.acf) if kind == "acf" else (sample.pacf, ARMA.pacf)
    band = np.full(LAGS, white_noise_band(study.count))
    marks = bars_and_band(bars[1:], band, "95% white-noise band")
    if fitted:
        values = theory(fitted.result.model.differenced, LAGS)[1:]
        marks.append(Stems(lags, values, Role.THEORY, "your model, fitted"))
    x = replace(axes.counting(1, LAGS, "lag"), step=SEASON)
    return panels.plot(kind, kind.upper(), marks, x, axes.CORRELATION, height=210)


def _after_seasonal(guess: str, bars: _Bars) -> Text:
    name, r, partial = "guess", bars.acf, bars.pacf
    fading = f"{r[1]}, {r[2]} and {r[3]} at lags 1 to 3"
    if guess == "ar-sma":
        line = (
            f"The ACF tails off, with {fading}, and the PACF drops after lag 1: an AR(1). But at "
            f"lag 4 the ACF falls to {r[4]}, faster than an AR(1)'s would. And the PACF comes back "
            f"at or beside whole years, with {partial[4]} at lag 4 and {partial[9]} at lag 9. That "
            "hints at a seasonal MA. It is only a hint, so step 4 gives a second opinion."
        )
        return guidance.right(name, line)
    if guess == "ar":
        line = (
            f"The ACF tails off, with {fading}, and the PACF has one tall bar. So an AR(1) is a "
            f"sensible start. But the PACF also has {partial[4]} at lag 4, outside {bars.band}, so "
            "a seasonal part may be missing. Step 4 will weigh that."
        )
        return guidance.fair(name, line)
    if guess == "ma-sma":
        line = (
            f"An MA(1) has an ACF that cuts off after lag 1, and this one goes on: {fading}. It is "
            "the PACF that drops after lag 1."
        )
        return guidance.mistaken(name, "that swaps the ACF and the PACF", line)
    if guess == "ar3-sma":
        line = (
            f"An AR's order is read from the PACF. That has {partial[2]} and {partial[3]} at lags "
            f"2 and 3, inside {bars.band}. One AR coefficient is enough to make the ACF tail off."
        )
        return guidance.mistaken(name, "that counts the bars of the ACF", line)
    line = (
        f"The tallest bar of both plots is {r[1]}, at lag 1. A seasonal part alone links only "
        "quarters that are whole years apart, so your model's dots miss it."
    )
    return guidance.mistaken(name, "that overlooks the first lags", line)


def _after_both(guess: str, bars: _Bars) -> Text:
    name, r, partial = "guess", bars.acf, bars.pacf
    seasonal = f"{partial[4]}, {partial[8]} and {partial[12]} at lags 4, 8 and 12"
    if guess == "sma":
        line = (
            f"The ACF has one bar outside the band, {r[4]} at lag 4, so it cuts off after one "
            f"season. The PACF tails off by seasons: {seasonal}. That points to a seasonal MA(1). "
            f"With {bars.count} values the bars are noisy, so step 4 gives a second opinion."
        )
        return guidance.right(name, line)
    if guess in ("ar-sma", "ma-sma"):
        line = (
            f"The ACF's bar at lag 4 calls for the seasonal MA. But lag 1 has only {r[1]}, inside "
            f"{bars.band}, so the other coefficient may not be needed. Step 4 will weigh that."
        )
        return guidance.fair(name, line)
    if guess == "sar":
        line = (
            "Lag 4 is the right place to look. But a seasonal AR(1) has a PACF that cuts off after "
            f"lag 4, and this one goes on: {seasonal}. It is the ACF that cuts off."
        )
        return guidance.mistaken(name, "that swaps the ACF and the PACF", line)
    if guess == "ar3-sma":
        line = (
            f"The seasonal MA suits the bar at lag 4. But the PACF has {partial[1]}, {partial[2]} "
            f"and {partial[3]} at lags 1 to 3, all inside {bars.band}. Chance alone gives bars "
            "like those, so nothing here calls for three AR coefficients."
        )
        return guidance.mistaken(name, "that reads noise as signal", line)
    line = (
        f"An AR(1) is for a bar at lag 1, but that bar is only {r[1]}, inside {bars.band}. The ACF "
        f"has {r[4]} at lag 4, and your model's dots miss it."
    )
    return guidance.mistaken(name, "that overlooks the seasonal lags", line)


def compare(analysis: Analysis) -> list[Block]:
    fits, guess = [*map(analysis.fitted, CANDIDATES)], analysis.settings["guess"]
    rows = [
        [
            each.words + " (your guess)" * (each.key == guess),
            each.name,
            *(f"{score:.1f}".replace("-", "−") for score in (each.result.loglik, each.aicc)),
        ]
        for each in fits
    ]
    table = Table("candidates", ["model", "in full", "log-likelihood", "AICc"], rows)
    question = "Which model do you keep? You need not stay with your guess."
    blocks = guidance.asked(analysis, "kept", question, lambda _: _about_kept(analysis.kept, fits))
    if analysis.settings["kept"] == OPEN:
        return [table, *blocks]
    kept = analysis.kept
    estimates = replace(coefficients.table(kept.chosen.study, kept.result), span=6)
    return [table, *blocks, estimates, _correlations("acf", analysis.study, kept)]


def _about_kept(kept: Fitted, fits: list[Fitted]) -> Text:
    name = "kept"
    best, second, *_ = sorted(fits, key=lambda each: each.aicc)
    gap = round(kept.aicc - best.aicc, 1)
    if kept.key == best.key:
        ahead = round(second.aicc - best.aicc, 1)
        line = f"It has the lowest AICc, {ahead:.1f} below that of the {second.words}."
        line += " That is a tie, so the other would be fair too." * (ahead < _TIE)
        return guidance.right(name, f"{line} It is only the best of these six, so check it next.")
    behind = f"Its AICc is {gap:.1f} above that of the {best.words}"
    extra = kept.size - best.size
    if gap < _TIE:
        line = f"{behind}, and a gap below {_TIE} is a tie."
        line += " In a tie, most analysts keep the model with fewer coefficients." * (extra > 0)
        return guidance.fair(name, line)
    line = f"{behind}, which is {'strong' if gap > _CLEAR else 'some'} evidence against it."
    if kept.result.loglik > best.result.loglik:
        line = (
            f"This model has a higher likelihood than the winner, but it takes "
            f"{counted(extra, 'more coefficient')} to get there. AICc charges for that. {line}"
        )
        return guidance.mistaken(name, "that goes by the likelihood alone", line)
    line += " Choose again, or take it on to step 5 and see what it leaves behind."
    return guidance.mistaken(name, "a lower AICc is better", line)
