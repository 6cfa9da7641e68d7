"""A line of a lecture, checked and turned into the text that a scene would have written.

Only known commands pass, so a formula can neither add markup to a page nor make LaTeX read a file.
"""

import re

from arma_lab.export.markup import markup
from arma_lab.formulas import notation, typeset
from arma_lab.scenes.parsing import InputError, quoted

LONGEST_LINE = 2000

_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu
nu xi pi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma
Upsilon Phi Psi Omega"""
_SIGNS = """infty ell partial nabla pm mp times cdot div ast star circ le leq ge geq ne neq approx
sim simeq equiv propto ll gg in notin subset subseteq cup cap forall exists emptyset to rightarrow
leftarrow Rightarrow Leftarrow Leftrightarrow iff implies mapsto perp mid vert lvert rvert lVert
rVert langle rangle lfloor rfloor lceil rceil ldots cdots dots vdots ddots prime top sum prod int
lim log ln exp sin cos tan arg min max det sup inf Pr Re Im quad qquad left right big Big bigl bigr
Bigl Bigr displaystyle limits allowbreak"""
_TAKING_ONE = """sqrt hat widehat bar overline tilde widetilde vec dot text textrm textbf textit
mathrm mathbf mathit mathbb mathcal boldsymbol operatorname underbrace overbrace boxed cancel"""
_TAKING_TWO = "frac dfrac tfrac binom overset underset"
_ARGUMENTS = {
    name: count
    for count, names in enumerate(
        (f"{_GREEK} {_SIGNS} , ; : ! | {{ }} % & # _ $", _TAKING_ONE, _TAKING_TWO)
    )
    for name in names.split()
} | {" ": 0}
_TOKEN = re.compile(r"\\(?:begin|end)\{\w*\}|\\[A-Za-z]+|\\.?|\S")
_GRID = re.compile(r"\\(begin|end)\{(?:[pbv]?matrix|cases)\}")
# As in Pandoc, so that “$5 or $6” is money.
_FORMULA = re.compile(
    r"(?<!\\)\$\$([^$]+)\$\$|(?<!\\)\$(?!\s)([^$]*[^\s$\\])\$(?!\d)|(?<![\\\w])\$ ([^$]+) \$"
)
_UNCLOSED = re.compile(r"(?<![\\\w])\$+(?:[\\{(]|[^\W\d])")
_ESCAPED = re.compile(r"\\([$*#>\\_])")
_LEFT_ALONE = str.maketrans(
    {"ε": r"\varepsilon ", "−": "-", "’": "'", "\u200e": " ", "\u200f": " ", "\u061c": " "}
)
_DEEPEST = 20


def shown(line: str) -> str:
    """For `typeset.to_html`. The notation leaves it alone. Raises InputError."""
    if len(line) > LONGEST_LINE:
        raise InputError(f"this line is longer than {LONGEST_LINE:,} characters.")
    line = re.sub(r"^[-*+] ", "• ", re.sub(r"^#+ (.*)", r"**\1**", line))
    pieces, done = [], 0
    for match in _FORMULA.finditer(line):
        source = next(filter(None, match.groups())).strip()
        pieces += [_words(line[done : match.start()]), f"${_checked(source)}$"]
        done = match.end()
    text = "".join([*pieces, _words(line[done:])])
    try:
        markup(text)
    except SyntaxError:  # bold and italics overlap, so the stars stay as they are
        text = text.replace("*", typeset.literal("*"))
    return text


def _words(text: str) -> str:
    if found := _UNCLOSED.search(text):
        raise InputError(
            f"the formula {quoted(text[found.start() :])} has no closing $. For a dollar sign, "
            "write \\$."
        )
    parts = _ESCAPED.split(text)
    parts[::2] = ("*".join(map(typeset.literal, part.split("*"))) for part in parts[::2])
    parts[1::2] = map(typeset.literal, parts[1::2])
    return "".join(parts)


def _checked(source: str) -> str:
    # A star in braces cannot be taken for emphasis.
    code = source.translate(_LEFT_ALONE).replace("*", r"\ast ")
    try:
        if strays := set(code) & set(notation.RESERVED):
            raise InputError(f"it holds {quoted(min(strays))}")
        tokens = _TOKEN.findall(code)[::-1]
        _read_row(tokens, "", 0)
        _try_to_typeset(code)
    except InputError as error:
        raise InputError(f"the formula {quoted(source)} is broken: {error}.") from None
    return code


def _try_to_typeset(code: str) -> None:
    try:
        markup(f"${code}$")
    except Exception:  # the converter's errors share no base class
        raise InputError("it cannot be typeset") from None


def _read_row(tokens: list[str], closer: str, depth: int) -> None:
    """Takes tokens from the end of the list, up to `closer`."""
    if depth > _DEEPEST:
        raise InputError("it is nested too deeply")
    scripts: set[str] = set()
    while tokens:
        if (token := tokens.pop()) == closer:
            if closer == r"\right":
                _read_delimiter(tokens, token)
            return
        if token in ("^", "_"):
            if token in scripts:
                raise InputError(f"{token} comes twice on one symbol, which needs braces")
            scripts.add(token)
            _read_argument(tokens, token, depth)
        elif token not in ("&", "\\\\") or not closer.startswith(r"\end"):
            scripts.clear()
            _read_item(token, tokens, depth)
    if closer:
        raise InputError(f"a {closer} is missing")


def _read_item(token: str, tokens: list[str], depth: int) -> None:
    grid = _GRID.fullmatch(token)
    if token == "{":
        _read_row(tokens, "}", depth + 1)
    elif token == r"\left":
        _read_delimiter(tokens, token)
        _read_row(tokens, r"\right", depth + 1)
    elif grid and grid[1] == "begin":
        _read_row(tokens, token.replace("begin", "end"), depth + 1)
    elif token in ("}", r"\right") or grid:
        raise InputError(f"a {token} closes nothing")
    elif token in ("%", "#", "&"):
        raise InputError(f"{token} must be written \\{token}")
    elif token.startswith("\\"):
        if token[1:] not in _ARGUMENTS:
            raise InputError(f"{quoted(token)} is not a known command")
        if token.startswith(r"\text") and tokens[-1:] == ["{"]:
            _require_plain_words(tokens, token)
        for _ in range(_ARGUMENTS[token[1:]]):
            _read_argument(tokens, token, depth)


def _read_argument(tokens: list[str], owner: str, depth: int) -> None:
    if not tokens or tokens[-1] in ("}", "^", "_") or depth > _DEEPEST:
        raise InputError(f"{owner} lacks what should follow it")
    _read_item(tokens.pop(), tokens, depth + 1)


def _read_delimiter(tokens: list[str], owner: str) -> None:
    if not tokens or not re.fullmatch(r"[()[\].|]|\\(?:[{}|]|[lr]\w+|vert)", token := tokens.pop()):
        raise InputError(f"{owner} needs a bracket after it")
    _read_item(token, tokens, 0)


def _require_plain_words(tokens: list[str], owner: str) -> None:
    for token in reversed(tokens[:-1]):
        if token == "}":
            return
        if token in ("^", "_", "{") or (token[0] == "\\" and token[1:].isalpha()):
            raise InputError(f"{owner} may hold only words")
