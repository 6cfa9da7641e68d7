"""One slide as one frame of Beamer. Each of its printed steps is an overlay."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from xml.etree.ElementTree import Element

from arma_lab.export.slide import WIDTH
from arma_lab.lectures.decks import latex, latex_room
from arma_lab.lectures.decks.latex import environment, indented
from arma_lab.lectures.decks.latex_room import Room
from arma_lab.lectures.decks.shots import Laid
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.steps import PHASES
from arma_lab.lectures.words import tree_of

# In points, on the page that the preamble sets up.
_ACROSS, _DOWN, _PIXEL = 421.1, 243.0, 455.2 / WIDTH
_SIZES = {"large": 12, "normalsize": 10.95, "small": 10, "footnotesize": 9, "scriptsize": 8}
_SIZES |= {"tiny": 6}
_TITLE, _COVER, _PHASES, _SKIP = 14.4, 20.7, 150.0, 4.0
_TALLEST_PICTURES = (*range(190, 70, -10), 50)
# As shares of the width that is at hand.
_WORDS_BESIDE, _GUTTER, _CODE = 0.4, 0.03, 0.11


@dataclass(frozen=True)
class Picture:
    file: str
    width: int
    height: int


@dataclass(frozen=True)
class Frame:
    slide: Slide
    laid: Sequence[Laid]
    """For each overlay, if the slide has a view."""
    figures: Sequence[str]
    """The file for each of those, or nothing."""
    pictures: Mapping[str, Picture]
    link: str
    code: str
    """The file of the link's QR code."""

    def lines(self) -> list[str]:
        body = [*self._heading(), *self._body(), *self._notes()]
        is_fragile = any(isinstance(line, latex.Fixed) for line in body)
        options = ["plain", "c"] * self.slide.is_title + ["fragile"] * is_fragile
        return environment("frame", body, f"[{','.join(options)}]" if options else "")

    def _overlays(self, flags: Iterable[bool]) -> str:
        """Such as 1-3,5-."""
        runs, first, count = [], 1, len(self.slide.printed_steps)
        for is_on, run in groupby(flags):
            last = first + len([*run]) - 1
            if is_on:
                end = "-" if last == count else f"-{last}" * (last > first)
                runs.append(f"{first}{end}")
            first = last + 1
        return ",".join(runs) or "0"

    def _writer(self, size: str, across: float, tallest: float = 50) -> latex.Writer:
        em, shapes = _SIZES[size], {}
        for name, picture in self.pictures.items():
            scale = min(_PIXEL, tallest / picture.height) / em
            shapes[name] = scale * picture.width, scale * picture.height
        files = {name: picture.file for name, picture in self.pictures.items()}
        # Latin Modern's smaller sizes are broader.
        return latex.Writer(Room(across / em / (1.05 if em < 10 else 1), shapes), files)

    def _heading(self) -> list[str]:
        if self.slide.is_title:
            return [r"\titlepage"]
        title = self._writer("normalsize", _ACROSS, _TITLE).line(tree_of(self.slide.title))
        steps = self.slide.printed_steps
        if any(step.phase for step in steps):
            lit = (self._overlays(step.phase == phase for step in steps) for phase in PHASES)
            title += r" \phases" + "".join(f"{{{each}}}" for each in lit)
        return [rf"\frametitle{{{title}}}"]

    @cached_property
    def _room_below_title(self) -> float:
        title = tree_of(f"<strong>{self.slide.title}</strong>")
        if self.slide.is_title:
            return _DOWN - 25 - _COVER * min(latex_room.lines(title, Room(_ACROSS / _COVER)), 5)
        across = _ACROSS - _PHASES * any(step.phase for step in self.slide.steps)
        return _DOWN - 12 - _TITLE * min(latex_room.lines(title, Room(across / _TITLE)), 5)

    @property
    def _usual_size(self) -> str:
        return "footnotesize" if any(self.figures) else "normalsize"

    def _body(self) -> list[str]:
        down, has_words = self._room_below_title, any(self.slide.parts)
        if not self.laid:
            return self._words("large", _ACROSS, down)[0]
        if not has_words:
            return self._scene(_ACROSS, down)
        if self.slide.layout == "beside":
            share = 1 - _WORDS_BESIDE - _GUTTER
            across, down = _WORDS_BESIDE * _ACROSS, down - _SKIP
            words, _ = self._words("small", across, down - (_CODE * _ACROSS + 8) * bool(self.code))
            words += ["", r"\smallskip", self._code(across)] if self.code else []
            scene = replace(self, code="")._scene(share * _ACROSS, down)
            return _columns([(_WORDS_BESIDE, words), (share, scene)])
        words, taken = self._words(self._usual_size, _ACROSS, down / 2)
        return [*words, "", r"\smallskip", *self._scene(_ACROSS, down - taken - _SKIP)]

    def _words(self, largest: str, across: float, down: float) -> tuple[list[str], float]:
        """In the largest size that fits, and the height that they then take."""
        whole = tree_of("".join(self.slide.parts))
        for size, tallest in ((s, t) for s in _sizes_from(largest) for t in _TALLEST_PICTURES):
            writer = self._writer(size, across, tallest)
            if (taken := _SIZES[size] * latex_room.height(whole, writer.room)) <= down:
                break
        steps = self.slide.printed_steps
        lines: list[str] = [] if size == "normalsize" else [f"\\{size}"]
        shown, above = 1, None
        for index, part in enumerate(map(tree_of, self.slide.parts)):
            if not len(part):
                continue
            first = next(n for n, step in enumerate(steps, 1) if step.parts > index)
            lines += latex.gap(above, part[0])
            if first > shown:
                lines.append(r"\pause" if first == shown + 1 else rf"\pause[{first}]")
            answer = self._overlays(s.phase == PHASES[-1] and s.parts > index for s in steps)
            lines += replace(writer, answer=f"<{answer}>").blocks(part)
            shown, above = first, part[-1]
        return [*lines, *[r"\onslide<1->"] * (shown > 1 and bool(self.laid))], min(taken, down)

    def _scene(self, across: float, down: float) -> list[str]:
        """Its texts stand on the side of the figure that they have in the show."""
        sides: dict[str, list[str]] = {"above": [], "left": [], "right": [], "below": []}
        for name in dict.fromkeys(name for each in self.laid for name in each.texts):
            sides[self._side_of(name)].append(name)
        beside = [side for side in ("left", "right") if sides[side]]
        share = 1.0 if not beside else 0.55 if len(beside) == 1 else 0.4
        narrow = (1 - share) / max(len(beside), 1) - _GUTTER
        wanted = [each.figure.box if each.figure else None for each in self.laid]
        needs = [
            box.height * min(_PIXEL, share * across / box.width)
            if box
            else _CODE * _ACROSS * bool(self.code)
            for box in wanted
        ]
        for size in _sizes_from(self._usual_size):
            above, high = self._texts(sides["above"], size, across)
            below, low = self._texts(sides["below"], size, across)
            flanks = {side: self._texts(sides[side], size, narrow * across) for side in beside}
            left = [down - a - b - _SKIP for a, b in zip(high, low, strict=True)]
            enough = 0.6 if size == "scriptsize" else 0.88
            if all(room >= enough * need for room, need in zip(left, needs, strict=True)) and all(
                max(taken) <= min(left) for _, taken in flanks.values()
            ):
                break
        middle = self._figure(left, share * across)
        if beside:
            row = {side: (narrow, lines) for side, (lines, _) in flanks.items()}
            row["figure"] = share, middle
            middle = _columns([row[side] for side in ("left", "figure", "right") if side in row])
        parts = [part for part in (above, middle, below) if part]
        lines = [line for part in parts for line in ("", r"\smallskip", *part)][2:]
        return [f"\\{size}", *lines] if any(sides.values()) else lines

    def _side_of(self, name: str) -> str:
        for each in self.laid:
            if each.figure and name in each.texts:
                text, figure = each.texts[name].box, each.figure.box
                if text.top < figure.bottom - 5 and text.bottom > figure.top + 5:
                    if text.right <= figure.left + 5:
                        return "left"
                    if text.left >= figure.right - 5:
                        return "right"
                return "above" if text.top <= figure.top else "below"
        return "above"

    def _texts(
        self, names: Sequence[str], size: str, across: float
    ) -> tuple[list[str], list[float]]:
        """And the height that they take on each overlay."""
        writer, taken = self._writer(size, across), [0.0] * len(self.laid)
        lines: list[str] = []
        for name in names:
            states = [each.texts[name].words if name in each.texts else "" for each in self.laid]
            trees = {state: tree_of(state) for state in states if state}
            heights = {state: _height(tree, writer, size) for state, tree in trees.items()}
            versions = {
                self._overlays(each == state for each in states): _lines_of(tree, writer)
                for state, tree in trees.items()
            }
            keeps_its_room = all(name in view.names for view in self.slide.views) or all(states)
            lines += ["", r"\smallskip"] if lines else []
            if "1-" in versions:
                lines += versions["1-"]
            elif keeps_its_room:
                each = [
                    row
                    for on, own in versions.items()
                    for row in (rf"\onslide<{on}>", *indented(own))
                ]
                lines += environment("overprint", each)
            else:
                for on, own in versions.items():
                    lines += environment("onlyenv", [*own, r"\par"], f"<{on}>")
            for index, state in enumerate(states):
                own_height = max(heights.values()) if keeps_its_room else heights.get(state, 0)
                taken[index] += own_height + _SKIP
        return lines, taken

    def _figure(self, room: Sequence[float], across: float) -> list[str]:
        """`room` is the height that is left on each overlay."""
        share = 1 - _CODE * _ACROSS / across - 0.02 if self.code else 1
        lines = []
        for file in dict.fromkeys(filter(None, self.figures)):
            flags = [each == file for each in self.figures]
            shot = self.laid[flags.index(True)].figure
            assert shot
            down = max(min(each for each, is_on in zip(room, flags, strict=True) if is_on), 40)
            if down * shot.box.width / shot.box.height > share * across:
                size = rf"width={_share(share)}\linewidth"
            else:
                size = rf"height={_share(down / _DOWN)}\textheight"
            on = "" if all(flags) else f"<{self._overlays(flags)}>"
            lines.append(rf"\includegraphics{on}[{size}]{{{file}}}%")
        if self.code:
            return [r"\leavevmode", *lines, rf"\hfill{self._code(across)}"]
        return [r"{\centering", *indented(lines), r"\par}"] if lines else []

    def _code(self, across: float) -> str:
        size = rf"width={_share(_CODE * _ACROSS / across)}\linewidth"
        return latex.link(self.link, rf"\includegraphics[{size}]{{{self.code}}}")

    def _notes(self) -> list[str]:
        writer = replace(self._writer("small", _ACROSS), is_argument=True)
        match writer.blocks(tree_of(self.slide.notes)):
            case []:
                return []
            case [line] if len(line) < 90:
                return [rf"\note{{{line}}}"]
            case lines:
                return [r"\note{", *indented(lines), "}"]


def _sizes_from(largest: str) -> list[str]:
    return [size for size, points in _SIZES.items() if points <= _SIZES[largest]]


def _lines_of(text: Element, writer: latex.Writer) -> list[str]:
    """A scene's lines follow each other closely."""
    return [line for line in writer.blocks(text) if line != r"\medskip"]


def _height(text: Element, writer: latex.Writer, size: str) -> float:
    ems = latex_room.height(text, writer.room) - latex_room.GAP * (len(text) - 1)
    return min(_SIZES[size] * ems, _DOWN)


def _share(share: float) -> str:
    return "" if share == 1 else f"{math.floor(100 * share) / 100:g}"


def _columns(columns: Sequence[tuple[float, list[str]]]) -> list[str]:
    lines = [
        line
        for share, own in columns
        for line in environment("column", own, rf"{{{share:.2f}\textwidth}}")
    ]
    return environment("columns", lines, "[T,onlytextwidth]")
