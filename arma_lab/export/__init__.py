"""A scene's panels as files for slides: figures, numbers, Python and an offline page."""

from arma_lab.export.interactive import interactive_slide
from arma_lab.export.script import explorer_python
from arma_lab.export.selection import file_stem
from arma_lab.export.slide import slide_figure
from arma_lab.export.sweep import sweepable
from arma_lab.export.tables import panel_csv

__all__ = [
    "explorer_python",
    "file_stem",
    "interactive_slide",
    "panel_csv",
    "slide_figure",
    "sweepable",
]
