"""A checked formula, respelt wherever TeX is stricter than a browser or would show it otherwise."""

import re
import unicodedata

from arma_lab.lectures.decks.latex_letters import (
    ACCENTS,
    LOWERED,
    RAISED,
    SYMBOLS,
    escaped,
    on_the_line,
)
from arma_lab.lectures.formulas import argument_count

NEW_ROW = "\\\\"
_TOKEN = re.compile(
    r"\\text(?:rm|bf|it)?\s*\{(?:\\.|[^{}\\])*\}|\\begin\{array\}\s*\{[^{}]*\}"
    r"|\\(?:begin|end)\{[\w*]*\}|\\operatorname\*|\\[A-Za-z]+|\\.|\s+|[^\\]"
)
_WORDS = re.compile(r"(\\text(?:rm|bf|it)?)\s*\{(.*)\}")
_TAKES_LIMITS = re.compile(
    r"\\(?:sum|prod|[io]?int|bigc[au]p|lim(?:sup|inf)?|min|max|sup|inf|det|gcd|Pr|log|ln|exp|arg"
    r"|operatorname|underbrace|overbrace)(?![A-Za-z])"
)
_SMALL_GREEK = "|".join(re.escape(code) for c, code in SYMBOLS.items() if "α" <= c <= "ϵ")


def formula(code: str) -> str:
    """For between dollar signs."""
    return _joined(_row(_tokens(code), ""))


def rows(code: str) -> tuple[str, list[str]]:
    """If it is all one aligned or gathered, the display that does the same, and its rows."""
    opening, *tokens = reversed(_tokens(code) or [""])
    names = {r"\begin{aligned}": "align*", r"\begin{gathered}": "gather*"}
    tokens.reverse()
    items = _row(tokens, opening.replace("begin", "end"))
    if opening not in names or tokens or r"\hline" in items:
        return "", []
    if "&" in items:
        opening = r"\begin{aligned}"
    return names[opening], [line for row in _split(items) if (line := _joined(row))]


def _tokens(code: str) -> list[str]:
    """Last first."""
    pieces = re.split(r"(\\text(?:rm|bf|it)?\s*\{(?:\\.|[^{}\\])*\})", code.strip())
    pieces[::2] = map(_plain, pieces[::2])
    return _TOKEN.findall("".join(pieces).strip())[::-1]


def _plain(code: str) -> str:
    code = re.sub(f"[{RAISED}]+", lambda run: f"^{{{on_the_line(run[0])}}}", code)
    code = re.sub(f"[{LOWERED}]+", lambda run: f"_{{{on_the_line(run[0])}}}", code)
    parted = unicodedata.normalize("NFD", code)
    accented = rf"(\\[A-Za-z]+ |\w)([{''.join(ACCENTS)}])"
    code = re.sub(accented, lambda m: rf"\{ACCENTS[m[2]]}{{{m[1]}}}", parted)
    return re.sub(r"[^\0-~]", _symbol, unicodedata.normalize("NFC", code))


def _symbol(letter: re.Match[str]) -> str:
    return f"{SYMBOLS[letter[0]]} " if letter[0] in SYMBOLS else rf"\text{{{letter[0]}}}"


def _joined(items: list[str]) -> str:
    code = re.sub(r"(\\[A-Za-z]+) +(?=[_^,)}\]'])", r"\1", re.sub(" +", " ", "".join(items)))
    return re.sub(r"(?<!\\) $|^ ", "", code)


def _split(items: list[str]) -> list[list[str]]:
    found: list[list[str]] = [[]]
    for item in items:
        if item == NEW_ROW:
            found.append([])
        else:
            found[-1].append(item)
    return found


