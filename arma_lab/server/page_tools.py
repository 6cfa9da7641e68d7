"""What every page gets: the stage's styles, the glossary's meanings, and signs of progress."""

from arma_lab.server import assets, navigation
from arma_lab.server.mounting import mount
from arma_lab.views import stages


def prepare(path: str, *, is_presented: bool, is_projected: bool) -> None:
    """`path` is the page's. A projected page keeps its layout, in larger type and with no menu."""
    start = "start" + navigation.notation_query()
    data = stages.page_tools(path, start, is_presented=is_presented, is_projected=is_projected)
    mount("page-tools", "lesson/page.js", data, css=assets.styles())
