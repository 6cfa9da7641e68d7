"""A slide's Markdown as XHTML, which the show and every deck start from.

Blocks are p, h3, ul, ol, table, pre and hr. Within them are strong, em, s, code, a, br, img and
formulas. A formula is a span.formula with its LaTeX in data-latex, inside a span.displayed if it
has a line of its own. An img has its file's name in data-picture, and no src. A list of options is
an ol.options, whose right ones are li.right. All else is text.
"""

import html
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby
from xml.etree.ElementTree import Element, fromstring

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.tree import SyntaxTreeNode

from arma_lab.formulas import typeset
from arma_lab.lectures import formulas, pictures
from arma_lab.lectures.findings import Findings
from arma_lab.lectures.lines import Line
from arma_lab.scenes.parsing import InputError, quoted

LONGEST_LINE = 2000
_DEEPEST_LIST = 4
_NARROWEST_WRAP = 40
_ENVIRONMENTS = r"align\*?|aligned|gather\*?|equation\*?"
# Dollar signs are read as in Pandoc, so that “$5 or $6” is money.
_SPECIAL = re.compile(
    r"(?P<plain>(?P<ticks>`+)[^`\n].*?(?P=ticks)|\]\([^)\s]*\)|https?://\S+|\\[$\\`])"
    r"|\$\$(?P<display>(?:[^$]|\$(?!\$))+)\$\$"
    r"|^ *\\\[(?P<bracketed>[\s\S]+?)\\\] *$"
    rf"|(?P<environment>\\begin\{{(?P<name>{_ENVIRONMENTS})\}}[\s\S]+?\\end\{{(?P=name)\}})"
    r"|\\\((?P<rounded>.+?)\\\)"
    r"|\$(?!\s)(?P<inline>(?:(?:\\\$|[^$\n])*|(?![\d.,]+ [a-z]{2})[^$\n]*\n[^$\n]*)"
    r"[^\s$\\])\$(?!\d)"
    r"|(?<!\w)\$ (?P<spaced>[^$\n]+) \$"
    r"|(?P<unclosed>(?<!\w)\$+(?:[\\{(]|[^\W\d]).*|^ *\$\$ *$)",
    re.MULTILINE,
)
_DISPLAYS = ("display", "bracketed", "environment")
_PLACE = re.compile("\ue100(\\d+)\ue101")
_IN_TEXT = re.compile(
    "\ue100(\\d+)\ue101([.,;:?!)]*)|((?:https?://|www\\.)[^\\s<>\ue100]*[^\\s<>\ue100.,;:?!)”\"'])"
)
_DEFINITION = re.compile(r"(?m)^( *)\[([^\]]*)\]:")
_ADVICE = {
    r"^\|.*\|.*\|": "a table needs a row such as |---|---| under its head.",
    r"!\[": "for a picture, write ![its description](<its file.png>).",
    r"^\. \. \. \w+=": "to set values, write a ? before them, as in . . . ?phi=0.9",
    r"^#{1,6}[^\W\d]": "a heading needs a space after its #.",
    r"^\\pause\b": "for a pause, write . . . on a line of its own.",
    r"^\\(?:re)?newcommand\b": "a lecture cannot define commands, so this is shown as typed.",
    r"&(?:[a-z]{2,6}|#\d+);": "an entity such as &mdash; is shown as typed. Type the sign itself.",
    r"\[\^\w+\]": "a slide has no footnotes, so this is shown as typed.",
}
"""For text that looks as if it was meant as something else."""
_TICK_BOX = re.compile(r"\[([ xX])\] +")
_HTML = re.compile(r"</?(?:br|img|div|span|b|i|u|p|sub|sup|table|center|font|a|iframe)\b[^<>]*>")
_STYLES = {"strong", "em", "s"}


def _starts_anew(state: StateBlock, line: int, _last: int, is_asking: bool) -> bool:
    """Ends a paragraph at a line that cannot be its wrapping. In version 1 every line did."""
    if not is_asking or state.parentType != "paragraph" or state.sCount[line] > 0:
        return False
    rows = (state.src[state.bMarks[n] : state.eMarks[n]] for n in range(state.line, line + 1))
    *_, before, now = lines = [state.env["as_written"](row) for row in rows]
    if now[0].islower() or before.endswith(("  ", "\\", ",")):
        return False
    room = max(_NARROWEST_WRAP, *map(len, lines))
    is_label = re.match(r"\*\*[^*]+[.:]\*\*", now)
    return bool(is_label) or len(before) + 1 + len(now.split()[0]) <= 0.8 * room


