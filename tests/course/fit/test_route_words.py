"""A student who has only the core route behind them can read the whole fitting page."""

import json
import re

import pytest

from arma_lab.course.fit import loop
from arma_lab.data import BUNDLED
from arma_lab.scenes import frame, links
from tests.course.test_route import ROUTE, strangers

# Words that no lesson lists, and that the page would have to explain.
JARGON = r"(?i)\b(normal|quantiles?|persistence|root mean square|stationary solution)\b"
SAID = {"title", "note", "html", "label", "name", "text", "hint", "header", "rows", "options"}


def said(part, is_said=False):
    """Every text of a frame that a reader can bring into view, folded controls and menus too."""
    if isinstance(part, dict):
        for key, value in part.items():
            if key == "options":
                yield from (label for _, label in value)
            elif key in ("legend", "figure", "lines", "buttons", "layout", "xaxis", "yaxis"):
                yield from said(value, key == "legend")
            elif key in SAID and (key != "name" or is_said) and (key != "text" or is_said):
                yield from said(value, True)
    elif isinstance(part, list):
        for each in part:
            yield from said(each, is_said)
    elif isinstance(part, str) and is_said:
        yield re.sub(r"<math.*?</math>|<[^>]*>", "", part)


@pytest.mark.parametrize(
    ("key", "link", "reaches"),
    [
        ("sunspots", {"p": "2", "q": "0", "band": "bartlett"}, "95% widening band"),
        ("investment", {"log": "1", "d": "1", "p": "1", "q": "1", "phi": "1.5"}, "the median"),
        ("nile", {"d": "2", "p": "0", "q": "1", "constant": "0"}, "profile interval"),
        ("co2", {"last": "128", "constant": "auto"}, "The search chose"),
    ],
)
def test_no_step_shows_a_term_from_outside_the_route(key, link, reaches):
    series, texts = BUNDLED[key].load(), []
    link = loop.completed(series, {"series": key, **link})
    for scene, data in loop.steps(series, link):
        drawn = frame.render(scene, links.read_settings(scene, link).value, data)
        drawn = json.loads(json.dumps(drawn))
        texts += said([*drawn["widgets"], *drawn["blocks"], *drawn["aside"]])
    for words in (reaches, "ACF band", "white noise", "Gaussian shocks", "standard error"):
        assert any(words in text for text in texts), words
    assert not strangers(texts, ROUTE[-1])
    assert not [text for text in texts if re.search(JARGON, text)]
