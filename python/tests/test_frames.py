"""Frames and series. These also run with the oldest pandas and Polars, and with no other library but pyarrow."""

import io
import re

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import seedcut
from seedcut import Graph, InputError, OptionError, SeedcutWarning, _versions

frames = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
MATRIX = "id,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n"


def degrees(g):
    return {row.node: row.degree for row in g.nodes()}


@pytest.fixture(scope="module")
def triangles():
    with Graph.from_edge_index([[0, 1, 2, 2, 3, 4, 5], [1, 2, 0, 3, 4, 5, 3]]) as g:
        yield g


def arrow_dictionary(ids):
    """Chunks with their own dictionaries, which are out of order and have a value that no row has."""

    def chunk(part):
        words = ["unused", *sorted(set(part) - {None}, reverse=True)]
        return pa.DictionaryArray.from_arrays(pa.array([u and words.index(u) for u in part], pa.int8()), words)

    return pd.arrays.ArrowExtensionArray(pa.chunked_array([chunk(ids[:2]), chunk(ids[2:])]))


text_columns = pytest.mark.parametrize(
    ("frame", "column"),
    [
        (pd.DataFrame, list),
        (pd.DataFrame, arrow_dictionary),
        (pd.DataFrame, lambda ids: pd.Categorical(ids, list("zedcba"))),
        (pd.DataFrame, lambda ids: pd.array(ids, "string")),
        (pd.DataFrame, lambda ids: pd.array(ids, pd.ArrowDtype(pa.string()))),
        (pl.DataFrame, list),
        (pl.LazyFrame, list),
        (pl.DataFrame, lambda ids: pl.Series(ids, dtype=pl.Categorical)),
        (pl.DataFrame, lambda ids: pl.Series(ids, dtype=pl.Enum(list("zedcba")))),
    ],
)


@text_columns
def test_every_kind_of_text_gives_the_same_graph(frame, column):
    table = frame({"source": column(list("abca")), "target": column(list("bcdd")), "weight": [1, 2, 4, 8]})
    g = Graph.from_pandas(table)
    assert g.labels == list("abcd")
    assert degrees(g) == {"a": 9, "b": 3, "c": 6, "d": 12}
    assert g.nodes().to_polars()["node"].to_list() == g.nodes().to_pandas()["node"].tolist() == list("dacb")


@text_columns
def test_missing_ends_are_refused_or_skipped(frame, column):
    ends = {"source": column(["e", "a", None, "b"]), "target": column([None, "b", "d", "c"])}
    table = frame({**ends, "weight": [None, 2, 4, 8]})
    with pytest.raises(InputError, match=r"row 2.*skip_missing_ends=True"):
        Graph.from_pandas(table)
    with pytest.warns(SeedcutWarning, match="Dropped 2 of 4 rows"):
        assert degrees(Graph.from_pandas(table, skip_missing_ends=True)) == {"a": 2, "b": 10, "c": 8}


@frames
@pytest.mark.parametrize("ids", [[1, None, 2], [1.0, np.nan, 2.0], ["1", "NA", "2"], ["1", "", "2"]])
def test_the_ways_to_be_missing(frame, ids):
    table = frame({"source": ["a", "b", "c"], "target": ids, "type": ["directed", "directed", "undirected"]})
    with pytest.warns(SeedcutWarning) as notes:
        g = Graph.from_pandas(table, skip_missing_ends=True, directed=True)
    assert "Dropped 1 of 3 rows" in " ".join(str(note.message) for note in notes)
    assert g.labels == ["a", ids[0], "c", ids[2]]
    assert repr(g) == "Graph(4 nodes, 3 arcs)"


@frames
def test_weight_column_none(frame):
    table = frame({"source": ["a", "b"], "target": ["b", "c"], "weight": [0, 5]})
    assert degrees(Graph.from_pandas(table, weight_column="none")) == {"a": 1, "b": 2, "c": 1}
    with pytest.raises(OptionError, match="not both"):
        Graph.from_pandas(table, weight="weight", weight_column="none")


@frames
@pytest.mark.parametrize("ids", [np.array([2.0**53, 1]), np.array([2**24, 1], np.float32)])
def test_rounded_ids_are_refused(frame, ids):
    with pytest.raises(InputError, match="'target' holds the float"):
        Graph.from_pandas(frame({"source": [5, 6], "target": ids}))
    assert len(Graph.from_pandas(frame({"source": [5, 6], "target": ids - 1}))) == 4


@frames
def test_a_list_is_no_weight(frame):
    table = frame({"source": ["a", "b"], "target": ["b", "c"], "weight": [[1, 2], [3, 4]]})
    with pytest.raises(InputError, match="not a real number"):
        Graph.from_pandas(table, "source", "target", "weight")


