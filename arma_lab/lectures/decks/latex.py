"""A slide's XHTML as lines of LaTeX for Beamer, laid out as a person would type them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from urllib.parse import quote
from xml.etree.ElementTree import Element

from arma_lab.data.printing import printable
from arma_lab.lectures.decks import latex_maths, latex_room
from arma_lab.lectures.decks.latex_letters import escaped
from arma_lab.lectures.decks.latex_room import Room, is_display

_LONGEST_LINE, _SHORT = 100, 84
_INDENT = "  "
# A short formula stays on one line.
_WORD = re.compile(r"(?:\$(?:\\.|[^$\\]){1,40}\$|\\.|[^ ])+")
_DEEPEST = 3
"""Of Beamer's own lists."""
_STYLES = {"strong": "textbf", "em": "emph", "code": "texttt", "s": "struck"}
_CELLS = {"left": "raggedright", "center": "centering", "right": "raggedleft"}


class Fixed(str):
    """A line that must be neither indented nor wrapped."""

    __slots__ = ()


def indented(lines: Iterable[str]) -> list[str]:
    return [line if isinstance(line, Fixed) or not line else _INDENT + line for line in lines]


def environment(name: str, lines: Iterable[str], options: str = "") -> list[str]:
    return [rf"\begin{{{name}}}{options}", *indented(lines), rf"\end{{{name}}}"]


def typed(lines: Iterable[str]) -> str:
    return "".join(f"{row}\n" for line in lines for row in _wrapped(line))


def link(address: str, words: str) -> str:
    """With no words, it shows its address."""
    safe = re.sub("[%#&]", r"\\\g<0>", quote(address, safe="%/:?#[]@!&'()*+,;=~"))
    return rf"\href{{{safe}}}{{{words}}}" if words else rf"\url{{{safe}}}"


@dataclass(frozen=True)
class Writer:
    room: Room
    files: Mapping[str, str]
    """The name of each picture's copy."""
    answer: str = ""
    """The overlays, such as <4->, on which the right option is marked."""
    is_argument: bool = False
    """Whether it writes within a command's braces, where LaTeX takes no verbatim."""
    lists: tuple[str, ...] = ()
    """The tags of those that it is within."""

    def blocks(self, blocks: Iterable[Element], after: Element | None = None) -> list[str]:
        lines: list[str] = []
        for block in blocks:
            lines += [*gap(after, block), *self._block(block)]
            after = block
        return lines

    def line(self, node: Element) -> str:
        """Its words and formulas, without a display."""
        return _guarded(self._inner(node))

    def _block(self, block: Element) -> list[str]:
        match block.tag:
            case "ul" | "ol":
                return self._list(block)
            case "table":
                return self._table(block)
            case "pre":
                return self._code(block.text or "")
            case "hr":
                return [r"\noindent\hrulefill"]
            case "h3":
                return [rf"\textbf{{{self.line(block)}}}"]
        if len(block) and all(child.tag == "img" for child in block) and not _text(block):
            return [rf"{{\centering {self.line(block)}\par}}"]
        return self._paragraph(block)

    def _paragraph(self, paragraph: Element) -> list[str]:
        lines, words = [], escaped(paragraph.text or "")
        for child in paragraph:
            if is_display(child):
                lines += [_guarded(words), *self._display(child)]
                words = ""
            else:
                words += self._inline(child)
            words += escaped(child.tail or "")
        return [*filter(None, [*lines, _guarded(words)])]

    def _display(self, display: Element) -> list[str]:
        code, stop = display[0].get("data-latex", ""), display[0].tail or ""
        name, rows = latex_maths.rows(code)
        if rows:
            ended = [rf"{row} \\" for row in rows[:-1]]
            return environment(name, [*ended, rows[-1] + stop])
        if latex_room.is_too_wide(display, self.room):
            return environment("center", [self._inline(display)])
        line = latex_maths.formula(code) + stop
        return [rf"\[ {line} \]"] if len(line) < _SHORT else [r"\[", *indented([line]), r"\]"]

    def _inner(self, node: Element) -> str:
        parts = (self._inline(child) + escaped(child.tail or "") for child in node)
        return escaped(node.text or "") + "".join(parts)

    def _inline(self, node: Element) -> str:
        if (code := node.get("data-latex")) is not None:
            # Two equations side by side should part between them, and not within one.
            code = re.sub(r"\\qquad\b", r"\\qquad\\allowbreak", latex_maths.formula(code))
            return f"${code or '{}'}$"
        if node.tag == "br":
            return r"\leavevmode\newline "
        if node.tag == "img":
            share = self.room.shape_of(node)[0] / self.room.width
            name = self.files[node.get("data-picture", "")]
            return rf"\includegraphics[width={max(share, 0.01):.2f}\linewidth]{{{name}}}"
        inner = self._inner(node)
        if is_display(node):
            return inner.replace("$", r"$\displaystyle ", 1)
        if node.tag == "a":
            address = node.get("href", "")
            return link(address, "" if node.text == address and len(node) == 0 else inner)
        if node.tag == "s" and len(node) == 0:  # a line cannot break within what is struck
            return re.sub(r"\S+", r"\\struck{\g<0>}", inner)
        if node.tag == "code":
            inner = inner.replace("'", r"\textquotesingle{}")
        return rf"\{_STYLES[node.tag]}{{{inner}}}" if node.tag in _STYLES else inner

    def _list(self, block: Element) -> list[str]:
        within = replace(self, room=self.room.indented(), lists=(*self.lists, block.tag))
        start, is_deep = int(block.get("start", 1)), len(within.lists) > _DEEPEST
        lines = []
        for number, item in enumerate(block, start):
            opening, body = r"\item", within.blocks(item)
            if item.get("class") == "right" and self.answer:
                opening += f"<alert@{self.answer[1:]}"
                tick = rf"\tick{self.answer}"
                body = (
                    [*body[:-1], body[-1] + tick]
                    if item[-1:] and _ends_in_words(item[-1])
                    else [*body, tick]
                )
            if is_deep and block.tag == "ol":
                opening += f"[{number}.]"
            first = (
                []
                if not body or body[0].startswith(r"\begin") or isinstance(body[0], Fixed)
                else body[:1]
            )
            lines += [" ".join([opening, *first]), *indented(body[len(first) :])]
        if is_deep:
            return environment("list", lines, r"{\textbullet}{\setlength{\leftmargin}{1.5em}}")
        if block.tag == "ul":
            return environment("itemize", lines)
        if start != 1:
            lines.insert(0, rf"\setcounter{{enum{'i' * within.lists.count('ol')}}}{{{start - 1}}}")
        is_lettered = block.get("class") == "options" and len(block) <= 26
        return environment("enumerate", lines, "[A.]" if is_lettered else "[1.]" * bool(self.lists))

    def _table(self, table: Element) -> list[str]:
        head, *body = ([self.line(cell) for cell in row] for row in table.iter("tr"))
        sides = [cell.get("data-align", "left") for cell in next(table.iter("tr"))]
        wraps = latex_room.columns(table, self.room)
        columns = "".join(
            rf">{{\{_CELLS[side]}\arraybackslash}}X" if wrap else side[0]
            for side, wrap in zip(sides, wraps, strict=False)
        )
        first, *rest = _in_columns([[cell and rf"\textbf{{{cell}}}" for cell in head], *body])
        headed = [first, r"\midrule"] if any(head) else []
        lines = [r"\toprule", *headed, *rest, r"\bottomrule"]
        name, across = ("tabularx", r"{\linewidth}") if any(wraps) else ("tabular", "")
        return [r"{\centering", *environment(name, lines, f"{across}{{{columns}}}"), r"\par}"]

    def _code(self, code: str) -> list[str]:
        rows = [printable(row.expandtabs(4)).rstrip() for row in code.split("\n")]
        if self.is_argument:
            kept = (escaped(row).replace(" ", "~") or "~" for row in rows)
            return [rf"\texttt{{{row}}}\par" for row in kept]
        name = "verbatim"
        # Such a line could close the code or the frame, so every backslash is escaped.
        if re.search(r"\\\s*e\s*n\s*d", code):
            name, rows = "semiverbatim", [re.sub(r"[\\{}]", r"\\\g<0>", row) for row in rows]
            rows = [re.sub(r"([-,<>])(?=\1)", r"\1{}", row) for row in rows]  # no ligatures
        return [*map(Fixed, (rf"\begin{{{name}}}", *rows, rf"\end{{{name}}}"))]


