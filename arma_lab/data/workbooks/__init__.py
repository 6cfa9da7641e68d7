"""From an .xlsx workbook to rows of cells."""
