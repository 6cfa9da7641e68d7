"""Step 3: a model's theory laid over the sample ACF and PACF by hand.

The page gives this scene the sample's correlations, so the live route can draw it without the data.
"""

from dataclasses import dataclass, replace

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    bartlett_band,
    correlogram,
    root_mean_square,
    white_noise_band,
    white_noise_scatter,
)
from arma_lab.course.common import panels
from arma_lab.course.common.seasonal import SEASONAL_PHI, SEASONAL_THETA
from arma_lab.course.common.standard import ACTIONS, BAND, MAX_LAGS, own_controls
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.fit import primers
from arma_lab.course.fit.correlations import (
    bars_and_band,
    lag_axis,
    listed,
    season_marks,
    unpaired_note,
)
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import Study
from arma_lab.figures import Band, Mark, Role, Stems, axes
from arma_lab.formulas import equations, seasonal
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.controls import LONGEST_SEASON, SEASONAL_GROUP
from arma_lab.scenes.data import Summary, numbers
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Text, View, formulas, lead, under

_WIDENING = "95% widening band"
_BAND = replace(BAND, options={**BAND.options, "bartlett": "widening"}, placement="folded")
_USUAL_LAGS = 20
_TALLEST = 3


@dataclass(frozen=True)
class Correlations(Summary):
    """From lag 1. Without gaps the pairs and the bands follow from the count, and are left out."""

    acf: tuple[float, ...] = numbers((0.0,) * 20, MAX_LAGS)
    pacf: tuple[float, ...] = numbers((0.0,) * 20, MAX_LAGS, may_be_empty=True)
    count: tuple[float, ...] = numbers((100.0,), 1)
    pairs: tuple[float, ...] = numbers((), MAX_LAGS, may_be_empty=True)
    white_band: tuple[float, ...] = numbers((), MAX_LAGS, may_be_empty=True)
    bartlett_band: tuple[float, ...] = numbers((), MAX_LAGS, may_be_empty=True)
    pacf_band: tuple[float, ...] = numbers((), MAX_LAGS, may_be_empty=True)
    period: tuple[float, ...] = numbers((12.0,), 1)
    """The season that step 2 chose."""
    has_season: tuple[float, ...] = numbers((0.0,), 1)

    @classmethod
    def of(cls, study: Study) -> "Correlations":
        dates = np.flatnonzero(~np.isnan(study.y))
        sample = correlogram(study.y, min(MAX_LAGS, dates[-1] - dates[0]))
        known = ~np.isnan(sample.pacf)
        by_lag = {"acf": sample.acf, "pacf": sample.pacf[known]}
        if sample.has_gaps:
            by_lag["pairs"] = sample.pairs.astype(float)
            by_lag["white_band"] = sample.white_noise_band
            by_lag["bartlett_band"] = sample.bartlett_band
            by_lag["pacf_band"] = sample.pacf_band[known]
        # Six digits keep the longest request within the route's limit.
        short = {
            name: tuple(float(f"{value:.6g}") for value in np.nan_to_num(values[1:]))
            for name, values in by_lag.items()
        }
        return cls(
            count=(float(study.count),),
            period=(float(study.season),),
            has_season=(float(study.has_season),),
            **short,
        )


@dataclass(frozen=True)
class _Sample:
    """The correlations at the lags on show. A bar is NaN where the sample has no estimate."""

    settings: Settings
    data: Correlations

    @property
    def last(self) -> int:
        return int(min(self.settings["lags"], len(self.data.acf)))

    @property
    def count(self) -> int:
        return max(int(self.data.count[0]), 1)

    @property
    def has_gaps(self) -> bool:
        return bool(self.data.pairs)

    @property
    def pairs(self) -> Floats:
        if self.has_gaps:
            return self._sizes("pairs")
        return np.maximum(self.count - np.arange(1.0, self.last + 1), 1)

    def bars(self, kind: str) -> Floats:
        return np.where(self.pairs > 0, np.clip(self._by_lag(kind), -1, 1), np.nan)

    def band(self, kind: str) -> tuple[Floats, str]:
        """Its half-widths and its legend."""
        if kind == "acf" and self.settings["band"] == "bartlett":
            usual = bartlett_band(np.r_[1, self.bars("acf")], self.count)[1:]
            return self._sizes("bartlett_band") if self.has_gaps else usual, _WIDENING
        if kind == "pacf" and self.has_gaps:
            return self._sizes("pacf_band"), "95% band with these gaps"
        usual = np.full(self.last, white_noise_band(self.count))
        return self._sizes("white_band") if self.has_gaps else usual, "95% white-noise band"

    def _by_lag(self, key: str) -> Floats:
        values = getattr(self.data, key)[: self.last]
        return np.append(values, np.full(self.last - len(values), np.nan))

    def _sizes(self, key: str) -> Floats:
        return np.abs(np.nan_to_num(self._by_lag(key)))


