"""The test of the seeds against random nodes."""

import pytest

from seedcut import SeedcutWarning


def test_several_seeds_have_a_p_value_of_their_own(lesmis):
    seeds = ["Listolier", "Fameuil", "Blacheville", "Dahlia"]
    found = lesmis.cluster(seeds, cut="natural", significance=True)
    assert found.seeds_p_value <= 0.05
    assert lesmis.explain(seeds, "Javert", cut="natural", significance=True).seeds_p_value == found.seeds_p_value
    assert not hasattr(lesmis.cluster("Myriel", cut="natural", significance=True), "seeds_p_value")
    with pytest.warns(SeedcutWarning, match="1 of 1"):
        [in_batch] = lesmis.batch([seeds], cut="natural", significance=True)
    assert in_batch.seeds_p_value == found.seeds_p_value
