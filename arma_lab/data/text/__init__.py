"""From bytes or a paste to rows of cells, and what each cell says."""
