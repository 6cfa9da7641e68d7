"""Native equations, read back from their XML into a normal form that is written here by hand."""

import re
import unicodedata
from xml.etree.ElementTree import fromstring

import pytest

from arma_lab.course import LESSONS
from arma_lab.formulas import mathml
from arma_lab.lectures import formulas, lecture, ready, source, words
from arma_lab.lectures.decks.powerpoint import linear
from arma_lab.lectures.decks.powerpoint.equations import equation
from arma_lab.lectures.decks.powerpoint.ooxml import serialised
from arma_lab.lectures.decks.powerpoint.runs import Type

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
OBJECTS = "r|acc|bar|box|borderBox|d|eqArr|f|groupChr|limLow|limUpp|m|nary|phant|rad|sSub|sSup"
ARGUMENT = rf"(argPr )?(({OBJECTS}|sSubSup) )*"
# What each element may hold, in order, from ECMA-376 Part 1, section 22.1.2.
GRAMMAR = dict.fromkeys(["oMath", "e", "num", "den", "sub", "sup", "deg", "lim"], ARGUMENT) | {
    "oMathPara": "oMathParaPr oMath ",
    "oMathParaPr": "jc ",
    "r": "(rPr )?a:rPr t ",
    "rPr": "nor |sty ",
    "argPr": "argSz ",
    "ctrlPr": "a:rPr ",
    "acc": "accPr e ",
    "accPr": "chr ctrlPr ",
    "bar": "barPr e ",
    "barPr": "pos ctrlPr ",
    "box": "boxPr e ",
    "boxPr": "(opEmu )?ctrlPr ",
    "borderBox": "borderBoxPr e ",
    "borderBoxPr": "(hideTop hideBot hideLeft hideRight strikeBLTR )?ctrlPr ",
    "d": "dPr (e )+",
    "dPr": "begChr (sepChr )?endChr ctrlPr ",
    "eqArr": "eqArrPr (e )+",
    "f": "fPr num den ",
    "fPr": "(type )?ctrlPr ",
    "groupChr": "groupChrPr e ",
    "groupChrPr": "chr pos vertJc ctrlPr ",
    "limLow": "limLowPr e lim ",
    "limUpp": "limUppPr e lim ",
    "m": "mPr (mr )+",
    "mPr": "plcHide mcs ctrlPr ",
    "mcs": "(mc )+",
    "mc": "mcPr ",
    "mcPr": "count mcJc ",
    "mr": "(e )+",
    "nary": "naryPr sub sup e ",
    "naryPr": "chr limLoc (subHide )?(supHide )?ctrlPr ",
    "phant": "phantPr e ",
    "phantPr": "show ctrlPr ",
    "rad": "radPr deg e ",
    "radPr": "(degHide )?ctrlPr ",
    "sSub": "sSubPr e sub ",
    "sSup": "sSupPr e sup ",
    "sSubSup": "sSubSupPr e sub sup ",
}


def office(written, look=None, is_displayed=True):
    made = equation(formulas.checked(written), look or Type(), is_displayed=is_displayed)
    return next(fromstring(serialised(made)).iter(f"{M}oMath"))


def name_of(node):
    return node.tag.removeprefix(M) if node.tag.startswith(M) else "a:" + node.tag.split("}")[1]


def normal(node):
    """An object is its name, its settings in ‹›, and its parts in []. Spaces are left out."""
    name = name_of(node)
    if name == "r":
        text = re.sub(r"[\u2000-\u200b]", "", node.findtext(f"{M}t")).replace("\u00a0", " ")
        return f"“{text}”" if node.find(f"{M}rPr/{M}nor") is not None else text
    if GRAMMAR[name] == ARGUMENT:
        return "".join(normal(each) for each in node if name_of(each) != "argPr")
    if name == "mr":
        return ",".join(map(normal, node))
    values = [(name_of(each), each.get(f"{M}val")) for each in node[0].iter()]
    shown = [key if value == "on" else value for key, value in values if value is not None]
    settings = " ".join(each for each in shown if each not in ("1", "plcHide"))
    parts = "".join(f"[{normal(part)}]" for part in node[1:])
    return f" {name}{f'‹{settings}›' if settings else ''}{parts}"


