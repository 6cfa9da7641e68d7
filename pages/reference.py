from arma_lab.formulas import notation
from arma_lab.server import lesson

lesson.title("Reference")
lesson.prose(r"""
    $$
    ⟦level¦y_t = c + φ_1 y_{t-1} + \cdots + φ_p y_{t-p}¦y_t - μ = φ_1 (y_{t-1} - μ) + \cdots
    + φ_p (y_{t-p} - μ)⟧ + ε_t ⊕ θ_1 ε_{t-1} ⊕ \cdots ⊕ θ_q ε_{t-q}
    $$

    The shocks $ε_t$ are white noise with variance $σ^2$. With $L y_t = y_{t-1}$ the model is
    $φ(L) ⟦level¦y_t = c +¦(y_t - μ) =⟧ θ(L) ε_t$, where $φ(z) = 1 - φ_1 z - \cdots - φ_p z^p$ and
    $θ(z) = 1 ⊕ θ_1 z ⊕ \cdots ⊕ θ_q z^q$.⟦level¦¦ A model with $φ(1) = 0$ has no mean, and is
    written with a constant $c$ instead.⟧
""")
books = {each: f"the {name}" for name, each in notation.PRESETS.values()}
whose = books.get(notation.current(), "your own")
lesson.prose(f"""
    This is {whose} notation. Books differ in the signs in $θ(z)$,
    in their letters, and in whether they use roots or inverse roots, and an intercept or the mean.
    Choose your course's way under *Notation* in the sidebar, and every page will follow it.
    ⟦sign¦¦In a link, `theta` always holds the coefficients of $1 + θ_1 z + \\cdots$, so its signs
    are the opposite of those on the sliders.⟧
""")

causal, invertible = (
    f"⟦roots¦roots of ${side}(z)$ outside¦inverse roots of ${side}(z)$ inside⟧" for side in "φθ"
)
lesson.section(
    "What cuts off, and what tails off",
    f"""
    | Model | ACF | PACF | Causal | Invertible |
    |---|---|---|---|---|
    | White noise | zero | zero | always | always |
    | AR($p$) | tails off | cuts off after $p$ | {causal} | always |
    | MA($q$) | cuts off after $q$ | tails off | always | {invertible} |
    | ARMA($p, q$) | tails off | tails off | {causal} | {invertible} |

    The last row is for a model in which no AR root equals an MA root, or mirrors one in the circle.
    """,
)

