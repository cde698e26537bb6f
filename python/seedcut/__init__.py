"""Find the community around a node of a graph, and rank nodes by personalized PageRank.

>>> import networkx, seedcut
>>> g = seedcut.Graph.from_networkx(networkx.karate_club_graph())
>>> 0 in g.cluster(0, cut="natural")
True
"""

from importlib import metadata

from ._batch import Batch
from ._errors import ClosedError, EngineError, InputError, OptionError, SeedcutError, SeedcutWarning, UnknownNodeError
from ._graph import Graph, load
from ._layers import Layer
from ._neighborhood import Neighbors, Subgraph
from ._results import Cluster, Explanation, Info, Level, Report, Scores, SetScores
from ._tabular import Record, Table

__all__ = [
    "Batch",
    "ClosedError",
    "Cluster",
    "EngineError",
    "Explanation",
    "Graph",
    "Info",
    "InputError",
    "Layer",
    "Level",
    "Neighbors",
    "OptionError",
    "Record",
    "Report",
    "Scores",
    "SeedcutError",
    "SeedcutWarning",
    "SetScores",
    "Subgraph",
    "Table",
    "UnknownNodeError",
    "load",
]

try:
    __version__ = metadata.version(__name__)
except metadata.PackageNotFoundError:  # It runs from a checkout.
    __version__ = "0.0.0"
