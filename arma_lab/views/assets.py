"""The scripts and styles that a page needs on either host, by their paths in `web/`."""

from arma_lab.export.standalone import plotly_script
from arma_lab.locations import WEB

PLOTLY = "plotly.min.js"
FONTS = ("styles/maths.woff2", "styles/headings.woff2")
"""As the styles name them, which is from the folder that holds the scripts."""
_NOT_FOR_PAGES = ("app", "deck", "site", "site_tools", "slide")


def script_names() -> list[str]:
    own = (path.relative_to(WEB) for path in WEB.glob("*/*.js"))
    return [*sorted(p.as_posix() for p in own if p.parts[0] not in _NOT_FOR_PAGES), PLOTLY, *FONTS]


def script(name: str) -> bytes:
    return plotly_script().encode() if name == PLOTLY else (WEB / name).read_bytes()


def styles() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(WEB.glob("styles/*.css")))