STRUCK = "borderBox‹hideTop hideBot hideLeft hideRight strikeBLTR›"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r"\frac{φ_1 \pm \sqrt{D}}{2}", "f[ sSub[𝜑][1]± rad‹degHide›[][𝐷]][2]"),
        (r"\frac{1}{2}σ^2", "f[1][2] sSup[𝜎][2]"),
        (r"\tfrac12 h", "box[ f[1][2]]ℎ"),
        (r"\binom{d}{k}^2", "sSup[ d‹( )›[ f‹noBar›[𝑑][𝑘]]][2]"),
        (r"\sqrt[n+1]{x}", "rad[𝑛+1][𝑥]"),
        (r"a \cancel{+ b} = \boxed{c}", f"𝑎 {STRUCK}[+𝑏]= borderBox[𝑐]"),
        (r"\text{α-level} \textbf{95\% interval}", "“α-level”“95% interval”"),
        (r"y_{t-1}^2 {}_1F", "sSubSup[𝑦][𝑡−1][2] sSub[][1]𝐹"),
        (r"(1 - L)^d (a) [0, 1)", "sSup[ d‹( )›[1−𝐿]][𝑑](𝑎)[0,1)"),
        (r"\bigl\{a (b)\bigr\} \big| c \big| d)", "d‹{ }›[𝑎(𝑏)] d‹| |›[𝑐]𝑑)"),
        (r"\left. a \middle| b \right]", "d‹ | ]›[𝑎][𝑏]"),
        (r"\hat φ \bar y \vec v", "acc‹\u0302›[𝜑] acc‹\u0305›[𝑦] acc‹\u20d7›[𝑣]"),
        (r"\widetilde{ab} \ddot x", "acc‹\u0303›[𝑎𝑏] acc‹\u0308›[𝑥]"),
        (r"\overline{ab} \underline{c}", "bar‹top›[𝑎𝑏] bar‹bot›[𝑐]"),
        (r"\underbrace{a + b}_{n} + c", "limLow[ groupChr‹⏟ bot top›[𝑎+𝑏]][𝑛]+𝑐"),
        (r"\overbrace{a}^{n}", "limUpp[ groupChr‹⏞ top bot›[𝑎]][𝑛]"),
        (r"\sum_{j=0}^∞ ψ_j (a + b) + c", "nary‹∑ undOvr›[𝑗=0][∞][ sSub[𝜓][𝑗](𝑎+𝑏)]+𝑐"),
        (r"(\prod^n x) y", "( nary‹∏ undOvr subHide›[][𝑛][𝑥])𝑦"),
        (r"\int_0^1 \sum f", "nary‹∫ subSup›[0][1][ nary‹∑ undOvr subHide supHide›[][][𝑓]]"),
        (r"\lim_{n \to ∞} \log n", "limLow[lim][𝑛→∞]log𝑛"),
        (r"\xrightarrow[a]{d}", "limLow[ box‹opEmu›[ groupChr‹→ bot bot›[𝑑]]][𝑎]"),
        (r"\stackrel{iid}{\sim} \underset{a}{b}", "limUpp[∼][𝑖𝑖𝑑] limLow[𝑏][𝑎]"),
        (r"\mathrm{d} Φ \mathbf{x1} \boldsymbol φ \mathcal{LN} \mathbb R", "dΦ𝐱𝟏𝝋ℒ𝒩ℝ"),
        (r"\epsilon ε \phi φ \Var(x)", "𝜖𝜀𝜙𝜑Var(𝑥)"),
        (r"\phantom{a} b", "phant‹off›[𝑎]𝑏"),
        (
            r"\begin{pmatrix} a & b \\ c \end{pmatrix}^{-1}",
            "sSup[ d‹( )›[ m‹center center›[𝑎,𝑏][𝑐,]]][−1]",
        ),
        (
            r"\begin{cases} 1 & k \\ 0 & \text{else} \end{cases}",
            "d‹{ ›[ m‹left left›[1,𝑘][0,“else”]]",
        ),
        (r"\begin{array}{l|r} a & b \end{array}", "m‹left center right›[𝑎,│,𝑏]"),
        (r"a &= b \& c \\ &= d", "eqArr[𝑎&=𝑏“&”𝑐][&=𝑑]"),
    ],
)
def test_a_formula_keeps_its_structure(written, expected):
    assert normal(office(written)).strip() == expected


