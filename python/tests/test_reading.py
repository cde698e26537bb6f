"""The engine's rules for tables hold for frames too, and `load` has its ways out."""

import pandas as pd
import pytest

import seedcut
from seedcut import Graph, SeedcutWarning


def degrees(g):
    return {row.node: row.degree for row in g.nodes()}


@pytest.mark.parametrize("name", ["dist", "cost"])
def test_a_distance_is_no_weight_unless_it_is_named(name):
    frame = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], name: [2, 3]})
    with pytest.warns(SeedcutWarning, match=name):
        assert degrees(Graph.from_pandas(frame))["b"] == 2
    assert degrees(Graph.from_pandas(frame, weight=name))["b"] == 5


@pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")
def test_arcs_run_from_tail_to_head():
    g = Graph.from_pandas(pd.DataFrame({"tail": ["a", "b"], "head": ["b", "c"]}), directed=True)
    assert set(g.ppr("b")) == {"b", "c"}


@pytest.mark.parametrize("name", ["weight", "score"])
def test_a_positive_min_weight_drops_negative_weights(name):
    frame = pd.DataFrame({"source": list("abc"), "target": list("bcd"), name: [2, 3, -4]})
    with pytest.warns(SeedcutWarning) as notes:
        assert Graph.from_pandas(frame, min_weight=1).info().total_weight == 5
    assert any("negative" in str(note.message) for note in notes)
    with pytest.warns(SeedcutWarning, match="negative"):
        assert Graph.from_edge_index([[0, 1], [1, 2]], [2, -4], min_weight=1).info().total_weight == 2


def test_the_ways_out_of_load(tmp_path):
    path = tmp_path / "edges.csv"
    path.write_text("Made on Monday\nsource,target,weight\na,b,0\nb,NA,1\nb,c,5\n")
    with pytest.warns(SeedcutWarning):
        g = seedcut.load(path, skip_rows=1, skip_missing_ends=True, weight_column="none")
    assert degrees(g) == {"a": 1, "b": 2, "c": 1}
