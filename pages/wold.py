from arma_lab.course.lessons.wold import scenes as wold
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Why should the world follow ARMA models? Start with a stationary process that does not: a wave
    plus an AR(1). Raise the wave. Does the process get harder to forecast from a long past?
""")
settings = stage(wold.DECOMPOSING)

lesson.prose(r"""
    **Wold's theorem** says that every weakly stationary process comes apart in this way:

    $$
    y_t = κ_t + \sum_{j=0}^{∞} ψ_j ε_{t-j}, \qquad ψ_0 = 1, \qquad \allowbreak {\sum ψ_j^2 < ∞}
    $$

    Here $ε_t$ is the error of the best linear forecast of $y_t$ from its own past. These errors are
    white noise. The rest, $κ_t$, is **deterministic**: the distant past predicts it without error.

    The wave is $U \cos ω t + V \sin ω t$, where $U$ and $V$ are uncorrelated, with mean 0 and equal
    variance. They are drawn once for each path, as *New sample* shows. That makes the wave random
    and stationary, with an ACF that never fades. Yet two of its values fix all the others:
    $κ_t = 2 \cos ω \; κ_{t-1} - κ_{t-2}$.
""")
lesson.mistake(
    "Wold's shocks are independent, and are the true causes of the series.",
    "They are only uncorrelated forecast errors. The theorem is about means and covariances.",
)

lesson.section(
    "How fast must the weights fade?",
    r"""
    A finite variance needs $\sum ψ_j^2 < ∞$, and that is all Wold promises. Many results assume the
    stronger $\sum |ψ_j| < ∞$, which makes the autocovariances add up too. The weights of a causal
    ARMA fade geometrically, and pass both tests with ease.
    """,
)
lesson.predict(
    "summable",
    r"Which sums are finite for $ψ_j = 1/(j + 1)$, that is $1, \tfrac12, \tfrac13, \ldots$?",
    {
        "Both": "The weights shrink to 0, but too slowly: each tenfold stretch adds another 2.3.",
        "Only the sum of squares": """The squares add up to $π^2/6$, while the plain sum grows
            without limit. The process is stationary, and has **long memory**.""",
        "Neither": "Squaring makes small weights much smaller. Look at the right-hand plot.",
    },
    answer="Only the sum of squares",
)
stage(wold.SUMMABILITY)

lesson.section(
    "Close enough, with few parameters",
    r"""
    No sample can pin down infinitely many weights. So we approximate $ψ(L)$ by a **ratio of short
    polynomials**, $θ(L)/φ(L)$, which is an ARMA model. None of the targets below is an ARMA. Three
    rivals get the same number of parameters:

    - an **MA**, which copies the first weights and then stops;
    - an **AR**, fitted by least squares to an endless sample;
    - an **ARMA**, chosen to bring its weights close to the target's.

    The score is $\sum (ψ_j - \hat ψ_j)^2 / \sum ψ_j^2$. Each target is cut off after 400 weights.
    """,
)
stage(wold.APPROXIMATING)
lesson.prose("""
    The ARMA's error falls fastest. An MA coefficient sets a single weight, but an AR root adds to
    all of them: a real root adds a geometric decay, and a complex root together with its conjugate
    adds a damped cycle. No target here is a sum of a few such pieces, so the match is never exact.
""")
lesson.mistake(
    "By Wold's theorem, every stationary process is an ARMA.",
    """Once its deterministic part is gone it is an MA(∞). ARMA models come as close to that as you
    like, but most such processes are not one.""",
)

lesson.finish(
    """
    - A stationary process is a deterministic part plus an MA(∞) in its one-step errors.
    - The weights are square summable. They need not be absolutely summable.
    - A ratio of short polynomials copies a long run of weights with few parameters.
    - ARMA models come close to every such MA(∞), but not every one is an ARMA.
    """,
    settings,
)
