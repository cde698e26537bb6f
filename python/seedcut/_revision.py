"""What a cluster remembers of the call that found it, so that it can be revised."""

from __future__ import annotations

import re
import weakref
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _replies
from ._errors import ClosedError, OptionError
from ._marks import Marks
from ._results import Cluster
from ._seeds import Translator
from ._wire import Frame, Header

if TYPE_CHECKING:
    from ._graph import Graph

# These concern one call, or a batch as a whole.
_NOT_INHERITED = ("progress", "all", "sample", "workers", "merge_similar", "sort", "reverse", "export", "boundary")
# Marks choose the cut, and rule out the other two, which only add to the record.
_SET_ASIDE = ("cut", "significance", "levels")


class Origin:
    """The graph, options and marks of a call. The clusters of a batch share one."""

    def __init__(self, graph: Graph | None, options: Mapping[str, Any], marks: Marks) -> None:
        self.options = {name: value for name, value in options.items() if name not in _NOT_INHERITED}
        self.marks = marks
        # Dropping a graph ends its process, and a plain result must not prevent that.
        self._graph = None if graph is None else weakref.ref(graph)
        self._held = graph if marks or options.get("ask") else None

    def __reduce__(self) -> tuple[Any, ...]:
        return Origin, (None, self.options, self.marks)

    def clusters(self, frame: Frame, words: Translator, sent: Iterable[Header]) -> Iterator[Cluster | Exception]:
        """Yield the results of a reply, ready to be revised. `sent` has their sets of seeds, and may go on."""
        for result, seeds in zip(_replies.clusters(frame, words), sent, strict=False):
            if isinstance(result, Cluster):
                result._origin = self
                result._seed_weights = words.weights_in(seeds)
            yield result

    def graph(self) -> Graph:
        if self._graph is None:
            raise ClosedError("a cluster is pickled without its graph; give the graph to revise as graph=")
        graph = self._graph()
        if graph is None:
            raise ClosedError("this cluster's graph was dropped; keep it in a variable, or give it to revise as graph=")
        return graph

    def inherited(self, *, marked: bool) -> dict[str, Any]:
        """Return the options that a revision starts from."""
        options = {name: value for name, value in self.options.items() if not (marked and name in _SET_ASIDE)}
        if options.get("method") is None and not options.get("significance"):
            options.pop("random_seed", None)  # It served a sample or a test, and would now be refused.
        return options


def with_way_out(error: OptionError, inherited: Iterable[str]) -> OptionError:
    """Say how to leave out a keyword that the error names, since the caller of `revise` did not give it."""
    blamed = [f"{name}=None" for name in inherited if re.search(rf"\b{name}\b", str(error))]
    return OptionError(f"{error} (revise leaves it out if given {' or '.join(blamed)})") if blamed else error
