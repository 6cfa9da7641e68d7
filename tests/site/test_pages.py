"""The site's pages, as text."""

import re

import pytest

from arma_lab.views import pages


@pytest.mark.parametrize("query", [{}, {"notation": "box-jenkins"}])
@pytest.mark.parametrize("path", pages.PATHS)
def test_no_markdown_or_latex_is_left_showing(path, query):
    page = pages.written(path, query, {}, has_stills=True)
    assert not re.findall(r".{0,30}(?:[\\$⟦]|\*\*).{0,30}", re.sub("<[^>]*>", "", page["html"]))
    assert set(re.findall(r'data-mount="([^"]*)"', page["html"])) == page["mounts"].keys()


def test_a_matrix_and_a_determinant_keep_their_brackets():
    for path, fence in (("forecasting", "("), ("acf-pacf", "|")):
        html = pages.written(path, {}, {})["html"]
        assert html.count(f'<mtable data-fence="{fence}"') == html.count("<mtable") > 1
