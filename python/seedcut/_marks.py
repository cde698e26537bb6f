"""The nodes that a caller knows to be in a cluster or out of it, in the forms that they may take."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

from . import _wire
from ._errors import InputError, OptionError
from ._from_frames import FrameTable
from ._options import DataFrame
from ._seeds import Translator
from ._session import Session
from ._sources import full_path, is_path
from ._wire import Header

#: One label, or a collection of labels.
Nodes = Hashable | Iterable[Hashable]
#: A marks file, a mapping from nodes to marks, or a frame with a column of each.
MarkTable = str | PathLike[str] | Mapping[Any, bool | int | str] | DataFrame

# These are the words of a marks file.
_KEEP_WORDS = ("keep", "kept", "in", "yes", "true", "1", "1.0")
_REJECT_WORDS = ("reject", "rejected", "out", "no", "false", "0", "0.0")


@dataclass(frozen=True)
class Marks:
    """Kept and rejected nodes, by the caller's labels."""

    keep: tuple[Any, ...] = ()
    reject: tuple[Any, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.keep or self.reject)

    def __add__(self, other: Marks) -> Marks:
        return Marks(self.keep + other.keep, self.reject + other.reject)

    def fields(self, words: Translator) -> Header:
        """Return the marks as a request has them."""
        lists = {"keep": self.keep, "reject": self.reject}
        return {name: [words.node(label) for label in labels] for name, labels in lists.items() if labels}


class MarkReader:
    """Reads the marks of one call, whose `type` settles a bare id."""

    def __init__(self, session: Session, words: Translator, options: Mapping[str, Any]) -> None:
        self._session = session
        self._words = words
        self._options = {"type": options.get("type")}

    def read(self, keep: Nodes, reject: Nodes, table: MarkTable | None) -> Marks:
        listed = Marks(self._listed("keep", keep), self._listed("reject", reject))
        if table is None:
            return listed
        return listed + (self._file(table) if is_path(table) else _from_pairs(_pairs(table)))

    def replace(self, earlier: Marks, later: Marks) -> Marks:
        """Return both, less the earlier marks on nodes that have a later one."""
        if not earlier or not later:
            return earlier + later
        marked_again = set(self._identities(later.keep + later.reject))

        def standing(labels: tuple[Any, ...]) -> tuple[Any, ...]:
            pairs = zip(labels, self._identities(labels), strict=True)
            return tuple(label for label, node in pairs if node not in marked_again)

        return Marks(standing(earlier.keep), standing(earlier.reject)) + later

    def _identities(self, labels: tuple[Any, ...]) -> list[int | str]:
        """Return each label's number, or its text if it has none. A name or a bare id is one node with its label."""
        nodes = [self._words.node(label) for label in labels]
        texts = [node for node in nodes if isinstance(node, str)]
        known = self._numbers(texts)
        return [known.get(node, node) if isinstance(node, str) else node for node in nodes]

    def _numbers(self, texts: list[str]) -> dict[str, int]:
        """Return the numbers of those texts that stand for a node."""
        if not texts:
            return {}
        found = self._session.call("lookup", {}, self._options, _wire.text_list("labels", texts)).array("nodes")
        return {text: number for text, number in zip(texts, found.tolist(), strict=True) if number >= 0}

    def _listed(self, keyword: str, given: Nodes) -> tuple[Any, ...]:
        if given is None:
            return ()
        if isinstance(given, Mapping):
            raise OptionError(f"{keyword}= takes nodes, with no weights; give a mapping from nodes to marks as marks=")
        return tuple(self._words.labels_in(self._words.one(given)))

    def _file(self, path: Any) -> Marks:
        """Read the file now, so that a later revision does not depend on what becomes of it."""
        frame = self._session.call("marks", {"path": full_path(path)}, self._options)
        return Marks(self._labelled(frame.texts("keep")), self._labelled(frame.texts("reject")))

    def _labelled(self, texts: list[str]) -> tuple[Any, ...]:
        """Return the caller's labels. An unknown text stays, for the query to report or skip."""
        labels = self._words.labels
        known = {} if labels.spelled else self._numbers(texts)
        return tuple(labels.from_text(text) if text in known else text for text in texts)


def _pairs(table: Any) -> Iterable[tuple[Any, Any]]:
    if isinstance(table, Mapping):
        return table.items()
    if not hasattr(type(table), "columns"):
        raise OptionError(
            f"marks= takes a path, a mapping from nodes to marks, or a frame of both, not {type(table).__name__}; "
            "give a series as its .to_dict(), and a list of nodes as keep= or reject="
        )
    frame = FrameTable(table)
    if len(frame.names) != 2:
        raise InputError(f"the columns of marks= are {frame.names}; give two, the node and then its mark")
    return zip(frame.values(0), frame.values(1), strict=True)


def _from_pairs(pairs: Iterable[tuple[Any, Any]]) -> Marks:
    keep: list[Any] = []
    reject: list[Any] = []
    for label, mark in pairs:
        (keep if _is_kept(label, mark) else reject).append(label)
    return Marks(tuple(keep), tuple(reject))


def _is_kept(label: object, mark: object) -> bool:
    word = str(mark).strip().lower()
    if word not in _KEEP_WORDS + _REJECT_WORDS:
        raise InputError(
            f"node {label!r} has the mark {mark!r}; give True or False, keep or reject, in or out, yes or no, or 1 or 0"
        )
    return word in _KEEP_WORDS
