from arma_lab.course.lessons.autoregression import scenes as autoregression
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    This equation looks back only one date. So how long does it remember a shock? Press
    *Substitute again* to replace the old value by its own equation, and keep going.
""")
settings = stage(autoregression.UNROLLING)

lesson.prose(r"""
    An **autoregression** of order $p$, or AR($p$), builds each value from the last $p$ and a new
    shock. The AR(1) is $⟦level¦y_t = c + φ y_{t-1}¦y_t - μ = φ (y_{t-1} - μ)⟧ + ε_t$. After $k$
    substitutions it reads

    $$
    ⟦level¦y_t = c\,(1 + φ + \cdots + φ^k) +¦y_t - μ =⟧ ε_t + φ ε_{t-1} + \cdots + φ^k ε_{t-k}
    + φ^{k+1} ⟦level¦y_{t-k-1}¦(y_{t-k-1} - μ)⟧
    $$

    If $|φ| < 1$ the last term fades, and what is left is the MA(∞) of the last lesson. **Every**
    past shock stays in, with weight $φ^j$, so the ACF is $ρ_k = φ^k$ and never cuts off. A model
    that can be written in present and past shocks like this is called **causal**.
""")

lesson.section(
    "The intercept is not the mean",
    """
    ⟦level¦¦Many books and programs multiply out the brackets, and write
    $y_t = c + φ y_{t-1} + ε_t$, as this section does. ⟧The constant $c$ is added at every step, and
    each step also carries over part of the last.
    """,
)
lesson.predict(
    "ar-mean",
    "Around what level does $y_t = 2 + 0.8 y_{t-1} + ε_t$ move?",
    {
        "2": (
            "From 2, the next value would on average be $2 + 0.8 \\cdot 2 = 3.6$. It keeps rising."
        ),
        "2.5": "That is $c/φ$. Look for the level that the equation gives back unchanged.",
        "10": "At 10 the equation gives $2 + 0.8 \\cdot 10 = 10$ again.",
    },
    answer="10",
)
stage(autoregression.INTERCEPT)
lesson.mistake(
    "The constant in the equation is the mean.",
    r"In any causal AR($p$), $μ = c/(1 - φ_1 - \cdots - φ_p)$.",
)
lesson.mistake(
    "The variance of an AR(1) depends on the intercept.",
    "Move $c$: the path shifts, and keeps its shape. The variance is $σ^2/(1 - φ^2)$.",
)

lesson.section(
    "The Yule–Walker equations",
    r"""
    Measure $y$ from its mean, multiply the equation by $y_{t-k}$, and take expectations. Today's
    shock is uncorrelated with the past, so it drops out. Divide by $γ_0$, and the ACF turns out to
    obey the model's own recursion:

    $$
    ρ_k = φ_1 ρ_{k-1} + \cdots + φ_p ρ_{k-p} \qquad (k \ge 1)
    $$

    Since $ρ_0 = 1$ and $ρ_{-k} = ρ_k$, the first $p$ equations have $p$ unknowns. Solve those
    together, and each later lag follows from the ones before it.
    """,
)
stage(autoregression.YULE_WALKER)

lesson.section(
    "The AR(2) triangle",
    r"""
    Every AR(2) is a point $(φ_1, φ_2)$. The causal ones fill a triangle: $φ_1 + φ_2 < 1$,
    $φ_2 - φ_1 < 1$ and $φ_2 > -1$. Below the curve $φ_1^2 + 4 φ_2 = 0$, the roots of
    $φ(z) = 1 - φ_1 z - φ_2 z^2$ are complex, and the series moves in **cycles**. Their period is
    $2π/ω$, where $\cos ω = φ_1 / (2 \sqrt{-φ_2})$.

    The **spectrum** shares out the variance by frequency, so a strong cycle shows as a peak.
    """,
)
lesson.predict(
    "triangle",
    "You drag the point down, close to the bottom edge. What happens to the cycles?",
    {
        "They die out sooner": r"""A cycle is multiplied by $\sqrt{-φ_2}$ at each step. That number
            rises towards 1 as you near the bottom edge, so the cycle lasts longer.""",
        "They become more regular": r"""A cycle is multiplied by $\sqrt{-φ_2}$ at each step, and
            that number nears 1. The ACF rings for longer, and the peak sharpens.""",
        "They explode": "Only once the point has crossed the edge. Try both sides of it.",
    },
    answer="They become more regular",
)
stage(autoregression.TRIANGLE)
lesson.prose("""
    Close to the bottom edge, the peak is near the period of the roots. As the point nears the curve
    the peak can move far from that period, and then disappear, as the last preset shows.
""")

lesson.finish(
    r"""
    - A causal autoregression is an MA(∞): every past shock stays in, and the ACF tails off.
    - ⟦level¦The¦In an equation with an intercept $c$, the⟧ mean is $c/φ(1)$, not $c$. The variance
      does not depend on ⟦level¦$c$¦either⟧.
    - The ACF obeys the model's own recursion: the Yule–Walker equations.
    - Complex roots make cycles. An AR(2) is causal inside the triangle.
    """,
    settings,
)
