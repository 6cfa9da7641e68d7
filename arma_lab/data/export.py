"""Names from a user's file, on their way back into a spreadsheet."""

import unicodedata


def safe_cell(text: str) -> str:
    """One line of text that no spreadsheet takes for a formula. A CSV writer still quotes it."""
    line = "".join(c if c.isprintable() else " " for c in text).strip()
    # A spreadsheet set to another separator would start a new cell at a semicolon or a comma.
    safe: list[str] = []
    starts_cell = True
    for character in line:
        if starts_cell and unicodedata.normalize("NFKC", character) in ("=", "+", "-", "@"):
            safe.append("'")
        safe.append(character)
        starts_cell = character in ";," or (starts_cell and character in ' "')
    return "".join(safe)
