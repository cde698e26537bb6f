"""The answers of a graph. All can be pickled, and only `Cluster.revise` still needs the graph."""

from __future__ import annotations

import html
import os
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._attributes import Attributes, attribute_columns
from ._errors import InputError, UnknownNodeError
from ._labels import is_integer
from ._tabular import Columns, Record, Table, Tabular, brief, html_table

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._graph import Graph
    from ._marks import MarkTable, Nodes
    from ._options import ClusterOptions
    from ._revision import Origin


class Level(Record):
    """One of the nested clusters of `levels=True`."""

    _headline = ("size", "conductance", "members")

    size: int
    volume: float
    cut: float
    conductance: float
    members: list[Any]
    via: list[Any]


class Cluster(Record):
    """A cluster, with the fields of the command's record. It is also a collection of its members.

    `members` is in sweep order, and `scores` has their PageRank. `notes` has the kinds of note on this result and
    `messages` their sentences. A field that needs an option, such as `p_value`, is absent without it. Under
    `type=`, the members are of that type, and `via` has the other nodes of the set, which link them.

    `p_value` tests the cluster. With two seeds or more, `seeds_p_value` tests whether the seeds lie close together.

    `kept` and `rejected` are the marked nodes. Under `ask=True`, `ask` is the node to mark next, or None.
    Under `annotations=`, `enriched` has the `name`, `overlap`, `size`, `p_value` and `q_value` of each set it overlaps.
    In a merged batch, `queries` counts those that found the cluster, and `query_seeds` has the seeds of each.

    >>> c = Graph.from_edge_index([[0, 0, 1, 2, 3, 3, 4], [1, 2, 2, 3, 4, 5, 5]]).cluster(0)
    >>> c
    Cluster(seeds=[0], size=3, conductance=0.1429, members=[0, 1, 2])
    >>> 2 in c, c.cut
    (True, 1.0)
    """

    _headline = ("name", "seeds", "queries", "size", "conductance", "p_value", "seeds_p_value", "members", "ask")

    seeds: list[Any]
    size: int
    volume: float
    cut: float
    conductance: float
    members: list[Any]
    via: list[Any]
    names: list[str]
    attributes: Attributes
    levels: list[Level]
    notes: list[str]
    messages: list[str]
    skipped: list[Any]
    cluster: int
    queries: int
    query_seeds: list[list[Any]]
    p_value: float | None
    seeds_p_value: float
    enriched: Table
    profile: Table
    ask: Any
    _scores: NDArray[np.float64]
    _spelled: bool
    _origin: Origin | None = None
    _seed_weights: dict[Any, float] | None = None

    @property
    def kept(self) -> list[Any]:
        return list(self.__dict__.get("kept", ()))

    @property
    def rejected(self) -> list[Any]:
        return list(self.__dict__.get("rejected", ()))

    def revise(
        self,
        *,
        keep: Nodes = None,
        reject: Nodes = None,
        marks: MarkTable | None = None,
        graph: Graph | None = None,
        **options: Unpack[ClusterOptions],
    ) -> Cluster:
        """Return the cluster of the same seeds and keywords, with these marks added to the earlier ones.

        A new mark on a node replaces its earlier one. Marks use the natural cut, and leave out `significance` and
        `levels`. Keywords replace the earlier ones, and None takes one away. `graph` is needed if the cluster was
        pickled, or if its graph was closed or dropped.

        >>> g = load("testdata/lesmis.csv")
        >>> c = g.cluster("Fantine").revise(reject="Valjean").revise(keep="Cosette")
        >>> c.kept, c.rejected
        (['Cosette'], ['Valjean'])
        """
        if self._origin is None:
            raise InputError("this cluster does not record how it was found; find it again with Graph.cluster")
        graph = self._origin.graph() if graph is None else graph
        revised = graph._revise(self._seed_weights or self.seeds, self._origin, (keep, reject, marks), options)
        if "name" in self.__dict__:
            revised.__dict__["name"] = self.name
        return revised

    @property
    def scores(self) -> NDArray[np.float64]:
        return self._scores

    @cached_property
    def _member_set(self) -> frozenset[Hashable]:
        return frozenset(self.members)

    def __contains__(self, label: object) -> bool:
        return _as_stored(label, self._spelled) in self._member_set

    def __iter__(self) -> Iterator[Any]:
        return iter(self.members)

    def __len__(self) -> int:
        return self.size

    def _columns(self) -> Columns:
        if "members" not in self.__dict__:
            return super()._columns()
        names = {"name": self.names} if "names" in self.__dict__ else {}
        attributes = attribute_columns(self.__dict__.get("attributes", {}))
        return {"rank": np.arange(1, self.size + 1), "node": self.members, **names, "ppr": self.scores, **attributes}

    def _repr_html_(self) -> str:
        return html_table(repr(self), self._columns(), self.messages)