def usual_lags(study: Study) -> int:
    """Four seasons in a long series. Else three, or as many as lie in its first half."""
    seasons = study.count // study.season * study.has_season
    shown = 4 if seasons >= 12 else min(3, seasons // 2)
    return min(max(shown * study.season + 2, _USUAL_LAGS), MAX_LAGS)


def scene(study: Study) -> Scene:
    """It differs from `IDENTIFY` only in the lags that it opens on."""
    lags = usual_lags(study)
    controls = [replace(c, default=lags) if c.key == "lags" else c for c in IDENTIFY.controls]
    return replace(IDENTIFY, controls=controls)


def _build(settings: Settings, data: Correlations) -> View:
    season = int(min(max(data.period[0], 2), LONGEST_SEASON))
    whole = Settings({**settings.values, "season": season}).arima
    sample = _Sample(settings, data)
    reduced = settings.model.minimal() if settings.is_plain else whole.differenced
    last, marked = sample.last, season if data.has_season[0] else 0
    x, y = lag_axis(last, marked), axes.CORRELATION
    outside: dict[str, list[int]] = {}
    blocks: list[Block] = []
    misses: list[Floats] = []
    for kind, theory in (("acf", ARMA.acf), ("pacf", ARMA.pacf)):
        bars, (widths, legend) = sample.bars(kind), sample.band(kind)
        sizes = np.abs(bars)
        outside[kind] = [k + 1 for k in np.argsort(-sizes).tolist() if sizes[k] > widths[k]]
        marks = season_marks(last, marked, y)
        marks += map(_with_its_heading, bars_and_band(bars, widths, legend))
        if reduced.is_causal:
            values = theory(reduced, last)[1:]
            marks.append(Stems(np.arange(1, last + 1), values, Role.THEORY, "your model"))
            misses.append((values - bars)[~np.isnan(bars)])
        blocks.append(panels.plot(kind, kind.upper(), marks, x, y, height=290))
    if sample.has_gaps:
        blocks.append(Text("acf-gaps", [_acf_note(sample)], span=6))
        blocks.append(Text("pacf-gaps", [_pacf_note(sample)], span=6))
    if settings.is_plain:
        name = "which cancels to " * (reduced.p < settings.model.p) + equations.a_model(reduced)
        written, why_not = equations.equation(settings.model), _why_no_theory(reduced)
    else:
        name, written = f"an {seasonal.model_name(whole)}", seasonal.equation(whole)
        why_not = "Your model is not causal, so it is not laid over the sample."
    sentence = _match(name, sample, misses) if misses else why_not
    reading = _reading(outside, int(np.count_nonzero(sample.pairs)), marked)
    return View(
        [
            Text("reading", [reading]),
            *blocks,
            formulas(written),
            lead(sentence),
            *under("How to judge the bars", [primers.BARS]),
        ]
    )


def _reading(outside: dict[str, list[int]], bars: int, season: int) -> str:
    """`outside` has the lags whose bars leave the band, with the tallest first."""
    if not bars:
        return "**There is no bar to read.**"
    if not any(outside.values()):
        return "**No bar leaves its band,** so there is no clear sign of any correlation to model."
    acf, pacf = (
        f"stands out{' most' * (len(lags) > _TALLEST)} at lag{'s' * (len(lags) > 1)} "
        f"{listed(sorted(lags[:_TALLEST]))}"
        if lags
        else "stays in its band"
        for lags in outside.values()
    )
    line = f"**The ACF {acf}, and the PACF {pacf}.**"
    if season in outside["acf"][:_TALLEST]:
        line += f" Lag {season} is one season, which hints at a seasonal coefficient."
    return (
        f"{line} The ACF leaves its band at {len(outside['acf'])} of {counted(bars, 'lag')}, and "
        "chance alone does that at about one lag in twenty."
    )


def _with_its_heading(mark: Mark) -> Mark:
    """Programs read the band's CSV under the name of its formula."""
    if isinstance(mark, Band) and mark.name == _WIDENING:
        return replace(mark, column="95% Bartlett band")
    return mark


def _match(name: str, sample: _Sample, misses: list[Floats]) -> str:
    if not (paired := sample.pairs > 0).any():
        return (
            f"The sample has no bar at these lags to compare your model with. {Hint.SHOW_MORE_LAGS}"
        )
    miss = root_mean_square(np.concatenate(misses))
    scatter = white_noise_scatter(np.r_[sample.count, sample.pairs])[1:][paired]
    return (
        f"Your model, {name}, misses the bars by {plain(miss, 2)}. Even the right one misses: with "
        f"{counted(sample.count, 'value')} of white noise, the ACF's bars would typically stray "
        f"about {plain(root_mean_square(scatter), 2)} from 0."
    )


def _why_no_theory(reduced: ARMA) -> str:
    if reduced.has_unit_root:
        return (
            "Your model has a unit root. No stationary series follows it, so it has no ACF to lay "
            "over the sample."
        )
    return (
        "Your model is not causal: run forward, it explodes, so it is not laid over the sample. "
        "A stationary series could follow it only by using future shocks, and some causal model "
        "would have the same ACF."
    )


def _acf_note(sample: _Sample) -> str:
    paired = "The series has gaps, so each bar uses the pairs that were observed at its lag."
    return f"{paired} {unpaired_note(sample.bars('acf'))}".strip()


def _pacf_note(sample: _Sample) -> str:
    noisier = "Gaps make a sample PACF noisier, and the band allows for that."
    if not len(unknown := np.flatnonzero(np.isnan(sample.bars("pacf")))):
        return noisier
    lag = unknown[0] + 1
    reason = (
        f"Each lag of the ACF comes from different pairs, and here the first {lag} contradict each "
        "other: no stationary series has them all."
        if sample.pairs[lag - 1]
        else f"Each would need the ACF at lag {lag}, which has no pair."
    )
    return f"{noisier if lag > 2 else ''} No bars from lag {lag} on. {reason}".strip()


IDENTIFY = Scene(
    "fit-identify",
    [
        *orders_folded(own_controls("phi theta", "lags", phi=(0.0,), theta=(0.0,))),
        *(replace(each, group=SEASONAL_GROUP) for each in (SEASONAL_PHI, SEASONAL_THETA)),
        _BAND,
    ],
    _build,
    ACTIONS,
    summary=Correlations,
)
