"""A lecturer's formula, checked.

Only known commands pass, so a formula can neither add markup to a page nor make LaTeX read a file.
"""

import re

from arma_lab.formulas import mathml, notation, typeset
from arma_lab.scenes.parsing import InputError, quoted

_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu
nu xi pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta
Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
_SIGNS = """infty ell partial nabla pm mp times cdot div ast star circ bullet le leq ge geq ne neq
leqslant geqslant approx sim simeq cong equiv propto ll gg in ni notin subset subseteq supset
supseteq setminus cup cap wedge vee land lor neg forall exists emptyset varnothing oplus otimes to
gets rightarrow leftarrow leftrightarrow longrightarrow longleftarrow Rightarrow Leftarrow
Leftrightarrow Longrightarrow Longleftrightarrow uparrow downarrow iff implies mapsto perp parallel
mid vert Vert lvert rvert lVert rVert lbrace rbrace langle rangle lfloor rfloor lceil rceil ldots
cdots dots vdots ddots prime top dagger colon therefore because triangleq checkmark square sum prod
int iint oint bigcup bigcap lim limsup liminf log ln exp sin cos tan arcsin arccos arctan sinh cosh
tanh arg min max det dim deg gcd sup inf Pr Re Im bmod quad qquad displaystyle textstyle limits
allowbreak"""
_TAKING_ONE = """sqrt hat widehat bar overline underline tilde widetilde vec dot ddot check mathrm
mathbf mathit mathsf mathtt mathbb mathcal boldsymbol operatorname underbrace overbrace
boxed cancel phantom pmod xrightarrow xleftarrow"""
_TAKING_TWO = "frac dfrac tfrac binom dbinom tbinom overset underset stackrel"
_ARGUMENTS = {
    name: count
    for count, names in enumerate(
        (f"{_GREEK} {_SIGNS} , ; : ! | {{ }} % & # _ $", _TAKING_ONE, _TAKING_TWO)
    )
    for name in names.split()
} | {" ": 0}
_TAKING_WORDS = (r"\text", r"\textrm", r"\textbf", r"\textit")
_WITH_OPTION = (r"\sqrt", r"\xrightarrow", r"\xleftarrow")
_SIZED = re.compile(r"\\(?:[Bb]igg?[lr]?|middle)")
_COLOURS = "red|blue|green|orange|purple|brown|gray|teal|magenta|violet"
# Each is a whole command with its argument, in the one form that is allowed.
_SET_PHRASES = (
    rf"\\(?:text)?color\{{(?:{_COLOURS})\}}",
    r"\\hspace\{\d{0,2}\.?\d{1,2}(?:em|ex|pt|mm|cm)\}",
    mathml.NEGATED.pattern.replace("(=", "(?:="),
    r"\\hline",
)
_OPENING = r"\\begin\{array\}\s*\{[lcr| ]+\}|\\begin\{[\w*]*\}"
_TOKEN = re.compile(
    "|".join([*_SET_PHRASES, _OPENING, r"\\end\{[\w*]*\}|\\operatorname\*|\\[A-Za-z]+|\\.?|\S"])
)
_IS_SET_PHRASE = re.compile("|".join(_SET_PHRASES))
_GRID = re.compile(r"\\begin\{([pbBvV]?matrix|cases|aligned|gathered|array(?=\}.))\}.*")
# LaTeX lets these stand only by themselves, and the ones that they become stand anywhere.
_RESPELLINGS = [
    (r"\\(begin|end)\{(?:align\*?|split)\}", r"\\\1{aligned}"),
    (r"\\(begin|end)\{gather\*?\}", r"\\\1{gathered}"),
    (r"\\(?:begin|end)\{(?:equation\*?|displaymath)\}|\\label\{[\w:. -]*\}", " "),
    (r"\\\\\[[-\d. ]+[a-z]{2}\]", r"\\\\ "),
    (r"\\nonumber|\\notag", " "),
    (r"\\tag\{([^{}]*)\}", r"\\qquad\\text{(\1)}"),
    (r"\\mbox\b", r"\\text"),
    (r"\\bm\b", r"\\boldsymbol"),
    (r"\\mathscr\b", r"\\mathcal"),
    (r"\\(Var|Cov|Corr?|tr|diag|plim|E)(?![A-Za-z])", r"\\operatorname{\1}"),
    (r"\\arg\s*\\?(min|max)(?![A-Za-z])", r"\\operatorname*{arg\1}"),
]
_WORDS_WITH_MATHS = re.compile(r"(\\text\w*)\{([^{}$]*)(?<!\\)\$([^$]+)\$")
_PLAINER = str.maketrans({"−": "-", "’": "'", "\u200e": " ", "\u200f": " ", "\u061c": " "})
_DEEPEST = 20


