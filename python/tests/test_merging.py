"""A batch merges and sorts its clusters as the command does."""

import pytest

from seedcut import Graph, OptionError, SeedcutWarning, UnknownNodeError

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")


def test_merged_clusters_are_the_commands(lesmis, lesmis_file, command):
    keywords = {"all": True, "cut": "natural", "merge_similar": 0.2, "sort": "queries", "reverse": True}
    found = list(lesmis.batch(**keywords))
    expected = command("batch", lesmis_file, **keywords)
    for field in ("cluster", "queries", "query_seeds", "members"):
        assert [c[field] for c in found] == [record[field] for record in expected]
    assert [c.queries for c in found] == sorted((len(c.query_seeds) for c in found), reverse=True)
    assert all(len(c.scores) == c.size for c in found)


def test_seeds_keep_their_labels_in_frames(club):
    g = Graph.from_networkx(club)
    seeds, keywords = [116, 133, 133], {"cut": "natural", "merge_similar": 1, "sort": "queries", "reverse": True}
    expected = [[[133], [133]], [[116]]]
    assert g.batch(seeds, **keywords).to_pandas()["query_seeds"].tolist() == expected
    assert g.batch(seeds, **keywords).to_polars()["query_seeds"].explode().to_list() == [[133], [133], [116]]


def test_a_merged_cluster_is_revised_from_its_own_weights(lesmis):
    weighted = {"Marius": 5, "Cosette": 1}
    first, _ = lesmis.batch(
        ["Myriel", weighted, weighted], cut="natural", merge_similar=1, sort="queries", reverse=True
    )
    assert first.revise(reject="Javert") == lesmis.cluster(weighted, reject="Javert")


def test_a_failure_names_its_own_query(lesmis):
    with pytest.raises(UnknownNodeError, match="query 2"):
        list(lesmis.batch(["Myriel", "Myriel", "Nobody"], merge_similar=1))
    with pytest.warns(SeedcutWarning, match="Query 2"):
        (only,) = lesmis.batch(["Myriel", "Myriel", "Nobody"], merge_similar=1, errors="warn")
    assert only.queries == 2


def test_sorting_needs_merging(lesmis):
    with pytest.raises(OptionError, match="merge_similar=1"):
        lesmis.batch(all=True, sort="size")
