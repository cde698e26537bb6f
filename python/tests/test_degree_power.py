"""A degree power reorders single lists, batches and matrices alike."""

import pytest

from seedcut import Graph, OptionError

# From leaf 1 at alpha 0.2, the hub scores 4/9 and the seed 13/45.
STAR = [[0, 0, 0, 0], [1, 2, 3, 4]]
ASKED = {"degree_power": 0.5, "top": 2, "l1": 1e-10}


def test_lists_are_ranked_by_the_adjusted_score():
    star = Graph.from_edge_index(STAR)
    assert list(star.ppr(1, top=2)) == [0, 1]
    for scores in (star.ppr(1, **ASKED), *star.ppr_batch([1], **ASKED)):
        assert list(scores) == [1, 0]
        assert scores.degree_power == 0.5
        assert scores.ppr == pytest.approx([13 / 45, 4 / 9])
        assert scores.adjusted == pytest.approx([13 / 45, 2 / 9])
    assert star.ppr_batch([1], **ASKED).to_pandas()["adjusted"].tolist() == pytest.approx([13 / 45, 2 / 9])
    assert star.ppr_matrix([1], **ASKED).toarray()[0] == pytest.approx([2 / 9, 13 / 45, 0, 0, 0])


def test_a_power_above_one_is_refused():
    with pytest.raises(OptionError, match="degree_power"):
        Graph.from_edge_index(STAR).ppr(1, degree_power=2)