def _row(tokens: list[str], closer: str) -> list[str]:
    items: list[str] = []
    base, scripts = NEW_ROW if closer.startswith(r"\end") else "", ""
    while tokens and (token := tokens.pop()) != closer:
        if token.isspace():
            items.append(" ")
        elif token in ("^", "_", "'"):
            is_high = token != "_"
            if (token in scripts and token != "'") or (
                is_high and ("^" in scripts or ("'" in scripts and items[-1] != "'"))
            ):
                items, scripts = [*items, "{}"], ""
            scripts += token
            items.append(token if token == "'" else token + _argument(tokens, is_script=True))
        elif token == r"\limits":
            items += [token, " "] if _TAKES_LIMITS.match(base) else []
        elif token == r"\hline":
            items += [token, " "] if base == NEW_ROW else []
        else:
            # TeX would take these for an option of what is before, and Beamer for an overlay.
            if (token in "[*" and base == NEW_ROW) or (
                token == "<" and re.match(r"\\(?:text[^{]|color)", base)
            ):
                items.append("{}")
            is_stray = token == r"\middle" and closer != r"\right"
            base, scripts = r"\big" if is_stray else _item(token, tokens), ""
            items.append(base)
    return items


def _item(token: str, tokens: list[str]) -> str:
    if token == "{":
        return _braced(_joined(_row(tokens, "}")))
    if words := _WORDS.fullmatch(token):
        return words[1] + _braced(_words(words[2]))
    if token.startswith(r"\begin"):
        return _grid(token, tokens)
    if token == r"\left":
        opening = token + _next(tokens)
        inner = _joined(_row(tokens, r"\right"))
        return rf"{opening} {inner} \right{_next(tokens)}"
    if not token.startswith("\\"):
        return token
    count, option = argument_count(token), ""
    if token in (r"\sqrt", r"\xrightarrow", r"\xleftarrow"):
        tokens.append(following := _next(tokens))
        if following == "[":
            tokens.pop()
            inner = _joined(_row(tokens, "]"))
            option = f"[{_braced(inner) if ']' in inner else inner}]"
    arguments = "".join(_argument(tokens) for _ in range(count))
    if token in (r"\text", r"\textrm", r"\textbf", r"\textit") and "\\" in arguments:
        return arguments
    return _in_a_font_that_has(token, arguments) + option + arguments


def _in_a_font_that_has(command: str, letters: str) -> str:
    """TeX's blackboard and script fonts have other signs where small letters and digits belong."""
    if command in (r"\mathbb", r"\mathcal") and re.search(r"[a-z\d]", letters):
        command = r"\mathbf" if command == r"\mathbb" else r"\mathnormal"
    return r"\boldsymbol" if command == r"\mathbf" and re.search(_SMALL_GREEK, letters) else command


def _grid(opening: str, tokens: list[str]) -> str:
    name = opening.split("{")[1].strip("} ")
    items = _row(tokens, rf"\end{{{name}}}")
    count = 1 + max(row.count("&") for row in _split(items))
    if name == "cases" and count > 2:
        return rf"\left\{{\begin{{array}}{{{'l' * count}}} {_joined(items)} \end{{array}}\right."
    if name == "array":
        columns = opening.split("{")[2].removesuffix("}")
        lacking = count - len(re.findall("[lcr]", columns))
        opening = rf"\begin{{array}}{{{columns}{'c' * lacking}}}"
    elif name == "gathered" and count > 1:
        opening, name = r"\begin{aligned}", "aligned"
    return rf"{opening} {_joined(items)} \end{{{name}}}"


def _words(words: str) -> str:
    """Their escapes are TeX's already."""
    pieces = re.split(r"(\\.|~)", words)
    pieces[::2] = map(escaped, pieces[::2])
    return "".join(pieces)


def _argument(tokens: list[str], *, is_script: bool = False) -> str:
    token = _next(tokens)
    item = _item(token, tokens)
    return (
        item if token == "{" or (is_script and len(item) == 1 and item.isalnum()) else _braced(item)
    )


def _next(tokens: list[str]) -> str:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return tokens.pop() if tokens else ""


def _braced(code: str) -> str:
    return f"{{{code}}}"
