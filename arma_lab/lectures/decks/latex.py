"""Typeset text as LaTeX. Words are escaped, and symbols become commands that any engine knows."""

import re
import unicodedata
from xml.etree.ElementTree import Element, fromstring

_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδζηθικλμνξπρστυχψω"
}
_GREEK |= {letter.upper(): _GREEK[letter].title() for letter in "γδθλξπσυψω"}
_SYMBOLS = {letter: f"\\{name}" for letter, name in _GREEK.items()} | {
    **{"ε": r"\varepsilon", "ϵ": r"\epsilon", "φ": r"\varphi", "ϕ": r"\phi", "Φ": r"\Phi"},
    **{"−": "-", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot", "±": r"\pm", "∞": r"\infty"},
    **{"≈": r"\approx", "≠": r"\ne", "≤": r"\le", "≥": r"\ge", "∼": r"\sim", "√": r"\surd"},
    **{"→": r"\rightarrow", "⇒": r"\Rightarrow", "←": r"\leftarrow", "⋯": r"\cdots", "′": "{}'"},
    **{"✕": r"\times", "○": r"\circ", "★": r"\star", "✓": r"\checkmark", "⋮": r"\vdots"},
    **{"ℓ": r"\ell", "∑": r"\sum", "∈": r"\in", "…": r"\ldots", "µ": r"\mu"},
    **{
        letter: f"{{}}_{{{plain}}}"
        for letter, plain in zip("₀₁₂₃₄₅₆₇₈₉ⱼₖₜ", "0123456789jkt", strict=True)
    },
    **{
        letter: f"{{}}^{{{plain}}}"
        for letter, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)
    },
}
_IN_WORDS = {letter: f"\\{letter}" for letter in "#$%&_{}"} | {
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}"},
    **{"[": "{[}", "]": "{]}", "\u00a0": "~", "\u202f": r"\,", "\u2009": r"\,"},
}
_ANYWHERE = str.maketrans({letter: f"\\ensuremath{{{code}}}" for letter, code in _SYMBOLS.items()})
_WORDS = _ANYWHERE | str.maketrans(_IN_WORDS)
_STYLES = {"strong": "textbf", "em": "emph"}


def from_html(html: str) -> str:
    """For what `typeset.to_html` wrote."""
    return _converted(fromstring(f"<p>{html.replace('<wbr>', '')}</p>"))


def other_letters(source: str) -> list[str]:
    """Those outside ASCII that are left, which pdfLaTeX may or may not know."""
    return sorted({letter for letter in source if not letter.isascii()})


def _converted(node: Element) -> str:
    if (formula := node.get("data-latex")) is not None:
        code = re.sub(r"[^\x00-\x7f]", lambda m: rf"\text{{{m[0]}}}", formula.translate(_ANYWHERE))
        return f"${code}$"
    parts = (_converted(child) + (child.tail or "").translate(_WORDS) for child in node)
    inner = (node.text or "").translate(_WORDS) + "".join(parts)
    return f"\\{_STYLES[node.tag]}{{{inner}}}" if node.tag in _STYLES else inner
