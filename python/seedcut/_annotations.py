"""The named sets of `annotations=`, which an engine is sent once and then keeps."""

from __future__ import annotations

import itertools
import weakref
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._engine import Engine
from ._errors import OptionError
from ._labels import Labels, ObjectLabels
from ._node_table import node_table, term_table
from ._session import Session
from ._sources import full_path, is_path

# An engine keeps this many tables.
_KEPT = 8

Sets = dict[Hashable, tuple[Any, ...]]


@dataclass(frozen=True, eq=False)
class _Sent:
    """A table that an engine has, with a copy of what it was made from, since the caller may change the original."""

    name: str
    source: Any

    def holds(self, source: Any) -> bool:
        if type(source) is not type(self.source):
            return False
        return bool(source == self.source if isinstance(source, dict) else source.equals(self.source))


_sent: weakref.WeakKeyDictionary[Engine, list[_Sent]] = weakref.WeakKeyDictionary()
_numbers = itertools.count()


def with_annotations(session: Session, labels: Labels, options: Mapping[str, Any]) -> Mapping[str, Any]:
    """Return the options with `annotations` as the engine takes it: a path, or the name of a table that it has."""
    given = options.get("annotations")
    if given is None:
        return options
    return {**options, "annotations": full_path(given) if is_path(given) else _send(session, labels, given)}


def _send(session: Session, labels: Labels, given: Any) -> str:
    source = _sets(given) if isinstance(given, Mapping) else _frame(given)
    kept = _sent.setdefault(session.engine(), [])
    for earlier in list(kept):
        if earlier.holds(source):
            return earlier.name
    spellings = labels.spellings() if isinstance(labels, ObjectLabels) else {}
    if isinstance(source, dict):
        table = term_table(source, spellings)
    else:
        table = node_table(source, spellings, "annotations=")
        source = source.clone() if hasattr(type(source), "clone") else source.copy()
    name = f"sent:{next(_numbers)}"
    session.call("annotations", {"path": name}, {}, {"table": table})
    kept.append(_Sent(name, source))
    if len(kept) > _KEPT:
        session.call("annotations", {"path": kept.pop(0).name}, {}, {"table": np.empty(0, np.uint8)})
    return name


def _sets(given: Mapping[Any, Any]) -> Sets:
    sets: Sets = {}
    for name, nodes in given.items():
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            raise OptionError(
                f"annotations= maps the name of each set to a list of nodes, but {name!r} has {nodes!r}; "
                "give the terms of nodes as a frame with the columns node and term"
            )
        sets[name] = tuple(nodes)
    return sets


def _frame(given: Any) -> Any:
    if not hasattr(type(given), "columns"):
        raise OptionError(
            "annotations= takes a path, a mapping from names to nodes, or a frame of node and term, "
            f"not {type(given).__name__}"
        )
    return given
