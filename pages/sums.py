from arma_lab.course.lessons.sums import scenes as sums
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Add two unrelated AR(1) series. Is the sum an AR(1) too? Move either coefficient, and read the
    third equation. Then make the two coefficients equal.
""")
settings = stage(sums.ADDING)

lesson.prose(r"""
    If $x$ and $z$ are uncorrelated at every lag, the cross terms vanish and their
    **autocovariances add**. Some ARMA model always has exactly those autocovariances. An
    ARMA($p_1, q_1$) plus an ARMA($p_2, q_2$) is an ARMA($p, q$) with

    $$
    p \le p_1 + p_2, \qquad q \le \max(p_1 + q_2,\; p_2 + q_1)
    $$

    The orders fall short of these bounds only when something cancels. So adding tends to make mixed
    models, and real data are often totals of parts, measured with error.
""")

lesson.section(
    "Finding the model of the sum",
    r"""
    Write the parts as $φ_x(L) x_t = θ_x(L) u_t$ and $φ_z(L) z_t = θ_z(L) v_t$. Applying both AR
    polynomials to $y = x + z$ leaves only moving averages:

    $$
    φ_x(L) φ_z(L)\, y_t = φ_z(L) θ_x(L)\, u_t + φ_x(L) θ_z(L)\, v_t
    $$

    The right side's autocovariances cut off, so it is one MA, $θ(L) ε_t$. Match them to find it.
    For an MA(1) that means solving $⊕θ/(1 + θ^2) = γ_1/γ_0$, and taking the invertible answer.
    """,
)
lesson.predict(
    "sum-shock",
    """An AR(1) with $φ = 0.8$ is measured with white noise. Its shocks and the noise each have
    variance 1. What is the variance of the sum's shock?""",
    {
        "Less than 2": (
            "Seeing only the total cannot make it easier to forecast than seeing both parts."
        ),
        "Exactly 2": (
            "That is the error of someone who sees $x$ and $z$ apart. We see only their sum."
        ),
        "More than 2": """It is 2.37: choose *AR(1) + noise* below. From the total alone we cannot
            tell how much of a move will last, and that adds to the surprise.""",
    },
    answer="More than 2",
)
stage(sums.MATCHING)
lesson.mistake(
    "The shock of the sum is the sum of the shocks.",
    """$ε_t$ is the error in forecasting $y_t$ from its own past, and in general it holds past $u$
    and $v$ too. Two AR(1)s with equal $φ$ are an exception.""",
)

lesson.section(
    "Signal plus noise",
    """
    Now go backwards. Suppose that what we observe is a signal plus white noise. White noise has a
    flat spectrum, so it is a slab along the bottom, and the signal is whatever stands on it. Slide
    the noise from none to the most that fits.
    """,
)
stage(sums.SPLITTING)
lesson.prose("""
    Every one of these splits gives the same observed process, so the data cannot choose among them.
    It takes an assumption, such as “the signal is an AR(1)”. At the far end the signal's spectrum
    touches zero, which puts one of its MA roots on the circle.
""")

lesson.section(
    "Dependence from nothing",
    """
    Average white noise over the last $k$ dates. Neighbouring averages overlap, so they are
    correlated, and slow waves appear where there were none.
    """,
)
stage(sums.AVERAGING)
lesson.prose("""
    The MA roots all lie on the circle, so the average is not invertible. It wipes out any pattern
    that repeats every $k$ dates and adds up to zero, and nothing can bring that back.
""")
lesson.mistake(
    "A $k$-period average is an MA($k$).",
    "It has $k$ terms, but the first is today's. It reaches back $k - 1$ dates: an MA($k - 1$).",
)

lesson.finish(
    """
    - Autocovariances of uncorrelated processes add, and a sum of ARMA processes is an ARMA.
    - An AR(1) plus noise is an ARMA(1,1). The sum's shock is not the sum of the shocks.
    - Many splits into signal and noise give the same observed process.
    - A $k$-period average of white noise is an MA($k - 1$), with $ρ_j = 1 - j/k$.
    """,
    settings,
    sums.total(settings),
)
