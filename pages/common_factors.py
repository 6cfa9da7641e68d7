from arma_lab.course.lessons.common_factors import scenes as common_factors
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Can a big model be a small one in disguise? Drag the green MA ⟦roots¦root¦inverse root⟧ ○ across
    to either purple AR ⟦roots¦root¦inverse root⟧ ✕, and watch the full model close in on the grey,
    reduced one.
""")
settings = stage(common_factors.CANCELLING)

lesson.prose(r"""
    A model acts on its shocks only through the ratio $ψ(z) = θ(z)/φ(z)$. If both polynomials have
    the same root, they have the same factor, and it cancels as in any fraction:

    $$
    \frac{1 - 0.7z}{1 - 1.2z + 0.35z^2} = \frac{1 - 0.7z}{(1 - 0.5z)(1 - 0.7z)} = \frac{1}{1 - 0.5z}
    $$

    That is the preset *A shared real root*. It is written as an ARMA(2,1), but it *is* the AR(1)
    with $φ = 0.5$: the same impulse response, the same ACF, and from the same shocks the same path.
    Complex roots cancel in pairs, which lowers both orders by two. Choose *Complex pairs, apart*
    and drag one pair onto the other.
""")
lesson.predict(
    "disguise",
    "What does the ACF of $y_t = 0.8 y_{t-1} + ε_t - 0.8 ε_{t-1}$ look like?",
    {
        "It fades slowly, like $0.8^k$": "The AR side alone would do that. Factor the MA side too.",
        "One negative spike at lag 1": "The MA side alone would do that. Factor the AR side too.",
        "Zero at every lag": """Both sides are $1 - 0.8L$, so $y_t = ε_t$. Any ARMA(1,1) with
            $θ = ⊖φ$ is white noise. It is among the presets above.""",
    },
    answer="Zero at every lag",
)
lesson.prose("""
    This matters when you fit a model. Any shared factor at all gives the same process, so the data
    cannot choose among them, and the estimates can land almost anywhere. We therefore always write
    a model in its **minimal** form, with no common factor.
""")

lesson.section(
    "Nearly is not exactly",
    """
    Estimated roots never coincide exactly, so we call two inverse roots “the same” if they lie
    within a **tolerance** of each other. That is a choice of ours, and cancelling them changes the
    process. Whether the change matters is a separate question, about data: is the difference
    between the two ACFs larger than the noise in a sample ACF?
    """,
)
lesson.predict(
    "near",
    (
        "With $φ = 0.6$ and $θ = ⊖0.5$ you get 250 values. "
        "Will their ACF show that this is not white noise?"
    ),
    {
        "Yes, clearly": """The coefficients are large, but they work against each other, and leave
            $ρ_1 = 0.108$. Compare that with the band below.""",
        "More often than not, no": """The largest correlation is $ρ_1 = 0.108$, inside the band of
            ±0.124. Raise $n$ below until it shows.""",
    },
    answer="More often than not, no",
)
stage(common_factors.NEARLY)
lesson.prose("""
    Raise the tolerance to 0.1, and the factors are struck out, though nothing about the process has
    changed. Then choose *0.1 apart, near the circle*. The inverse roots are just as close, but now
    the two ACFs are far apart. Distance between roots is only a guide.
""")

lesson.finish(
    """
    - A root shared by $φ(z)$ and $θ(z)$ cancels, and leaves the same process with lower orders.
    - Exact cancellation is algebra. Near cancellation is an approximation, and needs a tolerance.
    - Whether data can see the difference depends on $n$, and on how near the circle the roots are.
    - If a fitted model has nearly equal AR and MA roots, try the smaller model.
    """,
    settings,
)
