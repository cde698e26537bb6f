"""Floats that are too large to be ids, since neighbouring integers round to the same one."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

import numpy as np

from ._errors import InputError


def _precision(dtype: object) -> int:
    """Return the significant bits of a float type, by its name in NumPy, pandas, Arrow, Polars or PyTorch."""
    name = str(dtype).lower()
    if re.search(r"float16|halffloat", name):
        return 11
    return 24 if re.search(r"float32|float[\[,]", name) else 53


def check_exact(labels: Iterable[object], what: str, dtype: object = None) -> None:
    """Refuse labels that may have been rounded. `dtype` is that of the array that they came from."""
    precision = 53 if dtype is None else _precision(dtype)
    for label in labels:
        if isinstance(label, int | str):
            continue
        if isinstance(label, tuple):
            check_exact(label, what)
        elif isinstance(label, float | np.floating):
            bits = precision if isinstance(label, float) else _precision(label.dtype)
            if 2**bits <= abs(float(label)) < math.inf:
                raise InputError(
                    f"{what} holds the float {label}, and from 2**{bits} on such floats cannot tell ids apart; "
                    'read the ids again as integers or strings, in pandas with dtype="Int64" if some are missing'
                )
