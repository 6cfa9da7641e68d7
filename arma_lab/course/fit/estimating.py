"""Step 4: the fitted model, its roots, and the other orders to choose from."""

import math

import numpy as np

from arma_core import ARIMAFit, Selection, Trial, correlogram
from arma_lab.course.common import panels
from arma_lab.course.common.standard import INVERSE, folded
from arma_lab.course.fit import choosing, coefficients, drift, primers
from arma_lab.course.fit.cautions import cautions
from arma_lab.course.fit.correlations import bars_and_band, lag_axis, season_marks
from arma_lab.course.fit.deciding import decision
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.identifying import usual_lags
from arma_lab.course.fit.study import CRITERIA, Criterion, Order, Study, name_of, picking
from arma_lab.figures import Plane, Role, RootPlot, Roots, Stems, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import (
    Block,
    Button,
    Edit,
    Panel,
    Table,
    Text,
    View,
    formulas,
    lead,
    under,
)

_TRIALS_SHOWN = 6


def scene(study: Study) -> Scene:
    """It opens on the study's own orders, whose grid `choosing.as_asked` has filled."""
    return Scene("fit-estimate", [*choosing.controls(study), folded(INVERSE)], _build)


def chosen(settings: Settings) -> Order:
    return settings["p"], settings["q"]


def _build(settings: Settings, study: Study) -> View:
    order = chosen(settings)
    if study.is_waiting:
        return View([Text("waiting", ["The models are being fitted."])])
    if order not in study.fits:
        return View([Text("obstacle", [why_not(study, order)], tone="alert")])
    result, corner = study.fits[order], choosing.corner_for(study, order)
    model, plane = result.model.differenced, Plane(settings["inverse"])
    circle = RootPlot(plane, [Roots(model.ar_factors, model.ma_factors)])
    notes = _about_the_constant(study, result)
    notes += cautions(study, result, inverse=settings["inverse"])
    passed_over = _passed_over(study, corner)
    estimates: list[Block] = [
        coefficients.table(study, result),
        Panel("roots", plane.title, circle, span=5, height=260),
        *(note for note in notes if note.tone != "notice"),
        primers.ESTIMATES,
    ]
    grids = [_grid(study, corner, order, name) for name in CRITERIA]
    search: list[Block] = [note for note in passed_over if not note.buttons]
    search += [_trials(study.selection)] if study.selection else []
    return View(
        [
            lead(decision(study, order)),
            formulas(*coefficients.equation_lines(study, result)),
            _against_the_sample(study, result),
            *(note for note in notes if note.tone == "notice"),
            *(note for note in passed_over if note.buttons),
            *under("The estimates and the roots", estimates),
            *under("How other orders score", [_preferences(study, corner), *grids, primers.SCORES]),
            *under("What the search tried", search),
        ]
    )


def why_not(study: Study, order: Order) -> str:
    reason = study.fit(order)
    return f"This model cannot be fitted. {reason if isinstance(reason, str) else ''}".strip()


def _against_the_sample(study: Study, result: ARIMAFit) -> Panel:
    model, dates = result.model.differenced, np.flatnonzero(~np.isnan(study.y))
    last = min(usual_lags(study), int(dates[-1] - dates[0]))
    sample, season = correlogram(study.y, last), study.season * study.has_season
    bars, widths = sample.acf[1:], sample.white_noise_band[1:]
    marks = bars_and_band(bars, widths, "95% white-noise band")
    theory = model.acf(last)[1:] if model.is_causal else np.empty(0)
    if len(theory):
        marks.append(Stems(np.arange(1, last + 1), theory, Role.THEORY, "the fitted model"))
    y = axes.covering(bars, theory, widths, -widths)
    marks = [*season_marks(last, season, y), *marks]
    title = "The fitted model's ACF, over that of the sample"
    return panels.plot("fitted-acf", title, marks, lag_axis(last, season), y, span=12, height=210)


