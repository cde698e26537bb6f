"""Labels, weights and partitions that could pass for others."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from seedcut import Graph, InputError, OptionError

TRIANGLES = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
SHUFFLED = [0, 3, 1, 4, 2, 5]


def test_a_clustering_follows_the_attribute_that_gave_the_labels():
    G = igraph.Graph(TRIANGLES, vertex_attrs={"id": SHUFFLED, "name": list("abcdef")})
    parts = igraph.VertexClustering(G, [0, 0, 0, 1, 1, 1])
    g = Graph.from_igraph(G, label="id")
    for copy in (g, pickle.loads(pickle.dumps(g))):
        assert copy.conductance(partition=parts).summary.modularity == pytest.approx(parts.modularity)
    assert g.conductance(parts.as_cover())["conductance"] == pytest.approx([1 / 7, 1 / 7])
    with pytest.raises(InputError, match="'id'"):
        g.conductance(partition=igraph.VertexClustering(igraph.Graph(TRIANGLES), parts.membership))


def test_a_clustering_of_a_copy_from_networkx():
    G = nx.relabel_nodes(nx.Graph(TRIANGLES), dict(enumerate(SHUFFLED)))
    parts = igraph.VertexClustering(igraph.Graph.from_networkx(G), [0, 0, 0, 1, 1, 1])
    assert Graph.from_networkx(G).conductance(partition=parts)["conductance"] == pytest.approx([1 / 7, 1 / 7])


@pytest.mark.parametrize(
    "make",
    [
        lambda ids: Graph.from_networkx(nx.path_graph(ids)),
        lambda ids: Graph.from_igraph(igraph.Graph([(0, 1)], vertex_attrs={"id": list(ids)}), label="id"),
        lambda ids: Graph.from_scipy([[0, 1], [1, 0]], labels=ids),
        lambda ids: Graph.from_edge_index([[0], [1]], labels=ids),
        lambda ids: Graph.from_networkx(nx.path_graph([2**60, 1])).ppr(ids),
        lambda ids: Graph.from_networkx(nx.path_graph([2**60, 1])).ppr(dict.fromkeys(ids, 1)),
    ],
)
@pytest.mark.parametrize("ids", [[2.0**60, 1.0], np.array([2**30, 1], np.float32)])
def test_rounded_ids_are_refused(make, ids):
    with pytest.raises(InputError, match="cannot tell ids apart"):
        make(ids)


def test_a_rounded_id_names_no_node():
    names = pd.DataFrame({"id": [float(2**60 + 1), 1], "name": ["a", "b"]})
    with pytest.raises(InputError, match="cannot tell ids apart"):
        Graph.from_networkx(nx.path_graph([2**60, 2**60 + 1, 1]), nodes=names)


def test_a_vector_of_floats_is_refused_even_if_unknown_nodes_are_skipped():
    g = Graph.from_networkx(nx.Graph(TRIANGLES))
    for vector in (np.eye(6)[5], np.array([0, 0, 0.25, 0.25, 0.25, 0.25])):
        with pytest.raises(InputError, match="a weight for each node"):
            g.ppr(vector, skip_unknown=True)
    assert len(g.ppr(range(6)).seeds) == 6


@pytest.mark.parametrize("kind", [list, set, np.array])
def test_a_partition_has_one_group_a_node(kind):
    with pytest.raises(OptionError, match="sets="):
        Graph.from_networkx(nx.Graph(TRIANGLES)).conductance(partition={0: kind([1, 2])})


@pytest.mark.parametrize("other", [1, np.ones(2)])
@pytest.mark.parametrize("weight", [np.ones(2), np.ones(1), [1, 2], {"km": 1}, "2"])
def test_a_weight_is_one_number(weight, other):
    with pytest.raises(InputError, match=r"'weight' holds .* not a real number"):
        Graph.from_networkx(nx.Graph([(0, 1, {"weight": weight}), (1, 2, {"weight": other})]))
    g = Graph.from_networkx(nx.Graph([(0, 1, {"weight": np.array(2.5)})]))
    with pytest.raises(InputError, match="not a real number"):
        g.ppr({0: weight, 1: other})
    assert g.info().total_weight == 2.5


def test_the_advice_for_a_matrix_with_no_row_labels_works():
    frame = pd.DataFrame({"a": [0, 2, 0], "b": [2, 0, 3], "c": [0, 3, 0]})
    assert Graph.from_scipy(frame.to_numpy(), labels=frame.columns).nodes()["node"] == ["b", "c", "a"]


def test_the_adjacency_frame_of_networkx():
    G = nx.karate_club_graph()
    g = Graph.from_pandas(nx.to_pandas_adjacency(G))
    assert {row.node: row.degree for row in g.nodes()} == dict(G.degree(weight="weight"))
