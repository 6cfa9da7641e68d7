from arma_lab.course.lessons.acf_pacf import scenes as acf_pacf
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Can you name a model from its correlations? Step through the presets, and look for the plot
    whose blue dots drop to zero and stay there. The orange bars are what one sample would show you.
""")
settings = stage(acf_pacf.READING)

lesson.prose(r"""
    The **autocorrelation function** (ACF) gives $ρ_k$, the correlation between $y_t$ and $y_{t-k}$.
    The **partial autocorrelation function** (PACF) gives what is left of it once the values in
    between are allowed for. A plot *cuts off* if it is exactly zero past some lag, and *tails off*
    if it only fades.

    | Model | ACF | PACF |
    |---|---|---|
    | AR($p$) | tails off | cuts off after lag $p$ |
    | MA($q$) | cuts off after lag $q$ | tails off |
    | ARMA($p, q$) | tails off | tails off |

    The orders are those left when nothing more cancels. An MA root cancels an equal AR root, and
    in these two plots it also cancels its mirror image in the unit circle.

    A sample never gives exact zeros. For white noise, about 19 bars in 20 stay inside the grey band
    $\pm 1.96/\sqrt{n}$. In a correlated series the sample ACF strays further, which the Bartlett
    band under *More controls* allows for. Press *New sample* a few times, then raise $n$.
""")

lesson.section(
    "The PACF is the end of a regression",
    """
    Regress $y_t$ on its last $k$ values, all measured from the mean. The coefficient on the oldest,
    $y_{t-k}$, is the PACF at lag $k$: what that lag adds when the nearer ones are already in.
    """,
)
lesson.predict(
    "ar1-pacf",
    "In an AR(1) with $φ = 0.8$, the ACF at lag 2 is 0.64. What is the PACF at lag 2?",
    {
        "0.64": "That correlation is real, but all of it passes through $y_{t-1}$.",
        "0.8": "That is the PACF at lag 1, where it always equals the ACF.",
        "0": """Once $y_{t-1}$ is known, only a fresh shock is left to explain, and $y_{t-2}$ says
            nothing about it. Choose the AR(1) preset below and raise $k$.""",
    },
    answer="0",
)
stage(acf_pacf.REGRESSION)
lesson.prose("""
    For an AR($p$), the regression on $p$ lags *is* the model, and every further lag gets 0. Now
    choose the MA(1). Its past shock can be rebuilt only from the whole past, so each new lag helps
    a little, and the PACF never quite ends.
""")

lesson.section(
    "Mixed models: q free lags, then the AR rule",
    r"""
    Measure $y$ from its mean, multiply the model by $y_{t-k}$, and take expectations. The MA side
    holds the shocks $ε_t, \ldots, ε_{t-q}$. When $k > q$ they all come after $y_{t-k}$, so they
    drop out, and the ACF obeys the AR recursion $ρ_k = φ_1 ρ_{k-1} + \cdots + φ_p ρ_{k-p}$.
    """,
)
lesson.predict(
    "free-ratio",
    "Below is an ARMA(1,4) with $φ = 0.4$. If you move $θ_2$, what happens to the ratio $ρ_6/ρ_5$?",
    {
        "It changes": "Both $ρ_5$ and $ρ_6$ change, but in proportion. Try it, and read the table.",
        "It stays at 0.4": "The MA side sets where the tail starts. Only $φ$ sets how it fades.",
    },
    answer="It stays at 0.4",
)
stage(acf_pacf.FREE_LAGS)

lesson.section(
    "The ARMA(1,1), worked through",
    """
    The same step gives the free lags too, if you keep the shocks that do not drop out. You need two
    facts: $y_t$ holds $ε_t$ with weight 1, and $ε_{t-1}$ with weight $φ ⊕ θ$. Move $θ$ to $⊖φ$ and
    see what happens to $ρ_1$.
    """,
)
stage(acf_pacf.ARMA11)

lesson.finish(
    """
    - An ACF that cuts off after lag $q$ points to an MA($q$). A PACF that cuts off after lag $p$
      points to an AR($p$). If both tail off, suspect a mixed model.
    - The PACF at lag $k$ is the last coefficient of a regression on $k$ lags.
    - Past lag $q$, the ACF of any causal ARMA follows its AR recursion.
    - Read a sample against its band. For white noise, about one bar in twenty crosses the flat
      band by chance. After real correlations more do, so use the Bartlett band there.
    """,
    settings,
)
