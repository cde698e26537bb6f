"""Edges from the graphs of networkx and igraph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import DETECT, Detect, Direction, Edges, listed_weights
from ._errors import InputError, OptionError, warn
from ._from_arrays import check_labels
from ._rounding import check_exact

# Both libraries keep weights and names under these keys by custom.
_WEIGHT_KEY = "weight"
_NAME_KEY = "name"
# Where igraph keeps the nodes of a graph from networkx.
_NETWORKX_KEY = "_nx_name"


def networkx_edges(graph: Any, weight: Hashable | Detect, skip: bool) -> Edges:
    labels = list(graph)
    check_exact(labels, "the graph")
    numbers = {label: number for number, label in enumerate(labels)}
    edges = list(graph.edges(data=True))
    ends = {
        "sources": np.fromiter((numbers[edge[0]] for edge in edges), np.uint32, len(edges)),
        "targets": np.fromiter((numbers[edge[1]] for edge in edges), np.uint32, len(edges)),
    }
    key = _weight_key(weight, {key for edge in edges for key in edge[2]})
    weights = None if key is None else _weights([edge[2].get(key) for edge in edges], key, labels, ends, skip)
    return Edges(labels, ends, weights)


def igraph_edges(graph: Any, weight: str | Detect | None, label: str | Detect | None, skip: bool) -> Edges:
    labels: Sequence[Hashable] = range(graph.vcount())
    if label is DETECT:
        label = _NAME_KEY if _NAME_KEY in graph.vs.attributes() else None
    if label is not None:
        if label not in graph.vs.attributes():
            raise OptionError(f"label={label!r} is not among the vertex attributes, {graph.vs.attributes()}")
        labels = graph.vs[label]
        check_labels(labels, f"the vertex attribute {label!r}")
    pairs = np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2)
    ends = {"sources": pairs[:, 0], "targets": pairs[:, 1]}
    key = _weight_key(weight, graph.es.attributes())
    weights = None if key is None else _weights(graph.es[key], key, labels, ends, skip)
    return Edges(labels, ends, weights, vertex_key=label)


def label_clustering(clustering: Any, vertex_key: str | None) -> list[list[Hashable]]:
    """Return the groups of igraph's clustering or cover, which lists vertex numbers whatever the labels are."""
    vertices = clustering.graph.vs
    if vertex_key is None:
        vertex_key = next((key for key in (_NAME_KEY, _NETWORKX_KEY) if key in vertices.attributes()), None)
    elif vertex_key not in vertices.attributes():
        raise InputError(
            f"the labels are the vertex attribute {vertex_key!r}, which the graph of this clustering lacks; "
            "set it there, or give lists of labels"
        )
    labels = range(len(vertices)) if vertex_key is None else vertices[vertex_key]
    return [[labels[vertex] for vertex in group] for group in clustering]


def _weight_key(weight: Hashable | Detect, present: Iterable[Hashable]) -> Hashable:
    keys = sorted(present, key=str)
    if weight is not DETECT:
        if weight is not None and weight not in keys:
            raise OptionError(f"weight={weight!r} is not among the edge attributes, {keys}")
        return weight
    if _WEIGHT_KEY in keys:
        return _WEIGHT_KEY
    if keys:
        warn([f"Every edge has weight 1; weight= takes one of the attributes {keys}, and weight=None none."])
    return None


def _weights(
    values: list[Any], key: Hashable, labels: Sequence[Hashable], ends: dict[str, NDArray[Any]], skip: bool
) -> NDArray[np.float64]:
    weights = listed_weights(values, f"the edge attribute {key!r}")
    missing = np.flatnonzero(np.isnan(weights))
    if missing.size and not skip:
        edge = tuple(labels[column[missing[0]]] for column in ends.values())
        raise InputError(
            f"{key!r} is missing from {missing.size} of {weights.size} edges, first from {edge}; fill it in, "
            "or give weight=None to ignore weights or skip_bad_weights=True to drop those edges"
        )
    return weights


def with_direction(edges: Edges, graph: Any, directed: bool | None) -> Edges:
    """Add what the graph says of its edges. After `directed=False`, the loss of direction needs no warning."""
    if graph.is_directed() and directed is False:
        return edges
    stated = Direction.DIRECTED if graph.is_directed() else Direction.UNDIRECTED
    return replace(edges, directions=np.full(len(edges.ends["sources"]), stated, np.uint8))
