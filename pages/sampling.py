from arma_lab.course.lessons.sampling import scenes as sampling
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    How far can a sample ACF stray from the truth? Each orange line is the ACF of another sample
    from one model. Draw one more, then a hundred, and then raise $n$.
""")
settings = stage(sampling.CLOUD)

lesson.prose(r"""
    The sample autocorrelation is

    $$
    r_k = \frac{\sum (y_t - \bar y)(y_{t+k} - \bar y)}{\sum (y_t - \bar y)^2}
    $$

    In a long sample with independent shocks it is close to normal, around $ρ_k$, with the variance
    that **Bartlett's formula** gives. Four times the data halve the spread. Three cases are worth
    knowing:

    | Model | $n \cdot \text{Var}(r_k)$ |
    |---|---|
    | White noise | $1$ |
    | AR(1), at lag 1 | $1 - φ^2$ |
    | MA($q$), past lag $q$ | $1 + 2 (ρ_1^2 + \cdots + ρ_q^2)$ |

    Notice that each line stays on one side for several lags. Neighbouring errors are correlated, so
    a sample ACF can show waves that the process does not have.
""")
lesson.mistake(
    r"Past lag $q$, $n \cdot \text{Var}(r_k) = 1 + \sum ρ_i^2$.",
    r"""In Bartlett's formula $i$ runs through $1, 2, 3, \ldots$, and past lag $q$ only $ρ_{i-k}^2$
    is left of each term. Its lag $i - k$ passes through $-q, \ldots, 0, \ldots, q$, and $ρ$ at a
    negative lag is $ρ$ at the positive one. So each square counts twice:
    $1 + 2 (ρ_1^2 + \cdots + ρ_q^2)$.""",
)

lesson.section(
    "Near a unit root",
    "Bartlett's formula is for long samples, and a persistent series needs a very long one.",
)
lesson.predict(
    "bias",
    "An AR(1) has $φ = 0.95$. Over many samples of 50 values, what does $r_1$ average?",
    {
        "About 0.95": "Only in far longer samples. Look at where the histogram sits.",
        "About 0.83": """Fifty values of a slow series stay near their own average, which hides
            part of the persistence. Nearly every sample falls short.""",
        "About 0.99": (
            "The error goes the other way: subtracting the sample mean removes slow movement."
        ),
    },
    answer="About 0.83",
)
stage(sampling.BIAS)
lesson.prose("""
    The blue line is the usual approximation to the bias. Close to $φ = 1$, the real bias is larger.
""")

lesson.section(
    "Two bands, two questions",
    r"""
    - The flat band, $\pm 1.96/\sqrt n$, asks: **could this be white noise?**
    - The widening band asks at each lag $k$: **could this be an MA($k - 1$)?** It puts the earlier
      sample correlations into Bartlett's formula.

    The sample below is from an MA(2), whose true ACF is 0 past lag 2. Press *New sample* a few
    times, and see which band raises more false alarms.
    """,
)
stage(sampling.BANDS)
lesson.mistake(
    "A bar crosses the band, so that lag matters.",
    """One bar in twenty crosses by chance, even in white noise. Choose that preset: in 40 lags,
    expect about two.""",
)

lesson.section(
    "When one path is enough",
    """
    Theory averages across paths, but we only ever have one, and average along time. A process is
    **ergodic** for the mean if the two agree in the end. Stationarity alone does not promise that.
    Here each path is noise round a level of its own. Slide the spread of the levels down to 0.
    """,
)
stage(sampling.ERGODICITY)
lesson.prose("""
    To be ergodic for the mean it is enough that $γ_k$ fades to 0, which it does in every causal
    ARMA model.
""")

lesson.finish(
    r"""
    - A sample ACF scatters round the truth, by an amount that shrinks as $1/\sqrt n$.
    - Near a unit root it is pulled towards 0, as well as noisy.
    - The flat band tests for white noise; Bartlett's tests whether the ACF has cut off.
    - Even when the answer to a band's question is yes, about one bar in twenty crosses it.
    - Time averages find the mean only if the process is ergodic.
    """,
    settings,
)
