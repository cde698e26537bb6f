import pickle

import networkx as nx
import pandas as pd
import pytest

import seedcut


def test_pages_of_neighbors_follow_weight_and_keep_the_labels(club):
    with seedcut.Graph.from_networkx(club) as g:
        want = sorted(club[100], key=lambda v: (-club[100][v]["weight"], g.labels.index(v)))
        everyone = g.neighbors(100)
        assert everyone["node"] == want
        assert list(everyone["weight"]) == [club[100][v]["weight"] for v in want]
        for limit in (1, 3, 20):
            for offset in range(18):
                page = g.neighbors(100, limit=limit, offset=offset)
                assert (page["node"], page.total) == (want[offset : offset + limit], 16)
    assert list(everyone.to_pandas()) == ["node", "weight"]
    assert pickle.loads(pickle.dumps(everyone)).total == 16


def test_the_subgraph_of_a_cluster_is_that_of_networkx(club):
    with seedcut.Graph.from_networkx(club) as g:
        cluster = g.cluster(100, cut="natural")
        part = g.subgraph(cluster)
        assert g.subgraph([101, 100, 101]).nodes["node"] == [101, 100]
        assert len(g.subgraph([]).edges) == 0
    want = club.subgraph(cluster.members)
    assert part.nodes["node"] == cluster.members
    assert list(part.nodes["degree"]) == [club.degree(u, "weight") for u in cluster.members]
    assert len(part.edges) == want.number_of_edges()
    assert nx.from_pandas_edgelist(part.edges.to_pandas(), edge_attr="weight").adj == want.adj
    assert pickle.loads(pickle.dumps(part)) == part


def test_arcs_lead_out_and_labels_may_be_tuples():
    a, b, c = (0, 0), (0, 1), (1, 1)
    with seedcut.Graph.from_networkx(nx.DiGraph([(a, b), (b, a), (b, c)]), directed=True) as g:
        assert (g.neighbors(b)["node"], g.neighbors(c).total) == ([a, c], 0)
        part = g.subgraph([c, b, a])
    assert part.directed
    assert [(edge.source, edge.target) for edge in part.edges] == [(b, c), (b, a), (a, b)]


def test_names_types_layers_and_attributes():
    paid = pd.DataFrame({"source": [1, 2], "target": [2, 3]})
    used = seedcut.Layer(pd.DataFrame({"source": [1], "target": [9]}), target_type="device")
    table = pd.DataFrame({"id": ["account:1", "account:2", "account:3", "device:9"], "name": list("ABCD")})
    table["weight"] = list("wxyz")
    layers = {"paid": paid, "again": paid[:1], "used": used}
    with seedcut.Graph.from_layers(layers, source_type="account", target_type="account", nodes=table) as g:
        assert g.neighbors("A", attributes="all")[0].to_dict() == {
            "node": "account:2",
            "weight": 2,
            "layers": ["paid", "again"],
            "name": "B",
            "type": "account",
            "attributes.weight": "x",
        }
        devices = g.neighbors("A", type="device")
        assert (devices["node"], devices.total) == (["device:9"], 1)
        assert list(g.neighbors("A", offset=9).to_pandas()) == ["node", "weight", "layers", "name", "type"]
        part = g.subgraph(["A", "D"])
    assert (part.nodes["type"], part.nodes["attributes.weight"]) == (["account", "device"], ["w", "z"])
    assert part.edges["layers"] == [["used"]]


def test_bad_requests_are_refused(club):
    with seedcut.Graph.from_networkx(club) as g:
        for ask in (lambda: g.neighbors(7), lambda: g.subgraph([100, 7])):
            with pytest.raises(seedcut.UnknownNodeError) as caught:
                ask()
            assert caught.value.label == 7
        for options in ({"limit": 0}, {"offset": -1}, {"type": "device"}):
            with pytest.raises(seedcut.OptionError):
                g.neighbors(100, **options)
