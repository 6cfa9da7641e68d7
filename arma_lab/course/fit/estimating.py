"""Step 4: the fitted model, its roots, and the other orders to choose from."""

import math

from arma_core import ARIMAFit, Selection, Trial
from arma_lab.course.common.standard import INVERSE
from arma_lab.course.fit import choosing, coefficients, drift
from arma_lab.course.fit.cautions import cautions
from arma_lab.course.fit.study import CRITERIA, Criterion, Order, Study, picking
from arma_lab.figures import Plane, RootPlot, Roots
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Panel, Table, Text, View, formulas, lead

CLICK = "Click a cell to see that model."
_TRIALS_SHOWN = 6


def scene(study: Study) -> Scene:
    """It opens on the study's own orders, whose grid `choosing.as_asked` has filled."""
    return Scene("fit-estimate", [*choosing.controls(study), INVERSE], _build)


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
    return View(
        [
            lead(_opening(study, order, corner)),
            *_passed_over(study, corner),
            formulas(*coefficients.equation_lines(study, result)),
            coefficients.table(study, result),
            Panel("roots", plane.title, circle, span=5, height=220),
            *_about_the_constant(study, result),
            *cautions(study, result, inverse=settings["inverse"]),
            *(_grid(study, corner, order, name) for name in CRITERIA),
            *([_trials(study.selection)] if study.selection else []),
        ]
    )


def why_not(study: Study, order: Order) -> str:
    reason = study.fit(order)
    return f"This model cannot be fitted. {reason if isinstance(reason, str) else ''}".strip()


def _opening(study: Study, order: Order, corner: Order) -> str:
    names: dict[str, list[str]] = {}
    for criterion, label in CRITERIA.items():
        names.setdefault(study.name(choosing.best(study.fits, corner, criterion)), []).append(label)
    preferences = "; ".join(
        f"{', '.join(labels[:-1])} and {labels[-1]} prefer {name}"
        if len(labels) > 1
        else f"{labels[0]} prefers {name}"
        for name, labels in names.items()
    )
    chose = f"The search chose {study.full_name(order)} by AICc. " if study.selection else ""
    return f"{chose}In the grids below, {preferences}. {CLICK}"


def _passed_over(study: Study, corner: Order) -> list[Block]:
    """Why the search did not take the models with a lower AICc, in the grid or out of it."""
    if not study.selection:
        return []
    first, *rest = study.selection.trials
    better = [trial for trial in rest if trial.aicc < first.aicc]
    starred = study.orders(choosing.best(study.fits, corner, "aicc"))
    named = [t for t in better if t is better[0] or str(t.orders) == str(starred)]
    lines = [
        f"{t.orders} has a lower AICc, but the search passed over it: {t.flaw}." for t in named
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
            else "If you believe that of your data, choose that model.",
        ]
        buttons.append(Button(f"See {undoing.orders}", _choosing(undoing)))
    return [Text("passed-over", [" ".join(lines)], buttons=buttons)] if lines else []


def _choosing(trial: Trial) -> Edit:
    values = dict(zip(choosing.ORDER_KEYS, map(str, trial.orders.sizes), strict=True))
    return Edit(values | {"constant": str(int(trial.orders.constant))})


def _about_the_constant(study: Study, result: ARIMAFit) -> list[Block]:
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
        return [Button(str(trial.orders), edit, "See this model"), _score(trial.aicc), fate]

    shown = selection.trials[:_TRIALS_SHOWN]
    title = f"The best of the {len(selection.trials)} models that the search fitted"
    return Table("trials", ["model", "AICc", "verdict"], [*map(row, shown)], title)
