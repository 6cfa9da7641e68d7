from arma_lab.course.lessons.moving_average import scenes as moving_average
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    When are two dates correlated? Each value below is built from the last three shocks. Drag the
    green dot away from the blue one, and watch the shocks that they share run out.
""")
settings = stage(moving_average.SHARED)

lesson.prose(r"""
    A **moving average** of order $q$, or MA($q$), is today's shock ⟦sign¦plus¦less⟧ a share of
    each of the last $q$:

    $$
    y_t = μ + ε_t ⊕ θ_1 ε_{t-1} ⊕ \cdots ⊕ θ_q ε_{t-q}
    $$

    Different shocks are uncorrelated, so only a *shared* shock adds to the covariance of two dates.
    It adds $σ^2$ times its two weights. Dates more than $q$ apart share none, so the ACF
    **cuts off** after lag $q$. ⟦sign¦With $θ_0 = 1$¦Each weight is $-θ_j$ if we set
    $θ_0 = -1$, and in a product of two the minus signs cancel⟧:

    $$
    γ_k = σ^2 \sum_{j=0}^{q-k} θ_j θ_{j+k}, \qquad \allowbreak
    {ρ_k = \frac{⊕θ_k + θ_1 θ_{k+1} + \cdots + θ_{q-k} θ_q}{1 + θ_1^2 + \cdots + θ_q^2}}
    $$

    The date $t$ appears in neither, and the sums are finite. So an MA($q$) is stationary for
    **any** $θ$. Try the preset with huge weights.
""")
lesson.mistake(
    r"The bottom of $ρ_k$ is $θ_1^2 + \cdots + θ_q^2$.",
    r"Today's shock counts too, with weight 1. It is $1 + θ_1^2 + \cdots + θ_q^2$.",
)

lesson.section("How strong can an MA(1) be?", "Take the simplest case, $y_t = ε_t ⊕ θ ε_{t-1}$.")
lesson.predict(
    "ma1-limit",
    "You may choose any $θ$. How high can the correlation between neighbours go?",
    {
        "0.5": """Neighbours share one of their two shocks, and do best when the two weigh the
            same, at $θ = ⊕1$. Drag the point along the curve.""",
        "Almost 1": """With a huge $θ$, $y_t$ is nearly all $ε_{t-1}$ and $y_{t-1}$ is nearly all
            $ε_{t-2}$. They have almost nothing in common.""",
        "Any number": "A correlation never passes 1, and $ρ_1$ is not $⊕θ$.",
    },
    answer="0.5",
)
stage(moving_average.FIRST_ORDER)
lesson.mistake(
    "An MA(1) has $γ_0 = (1 - θ^2) σ^2$ and $ρ_1 = ⊕θ$.",
    "Variances of uncorrelated terms add, so $γ_0 = (1 + θ^2) σ^2$ and $ρ_1 = ⊕θ/(1 + θ^2)$.",
)
lesson.mistake(
    "A moving-average model smooths the data.",
    """It averages unseen *shocks*, with weights that need not be positive or add up to 1. The
    series varies more than its shocks do, and a ⟦sign¦negative¦positive⟧ $θ$ makes it more
    jagged as well.""",
)

lesson.section(
    "Letting q grow: the MA(∞)",
    r"""
    Give the shock of age $j$ the weight $ψ_j = λ^j$, and raise $q$. The sum
    $y_t = \sum ψ_j ε_{t-j}$ has a limit, an **MA(∞)**, as long as its variance $σ^2 \sum ψ_j^2$
    stays finite. Then push $λ$ to 1.
    """,
)
stage(moving_average.ENDLESS)
lesson.prose("""
    In the limit every two dates share shocks, so the ACF no longer cuts off: it **tails off**. And
    all those weights came from one number. The next lesson writes this process in one short line.
""")

lesson.finish(
    r"""
    - Two dates are correlated only if they share a shock. The ACF of an MA($q$) cuts off after $q$.
    - An MA($q$) is stationary whatever its coefficients.
    - For an MA(1), $ρ_1 = ⊕θ/(1 + θ^2)$, which lies between $-\tfrac12$ and $\tfrac12$.
    - An MA(∞) needs $\sum ψ_j^2$ to be finite.
    """,
    settings,
)
