"""Edges from a pandas or Polars frame."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges, is_missing, listed_weights, sided
from ._errors import InputError, warn
from ._rounding import check_exact
from ._versions import supported_library

# These are ids like any other, unless the caller asks to skip missing ends.
# They are those of intake.IsMissingEnd, and case counts, since Na is an element and Nan a name.
_MISSING_WORDS = frozenset((
    "", "NA", "<NA>", "N/A", "n/a", "#N/A", "#NA", "NaN", "nan", "-nan", "NaT", "null", "Null", "NULL", "(null)",
    "None", r"\N",
))  # fmt: skip
_POLARS_TEXT = ("String", "Categorical", "Enum")


class FrameTable:
    """What seedcut needs of a frame, with columns counted from 0."""

    def __init__(self, frame: Any) -> None:
        self._is_polars = supported_library(frame) == "polars"
        if self._is_polars and hasattr(frame, "collect"):
            frame = frame.collect()
        if not hasattr(frame, "columns") or not (self._is_polars or hasattr(frame, "iloc")):
            raise TypeError(f"give a pandas or Polars data frame, not {type(frame).__name__}; seedcut.load reads files")
        self._frame = frame
        self.names: list[Hashable] = list(frame.columns)

    def __len__(self) -> int:
        return len(self._frame)

    def without(self, column: int) -> FrameTable:
        others = [place for place in range(len(self.names)) if place != column]
        return FrameTable(self._frame.drop(self.names[column]) if self._is_polars else self._frame.iloc[:, others])

    def index(self) -> list[Hashable]:
        """Return the labels of the rows, which only pandas has."""
        return [] if self._is_polars else list(self._frame.index.tolist())

    def has_named_axes(self) -> bool:
        """Return whether the rows and the columns each stand for a variable, as after `pivot` or `crosstab`."""
        return not self._is_polars and all(axis.name is not None for axis in self._frame.axes)

    def dtype(self, column: int) -> Any:
        return self._series(column).dtype

    def is_numeric(self, column: int) -> bool:
        dtype = self.dtype(column)
        if self._is_polars:
            return dtype.is_numeric() or _polars_kind(dtype) == "Boolean"
        return dtype.kind in "biuf"

    def head(self, count: int) -> list[tuple[Any, ...]]:
        first = self._frame.head(count)
        return list(first.rows() if self._is_polars else first.itertuples(index=False, name=None))

    def values(self, column: int) -> list[Any]:
        return list(self._series(column).to_list())

    def numbered(self, column: int) -> tuple[NDArray[np.int64], list[Hashable]]:
        """Return each row's place in a list of values, and that list. It has no set order, and may have others."""
        series = self._series(column)
        if not self._is_polars and series.dtype != object:
            return _factorize(series)
        if self._is_polars and (series.dtype.is_integer() or _polars_kind(series.dtype) in _POLARS_TEXT):
            return _number_polars(series)
        places: dict[Hashable, int] = {}
        try:
            codes = [places.setdefault(value, len(places)) for value in series.to_list()]
        except TypeError as error:
            raise InputError(f"column {self.names[column]!r} holds values that cannot be labels: {error}") from None
        return np.array(codes, np.int64), list(places)

    def weights(self, column: int) -> NDArray[np.float64]:
        series = self._series(column)
        values = series.to_numpy()
        if values.dtype.kind in "biuf" and values.ndim == 1:
            return np.array(values, np.float64)
        listed = [None if isinstance(value, Hashable) and is_missing(value) else value for value in series.to_list()]
        return listed_weights(listed, f"column {self.names[column]!r}")

    def _series(self, column: int) -> Any:
        return self._frame.to_series(column) if self._is_polars else self._frame.iloc[:, column]


def _factorize(series: Any) -> tuple[NDArray[np.int64], list[Hashable]]:
    arrow_type: Any = getattr(series.dtype, "pyarrow_dtype", None)
    if hasattr(arrow_type, "index_type"):
        # Each chunk of an Arrow dictionary column numbers its values in its own way, so decode them first.
        series = series.astype(type(series.dtype)(arrow_type.value_type))
    codes, distinct = series.factorize()
    return np.where(codes < 0, len(distinct), codes).astype(np.int64), [*distinct.tolist(), None]


def _polars_kind(dtype: Any) -> str:
    return str(dtype.base_type().__name__)


def _number_polars(series: Any) -> tuple[NDArray[np.int64], list[Hashable]]:
    import polars

    if not series.dtype.is_integer():
        series = series.cast(polars.String)
    distinct = series.unique()
    places = polars.Series(np.arange(len(distinct)))
    codes = series.replace_strict(distinct, places, return_dtype=polars.Int64) if len(distinct) else places
    return codes.to_numpy().astype(np.int64), distinct.to_list()


