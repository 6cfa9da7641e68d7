"""An HTML file that holds all that it needs: a slide, a deck or a report."""

import base64
import html
import re
from collections.abc import Sequence

from arma_lab.locations import WEB

MATHS = ("styles/maths.css", "styles/maths.woff2")
"""What every such file holds, as paths in `web/`."""
# plotly.js ends by setting up some fifty kinds of chart. Scatter is in its core, and not here.
_OTHER_CHARTS = re.compile(r"\.register\(\[(?:[\w$]+\(\),?){40,}\]\)")


def plotly_script() -> str:
    """The installed package's plotly.js, for scatter traces alone. It starts in half the time."""
    from plotly.offline import get_plotlyjs  # the static site has no Plotly for Python

    return _OTHER_CHARTS.sub(".register([])", get_plotlyjs())


def html_file(
    title: str, body: str, styles: Sequence[str], scripts: Sequence[str] = (), frames: str = ""
) -> str:
    """`styles` and `scripts` are paths in `web/`. Scripts get plotly.js, and `frames` as JSON."""
    # Or a browser would ask for an icon, where the file is on a web server.
    icon = '<link rel="icon" href="data:,">\n' if scripts else ""
    css = with_fonts(_joined([MATHS[0], *styles]))
    if scripts:
        modules = re.sub(r"(?m)^import [^;]*;\n|^export ", "", _joined(scripts))
        data = frames.replace("<", "\\u003c")
        body += (
            f'\n<script type="application/json" id="frames">{data}</script>\n'
            f'<script>{plotly_script()}</script>\n<script type="module">\n{modules}</script>'
        )
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"{icon}<title>{html.escape(title)}</title>\n"
        f"<style>\n{css}</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def with_fonts(styles: str) -> str:
    def inlined(name: re.Match[str]) -> str:
        content = base64.b64encode((WEB / name[1]).read_bytes()).decode()
        return f'url("data:font/woff2;base64,{content}")'

    return re.sub(r'url\("([\w/]+\.woff2)"\)', inlined, styles)


def _joined(names: Sequence[str]) -> str:
    return "\n".join((WEB / name).read_text(encoding="utf-8") for name in names)
