"""What results share: fields as attributes, data frames, and a table in a notebook."""

from __future__ import annotations

import html
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, overload

import numpy as np

Columns = dict[str, Any]

_SHOWN_ROWS = 20
_SHOWN_ITEMS = 5
_SHOWN_LETTERS = 40


def brief(value: object) -> str:
    """Return a value for a repr: floats rounded, and long lists and texts cut."""
    if isinstance(value, float | np.floating):
        return f"{value:.4g}"
    if isinstance(value, list):
        more = ["..."] if len(value) > _SHOWN_ITEMS else []
        return f"[{', '.join([*map(brief, value[:_SHOWN_ITEMS]), *more])}]"
    text = repr(value.item() if isinstance(value, np.generic) else value)
    return text if len(text) <= _SHOWN_LETTERS else text[:_SHOWN_LETTERS] + "..."


def columns_of(rows: Sequence[Mapping[str, Any]]) -> Columns:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def html_table(caption: str, columns: Columns, messages: Sequence[str] = ()) -> str:
    def cell(value: object) -> str:
        return html.escape(value if isinstance(value, str) else brief(value))

    head = "".join(f"<th>{cell(name)}</th>" for name in columns)
    rows = islice(zip(*columns.values(), strict=True), _SHOWN_ROWS)
    body = "".join(f"<tr>{''.join(f'<td>{cell(value)}</td>' for value in row)}</tr>" for row in rows)
    hidden = max(map(len, columns.values()), default=0) - _SHOWN_ROWS
    below = [f"{hidden:,} more rows"] if hidden > 0 else []
    lines = "".join(f"<p>{cell(line)}</p>" for line in [*below, *messages])
    return f"<div><p>{cell(caption)}</p><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{lines}</div>"


class Tabular(ABC):
    """A result that has rows."""

    @abstractmethod
    def _columns(self) -> Columns: ...

    def to_pandas(self) -> Any:
        """Return the rows as a pandas data frame."""
        import pandas

        return pandas.DataFrame(self._columns())

    def to_polars(self) -> Any:
        """Return the rows as a Polars data frame. Labels that no Polars type holds as they are become objects."""
        import polars

        return polars.DataFrame(
            polars.Series(name, values, polars.Object if _needs_objects(values) else None, strict=False)
            for name, values in self._columns().items()
        )


def _needs_objects(values: Any) -> bool:
    if isinstance(values, np.ndarray):
        return False
    items = list(values)
    while any(isinstance(item, list) for item in items):
        items = [item for value in items for item in (value if isinstance(value, list) else [value])]
    kinds = {type(item.item() if isinstance(item, np.generic) else item) for item in items} - {type(None)}
    return not any(kinds <= plain for plain in ({int, float}, {str}, {bool}))


class Record(Tabular):
    """The fields of a command's JSON, as attributes."""

    #: The fields that repr shows; all if empty.
    _headline: tuple[str, ...] = ()

    def __init__(self, fields: dict[str, Any]) -> None:
        self.__dict__ = fields

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this {type(self).__name__} has no {name!r}; it has {', '.join(self.to_dict())}")

    def __getitem__(self, name: str) -> Any:
        return self.__dict__[name]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.to_dict() == other.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """Return the fields."""
        return {name: value for name, value in self.__dict__.items() if not name.startswith("_")}

    def _columns(self) -> Columns:
        return columns_of([self.to_dict()])

    def __repr__(self) -> str:
        fields = self.to_dict()
        shown = [name for name in self._headline or fields if name in fields]
        return f"{type(self).__name__}({', '.join(f'{name}={brief(fields[name])}' for name in shown)})"

    def _repr_html_(self) -> str:
        fields = self.to_dict()
        return html_table(type(self).__name__, {"field": list(fields), "value": list(fields.values())})


class Table(Tabular, Sequence[Record]):
    """Rows, each a `Record`. `table["size"]` is a column."""

    def __init__(self, columns: Columns) -> None:
        self._data = columns

    def _columns(self) -> Columns:
        return self._data

    def __len__(self) -> int:
        return len(next(iter(self._data.values()), ()))

    @overload
    def __getitem__(self, key: int) -> Record: ...
    @overload
    def __getitem__(self, key: slice) -> Table: ...
    @overload
    def __getitem__(self, key: str) -> Any: ...
    def __getitem__(self, key: int | slice | str) -> Any:
        if isinstance(key, str):
            return self._data[key]
        if not self._data and not isinstance(key, slice):
            raise IndexError("the table has no rows")
        picked = {name: column[key] for name, column in self._data.items()}
        return Table(picked) if isinstance(key, slice) else Record(picked)

    def __iter__(self) -> Iterator[Record]:
        return map(self.__getitem__, range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({len(self):,} rows of {', '.join(self._data)})"

    def _repr_html_(self) -> str:
        return html_table(repr(self), self._data)
