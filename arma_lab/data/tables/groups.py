"""Long tables, which stack several series and tell them apart by a label."""

from collections import Counter
from collections.abc import Sequence

from arma_lab.data.text.cells import Kind
from arma_lab.data.text.columns import Column
from arma_lab.data.text.words import folded

_SEARCHED = 40


def label_columns(
    columns: list[Column], kinds: list[Kind], times: Sequence[float], values: list[int]
) -> list[int]:
    """The columns that explain why times repeat. `values` are the numeric ones."""
    distinct = len(set(times))
    # A stray repeat is a question for the user, not a second series.
    if distinct > 0.8 * len(times):
        return []
    most = max(Counter(times).values())
    worded = [i for i, each in enumerate(kinds) if each in (Kind.TEXT, Kind.PART)]
    coded = [i for i in values[:-1] if _is_code(columns[i], most)]
    candidates = (worded + coded)[:_SEARCHED]
    chosen: list[int] = []
    while distinct < len(times):
        counts = {}
        for i in candidates:
            labels = list(zip(*(columns[j].cells for j in (*chosen, i)), strict=True))
            if len(set(labels)) <= len(times) / 2:
                counts[i] = len(set(zip(times, labels, strict=True)))
                if counts[i] == len(times):
                    break
        best = max(counts, key=lambda i: counts[i], default=None)
        if best is None or counts[best] == distinct:
            break
        chosen, distinct = [*chosen, best], counts[best]
        candidates = [i for i in counts if i != best]
    return sorted(chosen) if distinct >= 0.9 * len(times) else []


def _is_code(column: Column, repeats: int) -> bool:
    codes = set(column.cells)
    return 1 < len(codes) <= repeats and all(code.isdecimal() for code in codes)


def split_rows(columns: list[Column], labels: list[int], rows: list[int]) -> dict[str, list[int]]:
    groups: dict[tuple[str, ...], list[int]] = {}
    spellings: dict[tuple[str, ...], tuple[str, ...]] = {}
    for row in rows:
        key = tuple(columns[i].cells[row] for i in labels)
        # “Perú” and “peru.” are one label, typed twice.
        loose = tuple(" ".join(folded(cell).split()).rstrip(".") for cell in key)
        groups.setdefault(spellings.setdefault(loose, key), []).append(row)
    return {
        ", ".join(
            f"{columns[i].name} {cell}".strip() if cell.isdecimal() else cell or "(blank)"
            for i, cell in zip(labels, key, strict=True)
        ): members
        for key, members in groups.items()
    }
