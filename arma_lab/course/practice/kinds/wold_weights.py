"""Whether a run of weights is absolutely summable, square summable, or neither."""

from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.formulas.numbers import tex

BOTH, SQUARES, SIZES, NEITHER = OPTIONS = (
    "Both absolutely summable and square summable",
    "Square summable, but not absolutely summable",
    "Absolutely summable, but not square summable",
    "Neither absolutely summable nor square summable",
)
_POWERS = [(0.2, 0.25, 0.3, 0.4, 0.5), (0.6, 0.7, 0.75, 0.8, 0.9, 1), (1.1, 1.2, 1.5, 2)]
_RATIOS = (0.8, 0.9, 0.95, 0.99)
_RULE = "The sum of $1/(j + 1)^s$ is finite only when $s > 1$."
_FADING = f"**Taking fading weights for a finite total.** {_RULE}"
_ENDLESS = "**Taking an endless sum for an infinite one.** Terms that shrink fast have a total."


def _draw(draws: Draws) -> Facts:
    """The numbers are the power or the ratio, and −1 if the signs alternate."""
    pool = draws.deal([*_POWERS, _RATIOS])
    variant = "geometric" if pool == _RATIOS else "power"
    return Facts(variant, numbers=(draws.pick(pool), draws.pick([1, -1])))


def _case(facts: Facts) -> tuple[str, str, str]:
    """The weights, the answer and the reason."""
    size, sign = facts.numbers
    if facts.variant == "geometric":
        reason = (
            f"The sizes are a geometric series with the ratio ${tex(size)}$, and the squares are "
            f"one with the ratio ${tex(size**2)}$. Both ratios are below 1, so both totals are "
            "finite."
        )
        return f"({tex(sign * size)})^j", BOTH, reason
    sizes, squares = ("finite" if power > 1 else "infinite" for power in (size, 2 * size))
    reason = (
        f"{_RULE} The sizes have $s = {tex(size)}$, so their total is {sizes}. The squares have "
        f"$s = {tex(2 * size)}$, so theirs is {squares}."
    )
    top, power = "1" if sign > 0 else "(-1)^j", "" if size == 1 else f"^{{{tex(size)}}}"
    answer = BOTH if size > 1 else SQUARES if 2 * size > 1 else NEITHER
    return f"{top}/(j + 1){power}", answer, reason


def _pose(facts: Facts) -> Question:
    weights, answer, reason = _case(facts)
    signs = " Signs are no help, since both totals ignore them." * (facts.numbers[1] < 0)
    slips = {
        BOTH: _FADING + signs,
        SQUARES: _ENDLESS if answer == BOTH else _FADING + signs,
        SIZES: "**Swapping the two kinds of summability.** Squaring makes small weights smaller, "
        "so absolutely summable weights are always square summable too.",
        NEITHER: _ENDLESS,
    }
    del slips[answer]
    return Question(
        [r"For $j = 0, 1, 2, \ldots$, which describes these weights?", f"$ψ_j = {weights}$"],
        [Pick("The weights", OPTIONS, answer, slips)],
        "Drop the signs, and ask whether the total is finite. Then square each weight, and ask "
        f"again. {_RULE}",
        [reason],
    )


KIND = Kind("wold-weights", "Which weights are summable?", _draw, _pose)
FINGERPRINTS = {"wold-weights": ("22e0d2dba0bc", "22e0d2dba0bc")}
