"""The graph, and all that can be asked of it."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from . import _batch, _replies, _wire
from . import _options as keywords
from ._annotations import with_annotations
from ._batch import Batch, Errors
from ._columns import asked_weight
from ._edges import DETECT, Detect, Edges
from ._engine import Engine
from ._errors import OptionError
from ._from_arrays import edge_index_edges, scipy_edges
from ._from_graphs import igraph_edges, networkx_edges, with_direction
from ._labels import FileLabels, Labels, NumberLabels, ObjectLabels, side_prefix, spell
from ._layers import Layer, layers_request
from ._marks import MarkReader, Marks, MarkTable, Nodes
from ._neighborhood import Neighbors, Subgraph, neighbors_in, subgraph_in
from ._node_table import node_table
from ._results import Cluster, Explanation, Info, Report, Scores, SetScores
from ._revision import Origin, with_way_out
from ._seeds import SeedLists, Seeds, Translator
from ._session import Session
from ._sources import Paths, edge_arrays, for_engine, full_path, full_paths, spelled_arrays, table_edges
from ._tabular import Table
from ._wire import Arrays, Frame, Header

if TYPE_CHECKING:
    from typing_extensions import Unpack


def load(path: Paths, **options: Unpack[keywords.LoadOptions]) -> Graph:
    """Read any graph that the command reads: a file, a folder, a pattern, a list of those, or a layer file (`.toml`).

    Several files are the parts of one table, or layers under `balance`. An index (`.scg`) opens at once.
    `where`, `since` and `until` choose rows, and the last two also take a `date` or a `datetime`.

    Labels are strings, and an integer finds the label that spells it. The keywords are the reading flags, such as
    `weight_column`, `bipartite`, `merge`, `min_weight`, `directed` and `motif`. An index remembers direction.

    >>> with load("testdata/lesmis.csv") as g:
    ...     g.cluster("Myriel", cut="natural").members[0] in g
    True
    """
    session = _open({"op": "load", "paths": full_paths(path)}, {}, options)
    return Graph(session, FileLabels(session))


class Graph:
    """A graph, held by a child process. Make one with `load` or a `from_` method.

    Keywords are the command's flags, with `_` for `-`, and None counts as not given. Long calls also take `progress`:
    True, False, or a function of `(title, done, total)`.

    Seeds are one label, a collection of labels, or a mapping from labels to weights. A series counts as its values.
    Numbers that could be either labels or weights, such as a restart vector, are refused.
    If any label of the graph is a tuple, then a tuple is one seed.

    It is undirected unless made with `directed=True`. A directed graph gives scores but no clusters; to cluster by
    direction, make it with one of `motif="m1"` to `"m7"`. `nodes` takes a table of names, as a path or a data frame.

    A graph can be shared by threads, inherited by `fork` and pickled. `with` or `close` frees it.
    """

    def __init__(self, session: Session, labels: Labels) -> None:
        self._session = session
        self._labels = labels

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Hashable | Detect = DETECT,
        target: Hashable | Detect = DETECT,
        weight: Hashable | Detect = DETECT,
        *,
        bipartite: bool = False,
        skip_missing_ends: bool = False,
        weight_column: str | None = None,
        layer_column: Hashable = None,
        **options: Unpack[keywords.FrameOptions],
    ) -> Graph:
        """Make a graph from a pandas or Polars frame with an edge in each row, or with a labelled square matrix.

        Columns that you do not name are chosen as for a file, or refused if that is not clear. `weight=None` means no
        weights. With `bipartite`, the two columns are separate sets of ids, and a label is `(column, id)`.
        `skip_missing_ends` drops the rows that lack an id. `weight_column`, which may be "none", is `weight` as `load`
        spells it.

        With `source_type` and `target_type`, labels are strings such as "account:7", as for a file. The values of
        `layer_column` are layers, which `balance` scales.

        >>> import pandas
        >>> Graph.from_pandas(pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"]})).labels
        ['a', 'b', 'c']
        """
        keywords.refuse_filters(options)
        typed = _has_types(options)
        if typed and bipartite:
            raise OptionError("source_type= and target_type= already keep the two ends apart; leave bipartite= out")
        if options.get("balance") and layer_column is None:
            raise OptionError("balance= needs layers; give layer_column=, or several frames to Graph.from_layers")
        asked = (source, target, asked_weight(weight, weight_column))
        reading = {"bipartite": bipartite, "skip_missing_ends": skip_missing_ends, "layer_column": layer_column}
        with _new_engine() as engine:
            edges = table_edges(engine, frame, asked, {**options, **reading}, spelled=typed)
            if not typed:
                return cls._build(edges, options, engine)
            session = _open({"op": "build", "nodes": len(edges.labels)}, spelled_arrays(edges), options, (), engine)
            return cls(session, FileLabels(session))

    from_polars = from_pandas

    @classmethod
    def from_layers(
        cls, layers: Mapping[str, Layer | keywords.DataFrame | Paths], **options: Unpack[keywords.LoadOptions]
    ) -> Graph:
        """Make one graph from several tables. Each name maps to a frame, a path, or a `Layer` that has its own options.

        `balance` scales the layers before they are added. It, `directed`, `motif` and `nodes` concern the whole graph,
        and the other keywords are defaults for every layer. Labels are strings, as if the frames were files.

        >>> import pandas
        >>> paid = pandas.DataFrame({"source": [1, 2], "target": [2, 3]})
        >>> used = Layer(pandas.DataFrame({"source": [1, 3], "target": [1, 1]}), target_type="device")
        >>> Graph.from_layers({"paid": paid, "used": used}, source_type="account", target_type="account").labels
        ['account:1', 'account:2', 'account:3', 'device:1']
        """
        with _new_engine() as engine:
            request, arrays, whole = layers_request(engine, layers, options)
            session = _open(request, arrays, whole, (), engine)
            return cls(session, FileLabels(session))

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        *,
        labels: Iterable[Hashable] | None = None,
        bipartite: bool = False,
        **options: Unpack[keywords.BuildOptions],
    ) -> Graph:
        """Make a graph from an adjacency matrix, sparse or dense. Its nodes are 0, 1, ... unless `labels` names them.

        The two triangles are merged by `merge`, so either one is enough; with `directed`, arcs run from row to column.
        With `bipartite`, the nodes are the rows and then the columns, labelled `("row", i)` and `("column", j)`.

        >>> Graph.from_scipy([[0, 2], [2, 0]], labels="ab")
        Graph(2 nodes, 1 edges)
        """
        return cls._build(scipy_edges(matrix, labels, bipartite), options)

    @classmethod
    def from_edge_index(
        cls,
        edge_index: Any,
        edge_weight: Any = None,
        *,
        num_nodes: int | None = None,
        labels: Iterable[Hashable] | None = None,
        **options: Unpack[keywords.BuildOptions],
    ) -> Graph:
        """Make a graph from an array or tensor of the shape (2, edges), as PyTorch Geometric keeps it.

        >>> Graph.from_edge_index([[0, 1], [1, 2]], num_nodes=4)
        Graph(4 nodes, 2 edges)
        """
        return cls._build(edge_index_edges(edge_index, edge_weight, num_nodes, labels), options)

    @classmethod
    def from_networkx(
        cls, graph: Any, weight: Hashable | Detect = DETECT, **options: Unpack[keywords.BuildOptions]
    ) -> Graph:
        """Make a graph from networkx, weighted by the attribute `weight` if edges have it. `weight=None` ignores it.

        >>> import networkx
        >>> Graph.from_networkx(networkx.grid_2d_graph(3, 3)).cluster((0, 0)).seeds
        [(0, 0)]
        >>> Graph.from_networkx(networkx.DiGraph([(0, 1), (1, 0), (1, 2)]), directed=True)
        Graph(3 nodes, 3 arcs)
        """
        weight = None if options.get("unweighted") else weight
        edges = networkx_edges(graph, weight, options.get("skip_bad_weights", False))
        return cls._build(with_direction(edges, graph, options.get("directed")), options)

    @classmethod
    def from_igraph(
        cls,
        graph: Any,
        weight: str | Detect | None = DETECT,
        *,
        label: str | Detect | None = DETECT,
        **options: Unpack[keywords.BuildOptions],
    ) -> Graph:
        """Make a graph from igraph, with the attributes `weight` and `name` if it has them.

        `weight` and `label` choose other attributes. `label=None` takes the vertex numbers.

        >>> import igraph
        >>> Graph.from_igraph(igraph.Graph.Formula("a-b-c")).labels
        ['a', 'b', 'c']
        """
        weight = None if options.get("unweighted") else weight
        edges = igraph_edges(graph, weight, label, options.get("skip_bad_weights", False))
        return cls._build(with_direction(edges, graph, options.get("directed")), options)

    @classmethod
    def _build(cls, edges: Edges, options: Mapping[str, Any], engine: Engine | None = None) -> Graph:
        if _has_types(options):  # The engine would number the nodes anew.
            raise OptionError("source_type= and target_type= apply only to frames and files; leave them out")
        request: Header = {"op": "build", "nodes": len(edges.labels)}
        if edges.sides:
            request["types"] = [{"name": spell(side), "prefix": side_prefix(side)} for side in edges.sides]
        arrays = edge_arrays(edges)
        labels: Labels = NumberLabels(len(edges.labels))
        spellings: Iterable[tuple[Hashable, str]] = ()
        if not isinstance(edges.labels, range):
            labels = ObjectLabels(edges.labels, edges.vertex_key)
            arrays |= _wire.text_list("labels", labels.texts)
            spellings = zip(edges.labels, labels.texts, strict=True)
        return cls(_open(request, arrays, options, spellings, engine), labels)

    def cluster(
        self,
        seeds: Seeds,
        *,
        keep: Nodes = None,
        reject: Nodes = None,
        marks: MarkTable | None = None,
        **options: Unpack[keywords.ClusterOptions],
    ) -> Cluster:
        """Find the community around the seeds.

        `cut="natural"` ends at the first clear boundary, not at the least conductance. Other keywords are `size`,
        `levels`, `level`, `min_size`, `max_size`, `refine`, `significance`, `profile`, `alpha`, `rmax` and `method`.

        `keep` and `reject` are nodes known to be in and out, and imply the natural cut. `marks` gives both, as a path,
        a mapping such as `{node: True}` or a frame. `ask=True` names the node to mark next. See `Cluster.revise`.

        `attributes` names columns of `nodes`, or is "all". `export` also writes the cluster to a file, by its
        extension, and `boundary` adds its outside neighbours there.

        `annotations` are named sets to test the cluster against: a path, a mapping from names to nodes, or a frame of
        node and term. They are read once, and again only if they change. See `Cluster.enriched`.

        >>> load("testdata/karate.txt").cluster([6, 7], max_size=5).size
        5
        """
        with Translator(self._labels) as words:
            marked = MarkReader(self._session, words, options).read(keep, reject, marks)
            return self._cluster(words, seeds, marked, options)

    def _cluster(self, words: Translator, seeds: Seeds, marked: Marks, options: Mapping[str, Any]) -> Cluster:
        sent = words.one(seeds)
        frame = self._session.call("cluster", {"seeds": sent, **marked.fields(words)}, self._annotated(options))
        _save_export(frame, options)
        return cast(Cluster, _replies.only(Origin(self, options, marked).clusters(frame, words, [sent])))

    def _annotated(self, options: Mapping[str, Any]) -> Mapping[str, Any]:
        return with_annotations(self._session, self._labels, options)

    def _revise(
        self, seeds: Seeds, origin: Origin, given: tuple[Nodes, Nodes, MarkTable | None], changes: Mapping[str, Any]
    ) -> Cluster:
        with Translator(self._labels) as words:
            reader = MarkReader(self._session, words, {**origin.options, **changes})
            marked = reader.replace(origin.marks, reader.read(*given))
            options = {**origin.inherited(marked=bool(marked or changes.get("ask"))), **changes}
            try:
                return self._cluster(words, seeds, marked, options)
            except OptionError as error:
                inherited = [name for name in options if name not in changes and options[name] is not None]
                raise with_way_out(error, inherited) from None

    def batch(
        self,
        seeds: SeedLists | None = None,
        *,
        reject: Nodes = None,
        marks: MarkTable | None = None,
        errors: Errors = "raise",
        **options: Unpack[keywords.BatchOptions],
    ) -> Batch[Cluster]:
        """Find a cluster for each item of `seeds`, or for `all=True` nodes or a `sample`, on all cores.

        A mapping names its seed sets. `errors="warn"` leaves out a query that fails. The nodes of `reject`, and
        those that `marks` rejects, stay out of every cluster. `merge_similar` gives each distinct cluster once, when
        all queries are done, and `sort` and `reverse` order those. The rest is as for `cluster`.

        >>> [c.seeds for c in load("testdata/karate.txt").batch([1, [33, 34]])]
        [['1'], ['33', '34']]
        """
        with Translator(self._labels) as words:
            fields = _many(words, seeds, options)
            marked = MarkReader(self._session, words, options).read(None, reject, marks)
            frames = _batch.stream(self._session, "batch", fields | marked.fields(words), self._annotated(options))
            origin = Origin(self, options, marked)
            sent = partial(_batch.sets_behind, sets=fields.get("sets"), unanswered=iter(fields.get("sets", ())))
            return Batch(frames, lambda frame: origin.clusters(frame, words, sent(frame)), errors)

    def ppr(self, seeds: Seeds, **options: Unpack[keywords.PprOptions]) -> Scores:
        """Score nodes by personalized PageRank from the seeds.

        What networkx calls `alpha` is `damping` here. `top`, `exclude` and `match` choose the nodes, and `l1` bounds
        the summed error. `degree_power=0.5` ranks by the score over the root of the degree, which holds hubs back.
        `attributes` and `export` are as for `cluster`, and the latter needs `top`.

        >>> list(load("testdata/karate.txt").ppr(1, damping=0.85, exclude="seeds", top=1))
        ['2']
        """
        with Translator(self._labels) as words:
            frame = self._session.call("ppr", {"seeds": words.one(seeds)}, options)
            _save_export(frame, options)
            return cast(Scores, _replies.only(_replies.scores(frame, words)))

    def ppr_batch(
        self, seeds: SeedLists | None = None, *, errors: Errors = "raise", **options: Unpack[keywords.PprBatchOptions]
    ) -> Batch[Scores]:
        """Run `ppr` for many queries, which are given as for `batch`.

        >>> [len(scores) for scores in load("testdata/karate.txt").ppr_batch([1, 34], top=3)]
        [3, 3]
        """
        words = Translator(self._labels)
        frames = _batch.stream(self._session, "ppr_batch", _many(words, seeds, options), options)
        return Batch(frames, lambda frame: _replies.scores(frame, words), errors)

    def ppr_matrix(
        self, seeds: SeedLists | None = None, *, errors: Errors = "raise", **options: Unpack[keywords.MatrixOptions]
    ) -> Any:
        """Return a SciPy CSR array of scores, with a row for each query and a column for each of `labels`.

        With no seeds, every node has a row, which is empty if it has no edge. `top` limits the entries of a row.
        Under `errors="warn"`, a query that fails has an empty row. Under `degree_power`, entries are adjusted scores.

        >>> matrix = load("testdata/karate.txt").ppr_matrix(top=4)
        >>> matrix.shape, matrix.nnz
        ((34, 34), 136)
        """
        words = Translator(self._labels)
        fields = {} if seeds is None else {"sets": words.many(seeds)}
        return _batch.matrix(_batch.stream(self._session, "ppr_matrix", fields, options), len(self), words, errors)

    def conductance(
        self, sets: SeedLists | None = None, *, partition: Any = None, **options: Unpack[keywords.ConductanceOptions]
    ) -> SetScores:
        """Score sets that you have: one set, a list of sets or clusters, or a mapping from names to sets.

        Or give a `partition`, as a list of sets, a mapping or series from nodes to groups, or igraph's clustering. The
        summary then has the modularity.

        >>> load("testdata/karate.txt").conductance({"east": [5, 6, 7, 11, 17]})[0].conductance
        0.25
        """
        _one_of(sets=sets, partition=partition)
        with Translator(self._labels) as words:
            frame = self._session.call("conductance", _given_sets(words, sets, partition), options)
            return _replies.set_scores(frame.header["result"], words)

    def explain(
        self,
        seeds: Seeds,
        node: Hashable,
        *,
        keep: Nodes = None,
        reject: Nodes = None,
        marks: MarkTable | None = None,
        **options: Unpack[keywords.ExplainOptions],
    ) -> Explanation:
        """Say why a node is in the cluster that `cluster` finds with these seeds and keywords, or is not.

        >>> load("testdata/lesmis.csv").explain("Myriel", "Napoleon").path
        ['Myriel', 'Napoleon']
        """
        with Translator(self._labels) as words:
            marked = MarkReader(self._session, words, options).read(keep, reject, marks)
            fields = {"seeds": words.one(seeds), "node": words.node(node), **marked.fields(words)}
            frame = self._session.call("explain", fields, options)
            return _replies.explanation(frame.header["result"], self._labels.from_text)

    def report(
        self,
        seeds: Seeds = None,
        *,
        batch: SeedLists | None = None,
        sets: SeedLists | None = None,
        partition: Any = None,
        title: str | None = None,
        keep: Nodes = None,
        reject: Nodes = None,
        marks: MarkTable | None = None,
        **options: Unpack[keywords.ReportOptions],
    ) -> Report:
        """Make a web page on the cluster around `seeds`, on a `batch` (or `all`, or a `sample`), or on `sets` or a
        `partition` as `conductance` takes them. `title` is the graph's name on the page. Marks are as for `cluster`.

        >>> "Fantine" in load("testdata/lesmis.csv").report("Fantine", cut="natural").html
        True
        """
        drawn = options.get("all") or options.get("sample")
        _one_of(seeds=seeds, batch=batch, sets=sets, partition=partition, **{"all or sample": drawn or None})
        with Translator(self._labels) as words:
            fields: Header = {}
            if seeds is not None:
                fields = {"seeds": words.one(seeds)}
            elif batch is not None:
                fields = {"sets": words.many(batch)}
            elif not drawn:
                fields = _given_sets(words, sets, partition)
            fields |= MarkReader(self._session, words, options).read(keep, reject, marks).fields(words)
            frame = self._session.call("report", {**fields, "title": title}, self._annotated(options))
        return Report(frame.array("html").tobytes().decode())

    def nodes(self, **options: Unpack[keywords.NodesOptions]) -> Table:
        """List the nodes by descending degree. `match` keeps those that contain a text or fit a pattern.

        >>> load("testdata/lesmis.csv").nodes(match="valj")["node"]
        ['Valjean']
        """
        return _replies.node_table(self._session.call("nodes", {}, options), self._labels)

    def neighbors(self, node: Hashable, **options: Unpack[keywords.NeighborsOptions]) -> Neighbors:
        """List a node's neighbours, strongest first. On a directed graph they are those that its arcs lead to.

        `limit` and `offset` choose a page, `type` keeps one type of node, and `attributes` is as for `cluster`.

        >>> page = load("testdata/lesmis.csv").neighbors("Valjean", limit=2)
        >>> page["node"], page.total
        (['Cosette', 'Marius'], 36)
        """
        with Translator(self._labels) as words:
            frame = self._session.call("neighbors", {"node": words.node(node)}, options)
        return neighbors_in(frame, self._labels, named=self._session.facts["names"])

    def subgraph(self, nodes: Seeds, **options: Unpack[keywords.SubgraphOptions]) -> Subgraph:
        """Return some nodes, such as a cluster, with all their attributes and the edges among them.

        `type` says which node a bare id means, and leaves none out.

        >>> load("testdata/lesmis.csv").subgraph(["Myriel", "Napoleon", "Javert"]).edges[0]
        Record(source='Myriel', target='Napoleon', weight=1)
        """
        with Translator(self._labels) as words:
            frame = self._session.call("subgraph", {"sets": [words.one(nodes)]}, options)
        return subgraph_in(frame, self._labels, named=self._session.facts["names"], directed=self.directed)

    def info(self, **options: Unpack[keywords.ProgressOptions]) -> Info:
        """Say what was read, and how the weights are spread.

        >>> load("testdata/karate.txt").info()
        Info(nodes=34, edges=78, components=1, weighted=False)
        """
        return Info(self._session.call("info", {}, options).header["result"])

    def save(self, path: str | os.PathLike[str], **options: Unpack[keywords.SaveOptions]) -> None:
        """Write an index (`.scg`) or another format, by the extension. Labels are written as `str` spells them."""
        self._session.call("save", {"path": full_path(path)}, for_engine(options))

    @property
    def labels(self) -> list[Any]:
        """A new list of all labels, in the order of the columns of `ppr_matrix`."""
        return self._labels.of(np.arange(len(self), dtype=np.uint32))

    @property
    def directed(self) -> bool:
        """Whether walks follow arcs. The graph of a motif is undirected."""
        return bool(self._session.facts["directed"])

    def __len__(self) -> int:
        return int(self._session.facts["nodes"])

    def __iter__(self) -> Iterator[Any]:
        return iter(self.labels)

    def __contains__(self, label: object) -> bool:
        return label in self._labels

    def close(self) -> None:
        """End the child process. Results stay usable, and calls under way raise `ClosedError`."""
        self._session.close()

    def __enter__(self) -> Graph:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = ", closed" if self._session.closed else ""
        links = "arcs" if self.directed else "edges"
        return f"Graph({len(self):,} nodes, {self._session.facts['edges']:,} {links}{state})"


def _open(
    request: Header,
    arrays: Arrays,
    options: Mapping[str, Any],
    spellings: Iterable[tuple[Hashable, str]] = (),
    engine: Engine | None = None,
) -> Session:
    """Make a graph by `load` or `build`."""
    given = dict(options)
    progress = given.pop("progress", None)
    if not isinstance(given.get("nodes"), str | bytes | os.PathLike | None):
        arrays = {**arrays, "node_table": node_table(given.pop("nodes"), dict(spellings))}
    session = Session({**request, "options": for_engine(given)}, arrays)
    session.open(progress, engine)
    return session


@contextmanager
def _new_engine() -> Iterator[Engine]:
    """Start an engine for a graph that is being made, and stop it if that fails."""
    engine = Engine()
    try:
        yield engine
    except BaseException:
        engine.stop()
        raise


def _save_export(frame: Frame, options: Mapping[str, Any]) -> None:
    if options.get("export") is not None:
        Path(options["export"]).expanduser().write_bytes(frame.array("export").tobytes())


def _has_types(options: Mapping[str, Any]) -> bool:
    return options.get("source_type") is not None or options.get("target_type") is not None


def _one_of(**sources: object) -> None:
    if sum(source is not None for source in sources.values()) != 1:
        raise OptionError(f"give exactly one of: {', '.join(sources)}")


def _many(words: Translator, seeds: SeedLists | None, options: Mapping[str, Any]) -> Header:
    _one_of(seeds=seeds, all=options.get("all") or None, sample=options.get("sample"))
    return {} if seeds is None else {"sets": words.many(seeds)}


def _given_sets(words: Translator, sets: SeedLists | None, partition: Any) -> Header:
    if partition is None:
        return {"sets": words.sets(sets), "given": True}
    return {"sets": words.partition(partition), "partition": True}
