"""Step 4: the fitted coefficients, their roots, and the grid of orders to choose from."""

import math
from typing import Literal

from arma_core import ARMA, Fit
from arma_lab.course.common.standard import INVERSE
from arma_lab.course.fit import drift
from arma_lab.course.fit.cautions import cautions
from arma_lab.course.fit.digits import digits_against, faithful_digits, mean_digits, shortened
from arma_lab.course.fit.study import Order, Study, choosing, order_name, order_of
from arma_lab.figures import Plane, RootPlot, Roots
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import as_printed, counted, plain, tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Button, Panel, Table, Text, View, formulas, lead

USUAL_GRID = 3

Criterion = Literal["aic", "bic"]


def scene(study: Study) -> Scene:
    """It opens on the order that BIC prefers, so the usual grid must be filled first."""
    limits = (0, study.highest_order)
    p, q = _best(study, grid_for(study, (0, 0)), "bic")
    controls = [
        Number("p", "AR order p", p, limits, whole=True, stepper=True),
        Number("q", "MA order q", q, limits, whole=True, stepper=True),
        INVERSE,
    ]
    return Scene("fit-estimate", controls, _build)


def chosen(settings: Settings) -> Order:
    return settings["p"], settings["q"]


def grid_for(study: Study, order: Order) -> Order:
    """The far corner of the grid on show."""
    usual = min(USUAL_GRID, study.highest_order)
    return max(order[0], usual), max(order[1], usual)


def rounded(model: ARMA, digits: int) -> ARMA:
    """With fewer digits, but never so few that a root reaches the circle."""
    return shortened(model, faithful_digits(model, digits))


def _build(settings: Settings, study: Study) -> View:
    order = chosen(settings)
    result, corner = study.fits[order], grid_for(study, order)
    model, plane = result.model, Plane(settings["inverse"])
    best = {name: order_name(_best(study, corner, name)) for name in _CRITERIA}
    preference = (
        f"Of these orders, AIC and BIC both prefer {best['aic']}."
        if best["aic"] == best["bic"]
        else f"Of these orders, AIC prefers {best['aic']}, and BIC {best['bic']}."
    )
    circle = RootPlot(plane, [Roots(model.ar_factors, model.ma_factors)])
    return View(
        [
            lead(f"{preference} Click a cell to see that order; smaller is better."),
            *(_grid(study, corner, order, name) for name in _CRITERIA),
            formulas(*_equations(study, result)),
            _coefficients(study, result),
            Panel("roots", plane.title, circle, span=5, height=220),
            *([Text("drift", [drift.beside_estimates(study, result)])] if study.lags else []),
            *cautions(study, result, inverse=settings["inverse"]),
        ]
    )


_CRITERIA: tuple[Criterion, ...] = ("aic", "bic")


def _best(study: Study, corner: Order, criterion: Criterion) -> Order:
    orders = [(p, q) for p in range(corner[0] + 1) for q in range(corner[1] + 1)]
    return min(orders, key=lambda order: getattr(study.fits[order], criterion))


def _grid(study: Study, corner: Order, picked: Order, criterion: Criterion) -> Table:
    best = _best(study, corner, criterion)

    def cell(order: Order) -> Button:
        score = f"{getattr(study.fits[order], criterion):.1f}".replace("-", "−")
        label = f"{score} ★" if order == best else score
        return Button(label, choosing(order), order_name(order), pressed=order == picked)

    columns = range(corner[1] + 1)
    rows: list[list[str | Button]] = [
        [f"p = {p}", *(cell((p, q)) for q in columns)] for p in range(corner[0] + 1)
    ]
    header = [criterion.upper(), *(f"q = {q}" for q in columns)]
    return Table(criterion, header, rows, span=6 if corner[1] <= USUAL_GRID else 12)


def _equations(study: Study, result: Fit) -> list[str]:
    """Each number is the estimate itself, with the digits that keep the model what it is."""
    model, as_mean = result.model, notation.current().level == "mean"
    digits = faithful_digits(model, 4, with_mean=not as_mean)

    def term(value: float, symbol: str = "", kept: int = digits) -> str:
        size = tex(abs(value), kept, given=True) + (rf"\,{symbol}" if symbol else "")
        return f" {'-' if value < 0 else '+'} {size}" if value else ""

    level = term(-model.mean, kept=mean_digits(result)) if as_mean else ""
    right = "" if as_mean else term(model.c)
    for lag, value in enumerate(model.phi, start=1):
        past = equations.dated("y", lag)
        right += term(value, f"({past}{level})" if level else past)
    right += f" + {equations.dated('ε', 0)}"
    right += "".join(term(v, equations.dated("ε", k)) for k, v in enumerate(model.theta, start=1))
    lines = [f"y_t{level} = {'-' if right.startswith(' -') else ''}{right[3:]}"]
    if study.lags:
        mean = tex(model.mean, mean_digits(result), given=True)
        lines.append(rf"\text{{with }} {study.definition} \text{{ and the drift }} μ = {mean}")
    return lines


def _coefficients(study: Study, result: Fit) -> Table:
    model = result.model
    estimates = [
        (equations.indexed(symbol, k), value, error)
        for symbol, values, errors in (
            ("φ", model.phi, result.phi_se),
            ("θ", map(notation.current().theta, model.theta), result.theta_se),
        )
        for k, (value, error) in enumerate(zip(values, errors, strict=True), start=1)
    ]
    rows = [
        _row(f"${symbol}$", value, error, digits_against(value, error))
        for symbol, value, error in estimates
    ]
    label = "drift $μ$" if study.lags else "mean $μ$"
    rows.append(_row(label, model.mean, result.mean_se, mean_digits(result)))
    rows.append(["$σ^2$", plain(model.sigma2, given=True), "", ""])
    loglik = f"{result.loglik:.2f}".replace("-", "−")
    name = order_name(order_of(result)) + (" with drift" if study.lags else "")
    sample = counted(result.count, "difference" if study.lags else "value")
    title = f"{name} on {sample}: log-likelihood {loglik}"
    header = ["term", "estimate", "standard error", "ratio"]
    return Table("coefficients", header, rows, title, span=7)


def _row(label: str, value: float, error: float, digits: int) -> list[str]:
    estimate = plain(value, digits, given=True)
    if not 0 < error < math.inf:
        return [label, estimate, "not available", ""]
    # From the printed numbers, so that a calculator agrees.
    ratio = as_printed(value, digits, given=True) / as_printed(error, 3, given=True)
    return [label, estimate, plain(error, 3, given=True), plain(ratio, 3)]
