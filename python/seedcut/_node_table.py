"""A data frame of nodes, or named sets of them, as the text that the engine would read from a file."""

from __future__ import annotations

import csv
import io
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import is_missing
from ._errors import InputError
from ._from_frames import FrameTable
from ._labels import spell_as_cell
from ._rounding import check_exact

_EXAMPLES = {"nodes=": "'id' and 'name'", "annotations=": "'node' and 'term'"}


def node_table(frame: Any, spellings: Mapping[Hashable, str], keyword: str = "nodes=") -> NDArray[np.uint8]:
    """Return the frame as CSV, with each of the graph's labels as `spellings` has it."""
    # An index of unnamed integers is row numbers, which could pass for the ids of other nodes.
    if hasattr(frame, "iloc") and (any(frame.index.names) or frame.index.dtype.kind not in "iu"):
        frame = frame.reset_index(drop=all(name in frame.columns for name in frame.index.names))
    table = FrameTable(frame)
    if not all(isinstance(name, str) for name in table.names):
        raise InputError(f"the columns of {keyword} are {table.names}; give them names, such as {_EXAMPLES[keyword]}")
    places = range(len(table.names))
    columns = ([_cell(value, spellings, keyword) for value in table.values(place)] for place in places)
    return _csv(table.names, zip(*columns, strict=True))


def term_table(sets: Mapping[Hashable, Iterable[Any]], spellings: Mapping[Hashable, str]) -> NDArray[np.uint8]:
    """Return named sets as CSV, with a row for each member of each."""
    rows = ((_cell(node, spellings, "annotations="), str(name)) for name, nodes in sets.items() for node in nodes)
    return _csv(("node", "term"), rows)


def _csv(header: Iterable[object], rows: Iterable[Iterable[str]]) -> NDArray[np.uint8]:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(header)
    writer.writerows(rows)
    return np.frombuffer(text.getvalue().encode(errors="backslashreplace"), np.uint8)


def _cell(value: object, spellings: Mapping[Hashable, str], keyword: str) -> str:
    if isinstance(value, bool) or not isinstance(value, Hashable):
        return str(value)
    if is_missing(value):
        return ""
    if value in spellings:
        check_exact([value], keyword)
        return spellings[value]
    return spell_as_cell(value)
