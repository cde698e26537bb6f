"""Clusters are tested against named sets, as SciPy would test them."""

import pickle
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import stats

from seedcut import Graph, InputError, OptionError

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")

SETS = {"girls": ["Fantine", "Dahlia", "Zephine"], "town": ["Fantine", "Valjean", "Nobody"], "far": ["Napoleon"]}
ROWS = {"term": [name for name in SETS for _ in SETS[name]], "node": [node for name in SETS for node in SETS[name]]}


def test_values_are_scipys():
    graph = nx.planted_partition_graph(10, 40, 0.4, 0.01, seed=1)
    graph.add_nodes_from(range(400, 420))
    random = np.random.default_rng(1)
    sets = {f"s{i}": random.choice(420, random.integers(1, 300), replace=False) for i in range(200)}
    sets |= {"planted": np.arange(40), "edgeless": np.arange(400, 420)}
    found = Graph.from_networkx(graph).cluster(0, cut="natural", annotations=sets)
    tested = {name: kept for name, nodes in sets.items() if (kept := {u for u in nodes.tolist() if u < 400})}
    p = [stats.hypergeom.sf(len(s & set(found)) - 1, 400, len(s), found.size) for s in tested.values()]
    expected = dict(zip(tested, zip(p, stats.false_discovery_control(p), strict=True), strict=True))
    assert set(found.enriched["name"]) == {name for name, nodes in tested.items() if nodes & set(found)}
    assert found.enriched["p_value"] == sorted(found.enriched["p_value"])
    for row in found.enriched:
        assert (row.p_value, row.q_value) == pytest.approx(expected[row.name], rel=1e-9, abs=0)


def test_every_form_gives_the_commands_answer(lesmis, lesmis_file, command, tmp_path):
    path = tmp_path / "terms.csv"
    pd.DataFrame(ROWS).to_csv(path)
    expected = command("cluster", lesmis_file, seed="Fantine", cut="natural", annotations=path)["enriched"]
    assert [row["name"] for row in expected] == ["girls", "town"]
    for given in (path, SETS, pd.DataFrame(ROWS), pl.DataFrame(ROWS)):
        found = lesmis.cluster("Fantine", cut="natural", annotations=given)
        assert [row.to_dict() for row in found.enriched] == expected
        assert next(lesmis.batch(["Fantine"], cut="natural", annotations=given)).enriched == found.enriched
        assert found.revise(reject="Dahlia").enriched[0].overlap == 2
        assert "<bdi>girls</bdi>" in lesmis.report("Fantine", cut="natural", annotations=given).html
    assert "enriched" not in lesmis.cluster("Fantine").to_dict()
    assert len(lesmis.batch(["Fantine", "Myriel"], annotations=SETS).to_pandas()) == 2
    assert len(lesmis.batch(["Fantine", "Myriel"], annotations=SETS).to_polars()) == 2


def test_sets_are_read_once_and_again_if_they_change(lesmis, tmp_path):
    def ask(given):
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            size = lesmis.cluster("Fantine", cut="natural", annotations=given).enriched[0].size
        return size, any("matched" in str(note.message) for note in notes)

    sets, path = {"mine": ["Dahlia"]}, tmp_path / "mine.gmt"
    path.write_text("mine\tna\tDahlia\n")
    assert [ask(sets), ask(sets), ask(path), ask(path)] == [(1, True), (1, False)] * 2
    sets["mine"].append("Zephine")
    path.write_text("mine\tna\tDahlia\tZephine\n")
    assert [ask(sets), ask(path)] == [(2, True)] * 2
    assert [ask({f"other {i}": ["Dahlia"]}) for i in range(10)] == [(1, True)] * 10
    assert ask(sets) == (2, True)


def test_labels_are_the_callers_in_any_engine():
    graph = Graph.from_networkx(nx.grid_2d_graph(4, 4))
    sets = {"corner": [(0, 0), (0, 1)]}
    for g in (graph, pickle.loads(pickle.dumps(graph))):
        assert g.cluster((0, 0), annotations=sets).enriched["overlap"] == [2]


def test_other_shapes_are_refused(lesmis):
    with pytest.raises(OptionError, match="list of nodes"):
        lesmis.cluster("Fantine", annotations={"Fantine": "girls"})
    with pytest.raises(OptionError, match="not list"):
        lesmis.cluster("Fantine", annotations=["Fantine"])
    with pytest.raises(InputError, match="none of its ids"):
        lesmis.cluster("Fantine", annotations={"x": ["ENSG1"]})