def frame_edges(
    table: FrameTable,
    columns: tuple[int, int, int | None],
    directions: NDArray[np.uint8] | None,
    *,
    bipartite: bool,
    spelled: bool,
    skip_bad_weights: bool,
    skip_missing_ends: bool,
) -> tuple[Edges, NDArray[np.intp]]:
    """Return the edges, and the rows that they came from."""
    source, target, weight = columns
    source_codes, source_values, has_source = _ids(table, source, skip_missing_ends)
    target_codes, target_values, has_target = _ids(table, target, skip_missing_ends)
    rows = np.flatnonzero(has_source & has_target)
    _note_skipped(len(table) - len(rows), len(table))
    source_codes, source_labels, source_rows = _in_use(source_codes[rows], source_values)
    target_codes, target_labels, target_rows = _in_use(target_codes[rows], target_values)
    for column, ids in ((source, source_labels), (target, target_labels)):
        check_exact(ids, f"column {table.names[column]!r}", table.dtype(column))
    sides: tuple[Hashable, ...] = ()
    if bipartite:
        sides = (table.names[source], table.names[target])
        sides = sides if sides[0] != sides[1] else ("source", "target")
        labels = sided(sides, source_labels, target_labels)
    else:
        labels = source_labels + target_labels

    # Nodes are numbered as they appear, row by row, so that ties fall as they do for the same table in a file.
    appearances = np.concatenate([2 * source_rows, 2 * target_rows + 1])
    order = np.argsort(appearances)
    numbers: dict[Hashable, int] = {}
    nodes = np.empty(len(labels), np.uint32)
    nodes[order] = [numbers.setdefault(labels[place], len(numbers)) for place in order.tolist()]
    if not bipartite and not spelled:
        _note_twins(table, source, target, source_labels, target_labels)
    ends = {"sources": nodes[source_codes], "targets": nodes[len(source_labels) :][target_codes]}
    weights = None if weight is None else _weights(table, weight, rows, skip_bad_weights)
    return Edges(list(numbers), ends, weights, None if directions is None else directions[rows], sides=sides), rows


def frame_layers(table: FrameTable, column: int, rows: NDArray[np.intp]) -> tuple[NDArray[np.uint32], list[Hashable]]:
    """Return the layer of each of the rows, as a place in the list of the column's values."""
    codes, values = table.numbered(column)
    codes, names, first_rows = _in_use(codes[rows], values)
    for name, first in zip(names, first_rows, strict=True):
        if is_missing(name):
            raise InputError(
                f"column {table.names[column]!r} has no layer in row {rows[first]}, counted from 0; "
                "fill it in, or drop such rows"
            )
    return codes.astype(np.uint32), names


def _ids(table: FrameTable, column: int, skip: bool) -> tuple[NDArray[np.int64], list[Hashable], NDArray[np.bool_]]:
    """Return the numbered column, and whether each row has an id."""
    codes, values = table.numbered(column)
    missing = [is_missing(value) or (skip and _says_missing(value)) for value in values]
    present = ~np.array(missing, np.bool_)[codes]
    if not skip and not present.all():
        raise InputError(
            f"column {table.names[column]!r} has no id in row {np.argmin(present)}, counted from 0; "
            "give skip_missing_ends=True to drop such rows"
        )
    return codes, values, present


def _says_missing(value: object) -> bool:
    return isinstance(value, str) and value.strip() in _MISSING_WORDS


def _note_skipped(skipped: int, total: int) -> None:
    if skipped and skipped == total:
        raise InputError("every row lacks an end, so there are no edges; check source= and target=")
    if skipped:
        warn([f"Dropped {skipped:,} of {total:,} rows, in which an end is missing."])


def _in_use(
    codes: NDArray[np.int64], values: list[Hashable]
) -> tuple[NDArray[np.int64], list[Hashable], NDArray[np.int64]]:
    """Return codes for only the values that some row has, those values, and the first row of each."""
    first_rows = np.full(len(values), len(codes), np.int64)
    np.minimum.at(first_rows, codes, np.arange(len(codes)))
    used = first_rows < len(codes)
    return (used.cumsum() - 1)[codes], list(compress(values, used)), first_rows[used]


def _note_twins(table: FrameTable, source: int, target: int, left: list[Hashable], right: list[Hashable]) -> None:
    """Speak up if one end has 17 and the other "17", which usually means that a column was parsed as text."""
    if set(map(type, left)) == set(map(type, right)) and len(set(map(type, left))) == 1:
        return
    labels = left + right
    texts = {label for label in labels if isinstance(label, str)}
    twin = next((label for label in labels if not isinstance(label, str) and str(label) in texts), None)
    if twin is not None:
        columns = f"Columns {table.names[source]!r} and {table.names[target]!r}"
        warn([f"{columns} hold both {twin!r} and {str(twin)!r}, which are two nodes; give them one type to join them."])


def _weights(table: FrameTable, column: int, rows: NDArray[np.intp], skip: bool) -> NDArray[np.float64]:
    weights = table.weights(column)[rows]
    missing = rows[np.isnan(weights)]
    if missing.size and not skip:
        raise InputError(
            f"column {table.names[column]!r} has no weight in row {missing[0]}, counted from 0; fill it in, "
            "or give weight=None to ignore weights or skip_bad_weights=True to drop such rows"
        )
    return weights
