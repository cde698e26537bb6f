"""Columns of the node table, on results and in their frames."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ._tabular import Columns
from ._wire import Frame

Attributes = dict[str, list[str]]

PREFIX = "attributes."
_OWN_COLUMNS = frozenset({"rank", "node", "name", "ppr", "normalized", "adjusted", "degree", "neighbors", "seed"})


def attributes_in(frame: Frame) -> Attributes:
    """Return the lists of a reply, which are parallel to all its nodes."""
    return {name: frame.texts(f"attribute{at}") for at, name in enumerate(frame.header.get("attributes", ()))}


def attributes_at(attributes: Attributes, span: slice) -> Attributes:
    return {name: values[span] for name, values in attributes.items()}


def attribute_columns(attributes: Mapping[str, list[str]], also_ours: Collection[str] = ()) -> Columns:
    """Name the columns so that none takes the place of one of ours."""
    return {
        PREFIX + name if name in _OWN_COLUMNS or name in also_ours or name.startswith(PREFIX) else name: values
        for name, values in attributes.items()
    }
