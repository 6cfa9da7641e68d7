"""What can be said of a model with differences or a season, from its `SeasonalFacts`."""

from dataclasses import replace

from arma_core import ARIMA
from arma_lab.course.common import verdicts
from arma_lab.course.common.seasonal import MOST_DIFFERENCES
from arma_lab.course.common.seasonal_facts import SeasonalFacts
from arma_lab.formulas import equations, root_words
from arma_lab.formulas.numbers import counted, however_small
from arma_lab.formulas.seasonal import model_name
from arma_lab.scenes.controls import MAX_ORDER
from arma_lab.scenes.view import Text

_MOST_NAMED = 2
_WHOSE_ACF = "The ACF and PACF are those of its differences."


def summary(facts: SeasonalFacts) -> str:
    model = facts.model
    if not model.differenced.is_causal:
        return f"{_subject(facts)}. {verdicts.summary(model.undifferenced)}"
    if model.lags:
        if not facts.series.cancels:
            return f"{_subject(facts)}. The path is the series itself. {_WHOSE_ACF}"
        return f"{_subject(facts)}{_beside_the_shocks(facts)}. {_roots_left(facts)}{_WHOSE_ACF}"
    if not _has_season(facts.reduced if facts.series.cancels else model):
        return verdicts.summary(model.differenced)
    if facts.differences.acf_ends == 0:
        return f"{_subject(facts)} {verdicts.UNCORRELATED_MIRRORS}"
    return (
        f"{_subject(facts)}. A seasonal factor reaches back {model.season} steps at a time, and "
        f"its {root_words.noun()}s come in rings of {model.season}."
    )


def causal_verdict(facts: SeasonalFacts) -> Text:
    model = facts.model
    verdict = verdicts.causal_verdict(model.differenced, of_differences=bool(model.lags))
    if not model.lags or not model.differenced.is_causal:
        return verdict
    if facts.series.has_stationary_solution:
        return _followed_by(
            verdict, "Apart from what it keeps from its start, the series itself is stationary."
        )
    return _followed_by(verdict, "The series itself is not stationary.")


def invertible_verdict(facts: SeasonalFacts) -> Text:
    model = facts.model
    verdict = verdicts.invertible_verdict(model.differenced, of_differences=bool(model.lags))
    if facts.series.pi_fades and not facts.differences.pi_fades:
        return _followed_by(verdict, "Without the common factor, the model is invertible.")
    return verdict


def common_factor_verdict(facts: SeasonalFacts) -> Text:
    if not facts.series.cancels:
        return verdicts.no_common_factor(_how_close(facts))
    split, reduced = facts.model.differenced.common_factors(), facts.reduced
    sentences = _undoing(facts)
    if len(split.ar_shared) > _MOST_NAMED:
        sentences.insert(0, f"AR and MA share {split.degree} {root_words.noun()}s.")
    elif split.degree:
        sentences.insert(0, verdicts.shared_roots(split))
    fits = max(len(reduced.phi), len(reduced.theta)) <= MAX_ORDER and reduced.d <= MOST_DIFFERENCES
    buttons = [verdicts.cancel(facts.series.model)] if fits else []
    return verdicts.common_factor(" ".join(sentences), buttons)


def _subject(facts: SeasonalFacts) -> str:
    written, series = _a_model(facts.model), facts.series
    if not series.cancels:
        return f"This is {written}"
    # With c ≠ 0 a path from rest starts away from its mean, and even a shared root acts on that.
    start_acts = bool(facts.model.c) and not facts.model.differenced.is_causal
    if series.psi_fades and not start_acts:
        return f"This is {_a_model(facts.reduced)} in disguise"
    return f"This is written as {written}, but cancelling leaves {_a_model(facts.reduced)}"


def _beside_the_shocks(facts: SeasonalFacts) -> str:
    """Differences that are added up keep what a cancelled unit root makes of their start."""
    undone = facts.undone.factors
    at_one = sum(factor.degree for factor in undone if factor.is_difference)
    has_trend = facts.series.holds_trend()
    extras = ["a trend from the constant c"] * has_trend
    kept = ["a level" if at_one == 1 else "a trend"] * bool(at_one and not has_trend)
    kept += ["a seasonal pattern"] * any(not factor.is_difference for factor in undone)
    if kept:
        extras.append(f"{' and '.join(kept)} that the path keeps from its start")
    return f", plus {' and '.join(extras)}" if extras else ""


def _roots_left(facts: SeasonalFacts) -> str:
    """A name such as AR(11) hides the unit roots that are left of a seasonal difference."""
    if facts.reduced.differenced.is_causal:
        return ""
    kept = facts.series.model.common_factors().ar_kept
    count = sum(factor.degree for factor in kept if factor.side == "on")
    return f"It still has {counted(count, 'unit root')}, so shocks never fade. "


def _undoing(facts: SeasonalFacts) -> list[str]:
    model, undone = facts.model, facts.undone
    ordinary = "ordinary difference" if model.seasonal_d else "difference"
    if undone.ordinary == model.d:
        wholly = [f"the {ordinary}" if model.d == 1 else f"both {ordinary}s"]
    else:
        wholly = [f"one of the two {ordinary}s"]
    takes_ring = undone.of_the_ring == model.season and bool(model.seasonal_d)
    wholly = wholly * bool(undone.ordinary) + ["the seasonal difference"] * takes_ring
    sentences = []
    if wholly:
        roots = "root" if undone.ordinary + takes_ring * model.season == 1 else "roots"
        them = "it" if undone.ordinary + takes_ring == 1 else "them"
        sentences.append(
            f"The MA side shares the unit {roots} of {' and '.join(wholly)}, and undoes {them}."
        )
    if undone.of_the_ring and not takes_ring:
        side = "What is left of the" if model.differenced.common_factors().degree else "The"
        sentences.append(
            f"{side} MA side cancels only {undone.of_the_ring} of the {model.season} unit roots of "
            "the seasonal difference."
        )
    return sentences


def _how_close(facts: SeasonalFacts) -> str:
    season = facts.model.season
    if facts.closest is None:
        return verdicts.TAKES_BOTH
    if verdicts.is_near(facts.seasonal_gap) and facts.seasonal_gap <= facts.root_gap:
        return (
            f"But two seasonal factors nearly cancel: as polynomials in $Ⓛ^{{{season}}}$, their "
            f"inverse roots are only {however_small(facts.seasonal_gap, 2)} apart."
        )
    if verdicts.is_near(facts.root_gap):
        return verdicts.nearly_cancelling(facts.root_gap)
    if facts.differences.mirror_degree and facts.differences.has_stationary_solution:
        return verdicts.CANCEL_IN_THE_ACF
    ar, ma = facts.closest
    line = verdicts.closest_roots(abs(ar - ma))
    if not verdicts.is_near(abs(ar - ma)) or not facts.is_in_an_ma_ring(ma):
        return line
    # Or a reader would ask why roots so close are not said to cancel nearly.
    if verdicts.is_near(gap := abs(ar**season - ma**season)):
        return line
    return (
        f"{line} But a seasonal factor acts over {season} steps, and raised to the power {season} "
        f"they are {however_small(gap, 2)} apart."
    )


def _has_season(model: ARIMA) -> bool:
    return bool(model.parts[1].p or model.parts[1].q or model.seasonal_d)


def _a_model(model: ARIMA) -> str:
    if model.d or _has_season(model):
        return f"an {model_name(model)}"
    return equations.a_model(model.parts[0])


def _followed_by(verdict: Text, sentence: str) -> Text:
    return replace(verdict, lines=[f"{verdict.lines[0]} {sentence}"])
