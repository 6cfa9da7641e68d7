"""Where app.py, pages/ and the Streamlit settings are."""

from pathlib import Path

PACKAGE = Path(__file__).parent
SHELL = PACKAGE / "shell.py"

# A wheel carries them inside the package. In a checkout they lie beside it.
_PACKED = PACKAGE / "packed"
ROOT = _PACKED if _PACKED.is_dir() else PACKAGE.parent
