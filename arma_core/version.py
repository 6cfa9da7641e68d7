"""The release of both packages. pyproject.toml reads it from here, and CITATION.cff repeats it."""

__version__ = "0.1.0"
