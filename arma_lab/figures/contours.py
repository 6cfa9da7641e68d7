"""Contour lines of a surface that is known on a grid."""

import numpy as np

from arma_core import Floats


def contour(x: Floats, y: Floats, heights: Floats, level: float) -> tuple[Floats, Floats]:
    """The places and values of one line, with a gap between its pieces. `heights[i, j]` is at
    x[i], y[j]. Each cell is cut into two triangles, on which the surface is taken to be flat."""
    points = np.stack([*np.meshgrid(x, y, indexing="ij"), heights - level], axis=-1)
    corners = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    triangles = np.concatenate(
        [np.stack([corners[k] for k in half], axis=2) for half in ((0, 1, 2), (0, 3, 2))]
    ).reshape(-1, 3, 3)
    ends = np.roll(triangles, 1, axis=1)
    is_crossed = (triangles[..., 2] > 0) != (ends[..., 2] > 0)
    start, end = triangles[is_crossed], ends[is_crossed]
    crossings = start + (end - start) * (start[:, 2:] / (start[:, 2:] - end[:, 2:]))
    pieces = _joined([(tuple(a), tuple(b)) for a, b in crossings[:, :2].round(6).reshape(-1, 2, 2)])
    rows = [point for piece in pieces for point in (*piece, (piece[-1][0], np.nan))]
    places, values = np.array(rows[:-1]).reshape(-1, 2).T
    return places, values


def _joined(
    segments: list[tuple[tuple[float, ...], tuple[float, ...]]],
) -> list[list[tuple[float, ...]]]:
    neighbours: dict[tuple[float, ...], list[tuple[float, ...]]] = {}
    for first, second in segments:
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    pieces = []
    for start in sorted(neighbours, key=lambda point: len(neighbours[point])):  # loose ends first
        piece = [start]
        while neighbours[piece[-1]]:
            piece.append(neighbours[piece[-1]].pop())
            neighbours[piece[-1]].remove(piece[-2])
        pieces += [piece] * (len(piece) > 1)
    return pieces