def _preferences(study: Study, corner: Order) -> Text:
    names: dict[str, list[str]] = {}
    for criterion, label in CRITERIA.items():
        names.setdefault(study.name(choosing.best(study.fits, corner, criterion)), []).append(label)
    preferences = "; ".join(
        f"{', '.join(labels[:-1])} and {labels[-1]} prefer {name}"
        if len(labels) > 1
        else f"{labels[0]} prefers {name}"
        for name, labels in names.items()
    )
    return Text("preferences", [f"In these grids, {preferences}. {Hint.CLICK_A_CELL}"])


def _passed_over(study: Study, corner: Order) -> list[Text]:
    """Why the search did not take the models with a lower AICc, in the grid or out of it."""
    if not study.selection:
        return []
    first, *rest = study.selection.trials
    better = [trial for trial in rest if trial.aicc < first.aicc]
    starred = study.orders(choosing.best(study.fits, corner, "aicc"))
    named = [t for t in better if t is better[0] or str(t.orders) == str(starred)]
    lines = [
        f"{name_of(t.orders)} has a lower AICc, but the search passed over it: {t.flaw}."
        for t in named
    ]
    if len(better) > len(named):
        lines.append(f"It passed over {len(better) - len(named)} more for such reasons.")
    buttons = []
    if undoing := next((trial for trial in named if trial.flaw.endswith("too many")), None):
        is_found = study.trend_before_last.verdict in ("line", "stationary")
        lines += [
            "Such a root undoes the difference, as happens when a series is stationary round a "
            "level or a line.",
            "Step 2 points to just that, so that model is a good choice too."
            if is_found
            else Hint.CHOOSE_THAT_MODEL,
        ]
        buttons.append(Button(f"See {name_of(undoing.orders)}", _choosing(undoing)))
    return [Text("passed-over", [" ".join(lines)], buttons=buttons)] if lines else []


def _choosing(trial: Trial) -> Edit:
    values = dict(zip(choosing.ORDER_KEYS, map(str, trial.orders.sizes), strict=True))
    return Edit(values | {"constant": str(int(trial.orders.constant))})


def _about_the_constant(study: Study, result: ARIMAFit) -> list[Text]:
    if result.constant:
        return [Text("drift", [drift.beside_estimates(study, result)])] if study.lags else []
    if study.lags:
        return [Text("drift", [drift.absent(study)])]
    line = "**The model has no mean.** It takes the mean to be 0, so its forecasts head for 0"
    line += " in the logs." if study.log else "."
    button = Button("Include a mean", Edit({"constant": "1"}))
    return [Text("no-mean", [line], tone="notice", buttons=[button])]


def _score(value: float) -> str:
    return f"{value:.1f}".replace("-", "−") if math.isfinite(value) else "none"


def _grid(study: Study, corner: Order, picked: Order, criterion: Criterion) -> Table:
    best = choosing.best(study.fits, corner, criterion)

    def cell(order: Order) -> Button:
        label = _score(getattr(study.fits[order], criterion)) if order in study.fits else "?"
        label += " ★" * (order == best)
        return Button(label, picking(order), study.name(order), pressed=order == picked)

    columns = range(corner[1] + 1)
    rows: list[list[str | Button]] = [
        [f"p = {p}", *(cell((p, q)) for q in columns)] for p in range(corner[0] + 1)
    ]
    header = [CRITERIA[criterion], *(f"q = {q}" for q in columns)]
    span = 4 if len(columns) < 4 else 6 if len(columns) == 4 else 12
    return Table(criterion, header, rows, span=span)


def _trials(selection: Selection) -> Table:
    def row(trial: Trial) -> list[str | Button]:
        edit = _choosing(trial)
        fate = "chosen" if trial is selection.trials[0] else ""
        fate = f"passed over: {trial.flaw}" if trial.flaw else fate
        return [Button(name_of(trial.orders), edit, "See this model"), _score(trial.aicc), fate]

    shown = selection.trials[:_TRIALS_SHOWN]
    title = f"The best of the {len(selection.trials)} models that the search fitted"
    return Table("trials", ["model", "AICc", "verdict"], [*map(row, shown)], title)
