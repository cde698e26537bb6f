"""Marks steer a cluster as they do in the command, and a cluster can be revised."""

import gc
import pickle
import weakref

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import seedcut
from seedcut import ClosedError, Cluster, Graph, InputError, OptionError, SeedcutWarning, UnknownNodeError

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")


def test_marks_are_the_commands(lesmis, lesmis_file, command):
    marks = {"keep": "Cosette", "reject": "Dahlia", "ask": True}
    expected = command("cluster", lesmis_file, seed="Fantine", **marks)
    found = lesmis.cluster("Fantine", **marks)
    assert (found.members, found.ask) == (expected["members"], expected["ask"])
    assert (found.kept, found.rejected) == (["Cosette"], ["Dahlia"])
    assert not lesmis.explain("Fantine", "Dahlia", **marks).member
    assert lesmis.report("Fantine", **marks).html != lesmis.report("Fantine", cut="natural").html


def test_marks_do_not_reach_the_next_call(lesmis):
    plain = lesmis.cluster("Fantine")
    assert "Dahlia" in plain and "Dahlia" not in lesmis.cluster("Fantine", reject="Dahlia")
    assert lesmis.cluster("Fantine") == plain == lesmis.cluster("Fantine", keep=[], marks={})
    assert plain.kept == plain.rejected == [] and not hasattr(plain, "ask")


def test_every_form_of_marks_means_the_same(club, tmp_path):
    graph = Graph.from_networkx(club)
    expected = graph.cluster(100, keep=108, reject=[104, 110])
    assert (expected.kept, sorted(expected.rejected)) == ([108], [104, 110])
    assert graph.cluster(100, keep=np.int64(108), reject=iter([104, 110])) == expected
    (tmp_path / "marks.csv").write_text("node,mark\n108,keep\n104,out\n110,0\n")
    nodes = [108, 104, 110]
    for marks in (
        tmp_path / "marks.csv",
        {108: True, 104: np.False_, 110: "No"},
        pd.DataFrame({"node": nodes, "mark": [1.0, 0.0, 0.0]}),
        pl.DataFrame({"node": nodes, "mark": ["in", "out", "reject"]}),
    ):
        assert graph.cluster(100, marks=marks) == expected


def test_labels_are_the_callers_objects():
    graph = Graph.from_networkx(nx.grid_2d_graph(6, 6))
    found = graph.cluster((0, 0), keep=(2, 2), reject=[(0, 1)], ask=True)
    assert (found.kept, found.rejected) == ([(2, 2)], [(0, 1)]) and found.ask in graph
    assert found.ask in found.revise(keep=found.ask)


@pytest.mark.parametrize(
    ("given", "error", "says"),
    [
        ({"keep": "Cosette", "reject": "Cosette"}, ValueError, "Cosette"),
        ({"reject": "Fantine"}, ValueError, "Fantine"),
        ({"reject": "Dalia"}, UnknownNodeError, "Dahlia"),
        ({"keep": {"Cosette": False}}, OptionError, "marks="),
        ({"marks": ["Cosette"]}, OptionError, "keep="),
        ({"marks": {"Cosette": None}}, InputError, "Cosette"),
        ({"marks": {"Cosette": 0.5}}, InputError, "0.5"),
        ({"marks": pd.DataFrame({"node": ["Cosette"]})}, InputError, "two"),
        ({"marks": "absent.csv"}, FileNotFoundError, "absent.csv"),
        ({"keep": "Cosette", "refine": "flow"}, OptionError, "refine"),
    ],
)
def test_bad_marks_are_refused(lesmis, given, error, says):
    with pytest.raises(error, match=says) as caught:
        lesmis.cluster("Fantine", **given)
    assert "--" not in str(caught.value)


