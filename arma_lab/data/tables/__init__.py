"""From rows of cells to the series that they hold."""
