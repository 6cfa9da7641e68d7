"""Step 4: the fitted coefficients, their roots, and the grid of orders to choose from."""

import math
from functools import partial
from typing import Literal

from arma_core import ARMA, Factor, Fit, closest_gap
from arma_lab.figures.circle import Plane, circle_figure
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.controls import Number
from arma_lab.scenes.fitting.study import Order, Study, order_name, order_of
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.standard import INVERSE
from arma_lab.scenes.verdicts import NEAR_CANCELLATION
from arma_lab.scenes.view import Button, Edit, Panel, Table, Text, View, formulas, lead

USUAL_GRID = 3
_NEAR_CIRCLE = 0.98
_STRONG_EVIDENCE = 6  # a difference in BIC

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
    return Scene("fit-estimate", controls, partial(_build, study), subject=study.key)


def chosen(settings: Settings) -> Order:
    return settings["p"], settings["q"]


def grid_for(study: Study, order: Order) -> Order:
    """The far corner of the grid on show."""
    usual = min(USUAL_GRID, study.highest_order)
    return max(order[0], usual), max(order[1], usual)


def rounded(model: ARMA, digits: int) -> ARMA:
    """With fewer digits, but never so few that a root reaches the circle."""
    for kept in range(digits, 17):
        phi, theta = ([float(f"{v:.{kept}g}") for v in side] for side in (model.phi, model.theta))
        short = ARMA(phi, theta, float(f"{model.sigma2:.{kept}g}"), float(f"{model.c:.{kept}g}"))
        faithful = short.is_causal and short.is_invertible
        if faithful and math.isclose(short.mean, model.mean, rel_tol=10 ** (2 - digits)):
            return short
    return model


def _build(study: Study, settings: Settings) -> View:
    order = chosen(settings)
    result, corner = study.fits[order], grid_for(study, order)
    model, plane = result.model, Plane(settings["inverse"])
    best = {name: order_name(_best(study, corner, name)) for name in _CRITERIA}
    preference = (
        f"AIC and BIC both prefer {best['aic']}."
        if best["aic"] == best["bic"]
        else f"AIC prefers {best['aic']}, and BIC {best['bic']}."
    )
    circle = circle_figure(plane, model.ar_factors, model.ma_factors)
    return View(
        [
            lead(f"{preference} Click a cell to see that order; smaller is better."),
            *(_grid(study, corner, order, name) for name in _CRITERIA),
            formulas(equations.equation(rounded(model, 4))),
            _coefficients(result),
            Panel("roots", plane.title, circle, span=5, height=220),
            *cautions(study, result),
        ]
    )


_CRITERIA: tuple[Criterion, ...] = ("aic", "bic")


def _best(study: Study, corner: Order, criterion: Criterion) -> Order:
    orders = [(p, q) for p in range(corner[0] + 1) for q in range(corner[1] + 1)]
    return min(orders, key=lambda order: getattr(study.fits[order], criterion))


def _choosing(order: Order) -> Edit:
    return Edit({"p": str(order[0]), "q": str(order[1])})


def _grid(study: Study, corner: Order, picked: Order, criterion: Criterion) -> Table:
    best = _best(study, corner, criterion)

    def cell(order: Order) -> Button:
        score = f"{getattr(study.fits[order], criterion):.1f}".replace("-", "−")
        label = f"{score} ★" if order == best else score
        return Button(label, _choosing(order), order_name(order), pressed=order == picked)

    columns = range(corner[1] + 1)
    rows: list[list[str | Button]] = [
        [f"p = {p}", *(cell((p, q)) for q in columns)] for p in range(corner[0] + 1)
    ]
    header = [criterion.upper(), *(f"q = {q}" for q in columns)]
    return Table(criterion, header, rows, span=6 if corner[1] <= USUAL_GRID else 12)


def _coefficients(result: Fit) -> Table:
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
        [f"${symbol}$", plain(value, _digits(value, error), given=True), *_precision(value, error)]
        for symbol, value, error in (*estimates, ("μ", model.mean, result.mean_se))
    ]
    rows.append(["$σ^2$", plain(model.sigma2, given=True), "", ""])
    loglik = f"{result.loglik:.2f}".replace("-", "−")
    title = (
        f"{order_name(order_of(result))} on {counted(result.count, 'value')}: "
        f"log-likelihood {loglik}"
    )
    header = ["term", "estimate", "standard error", "ratio"]
    return Table("coefficients", header, rows, title, span=7)


def _digits(value: float, error: float) -> int:
    """Enough to show the digits that the standard error is about."""
    return (
        min(max(4, math.ceil(math.log10(abs(value) / error)) + 2), 12) if value and error > 0 else 4
    )


def _precision(value: float, error: float) -> list[str]:
    if not 0 < error < math.inf:
        return ["not available", ""]
    return [plain(error, 3, given=True), plain(value / error, 3)]


def cautions(study: Study, result: Fit) -> list[Text]:
    found = _cancellation(study, result)
    for family, factors in (("AR", result.model.ar_factors), ("MA", result.model.ma_factors)):
        for factor in factors:
            if advice := _edge_advice(family, factor, result.count):
                modulus = "1.0000" if factor.modulus < 1.00005 else plain(factor.modulus)
                line = (
                    f"**An {family} root is at or near the unit circle** (modulus {modulus}), "
                    f"where standard errors are not reliable. {advice}"
                )
                found.append(Text(f"{family.lower()}-edge", [line], tone="notice"))
                break
    return found


def _edge_advice(family: str, factor: Factor, count: int) -> str:
    size = abs(factor.inverse_root)
    if family == "AR" and not factor.is_pair and factor.inverse_root.real > 0:
        # One random walk in twenty is estimated more than 14/n short of 1 (Dickey and Fuller).
        near = size > min(max(1 - 14 / count, 0.9), _NEAR_CIRCLE)
        return "The series may not be stationary: consider a difference." if near else ""
    if size <= _NEAR_CIRCLE:
        return ""
    if family == "AR":
        return "The series may hold a cycle that never fades, such as a season."
    return "That comes of differencing too often, or of too high an order."


def _cancellation(study: Study, result: Fit) -> list[Text]:
    """Roots count as close if they nearly meet, or if the sample cannot tell that they do not."""
    model, (p, q) = result.model, order_of(result)
    for tolerance in (max(NEAR_CANCELLATION, 5 / math.sqrt(result.count)), NEAR_CANCELLATION):
        if not (degree := model.common_factors(tolerance).degree):
            continue
        order = (p - degree, q - degree)
        simpler = study.fits[order]
        if simpler.bic > result.bic + _STRONG_EVIDENCE and tolerance > NEAR_CANCELLATION:
            continue
        gap = plain(closest_gap(model.ar_factors, model.ma_factors) or 0.0, 2)
        line = (
            f"**The roots nearly cancel.** An AR and an MA inverse root are only {gap} apart, so "
            f"their coefficients are poorly pinned down. The simpler model is {order_name(order)}, "
            f"whose BIC is {abs(simpler.bic - result.bic):.1f} "
            f"{'better' if simpler.bic <= result.bic else 'worse'}."
        )
        button = Button(f"Fit {order_name(order)}", _choosing(order))
        return [Text("cancellation", [line], tone="notice", buttons=[button])]
    return []