def checked(source: str) -> str:
    """Plain LaTeX that may stand between dollar signs, with amsmath, amssymb, cancel and xcolor.

    No notation changes it. Raises InputError.
    """
    code = " ".join(source.translate(_PLAINER).split())
    for pattern, spelling in _RESPELLINGS:
        code = re.sub(pattern, spelling, code)
    while (parted := _WORDS_WITH_MATHS.sub(r"\1{\2} \3 \1{", code)) != code:
        code = parted
    try:
        if strays := set(code) & set(notation.RESERVED) - {"ε"}:
            raise InputError(f"it holds {quoted(min(strays))}")
        code = _in_rows(code)
        _read_row(_TOKEN.findall(code)[::-1], "", 0)
        code = typeset.spelled(code)
        _try_to_typeset(code)
    except InputError as error:
        raise InputError(f"the formula {quoted(source)} is broken: {error}.") from None
    return code


def argument_count(command: str) -> int:
    """For a command with its backslash. One that takes words has them as its argument."""
    takes_one = command in (*_TAKING_WORDS, r"\operatorname*", r"\substack", r"\hspace", r"\color")
    return 2 if command == r"\textcolor" else _ARGUMENTS.get(command[1:], int(takes_one))


def _in_rows(code: str) -> str:
    r"""Many editors take a bare \\ as a new line."""
    if "\\\\" not in code or r"\begin" in code or r"\substack" in code:
        return code
    name = "aligned" if re.search(r"(?<!\\)&", code) else "gathered"
    return rf"\begin{{{name}}} {code} \end{{{name}}}"


def _try_to_typeset(code: str) -> None:
    try:
        tree = mathml.converted(code)
    except Exception:  # the converter's errors share no base class
        raise InputError("it cannot be typeset") from None
    if any(re.search(r"\\[A-Za-z]", text) for text in tree.itertext()):
        raise InputError("it cannot be typeset")


def _read_row(tokens: list[str], closer: str, depth: int, *, has_rows: bool = False) -> None:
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
            continue
        scripts.clear()
        if not (has_rows and token in ("&", "\\\\", r"\hline")):
            _read_item(token, tokens, depth)
    if closer:
        raise InputError(f"a {closer} is missing")


def _read_item(token: str, tokens: list[str], depth: int) -> None:
    if token == "{":
        _read_row(tokens, "}", depth + 1)
    elif token == r"\left":
        _read_delimiter(tokens, token)
        _read_row(tokens, r"\right", depth + 1)
    elif grid := _GRID.fullmatch(token):
        _read_row(tokens, rf"\end{{{grid[1]}}}", depth + 1, has_rows=True)
    elif token.startswith(r"\begin{"):
        raise InputError(f"{token} is not known. Use aligned, gathered, cases, array or a matrix")
    elif token in ("}", r"\right") or token.startswith(r"\end{"):
        raise InputError(f"a {token} closes nothing")
    elif token in ("%", "#", "&", "$"):
        raise InputError(f"{token} must be written \\{token}")
    elif token in ("\\\\", r"\hline"):
        raise InputError(f"{token} belongs in aligned, cases, array or a matrix")
    elif token.startswith("\\"):
        _read_command(token, tokens, depth)


def _read_command(token: str, tokens: list[str], depth: int) -> None:
    if _IS_SET_PHRASE.fullmatch(token):
        count = int(token.startswith(r"\textcolor"))
    elif _SIZED.fullmatch(token):
        return _read_delimiter(tokens, token)
    elif token in (*_TAKING_WORDS, r"\substack") and tokens[-1:] == ["{"]:
        tokens.pop()
        if token == r"\substack":
            return _read_row(tokens, "}", depth + 1, has_rows=True)
        return _read_words(tokens, token)
    elif token in (*_TAKING_WORDS, r"\operatorname*"):
        count = 1
    elif (count := _ARGUMENTS.get(token[1:], -1)) < 0:
        raise InputError(f"{quoted(token)} is not a known command")
    if token in _WITH_OPTION and tokens[-1:] == ["["]:
        tokens.pop()
        _read_row(tokens, "]", depth + 1)
    for _ in range(count):
        _read_argument(tokens, token, depth)


def _read_argument(tokens: list[str], owner: str, depth: int) -> None:
    if not tokens or tokens[-1] in ("}", "^", "_") or depth > _DEEPEST:
        raise InputError(f"{owner} lacks what should follow it")
    _read_item(tokens.pop(), tokens, depth + 1)


def _read_delimiter(tokens: list[str], owner: str) -> None:
    brackets = r"[()[\].|/]|\\(?:[{}|]|[lr](?:angle|floor|ceil|brace|[vV]ert)|[vV]ert)"
    if not tokens or not re.fullmatch(brackets, tokens.pop()):
        raise InputError(f"{owner} needs a bracket after it")


def _read_words(tokens: list[str], owner: str) -> None:
    while tokens:
        if (token := tokens.pop()) == "}":
            return
        if token in ("%", "#", "&", "$"):
            raise InputError(f"{token} must be written \\{token}")
        if token in ("^", "_", "{") or (token[0] == "\\" and token[1:] not in (*"%&_#$ ,;:",)):
            raise InputError(f"{owner} may hold only words")
    raise InputError("a } is missing")
