"""A deck for Beamer: one .tex file, and its figures beside it."""

from collections.abc import Sequence
from string import Template

from arma_lab.export.slide import WIDTH, Box
from arma_lab.lectures.decks import codes, latex
from arma_lab.lectures.decks.pages import CODE, Line, StillSlide

_POINTS = 455.24 / WIDTH
"""For each pixel, on Beamer's page of 160 by 90 mm."""
_DOCUMENT = Template(r"""\documentclass[aspectratio=169]{beamer}
\usepackage[T1]{fontenc}
\usepackage{lmodern,iftex}
\usefonttheme[onlymath]{serif}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=5mm,text margin right=5mm}
% \setbeameroption{show notes on second screen}

% Text of the given width, shrunk if it is taller than the given height.
\newsavebox{\slidebox}
\newcommand{\slidetext}[3]{%
  \sbox{\slidebox}{\parbox[b]{#1}{\raggedright\setlength{\parskip}{0.25em}#3}}%
  \parbox[t][#2][t]{#1}{\vspace{0pt}%
    \ifdim\ht\slidebox>#2\resizebox{!}{#2}{\usebox{\slidebox}}\else\usebox{\slidebox}\fi}}
\providecommand{\cancel}[1]{{\sbox0{$$#1$$}\rlap{\rule[0.5ex]{\wd0}{0.4pt}}\usebox0}}
% Under pdfLaTeX, a letter that its fonts lack is shown as a question mark.
\newcommand{\fallback}[2]{%
  \ifPDFTeX\ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{?}\fi\fi}
$letters
\title{$title}

\begin{document}
$frames
\end{document}
""")


def written(
    title: Line, pages: Sequence[StillSlide], figures: Sequence[bytes | None], stem: str
) -> tuple[str, dict[str, bytes]]:
    """The source, and the files that it needs by name. `stem` must be safe in LaTeX."""
    names: dict[bytes, str] = {}

    def graphic(content: bytes, kind: str, box: Box) -> str:
        name = names.setdefault(content, f"{stem}-{len(names) + 1}.{kind}")
        return rf"\includegraphics[width={_length(box.width)}]{{{name}}}"

    frames = []
    for page, figure in zip(pages, figures, strict=True):
        body = [_text(page)] if page.lines else []
        if figure:
            picture = graphic(figure, "pdf", page.figure_box)
            is_beside = page.figure_box.top == page.text_box.top
            # Text that is still hidden keeps its room, so the figure does not jump.
            body = [_text(page) + (r"\hfill" if is_beside else r"\par\nointerlineskip")]
            body.append(
                rf"\parbox[t]{{{_length(page.figure_box.width)}}}{{\vspace{{0pt}}{picture}}}"
            )
        heading = latex.from_html(page.title.html)
        if page.live_link:
            code = graphic(codes.as_png(page.live_link), "png", CODE)
            heading += rf"\hspace{{0pt plus 1filll}}\raisebox{{-32pt}}[0pt][16pt]{{{code}}}"
        notes = [rf"\note{{{latex.from_html(note.html)}\par}}" for note in page.notes]
        opening = [r"\begin{frame}[t]", rf"\frametitle{{\strut {heading}}}", r"\vspace*{-6pt}"]
        frames.append("\n".join([*opening, *body, *notes, r"\end{frame}"]))
    name, source = latex.from_html(title.html), "\n\n".join(frames)
    letters = (rf"\fallback{{{c}}}{{{ord(c):04X}}}" for c in latex.other_letters(name + source))
    document = _DOCUMENT.substitute(letters="\n".join(letters), title=name, frames=source)
    return document, {name: content for content, name in names.items()}


def _text(page: StillSlide) -> str:
    size, box = page.size * _POINTS, page.text_box
    font = rf"\fontsize{{{size:.1f}}}{{{1.25 * size:.1f}}}\selectfont"
    lines = "".join(f"  {latex.from_html(line.html)}\\par\n" for line in page.lines)
    return rf"\slidetext{{{_length(box.width)}}}{{{_length(box.height)}}}{{{font}" + f"\n{lines}}}"


def _length(pixels: float) -> str:
    return f"{pixels * _POINTS:.1f}pt"
