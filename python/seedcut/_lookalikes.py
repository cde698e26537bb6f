"""Weights that would pass for lists of labels, since both are numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._errors import InputError
from ._labels import Labels, is_integer
from ._versions import supported_library

# What pandas calls the result of value_counts.
_COUNT_NAMES = ("count", "proportion")
# Each look-up in a file's labels is a request.
_CHECKED_LABELS = 20


def refuse_keyed_series(series: Any, labels: Labels) -> None:
    """Refuse a pandas series of numbers if the nodes may be in its index."""
    if supported_library(series) != "pandas" or series.ndim != 1 or series.dtype.kind not in "iuf" or series.empty:
        return
    index = series.index
    # Filtering and sorting leave unnamed integers, which are row numbers.
    is_keyed = any(name is not None for name in index.names) or index.dtype.kind not in "iu"
    is_counts = isinstance(series.name, str) and series.name in _COUNT_NAMES
    if is_counts or (is_keyed and all(label in labels for label in index[:_CHECKED_LABELS].tolist())):
        raise InputError(
            "the nodes of this series could be its index or its values; give its .to_dict() for nodes with weights, "
            "its .index for those nodes alone, or its .tolist() if the values are the nodes"
        )


def _is_number(value: object) -> bool:
    return is_integer(value) or isinstance(value, float | np.floating)


def refuse_vector(values: Sequence[Any], labels: Labels) -> None:
    """Refuse a number for each node, such as a restart vector. A list of all the nodes has no repeats."""
    if len(values) != len(labels) or not all(map(_is_number, values)):
        return
    distinct = set(values)
    if len(distinct) == len(values):
        return
    is_mostly_zero = 2 * values.count(0) > len(values)
    has_fractions = not labels.has_kind(float) and any(value % 1 for value in distinct)
    if distinct <= {0, 1} or is_mostly_zero or has_fractions:
        raise InputError(
            f"these {len(values)} numbers could be labels, or a weight for each node; give weights as "
            "{node: w for node, w in zip(graph.labels, values) if w}, or labels with no repeats"
        )
