"""White noise, stationary, or neither?"""

from arma_core import ARMA
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex

WHITE, CORRELATED, MEAN_MOVES, VARIANCE_MOVES = OPTIONS = (
    "White noise",
    "Stationary, but not white noise",
    "Not stationary: the mean changes",
    "Not stationary: the variance changes",
)
_MISSED = {
    CORRELATED: "**Missing a shared shock.** Write out an earlier value, and compare their shocks.",
    MEAN_MOVES: "**Missing a change in the mean.** Take the expectation: does $t$ remain?",
    VARIANCE_MOVES: "**Missing a change in the variance.** Work it out: does $t$ remain?",
}
_IMAGINED = {
    CORRELATED: "**Expecting memory where there is none.** Do any two values share a shock?",
    MEAN_MOVES: "**Seeing a change in a mean that is constant.** Every shock has mean 0.",
    VARIANCE_MOVES: "**Seeing a change in a variance that is constant.** Work it out at two times.",
}
_TEMPTATIONS = {
    ("flipped", MEAN_MOVES): "Changing the sign of 0 leaves 0.",
    ("flipped", VARIANCE_MOVES): "A weight enters a variance squared, so its sign drops out.",
    ("trend", VARIANCE_MOVES): "The trend, which is the term in $t$, is not random.",
    ("season", VARIANCE_MOVES): "The swing is not random, so it adds no variance.",
    ("walk", MEAN_MOVES): "Each path wanders, but the mean is the average over all paths.",
    ("growing", MEAN_MOVES): "The paths spread out, but the mean is the average over all of them.",
}


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(["flipped", "average", "trend", "season", "walk", "growing"])
    if variant == "average":
        lag, theta = draws.pick([1, 2, 4]), draws.pick(signed(0.4, 0.5, 0.8, 1, 2))
        return Facts(variant, ARMA(theta=[0] * (lag - 1) + [theta]))
    return Facts(variant, numbers=(draws.pick([0.2, 0.5, 1.5, 2, 3, 4, 5]),))


def _case(facts: Facts) -> tuple[str, str, str]:
    """The process, the answer and the reason."""
    if facts.variant == "average":
        gamma, q = facts.model.acovf(facts.model.q), facts.model.q
        reason = (
            "At every time the mean is 0, and the variance is the total of the squared weights, "
            f"${tex(gamma[0])}$. But $y_t$ and $y_{{t-{q}}}$ share the shock $ε_{{t-{q}}}$, so "
            f"$γ_{q} = {tex(gamma[q])}$, whatever the time."
        )
        return equations.equation(facts.model), CORRELATED, reason
    b, square = tex(facts.numbers[0]), tex(facts.numbers[0] ** 2)
    return {
        "flipped": (
            rf"y_t = {b}\,(-1)^t ε_t",
            WHITE,
            f"A sign changes neither the mean, 0, nor the variance, ${square}$. No two values "
            "share a shock, so none are correlated.",
        ),
        "trend": (
            rf"y_t = {b}\,t + ε_t",
            MEAN_MOVES,
            f"The variance is always 1, but the mean is ${b}t$.",
        ),
        "season": (
            rf"y_t = {b}\,(-1)^t + ε_t",
            MEAN_MOVES,
            f"The variance is always 1, but the mean swings between ${b}$ and $-{b}$.",
        ),
        "walk": (
            rf"y_t = y_{{t-1}} + {b}\,ε_t, \quad y_0 = 0",
            VARIANCE_MOVES,
            f"$y_t$ is a sum of $t$ shocks. Its mean is always 0, but its variance is ${square}t$.",
        ),
        "growing": (
            rf"y_t = {b}\,t\,ε_t",
            VARIANCE_MOVES,
            f"The mean is always 0, but the variance is ${square}t^2$.",
        ),
    }[facts.variant]


def _why_not(option: str, answer: str, variant: str) -> str:
    """A wrong option either misses what the process has, or claims what it lacks."""
    misses = option == WHITE or (option == CORRELATED and answer != WHITE)
    slip = _MISSED[answer] if misses else _IMAGINED[option]
    return f"{slip} {_TEMPTATIONS.get((variant, option), '')}".strip()


def _pose(facts: Facts) -> Question:
    process, answer, reason = _case(facts)
    slips = {each: _why_not(each, answer, facts.variant) for each in OPTIONS if each != answer}
    swings = ["Here $(-1)^t$ is −1 at odd times and 1 at even ones."] * ("(-1)^t" in process)
    return Question(
        [
            r"The shocks $ε_t$ are white noise with variance 1. For $t = 1, 2, \ldots$, which "
            "describes this process?",
            f"${process}$",
            *swings,
        ],
        [Pick("The process", OPTIONS, answer, slips)],
        "Find the mean and the variance of $y_t$, and see whether either depends on $t$. If "
        "neither does, ask whether two values share a shock.",
        [reason],
    )


KIND = Kind("stationary", "White noise, stationary or neither?", _draw, _pose)
FINGERPRINTS = {"stationary": ("abbd6814d69a", "abbd6814d69a")}
