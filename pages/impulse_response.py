from arma_lab.course.lessons.impulse_response import scenes as impulse_response
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    What does one shock do to everything after it? These two paths get the same shocks, except for
    one. Drag the orange dot to change its size and its date, and watch the gap between them.
""")
settings = stage(impulse_response.ONE_SHOCK)

lesson.prose("""
    The gap $j$ steps after a shock of size 1 is called $ψ_j$, and the sequence
    $ψ_0, ψ_1, ψ_2, \\ldots$ is the **impulse response**. Every picture on this page shows the same
    model, so a change in one carries through to the others.
""")
lesson.predict(
    "other-shocks",
    "*New sample* redraws all the other shocks. What will happen to the gap?",
    {
        "It will change with them": """The paths will. But the model is linear, so the other shocks
            add the same amount to both, and drop out of the difference. Try it.""",
        "It will stay exactly the same": """The model is linear, so a shock's effect does not depend
            on the other shocks, or on its date. The response belongs to the model.""",
    },
    answer="It will stay exactly the same",
)

lesson.section(
    "Finding the weights, one power at a time",
    r"""
    Add up the effects of all shocks, and $y_t - μ = ψ(L) ε_t$, where
    $ψ(L) = ψ_0 + ψ_1 L + ψ_2 L^2 + \cdots$. Put that into the model
    $φ(L)(y_t - μ) = θ(L) ε_t$, and you get $φ(z) ψ(z) = θ(z)$. Two power series are equal only if
    each power of $z$ has the same coefficient on both sides. That gives one new weight at a time:

    $$
    ψ_j = φ_1 ψ_{j-1} + \cdots + φ_p ψ_{j-p} ⊕ θ_j
    $$

    Here $ψ_0 = 1$, weights before it are 0, and $θ_j = 0$ once $j > q$.
    """,
)
stage(impulse_response.MATCHING)
lesson.prose("""
    The MA side touches only the first $q$ steps. Choose the ARMA(1,1) preset: $ψ_1 = φ ⊕ θ$, and
    each later step multiplies by $φ$, so $ψ_j = (φ ⊕ θ) φ^{j-1}$ for $j \\ge 1$.
""")

lesson.section(
    "The total effect",
    """
    If $y_t$ is a growth rate, the running total of the response is the effect on the *level*.
    For a causal model, set $z = 1$ in $ψ(z) = θ(z)/φ(z)$ to add all the weights at once.
    """,
)
lesson.predict(
    "total",
    "An AR(1) has $φ = 0.8$. What do all its responses to a shock of 1 add up to?",
    {
        "0": "Each response fades to 0, but the earlier ones stay in the total.",
        "1.8": "That is $ψ_0 + ψ_1$. Next come $0.64$, $0.512$ and so on.",
        "5": r"$1 + 0.8 + 0.64 + \cdots = 1/(1 - 0.8)$. Choose the AR(1) preset to see it.",
        "They grow without limit": (
            "There is no end to them, but they shrink fast enough to add up."
        ),
    },
    answer="5",
)
stage(impulse_response.CUMULATIVE)

lesson.section(
    "One model, three ways to write it",
    """
    Divide $φ(L) y_t = θ(L) ε_t$ by $φ(L)$, and the value is a sum of shocks: an **MA(∞)** with the
    weights $ψ$. Divide by $θ(L)$ instead, and the shock is a sum of values: an **AR(∞)** with the
    weights $π(z) = φ(z)/θ(z)$. Here $y_t$ is measured from its mean. Raise the MA order and move
    $θ_1$ to see both series become endless, while the ARMA form stays short.
    """,
)
stage(impulse_response.THREE_FORMS)

lesson.section(
    "Moments from the weights",
    r"""
    Shocks at different dates are uncorrelated, so $y_t$ and $y_{t+j}$ move together only through
    the shocks that they share. The shock $ε_{t-i}$ has weight $ψ_i$ in the first and $ψ_{i+j}$ in
    the second. Adding over all shocks gives the autocovariance $γ_j = σ^2 \sum ψ_i ψ_{i+j}$. At
    lag 0 that is the variance.
    """,
)
stage(impulse_response.MOMENTS)

lesson.finish(
    r"""
    - $ψ_j$ is the effect of a unit shock $j$ steps later, whatever else happens.
    - Match powers in $φ(z) ψ(z) = θ(z)$ to find it. After step $q$ only the AR side acts.
    - In a causal model the responses add up to $θ(1)/φ(1)$, and $γ_j = σ^2 \sum ψ_i ψ_{i+j}$.
    - A causal model is also an MA(∞), and an invertible one is also an AR(∞).
    """,
    settings,
)