def gap(above: Element | None, below: Element) -> list[str]:
    """Lists, code and displays bring their own space."""
    if above is None:
        return []
    if "pre" in (above.tag, below.tag) or below.tag in ("ul", "ol"):
        return [""] if above.tag == "p" and not _ends_in_words(above) else []
    if below.tag == "p" and len(below) and is_display(below[0]) and not (below.text or "").strip():
        return [] if above.tag == "p" else [""]
    if above.tag == "p" and not _ends_in_words(above):
        return [] if below.tag == "p" and below.find("img") is None else [""]
    return [""] if above.tag == "h3" and below.tag == "p" else ["", r"\medskip"]


def _ends_in_words(block: Element) -> bool:
    is_open = len(block) == 0 or not is_display(block[-1]) or bool((block[-1].tail or "").strip())
    return block.tag == "p" and is_open


def _text(node: Element) -> str:
    return "".join(node.itertext()).strip()


def _guarded(words: str) -> str:
    r"""After \item, \pause or \\, LaTeX would take a bracket or a star for an option."""
    return re.sub(r"^[\[*]", r"{\g<0>}", words.strip(" "))


def _in_columns(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=False)]
    if sum(widths) + 3 * len(widths) > _LONGEST_LINE - 12:
        widths = [0] * len(widths)
    return [" & ".join(map(str.ljust, row, widths)) + r" \\" for row in rows]


def _wrapped(line: str) -> Iterator[str]:
    if isinstance(line, Fixed) or len(line) <= _LONGEST_LINE:
        yield line
        return
    indent = line[: len(line) - len(line.lstrip(" "))]
    row, *words = _WORD.findall(line)
    hanging = indent + _INDENT * (row.startswith(r"\item") or line.endswith("\\\\"))
    row = indent + row
    for word in words:
        if len(row) + 1 + len(word) > _LONGEST_LINE:
            yield row
            row = hanging + word
        else:
            row += f" {word}"
    yield row
