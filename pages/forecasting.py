from arma_lab.course.lessons.forecasting import scenes as forecasting
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    How far ahead does the past help? Drag the end of the orange line to forecast from another
    date. Then reveal the future, or a hundred futures.
""")
settings = stage(forecasting.FAN)

lesson.prose(r"""
    Split a future value into shocks that are still to come and shocks that have happened:

    $$
    y_{t+h} - μ = \underbrace{ε_{t+h} + \cdots + ψ_{h-1} ε_{t+1}}_{\text{the error}}
    + \underbrace{ψ_h ε_t + ψ_{h+1} ε_{t-1} + \cdots}_{\text{the forecast}}
    $$

    The best linear forecast keeps the second part, and puts 0 for the first. As $h$ grows the known
    shocks fade, so the forecast **returns to $μ$**, and the band widens to that of the process
    itself. A random walk never forgets: its band grows as $\sqrt h$.

    All this takes the past shocks as known. The data cannot reveal them while an MA
    ⟦roots¦root is inside¦inverse root is outside⟧ the circle, so each such root is first flipped,
    and $ψ$ and $σ^2$ are those of that twin. The bands assume Gaussian shocks and known
    coefficients.
""")
lesson.predict(
    "ma-forecast",
    "For how many steps does the forecast of an MA(2) differ from its mean?",
    {
        "None": "Two shocks that have already happened are still in tomorrow's value.",
        "Two": "By step 3 every shock in the value is yet to come. Choose the MA(2) preset above.",
        "For ever, by less and less": (
            "That takes an AR part. An MA(2) forgets a shock after two steps."
        ),
    },
    answer="Two",
)
lesson.mistake(
    "The best forecast of an MA(1) is its mean.",
    "One step ahead it is $μ ⊕ θ ε_t$. It is $μ$ only after that.",
)

lesson.section(
    "Route 1: an infinite past",
    r"""
    Dividing $ψ(L)$ by $L^h$ moves each weight $h$ dates on, so negative powers of $L$ stand for
    future shocks. The **annihilation operator** $[\,\cdot\,]_+$ strikes them out. Then write the
    shocks in terms of the data, and you have the **Wiener–Kolmogorov** formula:

    $$
    \hat y_{t+h} - μ = \left[ \frac{ψ(L)}{L^h} \right]_+ \frac{1}{ψ(L)}\, (y_t - μ)
    $$
    """,
)
stage(forecasting.ANNIHILATION)
lesson.prose("""
    An AR($p$) needs only its last $p$ values. With an MA part, the forecast for the next step
    reaches back through the whole past, and a real sample does not go back for ever.
""")

lesson.section(
    "Route 2: pretend that nothing came before",
    """
    Set the shocks before the sample to 0, and the values to $μ$. Go through the data: each value
    minus its one-step forecast is a recovered shock. Then run the equation on past the end. You can
    type your own data, to check an exercise.
    """,
)
stage(forecasting.BY_HAND)
lesson.mistake(
    r"Past shocks enter the $h$-step forecast while $h \le p$.",
    r"They come in through the MA terms, so while $h \le q$. "
    r"After that only the AR recursion acts.",
)

lesson.section(
    "Route 3: the exact projection",
    r"""
    Regress $y_{t+h}$ on just the $n$ values that you have. The weights $β$ solve
    $\Gamma β = (γ_h, \ldots, γ_{h+n-1})'$, where $\Gamma$ holds the covariances among those values.
    A **Kalman filter** gets the same answer one date at a time. Nothing is pretended, so it is
    right for any $n$, and for a model that is not invertible.
    """,
)
lesson.predict(
    "routes",
    "When does route 2 stay worse than route 3, even after many values?",
    {
        "When an AR root nears the circle": (
            "The AR part looks back $p$ values, and we soon have those."
        ),
        "When an MA root nears the circle": """The false start fades at the pace of the MA roots.
            On the circle it never does. Step through the presets.""",
        "Never": "Its false start has to fade, and something sets how fast.",
    },
    answer="When an MA root nears the circle",
)
stage(forecasting.ROUTES)

lesson.finish(
    r"""
    - To forecast, keep the shocks that have happened, and put 0 for those to come.
    - Forecasts of a causal model return to $μ$; an MA($q$) is there after $q$ steps.
    - From a long past, the $h$-step error has variance $σ^2 (1 + ψ_1^2 + \cdots + ψ_{h-1}^2)$,
      once any MA ⟦roots¦root inside¦inverse root outside⟧ the circle has been flipped.
    - The three routes agree for a long sample of an invertible model. With a short sample, or an
      MA root near the circle, use the exact one.
    """,
    settings,
)
