"""Seeds and sets of nodes, as callers give them and as the protocol takes them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from ._edges import is_missing, listed_weights
from ._errors import InputError, OptionError, UnknownNodeError
from ._from_graphs import label_clustering
from ._labels import Labels, NumberLabels, spell_all
from ._lookalikes import refuse_keyed_series, refuse_vector
from ._rounding import check_exact
from ._wire import Header

#: One label, several, or a mapping from labels to weights.
Seeds = Hashable | Iterable[Hashable] | Mapping[Any, float]
#: Many of those, or a mapping from their names to them.
SeedLists = Iterable[Seeds] | Mapping[Any, Seeds]


def _unwrap(value: Any) -> Any:
    """Return an array, a series or a tensor as plain values; the items of a tensor are hashed by address."""
    if hasattr(value, "columns"):
        raise TypeError("a data frame is not a list of labels; give one of its columns")
    if getattr(getattr(value, "dtype", None), "kind", None) in ("M", "m"):
        return value  # tolist would turn nanoseconds into integers.
    if hasattr(value, "tolist"):
        plain = value.tolist()
    elif hasattr(value, "to_list"):
        plain = value.to_list()
    else:
        return value
    check_exact(plain if isinstance(plain, list) else [plain], "the list of nodes", getattr(value, "dtype", None))
    return plain


def _is_series_of_floats(value: Any) -> bool:
    return hasattr(value, "iloc") and value.ndim == 1 and value.dtype.kind == "f"


class Translator:
    """Turns the labels and names of one request into the engine's, and those of its replies back."""

    __slots__ = ("_names", "_sent", "labels")

    def __init__(self, labels: Labels) -> None:
        self.labels = labels
        self._sent: dict[str, Any] = {}
        self._names: dict[str, Any] = {}

    def is_label(self, value: object) -> bool:
        if isinstance(value, int | str | bytes):
            return True
        for kind in (tuple, frozenset):
            if isinstance(value, kind):
                return self.labels.has_kind(kind)
        if isinstance(value, Hashable) and not self.labels.spelled and self.labels.node(value) is not None:
            return True
        return not isinstance(value, Iterable)

    def node(self, label: Any) -> int | str:
        if not isinstance(label, int | str):
            label = _unwrap(label)
            check_exact([label], "the list of nodes")
        node = self.labels.node(label)
        if node is None:
            # The engine decides what becomes of it, and suggests others.
            node = self.labels.absent_text(label)
        if isinstance(node, str):
            self._sent[node] = label
        return node

    def _plain(self, given: Any) -> Any:
        """Return a collection of nodes or of sets as plain values, unless it could mean something else."""
        if hasattr(given, "membership") and hasattr(given, "graph"):
            is_numbered = isinstance(self.labels, NumberLabels)
            return list(given) if is_numbered else label_clustering(given, self.labels.vertex_key)
        if hasattr(given, "iloc"):
            refuse_keyed_series(given, self.labels)
        return _unwrap(given)

    def one(self, seeds: Any) -> Header:
        """Return one set."""
        if _is_series_of_floats(seeds) and not self.labels.has_kind(float):
            raise TypeError("a series of floats could be weights or labels; give its .to_dict() or its .astype(int)")
        seeds = self._plain(seeds)
        if self.is_label(seeds):
            return {"nodes": [self.node(seeds)]}
        if not isinstance(seeds, Mapping):
            listed = list(seeds)
            refuse_vector(listed, self.labels)
            return {"nodes": [self.node(label) for label in listed]}
        nodes = [self.node(label) for label in seeds]
        weights = listed_weights(list(seeds.values()), "the mapping of seeds to weights").tolist()
        for label, weight in zip(seeds, weights, strict=True):
            if not math.isfinite(weight):
                raise InputError(f"seed {label!r} has the weight {seeds[label]}; give a finite number")
        return {"nodes": nodes, "weights": weights}

    def many(self, lists: Any) -> list[Header]:
        """Return a set for each item, named if they come in a mapping."""
        lists = self._plain(lists)
        if self.is_label(lists):
            raise TypeError(f"give a list, such as [{lists!r}], not one label")
        if not isinstance(lists, Mapping):
            return [self.one(seeds) for seeds in lists]
        names = list(lists)
        self._names = dict(zip(spell_all(names), names, strict=True))
        return [{**self.one(lists[name]), "name": text} for text, name in self._names.items()]

    def sets(self, sets: Any) -> list[Header]:
        """Return sets to score. A flat collection of labels is one set."""
        sets = self._plain(sets)
        if not isinstance(sets, Mapping) and not self.is_label(sets):
            sets = [self._plain(item) for item in sets]
            if sets and all(map(self.is_label, sets)):
                sets = [sets]
        made = self.many(sets)
        if isinstance(sets, Mapping) and any(self.is_label(_unwrap(item)) for item in sets.values()):
            raise TypeError("each name needs a collection of nodes; give a mapping from nodes to groups as partition=")
        self._names = self._names or {str(place): place for place in range(len(made))}
        return [{key: value for key, value in one.items() if key != "weights"} for one in made]

    def partition(self, partition: Any) -> list[Header]:
        """Return the groups of a mapping or series from nodes to groups, or of a list of sets."""
        if not hasattr(partition, "items"):
            groups = [self._plain(group) for group in self._plain(partition)]
            if any(map(self.is_label, groups)):
                raise TypeError("a partition is a list of sets, or a mapping such as dict(zip(nodes, groups))")
            return self.sets(groups)
        members: dict[Hashable, list[Hashable]] = {}
        for label, group in partition.items():
            if not isinstance(group, Hashable):
                raise OptionError(
                    f"a partition gives each node one group, but {label!r} has {group!r}; "
                    "give groups that overlap as sets={group: [nodes]}"
                )
            if is_missing(group):
                raise InputError(f"the group of node {label!r} is missing; leave the node out")
            members.setdefault(group, []).append(label)
        return self.sets(members)

    def labels_in(self, sent: Header) -> list[Any]:
        """Return the labels of a set that this translator made."""
        numbered = iter(self.labels.of(np.array([node for node in sent["nodes"] if isinstance(node, int)], np.intp)))
        return [next(numbered) if isinstance(node, int) else self._sent[node] for node in sent["nodes"]]

    def weights_in(self, sent: Header) -> dict[Any, float] | None:
        """Return the weights of such a set by label, if it has any."""
        return dict(zip(self.labels_in(sent), sent["weights"], strict=True)) if "weights" in sent else None

    def label(self, text: str) -> Any:
        return self._sent[text] if text in self._sent and not self.labels.spelled else self.labels.from_text(text)

    def name(self, text: str) -> Any:
        return self._names.get(text, text)

    def blame(self, error: BaseException | None) -> None:
        """Give an error about an unknown node the caller's own object."""
        if isinstance(error, UnknownNodeError) and isinstance(error.label, str):
            error.label = self._sent.get(error.label, error.label)

    def __enter__(self) -> Translator:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        self.blame(error)
