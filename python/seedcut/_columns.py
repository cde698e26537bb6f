"""Which columns of a frame hold the edges. The engine chooses, as it does for a file."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import DETECT, Detect, Direction, is_missing
from ._engine import Engine
from ._errors import InputError, OptionError, warn
from ._from_frames import FrameTable
from ._labels import is_integer
from ._wire import Header

# The engine profiles no more rows than this.
_SAMPLE_ROWS = 1000
_ROLES = ("source", "target", "weight")
_DOUBT = "Check the reading: "


def asked_weight(weight: Hashable | Detect, weight_column: Hashable) -> Hashable | Detect:
    """Return the weight's column, which may also be given by the keyword of `load`."""
    if weight_column is None:
        return weight
    if weight is not DETECT:
        raise OptionError("give weight= or weight_column=, not both")
    if weight_column == "none":
        return None
    if not isinstance(weight_column, str):
        raise OptionError(f'weight_column={weight_column!r} must be a name or "none"; weight= takes any column label')
    return weight_column


def choose_columns(
    engine: Engine, table: FrameTable, asked: tuple[Hashable | Detect, ...], reading: Mapping[str, Any]
) -> tuple[tuple[int, int, int | None], NDArray[np.uint8] | None]:
    """Return the places of the source, the target and the weight, given what the caller asked for each.

    If direction is kept and a column states it, also return that of each row.
    """
    places = {
        role: place_of(table, role, name)
        for role, name in zip(_ROLES, asked, strict=True)
        if name is not DETECT and name is not None
    }
    if len(set(places.values())) < len(places):
        raise OptionError("source, target and weight must be different columns")
    unweighted = asked[2] is None
    has_ends = "source" in places and "target" in places
    may_keep_direction = reading["directed"] or reading["motif"]
    others_matter = may_keep_direction or not (unweighted or "weight" in places)
    directions = None
    if not has_ends or (others_matter and len(table.names) > len(places)):
        reply = _ask(engine, table, places, {**reading, "unweighted": unweighted})
        places = {role: reply[role] - 1 for role in _ROLES if reply.get(role)} | places
        directions = _directions(table, reply["direction"]) if "direction" in reply else None
    if "weight" not in places and not unweighted:
        # The sample may have shown no value in it.
        named = [place for place, name in enumerate(table.names) if name == "weight" and place not in places.values()]
        places |= {"weight": named[0]} if named else {}
    return (places["source"], places["target"], places.get("weight")), directions


def _directions(table: FrameTable, found: Header) -> NDArray[np.uint8]:
    meanings = dict.fromkeys(found["directed"], Direction.DIRECTED)
    meanings |= dict.fromkeys(found["undirected"], Direction.UNDIRECTED)
    codes, values = table.numbered(found["column"] - 1)
    stated = [meanings.get(_cell(value).strip().lower(), Direction.UNSTATED) for value in values]
    return np.array(stated, np.uint8)[codes]


def place_of(table: FrameTable, role: str, name: Hashable) -> int:
    if table.names.count(name) != 1:
        raise OptionError(f"{role}={name!r} must name exactly one of the columns, {table.names}")
    return table.names.index(name)


def _ask(engine: Engine, table: FrameTable, given: dict[str, int], reading: Mapping[str, Any]) -> Header:
    has_header = not all(map(is_integer, table.names))
    options: dict[str, object] = {f"{role}_column": place + 1 for role, place in given.items()}
    options |= {"header": "yes" if has_header else "no", **reading}
    sample = np.frombuffer(_sample(table, has_header), np.uint8)
    remedy = f"give source=, target= and weight= from the columns {table.names}, or weight=None for no weights"
    try:
        reply = engine.call({"op": "columns", "options": options}, {"table": sample}).header
    except InputError as error:
        cause = re.split(r"[;\n]|\. The columns", str(error))[0]
        raise InputError(f"the frame cannot be read as edges ({cause}); {remedy}") from None

    # Notes on single lines would speak of the sample, and the whole frame is checked later.
    notes = [_respell(note) for note in reply.get("notes", ()) if "column" in note.lower()]
    doubts = [note.removeprefix(_DOUBT).removesuffix(".") for note in notes if note.startswith(_DOUBT)]
    if doubts and not ("source" in given and "target" in given):
        doubt = doubts[0].removesuffix("; source= and target= choose others")
        raise InputError(f"it is not clear how to read the frame: {doubt}. To settle it, {remedy}")
    warn(notes)
    return reply


def _sample(table: FrameTable, has_header: bool) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    if has_header:
        writer.writerow(table.names)
    writer.writerows(map(_cell, row) for row in table.head(_SAMPLE_ROWS))
    return text.getvalue().encode(errors="replace")


def _cell(value: object) -> str:
    if isinstance(value, np.ndarray | list):
        return "list"
    if is_missing(value):
        return "NA"
    if isinstance(value, bool | np.bool_) or (isinstance(value, float) and value.is_integer()):
        return str(int(value))
    return str(value)


def _respell(note: str) -> str:
    """Name the keywords of `from_pandas` in place of those of `load`."""
    return re.sub(r"\b(source|target|weight)_column\b=?", r"\1=", note).replace('weight="none"', "weight=None")
