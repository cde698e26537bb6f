from xml.etree import ElementTree

import networkx
import pandas
import pytest

import seedcut

CLUBS = {"a": "x", "b": "", "c": "y", "d": "z", "e": "z", "f": "z"}


@pytest.fixture
def graph():
    table = pandas.DataFrame(
        {"id": list(CLUBS), "name": list("ABCDEF"), "club": list(CLUBS.values()), "rank": range(10, 16)}
    )
    edges = networkx.Graph(["ab", "ac", "bc", "cd", "de", "ef", "fd"])
    with seedcut.Graph.from_networkx(edges, nodes=table, id_column="id") as g:
        yield g


def test_attributes_follow_their_nodes(graph):
    for options in ({}, {"levels": True}, {"merge_similar": 0.9}):
        for found in graph.batch(["a", "e", "b"], attributes=["club"], **options):
            assert found.attributes == {"club": [CLUBS[u] for u in found.members]}
    for rows in (graph.cluster("a", attributes="all"), graph.ppr("a", attributes="all"), graph.nodes(attributes="all")):
        frame = rows.to_pandas().set_index("node")
        assert list(frame.loc["c", ["club", "attributes.rank"]]) == ["y", "12"]
    assert list(graph.ppr_batch(["a", "e"], top=1, attributes="club").to_pandas()["club"]) == ["x", "z"]
    assert graph.batch(["e"], attributes="club").to_pandas()["attributes.club"][0] == ["z"] * 3
    with pytest.raises(seedcut.OptionError, match='has "club", "rank"'):
        graph.nodes(attributes=["age"])


def test_exports(graph, tmp_path):
    graph.cluster("a", export=tmp_path / "c.graphml", boundary=True)
    assert dict(networkx.read_graphml(tmp_path / "c.graphml").nodes("node_rank")) == {
        "a": 10,
        "b": 11,
        "c": 12,
        "d": 13,
    }
    scores = graph.ppr("a", top=2, export=tmp_path / "p.gml")
    assert dict(networkx.read_gml(tmp_path / "p.gml").nodes("score")) == dict(scores)


def test_a_drawing_holds_any_label(tmp_path):
    with seedcut.Graph.from_networkx(networkx.Graph([("<a>&", "\x01\uffff")])) as g:
        g.ppr("<a>&", top=2, export=tmp_path / "p.svg")
    assert "<a>&" in [text.text for text in ElementTree.parse(tmp_path / "p.svg").findall(".//{*}text")]
