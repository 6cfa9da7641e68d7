from arma_lab.course.lessons.roots import scenes as roots
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    When does a shock die out? Drag the purple ✕ towards the circle, onto it, and just
    ⟦roots¦inside¦outside⟧, and watch the path. The shocks stay the same throughout, so all that
    changes is the ⟦roots¦root¦inverse root⟧.
""")
settings = stage(roots.CROSSING)

lesson.prose(r"""
    The lag operator $L$ steps a series back one date: $L y_t = y_{t-1}$. With it, the AR side of a
    model is a polynomial, $φ(L) = 1 - φ_1 L - \cdots - φ_p L^p$. Its **roots** are the numbers $z$
    at which $φ(z) = 0$, and they split it into factors:

    $$
    φ(z) = (1 - λ_1 z) \cdots (1 - λ_p z), \qquad λ_i = 1 / \text{root}_i
    $$

    Each factor is a small AR(1), which hands on a share $λ_i$ of the last value. After $j$ steps a
    shock has been multiplied by $λ_i^j$. That fades if the **inverse root** $λ_i$ is smaller than 1
    in modulus, which puts ⟦roots¦the root *outside*¦it *inside*⟧ the circle. A model with every AR
    ⟦roots¦root outside¦inverse root inside⟧ is **causal**. Complex ⟦roots¦roots¦inverse roots⟧ come
    in conjugate pairs, one above the real axis and one below, and make cycles: add a pair, and drag
    it round.
""")
lesson.mistake(
    "The roots must lie inside the circle.",
    """That is true of *inverse* roots, which ⟦roots¦many programs plot¦the picture above shows. The
    roots themselves must lie outside⟧. Open *More controls* and turn ⟦roots¦on¦off⟧
    *Show inverse roots* to see the same model the other way round.""",
)

lesson.section(
    "Three checks, one answer",
    r"""
    Run the equation forward, and $y_t$ is a weighted sum of shocks, $\sum ψ_j ε_{t-j}$. Its
    variance is $σ^2 \sum ψ_j^2$. So the moments can stay constant only if that sum is finite, and
    the sum is finite only if every $λ_i^j$ fades. For an autoregression, the three checks below
    pass together or fail together. (An MA side can cancel a root, as a later lesson shows.)
    """,
)
lesson.predict(
    "which-causal",
    "Which of these AR(2) models is causal?",
    {
        "$φ = (0.7, 0.3)$": """Its coefficients add up to 1, so $φ(1) = 0$: a root at 1, on the
            circle. Choose it from the presets below and watch the paths fan out.""",
        "$φ = (1.2, -0.35)$": """It factors as $(1 - 0.5z)(1 - 0.7z)$, with
            ⟦roots¦roots 2 and 1.43¦inverse roots 0.5 and 0.7⟧. The other hides
            ⟦roots¦a root¦an inverse root⟧ at exactly 1. Compare them with the presets below.""",
        "Both": "Small coefficients are no guarantee. Try $z = 1$ in $1 - 0.7z - 0.3z^2$.",
        "Neither": "A coefficient above 1 is allowed. Try to factor $1 - 1.2z + 0.35z^2$.",
    },
    answer="$φ = (1.2, -0.35)$",
)
stage(roots.CHECKS)
lesson.mistake(
    "A model is causal if each coefficient, or their sum, lies between −1 and 1.",
    r"""Only the roots decide. $φ = (-1.2, -0.35)$ breaks both rules and is causal.
    $\sum φ_i < 1$ is necessary, but no more.""",
)

lesson.section(
    "Across the circle: a solution from the future",
    r"""
    With $φ = 2$ the equation explodes when it is run forward. But turn it round, to
    $y_t = \tfrac12 y_{t+1} - \tfrac12 ε_{t+1}$, and keep substituting. The weights halve at each
    step:

    $$
    y_t = -\tfrac12 ε_{t+1} - \tfrac14 ε_{t+2} - \tfrac18 ε_{t+3} - \cdots
    $$

    This series is stationary and obeys the equation, but it is built from shocks that have not
    happened yet. So **stationary** and **causal** are different things, although many courses say
    “stationary” for both.
    """,
)
lesson.predict(
    "future-acf",
    "What is the correlation between neighbouring values of this series?",
    {
        "2": "For a causal AR(1) it is $φ$, but no correlation can pass 1.",
        "0.5": """Backwards in time it is an AR(1) with coefficient $1/2$, and a correlation does
            not know which way time runs. Check it in the ACF below.""",
        "0": "$y_t$ and $y_{t+1}$ share every shock from $ε_{t+2}$ on, so they are correlated.",
    },
    answer="0.5",
)
stage(roots.FUTURE)
lesson.prose("""
    Flip each ⟦roots¦inside root¦outside inverse root⟧ to its mirror image ⟦roots¦outside¦inside⟧,
    shrink $σ^2$ to match, and you have the **causal twin**. It has the same mean and
    autocovariances, so no ACF can tell the two apart.
    That is why we lose nothing, for these purposes, by working with causal models.
""")

lesson.finish(
    """
    - All AR ⟦roots¦roots **outside**¦inverse roots **inside**⟧ the circle: causal. Shocks fade,
      more slowly near the circle.
    - ⟦roots¦A root¦An inverse root⟧ **on** the circle: shocks never fade, and there is no
      stationary solution.
    - ⟦roots¦A root **inside**¦An inverse root **outside**⟧: the forward path explodes. If none is
      on the circle, a stationary solution still exists, and it needs future shocks.
    - A root that the MA side shares cancels, and is the exception to the last two points.
    - Judge by the ⟦roots¦roots¦inverse roots⟧, never by the size of the coefficients.
    """,
    settings,
)
