"""The app's own scripts, styles and fonts, as parts of one HTML file."""

import base64
import html
import json
import posixpath
import re

from arma_lab.export.standalone import plotly_script, with_fonts
from arma_lab.locations import WEB, text_fonts

_SPECIFIER = re.compile(r'^(?!\s*/?\*)(.*(?:from |import\.meta\.resolve\())"(\.[^"]+)"', re.M)
_PLOTLY = "plotly.min.js"
_FONT_NOTICE = """<!-- The fonts in this file keep their own licences.
Source Sans, and ARMA Headings, which is a part of Source Serif: copyright Adobe, with the Reserved
Font Name "Source". ARMA Phi, from KaTeX_Math: copyright Design Science, Inc. and Khan Academy.
These are under the SIL Open Font License 1.1, openfontlicense.org.
ARMA Math, a part of Latin Modern Math: copyright B. Jackowski, P. Strzelczyk and P. Pianowski,
under the GUST Font License. -->"""


def page(title: str, module: str, data: object) -> str:
    """It runs this module of `web/`, which finds the data as JSON in #frames."""
    packed = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>{html.escape(title)}</title>\n'
        f"{_FONT_NOTICE}\n<style>\n{_styles()}</style>\n"
        f'<script type="importmap">{json.dumps({"imports": _imports(module)})}</script>\n'
        '</head>\n<body>\n<main class="arma-page"><div class="whole"></div></main>\n'
        "<noscript>This deck needs JavaScript.</noscript>\n"
        f'<script type="application/json" id="frames">{packed}</script>\n'
        f"<script>{plotly_script()}</script>\n"
        f'<script type="module">import "{module}";</script>\n</body>\n</html>\n'
    )


def data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _styles() -> str:
    sheets = [*sorted(WEB.glob("styles/*.css")), WEB / "deck" / "deck.css"]
    faces = (
        f'@font-face {{ font-family: "Source Sans"; font-weight: 200 900; font-style: {style}; '
        f'src: url("{data_address("font/woff2", file.read_bytes())}"); }}\n'
        for style, file in text_fonts().items()
    )
    return "".join(faces) + with_fonts("\n".join(s.read_text(encoding="utf-8") for s in sheets))


def _imports(module: str) -> dict[str, str]:
    """A module at a data: address has no folder, so each import is given its path in `web/`."""
    imports = {_PLOTLY: "data:text/javascript,"}  # it has run already
    waiting = [module]
    while waiting:
        if (name := waiting.pop()) in imports:
            continue

        def by_path(found: re.Match[str], name: str = name) -> str:
            waiting.append(posixpath.normpath(f"{name}/../{found[2]}"))
            return f'{found[1]}"{waiting[-1]}"'

        code = _SPECIFIER.sub(by_path, (WEB / name).read_text(encoding="utf-8"))
        imports[name] = data_address("text/javascript", code.encode())
    return imports