@pytest.mark.parametrize(
    "read",
    [
        pd.read_csv,
        pl.read_csv,
        lambda text: pd.read_csv(text, index_col=0),
        lambda text: pd.read_csv(text, index_col=0)[["c", "a", "b"]],
        lambda text: pl.read_csv(text).select("b", "c", "a", "id"),
    ],
)
def test_a_labelled_matrix_is_read_as_one(read):
    table = read(io.BytesIO(MATRIX.encode()))
    assert degrees(Graph.from_pandas(table)) == {"a": 2, "b": 5, "c": 3}
    assert degrees(Graph.from_pandas(table, weight=None)) == {"a": 1, "b": 2, "c": 1}
    assert degrees(Graph.from_pandas(table, bipartite=True))["column", "b"] == 5


@pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")
def test_the_arcs_of_a_matrix_run_from_row_to_column():
    table = pd.read_csv(io.StringIO(",8,7\n7,1,\n8,0,0\n"), index_col=0)
    with pytest.raises(InputError, match="no value from 7 to 7"):
        Graph.from_pandas(table)
    g = Graph.from_pandas(table, directed=True, skip_bad_weights=True)
    assert (set(g.ppr(7)), set(g.ppr(8))) == ({7, 8}, {8})


@frames
def test_a_matrix_with_no_row_labels_is_refused(frame):
    with pytest.raises(InputError, match="from_scipy"):
        Graph.from_pandas(frame({"a": [0, 2, 0], "b": [2, 0, 3], "c": [0, 3, 0]}))
    square = frame({"source": [1, 2, 3], "target": [2, 3, 1], "weight": [3, 1, 2]})
    assert degrees(Graph.from_pandas(square)) == {1: 5, 2: 4, 3: 3}


def test_a_pivot_table_is_refused_with_advice_that_works():
    edges = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "n": [2, 3]})
    table = edges.pivot(index="source", columns="target", values="n")
    with pytest.raises(InputError, match="stack"):
        Graph.from_pandas(table)
    assert degrees(Graph.from_pandas(table.stack().dropna().reset_index(name="weight"))) == {"a": 2, "b": 5, "c": 3}


def test_counts_are_not_taken_for_labels(triangles):
    visits = pd.DataFrame({"id": [5, 5, 4]})
    for counts in (pd.Series([5, 5, 4]).value_counts(), visits.groupby("id").size()):
        for ask in (triangles.ppr, triangles.batch, triangles.conductance):
            with pytest.raises(InputError, match="to_dict"):
                ask(counts)
        assert dict(triangles.ppr(counts.to_dict())) == pytest.approx(dict(triangles.ppr({5: 2, 4: 1})))


def test_counts_are_not_taken_for_the_labels_of_a_file(repository):
    g = seedcut.load(repository / "testdata" / "karate.txt")
    with pytest.raises(InputError, match="to_dict"):
        g.ppr(pd.Series({"33": 2, "34": 1}))
    assert g.ppr(pd.Series({"teacher": 1, "officer": 34})).seeds == ["1", "34"]


def test_an_ordinary_series_is_its_values(triangles):
    ids = pd.Series([0, 4, 1, 5], name="id")
    for series in (ids[ids > 3], ids.iloc[[1, 3]], pd.Series([4, 5]), pl.Series([4, 5]), pd.Series([4, 5] * 3)):
        assert set(triangles.ppr(series).seeds) == {4, 5}


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series, pl.Series])
@pytest.mark.parametrize("vector", [[0, 0, 0, 0, 0, 1], [1, 1, 1, 1, 0, 0], [0, 0, 0, 0, 2, 3]])
def test_a_restart_vector_is_refused_with_advice_that_works(triangles, kind, vector):
    for ask in (triangles.ppr, triangles.conductance):
        with pytest.raises(InputError, match=r"zip\(graph.labels"):
            ask(kind(vector))
    weights = {node: w for node, w in zip(triangles.labels, kind(vector), strict=True) if w}
    assert triangles.ppr(weights).seeds == np.flatnonzero(vector).tolist()


@pytest.mark.parametrize("library", [pd, pl])
def test_an_old_library_is_refused(library, monkeypatch):
    table = library.DataFrame({"source": [1], "target": [2]})
    monkeypatch.setattr(library, "__version__", "0.20.31")
    with pytest.raises(ImportError, match=f"needs {library.__name__} .* not 0.20.31"):
        Graph.from_pandas(table)


@pytest.mark.parametrize("file", ["pyproject.toml", ".ci/python-oldest.txt"])
def test_the_least_versions_agree(repository, file):
    found = re.findall(r"(pandas|polars)[>=]=(\d+)\.(\d+)", (repository / file).read_text(encoding="utf-8"))
    assert {name: (int(major), int(minor)) for name, major, minor in found} == _versions.LEAST


@frames
def test_sodium_is_not_missing(frame):
    assert Graph.from_pandas(frame({"source": ["Na"], "target": ["Cl"]}), skip_missing_ends=True).labels == ["Na", "Cl"]
