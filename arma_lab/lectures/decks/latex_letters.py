"""Text as LaTeX. It is escaped, and its symbols become commands that every engine knows."""

import re
import unicodedata

from arma_lab.data.printing import printable

_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδζηθικλμνξπρστυφχψω"
}
_NAMED = """ε varepsilon ϵ epsilon φ varphi ϕ phi ϑ vartheta ϖ varpi ϱ varrho ς varsigma µ mu
× times ✕ times · cdot ⋅ cdot ÷ div ± pm ∓ mp ∗ ast ∘ circ ○ bigcirc ★ bigstar ⊕ oplus ⊖ ominus
⊗ otimes ≈ approx ≠ ne ≤ le ≥ ge ⩽ leqslant ⩾ geqslant ≪ ll ≫ gg ∼ sim ≁ nsim ≃ simeq ≅ cong
≡ equiv ∝ propto ⊥ perp ∥ parallel ∣ mid ‖ Vert ∈ in ∉ notin ⊂ subset ⊆ subseteq ⊃ supset ∪ cup
∩ cap ∧ wedge ∨ vee ¬ neg ∀ forall ∃ exists ∅ emptyset ∴ therefore → to ← gets ↔ leftrightarrow
↑ uparrow ↓ downarrow ↦ mapsto ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ⟹ Longrightarrow
⟺ Longleftrightarrow ⟶ longrightarrow ∞ infty ∂ partial ∇ nabla ∆ Delta ℓ ell √ surd ∑ sum ∏ prod
∫ int ⋯ cdots ⋮ vdots ⋱ ddots … ldots ⟨ langle ⟩ rangle ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil
✓ checkmark ✔ checkmark ✗ times ☐ square ☑ boxtimes"""
SYMBOLS = (
    {letter: f"\\{name}" for letter, name in _GREEK.items()}
    | {letter.upper(): f"\\{_GREEK[letter].title()}" for letter in "γδθλξπσυφψω"}
    | {letter: f"\\{name}" for letter, name in re.findall(r"(\S)\s(\w+)", _NAMED)}
    | {letter: rf"\mathbb{{{unicodedata.normalize('NFKC', letter)}}}" for letter in "ℂℕℚℝℤ𝔼ℙ"}
    | {a: rf"\mathrm{{{b}}}" for a, b in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)}
    | {"−": "-", "′": "'", "″": "''", "≢": r"\not\equiv", "≉": r"\not\approx"}
)
"""In a formula."""
ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0305": "bar", "\u0307": "dot"}
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵗᵈˢ", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₕₖₙₚₛₜ"
_ESCAPES = {letter: f"\\{letter}" for letter in "#$%&_{}"} | {
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}"},
    **{'"': r"\textquotedbl{}", "…": r"\ldots{}", "‐": "-", "‑": r"\mbox{-}", "⅓": "1/3"},
    **{"⅔": "2/3", "⅛": "1/8", "\u00a0": "~", "\u202f": r"\,", "\u2009": r"\,"},
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufe0f", ""),
}
_PIECE = re.compile(
    f"(?P<raised>[{RAISED}]+)|(?P<lowered>[{LOWERED}]+)"
    f"|(?P<accented>[A-Za-zΑ-ω][{''.join(ACCENTS)}])|(?P<doubled>[-,'](?=[-,']))|.",
    re.DOTALL,
)


def escaped(text: str) -> str:
    return _PIECE.sub(_spelled, unicodedata.normalize("NFC", text))


def on_the_line(script: str) -> str:
    return unicodedata.normalize("NFKC", script)


def _spelled(piece: re.Match[str]) -> str:
    text = piece[0]
    match piece.lastgroup:
        case "raised":
            return rf"\textsuperscript{{{escaped(on_the_line(text))}}}"
        case "lowered":
            return rf"\textsubscript{{{escaped(on_the_line(text))}}}"
        case "accented":
            return rf"$\{ACCENTS[text[1]]}{{{SYMBOLS.get(text[0], text[0])}}}$"
        case "doubled":  # or TeX would join the two
            return f"{text}{{}}"
    if text in _ESCAPES:
        return _ESCAPES[text]
    return f"${SYMBOLS[text]}$" if text in SYMBOLS else printable(text)
