"""Between the caller's labels and the engine's numbers and texts."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _wire
from ._session import Session

# A request for labels costs about as much as fetching this many more.
_REQUEST_COST = 2000


def is_integer(value: object) -> bool:
    return isinstance(value, int | np.integer) and not isinstance(value, bool)


def spell(label: object) -> str:
    """Return a label as it is written in messages, reports and files."""
    if type(label) is tuple:
        label = tuple(item.item() if isinstance(item, np.generic) else item for item in label)
    text = str(label) or "''"
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def side_prefix(side: Hashable) -> str:
    """Return how the spelling of every label `(side, id)` starts."""
    return spell((side, 0)).removesuffix("0)")


def spell_as_cell(value: object) -> str:
    """Return an id as a file would hold it. A missing value turns a column of integers into floats."""
    return str(int(value)) if isinstance(value, float | np.floating) and value.is_integer() else spell(value)


def spell_apart(label: object, taken: set[str] | dict[str, Any]) -> str:
    """Return a spelling that is not taken, such as `1 (int)` beside the string `1`."""
    text = spell(label)
    while text in taken:
        text += f" ({type(label).__name__})"
    return text


def spell_all(labels: Sequence[Hashable]) -> list[str]:
    """Return distinct spellings of distinct labels. A string keeps its own."""
    texts = list(map(spell, labels))
    if len(set(texts)) == len(texts):
        return texts
    taken = {label for label in labels if isinstance(label, str)}
    for place, label in enumerate(labels):
        if not isinstance(label, str) or label != texts[place]:
            texts[place] = spell_apart(label, taken)
            taken.add(texts[place])
    return texts


def _as_table(labels: Sequence[Hashable]) -> NDArray[np.object_]:
    return np.fromiter(labels, object, len(labels))


class Labels(ABC):
    """The labels of one graph."""

    #: Whether all are strings, which an integer finds by its digits.
    spelled = False
    #: The attribute of igraph's vertices that they came from.
    vertex_key: str | None = None

    @abstractmethod
    def __len__(self) -> int: ...

    def __contains__(self, label: object) -> bool:
        try:
            return self.node(label) is not None
        except TypeError:
            return False

    @abstractmethod
    def node(self, label: Any) -> int | str | None:
        """Return a node as the protocol names it, or None if the label is known to be absent."""

    @abstractmethod
    def of(self, nodes: NDArray[Any]) -> list[Any]:
        """Return the labels of numbered nodes."""

    @abstractmethod
    def from_text(self, text: str) -> Any:
        """Return the label that the engine spells so."""

    def absent_text(self, label: object) -> str:
        """Return a spelling of an absent label that the engine will not find either."""
        return spell(label)

    def has_kind(self, kind: type) -> bool:
        """Return whether any label is an object of the caller's of that type, such as a tuple."""
        return False


class NumberLabels(Labels):
    """The nodes of a matrix: each is its own number."""

    def __init__(self, count: int) -> None:
        self._count = count

    def __len__(self) -> int:
        return self._count

    def node(self, label: Any) -> int | None:
        is_whole = is_integer(label) or (isinstance(label, float) and label.is_integer())
        return int(label) if is_whole and 0 <= label < self._count else None

    def of(self, nodes: NDArray[Any]) -> list[Any]:
        return cast("list[Any]", nodes.tolist())

    def from_text(self, text: str) -> int:
        return int(text)

    def absent_text(self, label: object) -> str:
        text = spell(label)
        return f"{text} ({type(label).__name__})" if text.isdigit() and not is_integer(label) else text


class ObjectLabels(Labels):
    """The caller's own objects."""

    def __init__(self, labels: Sequence[Hashable], vertex_key: str | None = None) -> None:
        self._table = _as_table(labels)
        self.vertex_key = vertex_key

    def __len__(self) -> int:
        return len(self._table)

    def __reduce__(self) -> tuple[Any, ...]:
        # An object's spelling may hold its address, so a copy must keep the spelling that the engine was sent.
        return ObjectLabels, (self._table, self.vertex_key), {"texts": self.texts}

    @cached_property
    def texts(self) -> list[str]:
        return spell_all(self._table.tolist())

    def spellings(self) -> dict[Hashable, str]:
        """Return the text that the engine has for each label."""
        return dict(zip(self._table, self.texts, strict=True))

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self._table)}

    @cached_property
    def _by_text(self) -> dict[str, Hashable]:
        return dict(zip(self.texts, self._table, strict=True))

    @cached_property
    def _kinds(self) -> set[type]:
        return set(map(type, self._table))

    def node(self, label: Any) -> int | None:
        # True equals 1, so a mask would pass for the nodes 0 and 1.
        if isinstance(label, bool) and not (self.has_kind(bool) or self.has_kind(np.bool_)):
            return None
        return self._numbers.get(label)

    def of(self, nodes: NDArray[Any]) -> list[Any]:
        return cast("list[Any]", self._table.take(nodes).tolist())

    def from_text(self, text: str) -> Any:
        return self._by_text[text]

    def absent_text(self, label: object) -> str:
        return spell_apart(label, self._by_text)

    def has_kind(self, kind: type) -> bool:
        return any(issubclass(present, kind) for present in self._kinds)


class FileLabels(Labels):
    """The strings of a file. They stay in the engine until fetching them all is cheaper than asking for some."""

    spelled = True

    def __init__(self, session: Session) -> None:
        self._session = session
        self._table: NDArray[np.object_] | None = None
        self._spent = 0

    def __reduce__(self) -> tuple[Any, ...]:
        return FileLabels, (self._session,)

    def __len__(self) -> int:
        return int(self._session.facts["nodes"])

    def __contains__(self, label: object) -> bool:
        if not super().__contains__(label):
            return False
        found = self._session.call("lookup", {}, {}, _wire.text_list("labels", [self.node(label)]))
        return bool(found.array("nodes")[0] >= 0)

    def node(self, label: Any) -> str:
        if isinstance(label, str) or is_integer(label):
            return str(label)
        raise TypeError(f"the labels of this graph are strings or integers, and {label!r} is neither")

    def of(self, nodes: NDArray[Any]) -> list[Any]:
        if not len(nodes):
            return []
        if self._table is None:
            self._spent += len(nodes) + _REQUEST_COST
            if self._spent < len(self):
                return self._session.call("labels", {}, {}, {"nodes": nodes}).texts("labels")
            self._table = _as_table(self._session.call("labels", {}, {}).texts("labels"))
        return cast("list[Any]", self._table.take(nodes).tolist())

    def from_text(self, text: str) -> str:
        return text