def test_in_a_line_limits_stand_at_the_side():
    found = normal(office(r"\max_k \sum_j a", is_displayed=False))
    assert found.strip() == "sSub[max][𝑘] nary‹∑ subSup supHide›[𝑗][][𝑎]"


def test_two_equations_side_by_side_stay_apart():
    assert "".join(office(r"a = 1 \qquad b = 2").itertext()) == "𝑎=1\u2003\u2003𝑏=2"


def test_names_are_upright_and_bold_words_make_no_vector():
    name, letter = office(r"\log x", Type(is_bold=True)).iterfind(f"{M}r[{M}t!='\u2006']")
    assert name.find(f"{M}rPr/{M}sty").get(f"{M}val") == "p"
    looks = [each.find("{*}rPr[@lang]") for each in (name, letter)]
    assert [(look.get("b"), look.get("i")) for look in looks] == [("0", "0"), ("0", "1")]


def test_a_colour_reaches_only_its_own_terms():
    runs = office(r"a \textcolor{red}{b} c").iter(f"{M}r")
    inks = [[ink.get("val") for ink in run.iterfind(".//{*}srgbClr")] for run in runs]
    assert inks == [[], ["FF0000"], []]


def every_command():
    for name, count in formulas._ARGUMENTS.items():
        used = f"\\{name}{'{x}{y}'[: 3 * count]} "
        if name != "limits":
            yield from (rf"a {used} b", rf"\frac{{{used}}}{{c}}_{{{used}}}")
    for name in ["matrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix", "cases", "gathered"]:
        yield rf"\begin{{{name}}} a \\ \\ b \end{{{name}}}_c^d"
    yield r"\sum\limits_{\substack{a \\ b}} \hspace{1cm} \begin{array}{c} a \\ \hline b \end{array}"


def every_ready_formula():
    for lesson in LESSONS:
        for slide in lecture.read(source.parsed(ready.lecture_of(lesson))).strictly():
            tree = words.tree_of("".join([slide.title, *slide.parts, slide.notes]))
            yield from (node.get("data-latex") for node in tree.iterfind(".//*[@data-latex]"))


def letters(texts):
    plain = unicodedata.normalize("NFKD", "".join(texts))
    return sorted(c for c in plain if c.isalnum() and c not in "ˆˇ")


@pytest.mark.parametrize(
    "sweep", [every_command, pytest.param(every_ready_formula, marks=pytest.mark.slow)]
)
def test_every_formula_is_well_formed_and_loses_no_letter(sweep):
    codes = set(sweep())
    assert len(codes) > 300
    for code in codes:
        made = office(code)
        for node in (each for each in made.iter() if each.tag.startswith(M)):
            allowed = GRAMMAR.get(name_of(node), "ctrlPr " * name_of(node).endswith("Pr"))
            assert re.fullmatch(allowed, "".join(f"{name_of(c)} " for c in node)), code
        assert letters(made.itertext()) == letters(
            mathml.converted(formulas.checked(code)).itertext()
        )
        assert "\\" not in "".join(made.itertext()) + linear.as_text(formulas.checked(code))


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (r"\frac{φ_1 \pm \sqrt{D}}{2}", "(φ₁ ± √D)/2"),
        (r"\frac{1}{2}σ^2", "(1/2)σ²"),
        (r"\frac{1}{2x} + \frac{a}{b}", "1/(2x) + a/b"),
        (r"\frac{a}{b}^2 \sqrt{2} x", "(a/b)²√(2)x"),
        (r"\binom{d}{k}", "(d choose k)"),
        (r"\sqrt[3]{n}", "(n)^(1/3)"),
        (r"a + \cancel{b}", "a + cancelled(b)"),
        (r"y_{t-s} θ_{q+1} \hat φ", "yₜ₋ₛθ_(q+1)φ\u0302"),
        (r"\overline{a + b}", "bar(a + b)"),
        (r"\begin{pmatrix} 1 & a \\ a & 1 \end{pmatrix}^{-1}", "(1, a; a, 1)⁻¹"),
        (r"\text{95\% <b>}", "95% <b>"),
    ],
)
def test_a_formula_in_one_line_has_the_brackets_that_it_needs(written, expected):
    assert linear.as_text(formulas.checked(written)) == expected
