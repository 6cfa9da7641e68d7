"""Where the files that are not Python lie: the web assets, app.py, pages/ and the settings."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).parent
WEB = PACKAGE / "web"
SHELL = PACKAGE / "server" / "shell.py"

# A wheel carries them inside the package. In a checkout they lie beside it.
_PACKED = PACKAGE / "packed"
ROOT = _PACKED if _PACKED.is_dir() else PACKAGE.parent


def text_fonts() -> dict[str, Path]:
    """Source Sans, which comes with Streamlit, by its style in CSS."""
    spec = find_spec("streamlit")
    folder = Path(str(spec and spec.origin)).parent / "static" / "static" / "media"
    stems = {"normal": "SourceSansVF-Upright", "italic": "SourceSansVF-Italic"}
    return {style: file for style, stem in stems.items() for file in folder.glob(f"{stem}*.woff2")}
