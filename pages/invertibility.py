from arma_lab.course.lessons.invertibility import scenes as invertibility
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Can two different models look exactly alike? Move $θ$. The weights of these two differ, but try
    to make their autocovariances differ.
""")
settings = stage(invertibility.TWINS)

lesson.prose(r"""
    Put $1/θ$ in place of $θ$ in an MA(1), and its correlation does not change:

    $$
    \frac{⊕1/θ}{1 + 1/θ^2} = \frac{⊕θ}{1 + θ^2}
    $$

    Multiply $σ^2$ by $θ^2$ as well, and the variance matches too. No ACF can choose between such
    **twins**, and with Gaussian shocks nothing else can. We need a reason to prefer one.
""")

lesson.section(
    "Getting the shocks back",
    r"""
    We see $y$, never $ε$. To forecast we need the last shock, so turn the equation round:
    $ε_t = y_t ⊖ θ ε_{t-1}$. The shock before the first date is unknown. Guess 0 for it, and call
    the results $e_t$. Each step then multiplies the error of that guess by $⊖θ$:

    $$
    e_t - ε_t = ⊖θ\,(e_{t-1} - ε_{t-1})
    $$
    """,
)
lesson.predict(
    "recover",
    "With $θ = ⊕1$, what becomes of the error as more data arrive?",
    {
        "It dies out": "That takes $|θ| < 1$. Here each step multiplies it by $-1$.",
        "It stays the same size": """It flips sign for ever. And $1/θ$ is $⊕1$ again, so this model
            has no invertible twin to turn to. Try the presets.""",
        "It explodes": "That takes $|θ| > 1$. Here each step multiplies it by $-1$.",
    },
    answer="It stays the same size",
)
stage(invertibility.RECOVERING)
lesson.prose(r"""
    When the error dies out, the model is **invertible**: today's shock is a fading sum of present
    and past values, $ε_t = \sum π_j (y_{t-j} - μ)$ with $π(z) = φ(z)/θ(z)$. For an MA(1),
    $π_j = ⟦sign¦(-θ)¦θ⟧^j$. That is the reason to prefer the invertible twin: its shocks are the
    surprises that someone who watches the data really has.
""")
lesson.mistake(
    "An MA(1) with $|θ| > 1$ is not stationary.",
    "Every MA($q$) is stationary. Invertibility is about finding "
    "the shocks, and concerns $θ(z)$ alone.",
)

lesson.section(
    "Flip any root",
    r"""
    In general a model is invertible when every ⟦roots¦root¦inverse root⟧ of $θ(z)$ is
    **⟦roots¦outside¦inside⟧** the unit circle. Mirror any
    ⟦roots¦root $r$ to $1/\bar r$¦inverse root $λ$ to $1/\bar λ$⟧, multiply $σ^2$ by
    $⟦roots¦1/|r|^2¦|λ|^2⟧$, and every autocovariance stays as it was.
    Complex ones flip in pairs. Press *Flip*, and watch $σ^2$ make up for it.
    """,
)
stage(invertibility.FLIPPING)
lesson.mistake(
    "Every coefficient is below 1, so the model is invertible.",
    "The MA(4) above starts with all four below 1, and has a "
    "pair of ⟦roots¦roots inside. Only roots¦inverse roots outside. Only they⟧ decide.",
)

lesson.finish(
    """
    - $θ$ and $1/θ$ give one ACF. In an MA($q$), any root can be flipped.
    - With every MA ⟦roots¦root outside¦inverse root inside⟧ the circle the model is invertible, and
      the data give its shocks.
    - The invertible twin has the largest $σ^2$ of them all: the variance of the one-step error.
    - A root on the circle cannot be flipped away, so such a model has no invertible form.
    """,
    settings,
)
