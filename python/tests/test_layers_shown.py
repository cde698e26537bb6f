"""Results name the layers of a graph and of its ties."""

from pathlib import Path

import seedcut

INDEX = Path(__file__).parents[2] / "testdata" / "layers-v2.scg"


def test_info_and_ties_name_their_layers():
    with seedcut.load(INDEX) as graph:
        assert graph.info().layers == [{"name": name, "edges": 4, "weight": 7.5} for name in ("calls", "mail")]
        assert list(graph.explain("a", node="b").ties["layers"]) == [["calls", "mail"], ["calls"]]
