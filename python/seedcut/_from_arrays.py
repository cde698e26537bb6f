"""Edges from a SciPy matrix or an edge_index."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ._edges import Edges, as_array, as_weights, is_missing, sided
from ._errors import InputError, OptionError
from ._labels import is_integer
from ._rounding import check_exact

# No more fit the arrays of the protocol.
_MAX_NODES = 2**31 - 1


def scipy_edges(matrix: Any, labels: Iterable[Hashable] | None, bipartite: bool) -> Edges:
    from scipy import sparse

    if hasattr(matrix, "columns"):
        raise TypeError("give a frame to from_pandas, or a matrix as frame.to_numpy() with labels=frame.columns")
    if not sparse.issparse(matrix):
        matrix = as_weights(as_array(matrix), "the matrix")
    if matrix.ndim != 2:
        raise InputError(f"a matrix has two dimensions, but this has the shape {matrix.shape}")
    matrix = sparse.csr_array(matrix)
    rows, columns = matrix.shape
    if rows != columns and not bipartite:
        raise InputError(
            f"the matrix is {rows} by {columns}; give bipartite=True if its rows and columns are two kinds of node, "
            "or use from_edge_index if it lists edges"
        )
    ends = {"indptr": matrix.indptr.copy(), "targets": matrix.indices[: matrix.nnz].copy()}
    values = matrix.data[: matrix.nnz]
    # Entries of one cell add up, so ones can be left unsaid only if no cell repeats.
    is_plain = values.dtype.kind in "biuf" and bool((values == 1).all()) and matrix.has_canonical_format
    weights = None if is_plain else as_weights(values, "the matrix")
    if not bipartite:
        return Edges(_given_labels(labels, rows), ends, weights)
    ends["indptr"] = np.pad(ends["indptr"], (0, columns), mode="edge")
    ends["targets"] = ends["targets"].astype(np.int64) + rows
    sides = ("row", "column") if labels is None else ()
    if labels is None:
        labels = sided(sides, range(rows), range(columns))
    return Edges(_given_labels(labels, rows + columns), ends, weights, sides=sides)


def edge_index_edges(edge_index: Any, edge_weight: Any, num_nodes: int | None, labels: Iterable[Any] | None) -> Edges:
    ends = as_array(edge_index)
    if ends.ndim != 2 or len(ends) != 2:
        raise InputError(f"edge_index must have the shape (2, edges), not {ends.shape}; transpose a list of pairs")
    if ends.size and ends.dtype.kind not in "iu":
        raise InputError(f"edge_index must hold integers, not {ends.dtype}; from_pandas takes any labels")
    if ends.size and ends.min() < 0:
        raise InputError(f"edge_index holds {ends.min()}, but nodes are numbered from 0")
    if num_nodes is not None and not is_integer(num_nodes):
        raise OptionError(f"num_nodes={num_nodes!r} is not an integer")

    needed = int(ends.max()) + 1 if ends.size else 0
    named = None if labels is None else _as_list(labels)
    count = int(num_nodes) if num_nodes is not None else needed if named is None else len(named)
    if count < needed:
        raise InputError(f"edge_index holds node {needed - 1}, but num_nodes or labels gives only {count} nodes")
    if count > _MAX_NODES:
        raise InputError(
            f"edge_index would have {count:,} nodes, as they are numbered from 0; from_pandas takes any ids"
        )
    weights = None if edge_weight is None else as_weights(edge_weight, "edge_weight")
    if weights is not None and weights.shape not in ((ends.shape[1],), (ends.shape[1], 1)):
        raise InputError(f"edge_weight has the shape {weights.shape}, but there are {ends.shape[1]} edges")
    sources, targets = ends.astype(np.uint32, order="C")
    flat_weights = None if weights is None else weights.ravel()
    return Edges(_given_labels(named, count), {"sources": sources, "targets": targets}, flat_weights)


def _as_list(labels: Iterable[Hashable]) -> list[Hashable]:
    listed = list(labels.tolist() if hasattr(labels, "tolist") else labels)
    check_exact(listed, "labels", getattr(labels, "dtype", None))
    return listed


def _given_labels(labels: Iterable[Hashable] | None, count: int) -> Sequence[Hashable]:
    if labels is None:
        return range(count)
    listed = _as_list(labels)
    if len(listed) != count:
        raise InputError(f"labels has {len(listed)} items, but there are {count} nodes")
    check_labels(listed, "labels")
    return listed


def check_labels(labels: Sequence[Hashable], what: str) -> None:
    """Refuse labels that are missing, repeat or may have been rounded."""
    check_exact(labels, what)
    seen: set[Hashable] = set()
    for place, label in enumerate(labels):
        if is_missing(label):
            raise InputError(f"{what} has no value for node {place}; give every node its own label")
        if label in seen:
            raise InputError(f"{what} has {label!r} twice; give every node its own label")
        seen.add(label)
