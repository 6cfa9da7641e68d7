from arma_lab.course.lessons.white_noise import scenes as white_noise
from arma_lab.server import lesson
from arma_lab.server.component import stage

lesson.begin("""
    Can a series be uncorrelated, and still tell you something about tomorrow? Here are three
    uncorrelated series. Move $α$, and look for the one plot that gives a secret away.
""")
settings = stage(white_noise.NOISES)

lesson.prose(r"""
    The **autocorrelation function** (ACF) shows how strongly a series is correlated with itself
    1, 2, 3, … dates earlier. Blue dots are the theory. Orange bars are measured on the sample, and
    for independent values about 19 in 20 stay within the grey band.

    **White noise** is any series $ε_t$ with three properties:

    $$
    E(ε_t) = 0, \qquad \text{Var}(ε_t) = σ^2, \qquad \allowbreak
    {\text{Cov}(ε_t, ε_{t-k}) = 0 \text{ for } k \ne 0}
    $$

    Its values are the **shocks** from which every model in this course is built. Nothing here says
    that they are Gaussian: the middle series has more outliers. Nor need they be independent.
""")

lesson.section(
    "Uncorrelated is not independent",
    """
    In an **ARCH** series a large value makes the next one more variable, as on a stock market,
    where wild days come in runs. The number $α$ sets how much.
    """,
)
lesson.predict(
    "arch",
    "An ARCH series has just jumped to +3. What can you say about the next value?",
    {
        "It will probably be positive": "That would be a correlation, and white noise has none.",
        "It will probably be large, of either sign": """The sign is a coin toss, so the correlation
            is zero. The *size* carries over, which is why the squares are correlated.""",
        "Nothing": "That would be independence. Look again at the ACF of the squares.",
    },
    answer="It will probably be large, of either sign",
)
stage(white_noise.ARCH)
lesson.mistake(
    "White noise is independent.",
    """It is only uncorrelated: no straight line through the cloud above predicts anything, yet the
    cloud has a shape. For jointly Gaussian values, though, the two do agree.""",
)

lesson.section(
    "Constant over time, seen across paths",
    r"""
    A process is **weakly stationary** if its mean and variance are the same at every date, and the
    covariance $γ_k$ of two values depends only on the lag $k$ between them. These are statements
    about all the paths that *could* happen, so draw many, and cut across them at one date.

    Beside the noise is a **random walk**, $y_t = y_{t-1} + ε_t$, which starts at 0.
    """,
)
lesson.predict(
    "walk",
    "At date 25 the random walks have a standard deviation of 5. What is it at date 100?",
    {
        "5": "That would make them stationary, but every step adds another shock.",
        "10": "Variances add, so four times the steps give twice the spread. Drag the date to 100.",
        "20": "It is the *variance* that grows fourfold, because shocks partly cancel.",
    },
    answer="10",
)
stage(white_noise.PATHS)

lesson.section(
    "Weak and strict",
    """
    **Strict** stationarity asks that the whole joint distribution of any set of values stay the
    same when their dates are shifted. Despite the names, neither kind implies the other. Step the
    date, then try each noise.
    """,
)
stage(white_noise.STRICT)
lesson.prose("""
    Strict stationarity with a finite variance does give weak stationarity. For a Gaussian process
    the two are the same, because means and covariances fix the whole distribution. From here on,
    “stationary” means weakly stationary.
""")

lesson.finish(
    """
    - White noise has a constant mean of 0, a constant variance and no autocorrelation.
    - It need not be Gaussian or independent. Check the ACF of the squares.
    - “Constant over time” is about the spread across possible paths. A random walk fans out.
    - Weak stationarity fixes the first two moments; strict stationarity fixes the distribution.
    """,
    settings,
)
