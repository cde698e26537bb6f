"""Parts, filters, layers and types, from files and from frames."""

import datetime
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest

import seedcut
from seedcut import Graph, InputError, Layer, OptionError

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")
frames = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])

PAYMENTS = {
    "payer": [1, 2, 3, 1, 4],
    "payee": [2, 3, 1, 2, 1],
    "amount": [10.0, 20.0, 5.0, 7.0, 1.0],
    "kind": ["wire", "card", "wire", "wire", "card"],
    "day": ["2026-01-01", "2026-01-02", "2026-01-03", "2026-01-04", "2026-01-05"],
}
LOGINS = {"account": [1, 2, 5, 5], "device": [1, 1, 1, 2]}
PAID = {"source_column": "payer", "target_column": "payee", "weight_column": "amount"}
USED = {"source_column": "account", "target_column": "device", "target_type": "device"}


def degrees(graph):
    nodes = graph.nodes()
    return dict(zip(nodes["node"], nodes["degree"], strict=True))


def content(graph):
    return graph.labels, degrees(graph), graph.ppr_matrix().toarray().tolist(), graph.info().to_dict().get("layers")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, whose name looks like a pattern."""
    folder = tmp_path / "data[1]{a}"
    (folder / "parts").mkdir(parents=True)
    monkeypatch.chdir(folder)
    payments = pd.DataFrame(PAYMENTS)
    payments.to_csv("payments.csv", index=False)
    payments[:2].to_csv("parts/a.csv", index=False)
    payments[2:].to_csv("parts/b.csv", index=False)
    pd.DataFrame(LOGINS).to_csv("logins.csv", index=False)
    return folder


@pytest.mark.parametrize("paths", ["parts", "parts/*.csv", ["parts/a.csv", "parts/b.csv"]])
def test_parts_are_one_table_in_any_process(folder, monkeypatch, paths):
    whole = content(seedcut.load("payments.csv", **PAID))
    graph = seedcut.load(paths, **PAID)
    monkeypatch.chdir(folder.parent)
    assert content(graph) == content(pickle.loads(pickle.dumps(graph))) == whole
    (folder / "parts" / "b.csv").write_text("payer,payee,amount,kind,day\n8,9,1,wire,2026-01-01\n")
    with pytest.raises(InputError, match="changed since it was loaded"):
        pickle.loads(pickle.dumps(graph)).info()


@pytest.mark.parametrize(
    "since",
    [
        datetime.date(2026, 1, 4),
        datetime.datetime.fromisoformat("2026-01-04T02:00+02:00"),
        pd.Timestamp("2026-01-03 00:00:00.5"),
        np.datetime64("2026-01-04", "ns"),
    ],
)
def test_times_may_be_objects(folder, since):
    graph = seedcut.load("parts", time_column="day", since=since, **PAID)
    assert degrees(graph) == {"1": 8, "2": 7, "4": 1}


@frames
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("balance", ["none", "total", "degree"])
def test_layers_of_frames_are_those_of_files(folder, frame, balance, directed):
    (folder / "all.toml").write_text(f"""
        balance = "{balance}"
        [defaults]
        source_type = "account"
        [[layer]]
        name = "paid"
        files = "payments.csv"
        source_column = "payer"
        target_column = "payee"
        weight_column = "amount"
        target_type = "account"
        merge = "sum"
        min_weight = 2
        [[layer]]
        name = "used"
        files = "logins.csv"
        source_column = "account"
        target_column = "device"
        target_type = "device"
        weight = 3
    """)
    expected = content(seedcut.load("all.toml", directed=directed))
    for logins in (frame(LOGINS), "logins.csv"):
        layers = {
            "paid": Layer(frame(PAYMENTS), target_type="account", merge="sum", min_weight=2, **PAID),
            "used": Layer(logins, weight=3, **USED),
        }
        graph = Graph.from_layers(layers, source_type="account", balance=balance, directed=directed)
        assert content(graph) == content(pickle.loads(pickle.dumps(graph))) == expected


def test_layers_share_an_id_however_it_is_stored():
    layers = {
        "whole": pd.DataFrame({"source": [1], "target": [2]}),
        "mixed": Layer(pd.DataFrame({"source": [1.0], "target": ["3"]}), weight=4),
    }
    graph = Graph.from_layers(layers, nodes=pd.DataFrame({"id": [1, 2, 3], "name": ["Ann", "Bo", "Cy"]}))
    assert degrees(graph) == {"1": 5, "2": 1, "3": 4}
    assert graph.cluster("Cy").seeds == ["3"]


@frames
def test_a_column_of_layers_and_types_are_those_of_a_file(folder, frame):
    options = {"layer_column": "kind", "balance": "total", "source_type": "payer", "target_type": "shop"}
    graph = Graph.from_pandas(frame(PAYMENTS), "payer", "payee", "amount", **options)
    assert content(graph) == content(seedcut.load("payments.csv", **PAID, **options))
    # The totals are 15 and 21, and each is scaled to 18.
    untyped = Graph.from_pandas(frame(PAYMENTS), "payer", "payee", "amount", layer_column="kind", balance="total")
    assert degrees(untyped)[4] == pytest.approx(18 / 21)


@frames
def test_the_sides_of_a_bipartite_frame_are_types(frame):
    graph = Graph.from_pandas(frame(LOGINS), "account", "device", bipartite=True)
    assert set(graph.ppr(("account", 1), type="device")) == {("device", 1), ("device", 2)}


def test_what_does_not_suit_a_frame_is_refused():
    payments = pd.DataFrame(PAYMENTS)
    with pytest.raises(OptionError, match="filter the frame"):
        Graph.from_pandas(payments, where="amount > 1")
    with pytest.raises(OptionError, match=r"layer 'paid'.*filter the frame"):
        Graph.from_layers({"paid": payments}, since="2026-01-02")
    with pytest.raises(OptionError, match="weight_column="):
        Layer(payments, weight="amount")
    with pytest.raises(OptionError, match="needs layers"):
        Graph.from_pandas(payments, balance="total")
    with pytest.raises(InputError, match="no layer in row 1"):
        Graph.from_pandas(payments.assign(kind=["a", None, "a", "a", "a"]), "payer", "payee", layer_column="kind")


def test_numbered_nodes_take_no_types():
    with pytest.raises(OptionError, match="only to frames and files"):
        Graph.from_edge_index([[0, 1], [1, 0]], source_type="a", target_type="b")
