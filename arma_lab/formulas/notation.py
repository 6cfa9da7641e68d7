"""A course's notation. It changes how a model is shown, and never the model.

Text is written once, in the usual notation, and `notated` turns it into the one in force:

- ε is the shock, and Ⓛ the lag operator. A plain L or \\varepsilon is left alone.
- ⊕ is the sign before a θ or a π: + as usual, and − where θ(z) = 1 − θ₁z − …. ⊖ is its opposite.
- ⟦sign¦usual¦other⟧ gives two wordings. So do ⟦roots¦…¦…⟧ and ⟦level¦…¦…⟧.
- ⟦textbook⟧ says whose notation it is: “the Hamilton”, say, or “your own”.

Any other use of these brackets, or of a circled letter or sign, raises `MarkError`.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class Notation:
    """Each field holds a word of `CHOICES`, and its default is the usual one."""

    lag: str = "L"
    sign: str = "plus"
    roots: str = "roots"
    level: str = "intercept"
    shock: str = "epsilon"

    @property
    def letter(self) -> str:
        return "ε" if self.shock == "epsilon" else self.shock

    def theta(self, value: float) -> float:
        """An MA coefficient as shown, from its value in `arma_core`, and the other way round."""
        return value if self.sign == "plus" else 0.0 - value

    def pi(self, weights: Iterable[float]) -> list[float]:
        """The AR(∞) weights as shown. Who writes 1 − θ₁z also writes π(z) = 1 − π₁z − …."""
        return [self.theta(weight) for weight in weights]


CHOICES = {
    "lag": ("Lag operator", {"L": "L", "B": "B"}),
    "sign": ("MA polynomial", {"plus": "1 + θz", "minus": "1 − θz"}),
    "roots": ("Unit circle", {"roots": "roots", "inverse": "inverse roots"}),
    "level": ("Level", {"intercept": "intercept c", "mean": "mean μ"}),
    "shock": ("Shock", {"epsilon": "ε", "a": "a", "w": "w"}),
}
USUAL = Notation()
PRESETS = {
    "hamilton": ("Hamilton", USUAL),
    "box-jenkins": ("Box–Jenkins", Notation("B", "minus", "roots", "mean", "a")),
    "shumway-stoffer": ("Shumway–Stoffer", Notation("B", "plus", "roots", "mean", "w")),
}

_IN_FORCE = ContextVar("notation", default=USUAL)
RESERVED = "ε⟦¦⟧⊕⊖⊗⊘⊙" + "".join(map(chr, range(ord("Ⓐ"), ord("ⓩ") + 1)))
"""Characters that are marks, or so like one that they must be slips."""
_MARKS = re.compile(f"[{RESERVED}]")
_STRAYS = re.compile(f"[{RESERVED.removeprefix('ε')}]")
_WORDINGS = re.compile(r"⟦(sign|roots|level)¦([^¦⟧]*)¦([^¦⟧]*)⟧")
_SIGN = re.compile(r"((?:^|[=({])\s*)?([⊕⊖])")


class MarkError(ValueError):
    """A fault in our own text. A user's text is shielded by `typeset.literal`."""


def current() -> Notation:
    return _IN_FORCE.get()


@contextmanager
def using(notation: Notation) -> Iterator[None]:
    """For this thread alone, so one visitor's notation never reaches another."""
    token = _IN_FORCE.set(notation)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def worded(text: str) -> str:
    """The text with one of each pair of wordings chosen."""
    if "⟦" not in text:
        return text
    now = current()
    book = next((f"the {name}" for name, each in PRESETS.values() if each == now), "your own")
    text = text.replace("⟦textbook⟧", book)
    return _WORDINGS.sub(lambda m: m[2 if getattr(now, m[1]) == getattr(USUAL, m[1]) else 3], text)


def notated(text: str, *, formula: bool = False) -> str:
    """Plain words, or the source of one formula, in the notation in force."""
    if text.isascii() or not _MARKS.search(text):
        return text
    now = current()

    def sign(match: re.Match[str]) -> str:
        leads, before = match[1] is not None, match[1] or ""
        if (match[2] == "⊕") == (now.sign == "plus"):
            return before if leads else "+"
        return before + ("-" if formula else "−")

    text = _SIGN.sub(sign, worded(text)).replace("ε", now.letter).replace("Ⓛ", now.lag)
    if stray := _STRAYS.search(text):
        raise MarkError(f"Unknown mark at “{text[stray.start() :][:40]}”")
    return text
