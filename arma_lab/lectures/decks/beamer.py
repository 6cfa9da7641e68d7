"""A deck for Beamer: one .tex file to keep and edit, and its pictures beside it."""

import io
import re
from collections.abc import Iterator, Sequence

from PIL import Image, ImageOps

from arma_lab.figures import theme
from arma_lab.lectures import pictures, words
from arma_lab.lectures.decks import codes, latex
from arma_lab.lectures.decks.beamer_frames import Frame, Picture
from arma_lab.lectures.decks.latex_letters import SYMBOLS
from arma_lab.lectures.decks.latex_room import Room
from arma_lab.lectures.decks.shots import Layout
from arma_lab.lectures.lecture import Slide
from arma_lab.scenes.parsing import InputError, quoted

_MOST_PIXELS = 4000
_ORIENTATION = 0x0112
_COLOURS = {"accent": theme.THEORY, "ink": theme.INK, "muted": "#58606d", "good": "#1d6b37"}
_PACKAGES = r"""\documentclass[aspectratio=169,t]{beamer}
\usepackage{iftex,booktabs,tabularx}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
  % A letter that pdfLaTeX lacks becomes [?]. XeLaTeX or LuaLaTeX can take a font that has it.
  \expandafter\def\csname UTFviii@undefined@err\endcsname#1{[?]}
"""
_LOOK = r"""\setbeamercolor{normal text}{fg=ink}
\setbeamercolor{structure}{fg=accent}
\setbeamercolor{alerted text}{fg=good}
\hypersetup{colorlinks,urlcolor=accent,linkcolor=.}
\usefonttheme[onlymath]{serif}
\setbeamerfont{frametitle}{series=\bfseries}
\setbeamerfont{itemize/enumerate subbody}{size=\relax}
\setbeamerfont{itemize/enumerate subsubbody}{size=\relax}
\setbeamerfont{page number in head/foot}{size=\scriptsize}
\setbeamercolor{page number in head/foot}{fg=muted}
\setbeamersize{text margin left=6mm,text margin right=6mm}
\setbeamertemplate{navigation symbols}{}
\setbeamertemplate{frametitle}[default][leftskip=3mm,rightskip=3mm plus 1fil]
\setbeamertemplate{footline}[frame number]
\setbeamertemplate{itemize items}{\textbullet}
\setbeamertemplate{title page}{%
  {\huge\bfseries\inserttitle\par}
  \textcolor{accent}{\rule{\linewidth}{1.5pt}}\par
  \insertauthor\hfill\insertdate\par}
% \setbeameroption{show notes on second screen}
"""
_WHERE_USED = {
    r"\\phases\{": r"""% The steps of a question. Each argument is the overlays on which one is lit.
\newcommand{\phase}[2]{%
  \alt<#1>{\colorbox{accent}{\color{white}\strut#2}}{\colorbox{white}{\color{muted}\strut#2}}}
\newcommand{\phases}[4]{\hfill\mbox{\scriptsize\mdseries
  \phase{#1}{Vote}\phase{#2}{Discuss}\phase{#3}{Vote again}\phase{#4}{Answer}}}
\newcommand<>{\tick}{\visible#1{~$\checkmark$}}
""",
    r"\\cancel\{": r"""\newsavebox{\cancelled}
\providecommand{\cancel}[1]{\text{\sbox{\cancelled}{$#1$}\rlap{\begin{pgfpicture}
  \pgfsetbaseline{0pt}\pgfpathmoveto{\pgfpoint{0pt}{-\dp\cancelled}}
  \pgfpathlineto{\pgfpoint{\wd\cancelled}{\ht\cancelled}}\pgfusepath{stroke}
\end{pgfpicture}}\usebox{\cancelled}}}
""",
    r"\\struck\{": r"""\newcommand{\struck}[1]{%
  \mbox{\sbox0{#1}\rlap{\rule[0.5ex]{\wd0}{0.6pt}}\usebox0}}
""",
    r"(?:&(?:(?!\\\\|\\end)[^&])*){10}": "\\setcounter{MaxMatrixCols}{100}\n",
}
"""A definition is written only if its pattern is in a frame."""


def written(
    title: str, slides: Sequence[Slide], layout: Layout, links: Sequence[str], stem: str
) -> tuple[str, dict[str, bytes]]:
    """The source, and the files that it needs by name. `stem` must be safe in LaTeX.

    Raises InputError.
    """
    names: dict[bytes, str] = {}

    def kept(content: bytes, kind: str) -> str:
        return names.setdefault(content, f"{stem}-{len(names) + 1}.{kind}")

    def copied(name: str, given: bytes) -> Picture:
        content, kind, (across, down) = _for_latex(name, given)
        return Picture(kept(content, kind), across, down)

    frames = []
    for index, (slide, link) in enumerate(zip(slides, links, strict=True)):
        laid = [layout[index, step] for step in slide.printed_steps] if slide.views else []
        figures = [kept(each.figure.content, "pdf") if each.figure else "" for each in laid]
        own = {name: copied(name, content) for name, content in slide.pictures.items()}
        code = link and kept(codes.as_png(link), "png")
        frames.append(latex.typed(Frame(slide, laid, figures, own, link, code).lines()))
    heading = words.tree_of(re.sub(r"<img [^>]*>", "", title))
    name = latex.typed([rf"\title{{{latex.Writer(Room(20), {}).line(heading)}}}"])
    body = "\n".join([f"{name}\\author{{}}\n\\date{{}}\n", "\\begin{document}\n", *frames])
    document = f"{''.join(_preamble(body))}\n{body}\n\\end{{document}}\n"
    return document, {name: content for content, name in names.items()}


def _preamble(body: str) -> Iterator[str]:
    yield _PACKAGES
    for letter in sorted(SYMBOLS.keys() & set(body)):  # only code still holds any
        number, symbol = f"{ord(letter):04X}", SYMBOLS[letter]
        yield f"  \\DeclareUnicodeCharacter{{{number}}}{{\\ensuremath{{{symbol}}}}}\n"
    yield "\\fi\n\n"
    for name, colour in _COLOURS.items():
        yield f"\\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}\n"
    yield _LOOK
    for pattern, definition in _WHERE_USED.items():
        if re.search(pattern, body):
            yield f"\n{definition}"


def _for_latex(name: str, content: bytes) -> tuple[bytes, str, tuple[int, int]]:
    """LaTeX reads no GIF, and does not turn a photograph the right way up."""
    kind = "jpg" if pictures.type_of(content) == "image/jpeg" else "png"
    try:
        image = Image.open(io.BytesIO(content))
        image.load()
        is_turned = image.getexif().get(_ORIENTATION, 1) != 1
        if image.format != "GIF" and not is_turned and max(image.size) <= _MOST_PIXELS:
            return content, kind, image.size
        upright = ImageOps.exif_transpose(image).convert("RGB" if kind == "jpg" else "RGBA")
        upright.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
        upright.save(file := io.BytesIO(), "JPEG" if kind == "jpg" else "PNG", quality=92)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(f"The picture {quoted(name)} is damaged or too large.") from None
    return file.getvalue(), kind, upright.size
