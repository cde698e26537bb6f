"""How results show and convert, and how errors read."""

import pickle
import typing

import networkx as nx
import pandas as pd
import pytest

import seedcut
from seedcut import Graph, OptionError, _engine, _options


def results_of(g, a, b):
    c = g.cluster(a, levels=True, profile=True)
    return [c, c.profile, g.ppr(a), g.conductance([[a], [a, b]]), g.explain(a, b), g.nodes(), g.info()]


@pytest.mark.parametrize("label", [int, "<b>{}".format, lambda u: (u, "x"), lambda u: u if u % 2 else str(u)])
def test_results_outlive_the_graph_and_become_frames(label):
    with Graph.from_networkx(nx.relabel_nodes(nx.karate_club_graph(), label)) as g:
        results = results_of(g, label(0), label(1))
    for result in results:
        assert pickle.loads(pickle.dumps(result)) == result
        assert len(repr(result)) < 160
        assert "<table>" in result._repr_html_() and "<b>" not in result._repr_html_()
        assert result.to_pandas().shape == result.to_polars().shape
    c = results[0]
    assert c.to_pandas()["node"].tolist() == c.to_polars()["node"].to_list() == c.members


@pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")
def test_batches_become_frames(lesmis):
    seeds = ["Myriel", ["Marius", "Cosette"]]
    expected = [lesmis.cluster(one, levels=True).members for one in seeds]
    assert lesmis.batch(seeds, levels=True).to_pandas()["members"].tolist() == expected
    assert lesmis.batch(seeds, levels=True).to_polars()["members"].to_list() == expected
    rows = lesmis.ppr_batch(seeds, top=2).to_pandas()
    assert rows["seed"].tolist() == ["Myriel"] * 2 + [("Marius", "Cosette")] * 2


def test_rows_of_scores_keep_the_names_of_sets_and_nodes():
    names = pd.DataFrame({"id": list("abc"), "name": ["Ann", "Bo", "Cy"]})
    g = Graph.from_networkx(nx.cycle_graph("abc"), nodes=names)
    rows = g.ppr_batch({0: ["a"], 1: ["c"]}, top=1).to_pandas()
    assert list(rows.columns) == ["seed", "node", "name", "ppr", "normalized"]
    assert rows["seed"].tolist() == [0, 1]
    assert rows["name"].tolist() == ["Ann", "Cy"]


def test_saving_says_when_names_are_left_out(tmp_path):
    g = Graph.from_networkx(nx.path_graph("ab"), nodes=pd.DataFrame({"id": list("ab"), "name": ["Ann", "Bo"]}))
    g.save(tmp_path / "g.graphml")
    with pytest.warns(seedcut.SeedcutWarning, match="names of the nodes were not saved"):
        g.save(tmp_path / "g.scg")


def test_an_explanation_has_the_p_value_of_its_cluster(lesmis):
    options = {"cut": "natural", "significance": True}
    assert lesmis.explain("Fantine", "Javert", **options).p_value == lesmis.cluster("Fantine", **options).p_value


@pytest.mark.parametrize(
    "options",
    [
        {"max_size": -1},
        {"max_size": 2.5},
        {"max_sise": 3},
        {"alpha": 2},
        {"alpha": float("nan")},
        {"cut": "best"},
        {"cut": object()},
        {"alpha": 0.1, "damping": 0.9},
        {"levels": "yes"},
        {"min_size": 9, "max_size": 3},
    ],
)
def test_errors_name_the_keyword(lesmis, options):
    for call in (lesmis.cluster, lesmis.batch):
        with pytest.raises(OptionError) as caught:
            call(["Myriel"], **options)
        assert next(iter(options)) in str(caught.value) and "--" not in str(caught.value)


def test_exceptions_fit(lesmis, tmp_path):
    with pytest.raises(KeyError, match="Myriel") as caught:
        lesmis.cluster("Myrel")
    assert pickle.loads(pickle.dumps(caught.value)).label == "Myrel"
    for call in (
        lambda: lesmis.conductance([["Myrel"]]),
        lambda: lesmis.explain("Myriel", "Myrel"),
        lambda: lesmis.ppr("Myrel"),
    ):
        with pytest.raises(KeyError):
            call()
    with pytest.raises(TypeError, match="not one label"):
        lesmis.batch("Myriel")
    with pytest.raises(ValueError, match="seed"):
        lesmis.cluster([])
    with pytest.raises(AttributeError, match="p_value"):
        _ = lesmis.cluster("Myriel").p_value
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        seedcut.load(tmp_path / "absent.csv")
    with pytest.raises(OSError, match="folder"):
        lesmis.save(tmp_path / "absent" / "g.scg")


def test_typed_keywords_are_the_engines():
    engine = _engine.Engine()
    offered = engine.call({"op": "options"}).header["operations"]
    engine.stop()
    typed = {
        "load": _options.LoadOptions, "build": _options.FrameOptions, "save": _options.SaveOptions,
        "cluster": _options.ClusterOptions, "batch": _options.BatchOptions, "explain": _options.ExplainOptions,
        "ppr": _options.PprOptions, "ppr_batch": _options.PprBatchOptions, "ppr_matrix": _options.MatrixOptions,
        "conductance": _options.ConductanceOptions, "report": _options.ReportOptions, "nodes": _options.NodesOptions,
        "neighbors": _options.NeighborsOptions, "subgraph": _options.SubgraphOptions,
    }  # fmt: skip
    declared = {
        op: {name: kind is bool for name, kind in typing.get_type_hints(keywords).items() if name != "progress"}
        for op, keywords in typed.items()
    }
    assert declared == {op: {option["name"]: option["switch"] for option in offered[op]} for op in typed}