class Scores(Tabular, Mapping[Any, float]):
    """Personalized PageRank by label, highest first.

    It holds the nodes that were listed: those that the diffusion reached, less any that `top`, `exclude` or `match`
    left out. `nodes`, `ppr` and `normalized` are its columns; the last is NaN at a node with no way out. The fields of
    the command's record, such as `missing` and `rmax`, are attributes. Under `degree_power`, the order is that of one
    more column, `adjusted`, which is `ppr` over that power of the degree.

    >>> scores = Graph.from_edge_index([[0, 1], [1, 2]]).ppr(0, l1=1e-9)
    >>> round(scores[1], 4), list(scores)
    (0.4444, [1, 0, 2])
    """

    seeds: list[Any]
    missing: float
    messages: list[str]
    nodes: list[Any]
    ppr: NDArray[np.float64]
    normalized: NDArray[np.float64]
    attributes: Attributes
    adjusted: NDArray[np.float64]
    _spelled: bool

    def __init__(self, fields: dict[str, Any]) -> None:
        self.__dict__ = fields

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"these scores have no {name!r}")

    @cached_property
    def _by_label(self) -> dict[Any, float]:
        return dict(zip(self.nodes, self.ppr.tolist(), strict=True))

    def __getitem__(self, label: Any) -> float:
        try:
            return self._by_label[_as_stored(label, self._spelled)]
        except KeyError:
            error = UnknownNodeError(f"{label!r} is not among the {len(self):,} nodes listed; .get takes a default")
            error.label = label
            raise error from None

    def __iter__(self) -> Iterator[Any]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self.nodes)

    def _columns(self) -> Columns:
        names = {"name": self.names} if "names" in self.__dict__ else {}
        adjusted = {"adjusted": self.adjusted} if "adjusted" in self.__dict__ else {}
        attributes = attribute_columns(self.__dict__.get("attributes", {}))
        return {"node": self.nodes, **names, "ppr": self.ppr, "normalized": self.normalized, **adjusted, **attributes}

    def __repr__(self) -> str:
        first = [f"{brief(node)}: {score:.4g}" for node, score in islice(zip(self.nodes, self.ppr, strict=True), 3)]
        more = [f"... {len(self):,} in all"] if len(self) > len(first) else []
        return f"Scores(seeds={brief(self.seeds)}, {{{', '.join(first + more)}}})"

    def _repr_html_(self) -> str:
        return html_table(repr(self), self._columns(), self.messages)


class SetScores(Table):
    """A row for each set that `Graph.conductance` scored, and their `summary`."""

    def __init__(self, columns: Columns, summary: Record) -> None:
        super().__init__(columns)
        self.summary = summary


class Explanation(Record):
    """Why a node is in a cluster, or is not. `ties` has its strongest ties to members, and `path` leads from a seed.

    In a graph of layers, `ties["layers"]` has the names of the layers that hold each tie.
    """

    _headline = ("node", "member", "rank", "inside_share", "path")

    node: Any
    member: bool
    via: bool
    rank: int | None
    inside_share: float
    ties: Table
    path: list[Any]
    p_value: float | None
    seeds_p_value: float
    mark: str | None
    kept: list[Any]
    rejected: list[Any]
    ask: Any


class Info(Record):
    """What `seedcut info` says of a graph. Only a graph of layers has `layers`: the name, edges and weight of each."""

    _headline = ("nodes", "edges", "components", "weighted")

    nodes: int
    edges: int
    components: int
    weighted: bool
    layers: list[dict[str, Any]]


class Report:
    """A web page that needs no network. A notebook shows it, and `html` is its text."""

    def __init__(self, html: str) -> None:
        self.html = html

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to a file."""
        Path(path).write_bytes(self.html.encode())

    def __repr__(self) -> str:
        return f"Report({len(self.html):,} characters of HTML)"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and script away from the notebook's.
        return (
            '<iframe title="seedcut report" sandbox="allow-scripts allow-downloads" '
            f'style="width:100%;height:48em;border:0" srcdoc="{html.escape(self.html)}"></iframe>'
        )


def _as_stored(label: object, spelled: bool) -> object:
    return str(label) if spelled and is_integer(label) else label
