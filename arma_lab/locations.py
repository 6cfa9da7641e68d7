"""Where the files that are not Python lie: the web assets, app.py, pages/ and the settings."""

from pathlib import Path

PACKAGE = Path(__file__).parent
WEB = PACKAGE / "web"
SHELL = PACKAGE / "server" / "shell.py"

# A wheel carries them inside the package. In a checkout they lie beside it.
_PACKED = PACKAGE / "packed"
ROOT = _PACKED if _PACKED.is_dir() else PACKAGE.parent
