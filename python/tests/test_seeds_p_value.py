"""The test of the seeds against random nodes."""


def test_several_seeds_have_a_p_value_of_their_own(lesmis):
    seeds = ["Listolier", "Fameuil", "Blacheville", "Dahlia"]
    found = lesmis.cluster(seeds, significance=True)
    assert found.seeds_p_value <= 0.05
    assert lesmis.explain(seeds, "Javert", significance=True).seeds_p_value == found.seeds_p_value
    assert not hasattr(lesmis.cluster("Fantine", significance=True), "seeds_p_value")
