"""A frame that holds an adjacency matrix, not an edge in each row."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges, sided
from ._errors import InputError
from ._from_arrays import check_labels
from ._from_frames import FrameTable
from ._labels import spell

# Up to this size, a list of edges may well have as many rows as columns.
_SMALL = 4
_AS_EDGES = "or give source= and target= if each row is an edge"


def matrix_edges(table: FrameTable, weighted: bool, bipartite: bool, skip: bool) -> Edges | None:
    """Return the edges of a matrix whose rows and columns have the same labels, or None for a list of edges."""
    found = _labelled(table)
    if found is None:
        _refuse_other_matrices(table)
        return None
    labels, columns = found
    check_labels(labels, "the matrix")
    cells = _cells(table, columns)
    if not skip and np.isnan(cells).any():
        row, column = np.argwhere(np.isnan(cells))[0]
        raise InputError(
            f"the matrix has no value from {labels[row]!r} to {labels[column]!r}; "
            "fill in 0 where there is no edge, or give skip_bad_weights=True"
        )
    if not weighted:
        cells = np.nan_to_num(cells)
    sources, targets = np.nonzero(cells)
    weights = cells[sources, targets]
    sides = ("row", "column") if bipartite else ()
    if bipartite:
        targets = targets + len(labels)
        labels = sided(sides, labels, labels)
    starts = np.searchsorted(sources, np.arange(len(labels) + 1)).astype(np.int64)
    ends: dict[str, NDArray[Any]] = {"indptr": starts, "targets": targets.astype(np.uint32)}
    return Edges(labels, ends, weights if weighted and (weights != 1).any() else None, sides=sides)


def _labelled(table: FrameTable) -> tuple[list[Hashable], list[int]] | None:
    """Return the rows' labels and the column of each. They are in the index, or in the first or last column."""
    width = len(table.names)
    is_unnamed = table.names == list(range(width))
    places: list[int | None] = []
    if len(table) == width and (width > _SMALL or not is_unnamed):
        places = [None]
    elif len(table) == width - 1 > 1 and not is_unnamed:
        places = [0, width - 1]
    for place in places:
        labels = table.index() if place is None else table.values(place)
        # A file's header is text, even if the labels of its rows are numbers.
        columns = {spell(name): column for column, name in enumerate(table.names) if column != place}
        if labels and len(columns) == len(labels) and set(map(spell, labels)) == set(columns):
            return labels, [columns[spell(label)] for label in labels]
    return None


def _cells(table: FrameTable, columns: list[int]) -> NDArray[np.float64]:
    return np.column_stack([table.weights(column) for column in columns])


def _refuse_other_matrices(table: FrameTable) -> None:
    size = len(table.names)
    is_pivot = table.has_named_axes()
    if not (is_pivot or len(table) == size > 2) or not all(map(table.is_numeric, range(size))):
        return
    if is_pivot:
        raise InputError(
            "the frame looks like a pivot table, with other labels for its rows than for its columns; "
            f'list its cells with frame.stack().dropna().reset_index(name="weight"), {_AS_EDGES}'
        )
    cells = np.nan_to_num(_cells(table, list(range(size))))
    signs = (np.array_equal(cells, cells.T), not cells.diagonal().any())
    if all(signs) or (size >= _SMALL and any(signs)):
        raise InputError(
            "the frame looks like an adjacency matrix, but its rows do not have its columns' labels; "
            f"use Graph.from_scipy(frame.to_numpy(), labels=frame.columns), {_AS_EDGES}"
        )
