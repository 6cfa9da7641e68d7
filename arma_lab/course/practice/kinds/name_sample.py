"""Name a model from the ACF and PACF of a sample, where more than one answer may be fair."""

import hashlib
from dataclasses import replace

import numpy as np

from arma_core import ARMA, Floats, sample_acf
from arma_lab.course.common.panels import plot
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.kinds import name
from arma_lab.course.practice.kinds.name_sample_readings import Plots, deciding
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.figures import Band, Bars, Role, axes
from arma_lab.formulas import equations
from arma_lab.scenes.view import Panel

LAGS = 10
ORDERS = {"White noise": (0, 0), **name.ORDERS}
_MODELS = {
    "White noise": [ARMA()],
    "AR(1)": [ARMA(phi) for phi in signed(0.4, 0.5, 0.6, 0.7, 0.8)],
    "AR(2)": [ARMA((a, b)) for a in signed(0.4, 0.5, 0.6) for b in (-0.6, -0.5, -0.4, 0.3)],
    "MA(1)": [ARMA(theta=theta) for theta in signed(0.4, 0.5, 0.6, 0.7, 0.8)],
    "MA(2)": [ARMA(theta=(a, b)) for a in signed(0.4, 0.6, 0.8) for b in (0.5, 0.6, 0.7)],
    "ARMA(1,1)": [
        ARMA(sign * phi, sign * theta)
        for sign in (1, -1)
        for phi, theta in ((0.6, 0.6), (0.7, 0.5), (0.7, 0.7), (0.8, 0.6), (0.9, -0.5))
    ],
}
_COUNTS = (100, 150, 200, 300)
_RUN_IN = 100
_MOST_FAIR = 3


def sample(facts: Facts) -> Floats:
    """Its Gaussian shocks come from a hash, since NumPy's own may change between releases."""
    count, seed = map(int, facts.numbers)
    digest = hashlib.shake_256(f"name-sample/{seed}".encode()).digest(8 * (_RUN_IN + count))
    radial, angular = (np.frombuffer(digest, ">u4").reshape(2, -1) + 0.5) / 2**32
    shocks = np.sqrt(-2 * np.log(radial)) * np.cos(2 * np.pi * angular)
    return facts.model.respond(shocks)[_RUN_IN:]


def _plots(facts: Facts) -> Plots:
    y = sample(facts)
    return Plots(sample_acf(y, LAGS), len(y))


def _draw(draws: Draws) -> Facts:
    """Only a sample on which every reading is plainly fair or wrong, and the true one is fair."""
    true = draws.deal(list(ORDERS))
    while True:
        numbers = (draws.pick(_COUNTS), draws.pick(range(10**9)))
        facts = Facts(true, draws.pick(_MODELS[true]), numbers=numbers)
        plots = _plots(facts)
        if plots.verdict(*ORDERS[true]) == "fair":
            verdicts = [plots.verdict(*orders) for orders in ORDERS.values()]
            if "unclear" not in verdicts and verdicts.count("fair") <= _MOST_FAIR:
                return facts


def _called(option: str) -> str:
    return f"an {option}" if any(ORDERS[option]) else option.lower()


def _bar(plots: Plots, which: str, lag: int) -> str:
    return f"{plots.bars[which][lag]:.2f}".replace("-0.00", "0.00").replace("-", "−")


def _why_fair(option: str, plots: Plots) -> str:
    p, q = ORDERS[option]
    if p and q:
        return "neither plot drops so sharply that it could not be tailing off"
    if not p and not q:
        return "no bar of the ACF clearly stands out from the band"
    which, order = deciding(p, q)
    hardly = ", though that bar is itself too short to be sure of" * int(
        plots.sizes[which][order] < 1
    )
    return f"the {which} could cut off after lag {order}{hardly}"


def _why_not(option: str, plots: Plots) -> str:
    p, q = ORDERS[option]
    band = f"the band of ±{plots.band:.2f}"
    if p and q and plots.sharp_end:
        which, order = plots.sharp_end
        if not order:
            return f"**Reading noise as signal.** The first bars are well inside {band}."
        return (
            f"**Taking a cut-off for a tail.** The {which} drops from {_bar(plots, which, order)} "
            f"at lag {order} to well inside the band, so the plots do not call for a mixed model."
        )
    which, order = deciding(p, q)
    if plots.verdict(p, q) == "too large":
        return (
            f"**Reading noise as signal.** To call for {_called(option)}, the {which} must stand "
            f"out at lag {order}. That bar is {_bar(plots, which, order)}, well inside {band}."
        )
    lag, is_swap = plots.tallest_after(which, order), plots.verdict(q, p) == "fair"
    mistake = "Swapping the ACF and the PACF" if is_swap else "Overlooking a bar outside the band"
    return (
        f"**{mistake}.** For {_called(option)}, the {which} is 0 from lag {order + 1} on. But its "
        f"bar at lag {lag} is {_bar(plots, which, lag)}, far outside {band}."
    )


def _panel(which: str, plots: Plots) -> Panel:
    lags = np.arange(1, LAGS + 1)
    marks = [
        Band.around_zero(lags, plots.band, "white-noise band"),
        Bars(lags, plots.bars[which][1:].round(4), Role.SAMPLE, "sample"),
    ]
    x = replace(axes.counting(1, LAGS, "lag"), step=1)
    return plot(which.lower(), which, marks, x, axes.CORRELATION, height=280)


def _pose(facts: Facts) -> Question:
    plots, true = _plots(facts), facts.variant
    fair = [option for option, orders in ORDERS.items() if plots.verdict(*orders) == "fair"]
    also_fair = {
        option: f"That is a fair reading, since {_why_fair(option, plots)}. The sample in fact "
        f"came from {_called(true)}."
        for option in fair
        if option != true
    }
    slips = {option: _why_not(option, plots) for option in ORDERS if option not in fair}
    others = [
        f"It is also fair to name {_called(option)}, since {_why_fair(option, plots)}."
        for option in also_fair
    ]
    wrong = wording.joined([_called(option) for option in slips])
    return Question(
        [
            f"These are the ACF and PACF of a sample of {plots.count} values. Which model would "
            "you try first? Choose one that is no larger than the plots call for. More than one "
            "answer may be fair."
        ],
        [Pick("The model", list(ORDERS), true, slips, also_fair)],
        "Find the bars that clearly stand out from the band. If those of the PACF end at lag $p$, "
        "try an AR($p$). If those of the ACF end at lag $q$, try an MA($q$). If both plots fade "
        "gradually, try the mixed model.",
        [
            f"The band reaches ±{plots.band:.2f}. It is fair to name {_called(true)}, since "
            f"{_why_fair(true, plots)}.",
            *others,
            f"The other choices are {wrong}. Each either misses a bar that stands out, or is "
            "larger than the plots call for.",
            f"The sample came from ${equations.equation(facts.model)}$.",
        ],
        [_panel(which, plots) for which in plots.bars],
    )


KIND = Kind("name-sample", "Name a model from a sample", _draw, _pose)
FINGERPRINTS = {"name-sample": ("828c417a05fc", "828c417a05fc")}
