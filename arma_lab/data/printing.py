"""A user's text, rid of the characters that could disturb a page or a file."""

import re

# Python calls these unprintable, but Persian, Indian and Mongolian words, right-to-left text and
# emoji are spelt with them. The last ranges are the tags of flags, and emoji newer than Python.
SPELLING_MARKS = re.compile("[\u061c\u180e\u200c-\u200f\U000e0020-\U000e007f\U0001f300-\U0001faff]")


def printable(text: str) -> str:
    """With a space for each control character or line break."""
    return "".join(c if c.isprintable() or SPELLING_MARKS.match(c) else " " for c in text)
