"""The edges around a node, and those among some nodes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ._attributes import attribute_columns, attributes_in
from ._labels import Labels
from ._tabular import Columns, Table
from ._wire import Frame


class Neighbors(Table):
    """A row for each neighbour on a page, strongest first. `total` counts those of all pages."""

    def __init__(self, columns: Columns, total: int) -> None:
        super().__init__(columns)
        self.total = total


@dataclass(frozen=True)
class Subgraph:
    """Some nodes and the edges among them, each as a `Table`. An undirected edge has one row."""

    nodes: Table
    edges: Table
    directed: bool

    def _repr_html_(self) -> str:
        return self.nodes._repr_html_() + self.edges._repr_html_()


def neighbors_in(frame: Frame, labels: Labels, *, named: bool) -> Neighbors:
    columns = {"node": labels.of(frame.array("nodes")), **_edge_columns(frame), **_node_columns(frame, named)}
    return Neighbors(columns, frame.header["total"])


def subgraph_in(frame: Frame, labels: Labels, *, named: bool, directed: bool) -> Subgraph:
    nodes = labels.of(frame.array("nodes"))
    ends = {end: [nodes[at] for at in frame.array(end + "s").tolist()] for end in ("source", "target")}
    described = {"node": nodes, "degree": frame.array("degrees").astype(np.float64), **_node_columns(frame, named)}
    return Subgraph(Table(described), Table({**ends, **_edge_columns(frame)}), directed)


def _edge_columns(frame: Frame) -> Columns:
    columns: Columns = {"weight": frame.array("weights").astype(np.float64)}
    if "layers" in frame.header:
        columns["layers"] = [names or [] for names in frame.header["layers"]]
    return columns


def _node_columns(frame: Frame, named: bool) -> Columns:
    columns: Columns = {"name": frame.texts("names")} if named else {}
    if "types" in frame.header:
        columns["type"] = frame.header["types"]
    return columns | attribute_columns(attributes_in(frame), also_ours=("weight", "layers", "type"))