def test_unknown_nodes_of_a_file_can_be_skipped(lesmis, tmp_path):
    path = tmp_path / "marks.csv"
    path.write_text("node,mark\nDahlia,out\nNobody,out\n")
    with pytest.raises(UnknownNodeError, match="Nobody"):
        lesmis.cluster("Fantine", marks=path)
    with pytest.warns(SeedcutWarning, match="Nobody"):
        assert lesmis.cluster("Fantine", marks=path, skip_unknown=True).rejected == ["Dahlia"]


def test_a_revision_keeps_seeds_options_and_marks(lesmis):
    seeds = {"Fantine": 9, "Marius": 1}
    first = lesmis.cluster(seeds, max_size=12, cut="min", progress=lambda *_: None)
    revised = first.revise(reject="Dahlia").revise(keep="Cosette")
    expected = lesmis.cluster(seeds, max_size=12, reject="Dahlia", keep="Cosette")
    assert revised == expected and revised.scores.tolist() == expected.scores.tolist()
    assert pickle.loads(pickle.dumps(first)).revise(graph=lesmis) == first


def test_a_later_mark_replaces_one_on_the_same_node_however_spelled(repository):
    logins = seedcut.load(repository / "testdata" / "logins.csv", source_type="account", target_type="device")
    first = logins.cluster("1", type="account", reject="account:2")
    revised = first.revise(keep=2)
    assert (revised.kept, revised.rejected) == (["account:2"], [])
    assert revised.revise(reject="2") == first


def test_options_that_marks_rule_out(lesmis):
    expected = lesmis.cluster("Fantine", reject="Dahlia")
    assert lesmis.cluster("Fantine", cut="natural", levels=True, significance=True).revise(reject="Dahlia") == expected
    refined = lesmis.cluster("Fantine", refine="flow")
    with pytest.raises(OptionError, match="refine=None"):
        refined.revise(reject="Dahlia")
    assert refined.revise(reject="Dahlia", refine=None) == expected


def test_a_batch_shares_rejections_and_its_clusters_can_be_revised(lesmis, tmp_path):
    path = tmp_path / "cleared.csv"
    path.write_text("node,mark\nDahlia,out\nNapoleon,out\n")
    seeds = {"lost": "Nobody", "pair": {"Fantine": 9, "Marius": 1}, "bishop": "Myriel"}
    pair, bishop = lesmis.batch(seeds, marks=path, workers=1, errors="warn")
    path.unlink()
    assert "Dahlia" not in pair and "Napoleon" not in bishop
    revised = pair.revise(keep="Napoleon")
    expected = lesmis.cluster(seeds["pair"], keep="Napoleon", reject="Dahlia")
    assert (revised.name, revised.members, revised.rejected) == ("pair", expected.members, ["Dahlia"])
    assert "Gavroche" in next(lesmis.batch(sample=3, random_seed=1)).revise(keep="Gavroche")
    for kept in ({"marks": {"Cosette": True}}, {"keep": "Cosette"}):
        with pytest.raises(OptionError, match="keep"):
            lesmis.batch(["Fantine"], **kept)


def test_a_revision_needs_a_graph(lesmis, lesmis_file):
    graph = seedcut.load(lesmis_file)
    plain, marked = graph.cluster("Fantine"), graph.cluster("Fantine", reject="Dahlia")
    expected = marked.revise(keep="Cosette")
    copy = pickle.loads(pickle.dumps(marked))
    with pytest.raises(ClosedError, match="pickled"):
        copy.revise(keep="Cosette")
    assert copy.revise(keep="Cosette", graph=lesmis) == expected
    graph.close()
    with pytest.raises(ClosedError, match="closed"):
        marked.revise(keep="Cosette")
    watched = weakref.ref(graph)
    del graph, marked, expected
    gc.collect()
    assert watched() is None
    with pytest.raises(ClosedError, match="dropped"):
        plain.revise(keep="Cosette")
    with pytest.raises(InputError, match="find it again"):
        Cluster(plain.to_dict()).revise(keep="Cosette")
