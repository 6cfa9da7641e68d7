"""Every page, as text."""

import re

import pytest

from arma_lab.course.practice import sets
from arma_lab.views import pages


def leftovers(html):
    return re.findall(r".{0,30}(?:[\\$⟦]|\*\*).{0,30}", re.sub("<[^>]*>", "", html))


@pytest.mark.parametrize("query", [{}, {"notation": "box-jenkins"}])
@pytest.mark.parametrize("path", pages.PATHS)
def test_no_markdown_or_latex_is_left_showing(path, query):
    page = pages.written(path, query, {}, has_stills=True)
    assert not leftovers(page["html"])
    assert set(re.findall(r'data-mount="([^"]*)"', page["html"])) == page["mounts"].keys()


@pytest.mark.parametrize("kind", sets.TITLES)
def test_nor_on_a_sheet_and_its_key(kind):
    query = {"kind": kind, "seed": "1", "count": "3", "print": "both"}
    html = pages.written("practice", query, {})["html"]
    assert html.count('class="item"') == 6
    assert not leftovers(html)
