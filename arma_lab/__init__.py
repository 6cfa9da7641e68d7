"""Everything between the mathematics in arma_core and a page."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from arma_core.version import __version__ as __version__
else:
    # Importing arma_core loads SciPy, which neither `--help` nor a reader's worker should wait for.
    def __getattr__(name: str) -> str:
        if name != "__version__":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from arma_core.version import __version__

        return __version__