# Indented code, underlined headings and the rest would each change a file of version 1.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_MARKDOWN.disable(["code", "lheading", "blockquote", "entity"])
_MARKDOWN.block.ruler.before("paragraph", "anew", _starts_anew, {"alt": ["paragraph"]})


def tree_of(words: str) -> Element:
    """For this module's XHTML, or a scene's. The root is a div."""
    return fromstring(f"<div>{words.replace('<wbr>', '').replace('<wbr/>', '')}</div>")


def plain(words: str) -> str:
    return "".join(tree_of(words).itertext())


@dataclass
class Writer:
    """Writes the words of one slide, and notes what it could not."""

    findings: Findings
    source: pictures.Pictures = pictures.none
    has_options: bool = False
    """Whether a list with tick boxes is the options of a vote."""
    has_pauses: bool = False
    pictures: dict[str, bytes] = field(default_factory=dict)
    _formulas: list[tuple[str, str, bool]] = field(default_factory=list)
    """Each one's HTML, its source, and whether it is displayed."""
    _numbers: Sequence[int] = ()
    _rows: Sequence[str] = ()
    _line: int = 0

    def blocks(self, lines: Sequence[Line]) -> str:
        text = self._prepared(lines)
        known = [m[1].upper() for m in re.finditer(r"\]\[([^\]]*)\]", text)]
        # A definition that nothing uses would vanish, so it stays text.
        text = _DEFINITION.sub(
            lambda m: m[0] if m[2].upper() in known else m[1] + "\\" + m[0].lstrip(), text
        )
        return self._all(SyntaxTreeNode(_MARKDOWN.parse(text, {"as_written": self._as_written})), 0)

    def inline(self, line: Line) -> str:
        return self._all(SyntaxTreeNode(_MARKDOWN.parseInline(self._prepared([line]))), 0)

    def _prepared(self, lines: Sequence[Line]) -> str:
        """With a mark for each formula, so that Markdown leaves its stars and bars alone."""
        numbers: list[int] = []
        texts = []
        for is_code, run in groupby(lines, lambda line: line.is_code):
            group = list(run)
            for line in group:
                if len(line.words) > LONGEST_LINE:
                    cause = f"this line is longer than {LONGEST_LINE:,} characters."
                    self.findings.fault(line.number, cause)
                    return ""
            text, own = "\n".join(line.words for line in group), [line.number for line in group]
            if not is_code:
                text, own = self._without_formulas(re.sub(r"(?m)^( *)[•◦▪] ", r"\1- ", text), own)
            texts.append(text)
            numbers += own
        self._numbers, self._rows = numbers, "\n".join(texts).split("\n")
        return "\n".join(texts)

    def _without_formulas(self, text: str, numbers: Sequence[int]) -> tuple[str, list[int]]:
        starts = [*accumulate(len(row) + 1 for row in text.split("\n"))]
        joined: set[int] = set()

        def set_aside(match: re.Match[str]) -> str:
            row = bisect_right(starts, match.start())
            kind = next(name for name, found in match.groupdict().items() if found)
            if kind == "plain":
                return match[0]
            joined.update(range(row + 1, row + 1 + match[0].count("\n")))
            try:
                if kind == "unclosed":
                    raise InputError(
                        f"the formula {quoted(match[0].strip())} has no closing $. For a dollar "
                        "sign, write \\$."
                    )
                code = formulas.checked(match[kind].strip())
            except InputError as error:
                self.findings.fault(numbers[row], error)
                return ""
            formula = typeset.formula(code).replace("<wbr>", "<wbr/>")
            self._formulas.append((formula, match[0], kind in _DISPLAYS))
            indent = match[0][: len(match[0]) - len(match[0].lstrip())]
            return f"{indent}\ue100{len(self._formulas) - 1}\ue101"

        text = _SPECIAL.sub(set_aside, text)
        return text, [number for row, number in enumerate(numbers) if row not in joined]

    def _all(self, parent: SyntaxTreeNode, depth: int) -> str:
        return "".join(self._one(node, depth) for node in parent.children)

    def _one(self, node: SyntaxTreeNode, depth: int) -> str:
        if node.map and self._numbers:
            self._line = self._numbers[min(node.map[0], len(self._numbers) - 1)]
        match node.type:
            case "text" | "text_special":
                return self._text(node.content)
            case "softbreak":
                self._line += 1
                return " "
            case "hardbreak" | "hr":
                return f"<{node.tag}/>"
            case "code_inline":
                return f"<code>{html.escape(self._as_written(node.content))}</code>"
            case "fence":
                return f"<pre>{html.escape(self._as_written(node.content).rstrip())}</pre>"
            case "bullet_list" | "ordered_list":
                return self._list(node, depth + 1)
            case "link":
                return self._link(node)
            case "image":
                return self._picture(node)
            case "tr":
                self._require_every_cell(node)
        inner = self._all(node, depth)
        if node.type in ("th", "td"):
            side = str(node.attrs.get("style", "")).removeprefix("text-align:") or "left"
            return f'<{node.tag} data-align="{side}">{inner}</{node.tag}>'
        if node.tag == "h1":
            self.findings.remark(
                self._line, "this is a heading within a slide. A new one needs ##."
            )
        tag = "h3" if node.type == "heading" else node.tag
        return f"<{tag}>{inner}</{tag}>" if tag and (inner or tag not in _STYLES) else inner

    def _text(self, text: str) -> str:
        if tag := _HTML.search(text):
            self.findings.remark(self._line, f"HTML such as {quoted(tag[0])} is shown as typed.")
        for pattern, advice in _ADVICE.items():
            if re.search(pattern, text):
                self.findings.remark(self._line, advice)
        pieces, done = [], 0
        for match in _IN_TEXT.finditer(text):
            pieces += [html.escape(text[done : match.start()]), self._special(match)]
            done = match.end()
        return "".join([*pieces, html.escape(text[done:])])

    def _special(self, match: re.Match[str]) -> str:
        if address := match[3]:
            return _anchor(re.sub(r"^www\.", "https://www.", address), html.escape(address))
        formula, _, is_displayed = self._formulas[int(match[1])]
        if is_displayed:
            return f'<span class="displayed">{typeset.displayed(formula)}{match[2]}</span>'
        return typeset.punctuated(formula, match[2])

    def _as_written(self, text: str) -> str:
        return _PLACE.sub(lambda place: self._formulas[int(place[1])][1], text)

    def _list(self, node: SyntaxTreeNode, depth: int) -> str:
        if depth > _DEEPEST_LIST:
            self.findings.fault(self._line, f"lists may be nested {_DEEPEST_LIST} deep.")
            return ""
        items = [self._all(item, depth) for item in node.children]
        boxes = [_TICK_BOX.match(item.removeprefix("<p>")) for item in items]
        if self.has_options and all(boxes):
            return f'<ol class="options">{"".join(_options(items))}</ol>'
        if all(boxes) and self.has_pauses:
            advice = "these ticks show at once. For a question, put . . . vote after the options."
            self.findings.remark(self._line, advice)
        for index, box in enumerate(boxes):
            if box:
                items[index] = items[index].replace(box[0], "☐ " if box[1] == " " else "☑ ", 1)
        start = f' start="{node.attrs["start"]}"' if "start" in node.attrs else ""
        return f"<{node.tag}{start}>{''.join(f'<li>{item}</li>' for item in items)}</{node.tag}>"

    def _link(self, node: SyntaxTreeNode) -> str:
        address = str(node.attrs["href"])
        inner = re.sub(r"</?a\b[^>]*>", "", self._all(node, 0))
        if re.match(r"(?:https?://|mailto:)", address, re.IGNORECASE):
            return _anchor(address, inner)
        words = f"the link to {quoted(address)} is shown as words. Give its whole address."
        self.findings.remark(self._line, words)
        return inner

    def _picture(self, node: SyntaxTreeNode) -> str:
        try:
            name = pictures.name_of(str(node.attrs["src"]))
            self.pictures[name] = self.source(name)
        except InputError as error:
            self.findings.gap(self._line, error)
            return ""
        if not (description := " ".join(self._as_written(node.content).split())):
            self.findings.remark(self._line, "describe the picture between the square brackets.")
        return f'<img data-picture="{html.escape(name)}" alt="{html.escape(description)}"/>'

    def _require_every_cell(self, row: SyntaxTreeNode) -> None:
        """The parser would drop the cells that the head has no column for."""
        assert row.map
        cells = re.split(r"(?<!\\)\|", self._rows[row.map[0]].strip().strip("|"))
        if any(cell.strip() for cell in cells[len(row.children) :]):
            cause = "this row has more cells than the table's head. For a bar, write \\|."
            self.findings.fault(self._line, cause)


def _anchor(address: str, inner: str) -> str:
    return f'<a href="{html.escape(address)}" target="_blank" rel="noreferrer">{inner}</a>'


def _options(items: Sequence[str]) -> Iterator[str]:
    for item in items:
        box = _TICK_BOX.search(item)
        assert box
        right = "" if box[1] == " " else ' class="right"'
        yield f"<li{right}>{item.replace(box[0], '', 1)}</li>"
