"""The edges of a graph in memory, as numbered ends and weights."""

from __future__ import annotations

import enum
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


class Detect(enum.Enum):
    """The default of `weight`, since networkx and igraph use None for no weights."""

    DETECT = "detect"

    def __repr__(self) -> str:
        return "<detected>"


DETECT = Detect.DETECT


class Direction(enum.IntEnum):
    """What the source says of an edge, as the protocol numbers it."""

    UNSTATED = 0
    DIRECTED = 1
    UNDIRECTED = 2


@dataclass(frozen=True)
class Edges:
    """The arrays of the `build` operation, which no caller may share. A range of labels starts at 0."""

    labels: Sequence[Hashable]
    ends: dict[str, NDArray[Any]]
    weights: NDArray[Any] | None
    directions: NDArray[np.uint8] | None = None
    #: The attribute of igraph's vertices that gave the labels.
    vertex_key: str | None = None
    #: The two sides of a bipartite graph, which are the first items of its labels.
    sides: Sequence[Hashable] = ()
    #: For each edge, the place of its layer among the names.
    layers: NDArray[np.uint32] | None = None
    layer_names: Sequence[str] = ()


def as_array(values: Any) -> NDArray[Any]:
    """Return an array, a list or a PyTorch tensor as an array."""
    if hasattr(values, "detach"):
        values = values.detach().cpu()
    if np.ma.is_masked(values):
        raise InputError("the array has masked values; fill them, or leave those edges out")
    return np.asarray(values)


def as_weights(values: Any, what: str) -> NDArray[np.float64]:
    """Return a copy of numbers as weights. None becomes NaN, which the engine refuses; text is never parsed."""
    array = as_array(values)
    if array.dtype.kind not in "biuf":
        # NumPy turns all of a list into text if one item is, so look at the items as given.
        for value in values if array.ndim == 1 else array.flat:
            _check_number(value, what)
    return array.astype(np.float64)


def listed_weights(values: list[Any], what: str) -> NDArray[np.float64]:
    """Return one weight for each item. NumPy alone would take items that are arrays for the rows of a matrix."""
    if not set(map(type, values)) <= {int, float}:
        values = [_scalar(value) for value in values]
        for value in values:
            _check_number(value, what)
    return np.array(values, np.float64)


def _scalar(value: Any) -> Any:
    """Return the content of an array or tensor of no dimensions."""
    return as_array(value)[()] if getattr(value, "ndim", None) == 0 else value


def _check_number(value: object, what: str) -> None:
    is_number = isinstance(value, Real | Decimal | np.bool_) and not isinstance(value, np.timedelta64)
    if value is not None and not is_number:
        raise InputError(f"{what} holds {value!r}, which is not a real number; give one number for each weight")


def is_missing(value: object) -> bool:
    """Return whether a value is None, empty, NaN, NaT or the NA of pandas."""
    if isinstance(value, str):
        return not value
    return value is None or type(value).__name__ == "NAType" or bool(value != value)


def sided(sides: Sequence[Hashable], left: Sequence[Hashable], right: Sequence[Hashable]) -> list[Hashable]:
    """Return the labels of a bipartite graph, each a pair of its side and its id."""
    return [(side, label) for side, labels in zip(sides, (left, right), strict=True) for label in labels]