lesson.entries(
    "Formulas",
    [
        (
            r"**Mean:** $μ = c / φ(1)$⟦level¦¦, from an equation with an intercept $c$⟧",
            "autoregression",
        ),
        (r"**MA(1):** $γ_0 = (1 + θ^2) σ^2$ and $ρ_1 = ⊕θ / (1 + θ^2)$", "moving-average"),
        (r"**MA($q$):** $γ_k = σ^2 \sum_j θ_j θ_{j+k}$, with $θ_0 = ⊕1$", "moving-average"),
        (r"**AR(1):** $γ_0 = σ^2 / (1 - φ^2)$ and $ρ_k = φ^k$", "autoregression"),
        (
            r"**Yule–Walker:** $ρ_k = φ_1 ρ_{k-1} + \cdots + φ_p ρ_{k-p}$ for $k > q$",
            "autoregression",
        ),
        (
            r"**AR(2) cycle:** period $2π/ω$, where $\cos ω = φ_1 / (2 \sqrt{-φ_2})$",
            "autoregression",
        ),
        (r"**Spectrum:** $σ^2 |θ(e^{-iω})|^2 / (2π |φ(e^{-iω})|^2)$", "autoregression"),
        (
            r"**ARMA(1,1):** $γ_0 = σ^2 (1 ⊕ 2φθ + θ^2) / (1 - φ^2)$ and $γ_1 = φ γ_0 ⊕ θ σ^2$",
            "acf-pacf",
        ),
        (
            r"**MA(∞) form:** $y_t - μ = \sum_j ψ_j ε_{t-j}$, with $ψ(z) = θ(z)/φ(z)$",
            "impulse-response",
        ),
        (r"**Moments from ψ:** $γ_k = σ^2 \sum_j ψ_j ψ_{j+k}$", "impulse-response"),
        (r"**Long-run response:** $\sum_j ψ_j = θ(1)/φ(1)$", "impulse-response"),
        (
            r"**AR(∞) form:** $ε_t = \sum_j π_j (y_{t-j} - μ)$, with $π(z) = φ(z)/θ(z)$",
            "invertibility",
        ),
        (
            r"**Flipping an MA ⟦roots¦root:** $r$ becomes $1/\bar r$¦inverse root:** $λ$ becomes "
            r"$1/\bar λ$⟧, and $σ^2$ becomes $σ^2⟦roots¦/|r|¦ |λ|⟧^2$",
            "invertibility",
        ),
        (
            r"**Bartlett:** $n \text{Var}(r_k) ≈ \sum_{i \ge 1} (ρ_{i+k} + ρ_{i-k} - 2 ρ_i ρ_k)^2$"
            ", with $ρ_{-j} = ρ_j$",
            "sampling",
        ),
        (
            r"**95% band for an MA($q$):** $\pm 1.96 \sqrt{(1 + 2 \sum_{i=1}^q r_i^2)/n}$",
            "sampling",
        ),
        (r"**Orders of a sum:** $p \le p_1 + p_2$ and $q \le \max(p_1 + q_2, p_2 + q_1)$", "sums"),
        (
            r"**Wiener–Kolmogorov:** $\hat y_{t+h} - μ = [ψ(L)/L^h]_+ \, π(L) (y_t - μ)$",
            "forecasting",
        ),
        (
            r"**Forecast error variance,** if invertible: $σ^2 (1 + ψ_1^2 + \cdots + ψ_{h-1}^2)$",
            "forecasting",
        ),
    ],
)

lesson.entries(
    "Glossary",
    [
        ("**ACF.** The correlation $ρ_k = γ_k/γ_0$ of values $k$ dates apart.", "acf-pacf"),
        ("**Annihilation operator.** It drops the negative powers of $L$.", "forecasting"),
        ("**ARCH.** White noise whose variance depends on its recent size.", "white-noise"),
        ("**Autocovariance.** The covariance $γ_k$ of values $k$ dates apart.", "white-noise"),
        ("**Causal.** Built from present and past shocks. Many courses say *stationary*.", "roots"),
        (
            "**Common factor.** A root that $φ(z)$ and $θ(z)$ share, which cancels.",
            "common-factors",
        ),
        ("**Deterministic.** Predicted without error by the distant past.", "wold"),
        ("**Ergodic.** The average along one path finds the average across paths.", "sampling"),
        (
            "**Impulse response.** The effect $ψ_j$ of one shock, $j$ dates later.",
            "impulse-response",
        ),
        (
            "**Intercept.** The constant $c$ in the equation⟦level¦¦, once it is multiplied out⟧. "
            "It is not the mean.",
            "autoregression",
        ),
        ("**Inverse root.** One over a root. Those of a causal model are *inside*.", "roots"),
        (
            "**Invertible.** The shocks are a fading sum of present and past values.",
            "invertibility",
        ),
        ("**Long memory.** Autocovariances that fade too slowly to add up.", "wold"),
        ("**PACF.** The last coefficient in a regression on the last $k$ values.", "acf-pacf"),
        ("**Random walk.** The running total of white noise. It has a unit root.", "white-noise"),
        ("**Spectrum.** The variance, shared out by frequency.", "autoregression"),
        ("**Stationary, strictly.** A shift in time changes no distribution.", "white-noise"),
        ("**Stationary, weakly.** A shift in time changes no mean or covariance.", "white-noise"),
        ("**Twin.** Another model with the same mean and autocovariances.", "invertibility"),
        ("**Unit root.** A root of $φ(z)$ on the circle, so that shocks never fade.", "roots"),
        ("**White noise.** Mean 0, constant variance and no autocorrelation.", "white-noise"),
        ("**Wold decomposition.** A deterministic part plus an MA(∞) in one-step errors.", "wold"),
    ],
)
