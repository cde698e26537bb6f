import pandas as pd
import polars as pl
import pytest

import seedcut

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")


@pytest.fixture(scope="module")
def logins(repository):
    return seedcut.load(repository / "testdata" / "logins.csv", source_type="account", target_type="device")


def test_a_cluster_of_one_type_has_the_rest_in_via(logins):
    found = logins.cluster("1", type="account", levels=True)
    assert sorted(found.members) == ["account:1", "account:2", "account:3"]
    assert {"device:1", "device:2"} <= set(found.via)
    assert all(label.startswith("device:") for level in found.levels for label in level.via)
    assert not hasattr(logins.cluster("account:1"), "via")


def test_a_batch_keeps_each_via_with_its_cluster(logins):
    batch = list(logins.batch(all=True, type="account"))
    assert len(batch) == 7
    assert [found.via for found in batch] == [logins.cluster(found.seeds[0], type="account").via for found in batch]


def test_lists_have_only_the_type(logins):
    assert all(label.startswith("device:") for label in logins.ppr("account:1", type="device"))
    assert len(logins.nodes(type="device")) == 5


def test_an_ambiguous_id_is_never_skipped(logins):
    with pytest.raises(seedcut.UnknownNodeError, match="device:1"):
        logins.conductance([["1", "7"]], skip_unknown=True)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_side_of_a_bipartite_frame_can_be_clustered(repository, logins, frame):
    table = pd.read_csv(repository / "testdata" / "logins.csv").to_dict("list")
    graph = seedcut.Graph.from_pandas(frame(table), "account", "device", bipartite=True)
    found, expected = graph.cluster(("account", 1), type="account"), logins.cluster("1", type="account")
    assert {f"{side}:{number}" for side, number in found.members} == set(expected.members)
    assert {f"{side}:{number}" for side, number in found.via} == set(expected.via)
    assert len(list(graph.batch(all=True, type="account"))) == 7
    assert ("account", 2) not in found.revise(reject=("account", 2))


def test_a_layers_missing_file_reads_as_any_other(tmp_path):
    with pytest.raises(FileNotFoundError) as alone:
        seedcut.load(tmp_path / "absent.csv")
    (tmp_path / "graph.toml").write_text('[[layer]]\nname = "b"\nfiles = ["absent.csv"]\n')
    with pytest.raises(FileNotFoundError) as in_layer:
        seedcut.load(tmp_path / "graph.toml")
    assert in_layer.value.strerror.endswith(f'layer "b": {alone.value.strerror}')
