"""Paths, frames and reading options, as the requests `load` and `build` take them."""

from __future__ import annotations

import datetime
import os
import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _options as keywords
from . import _wire
from ._columns import choose_columns, place_of
from ._edges import DETECT, Detect, Edges
from ._engine import Engine
from ._errors import InputError, OptionError
from ._frame_matrix import matrix_edges
from ._from_frames import FrameTable, frame_edges, frame_layers
from ._labels import spell_as_cell

Path = str | os.PathLike[str]
#: A file, a folder or a pattern, or several.
Paths = Path | Iterable[Path]

_WILDCARD = re.compile(r"[*?\[{]")


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def is_paths(value: object) -> bool:
    """Return whether a table is given by paths, and not as a frame."""
    return is_path(value) or (isinstance(value, Iterable) and not hasattr(type(value), "columns"))


def full_path(path: Path) -> str:
    """Return a path that means the same to the child, which does not follow `os.chdir`."""
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(path)))


def full_paths(given: Any) -> list[str]:
    if not is_paths(given):
        raise TypeError(f"give a path or a list of paths, not {type(given).__name__}; Graph.from_pandas reads frames")
    paths = [given] if is_path(given) else list(given)
    if not paths:
        raise InputError("the list of paths is empty; give at least one")
    return [_full_pattern(os.path.expanduser(os.fsdecode(path))) for path in paths]


def _full_pattern(path: str) -> str:
    if os.path.lexists(path) or not _WILDCARD.search(path):
        return full_path(path)
    # The name of the working folder is no part of the pattern.
    return os.path.join(_escaped(os.getcwd()), path)


def _escaped(folder: str) -> str:
    if os.sep == "\\":  # A backslash escapes nothing there.
        return folder.replace("[", "[[]")
    return re.sub(r"[][*?{}\\]", r"\\\g<0>", folder)


def for_engine(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return options with full paths, and with times as text."""
    return {name: _option(name, value) for name, value in options.items()}


def _option(name: str, value: Any) -> Any:
    if name in keywords.PATHS and value:
        return full_path(value)
    if isinstance(value, np.datetime64):
        return str(value)
    return value.isoformat() if isinstance(value, datetime.date) else value


def table_edges(
    engine: Engine, frame: Any, asked: tuple[Hashable | Detect, ...], options: Mapping[str, Any], *, spelled: bool
) -> Edges:
    """Return the edges of a frame, given what the caller asked for its source, target and weight.

    `spelled` says that the labels will be strings, so that 17 and "17" are one id.
    """
    table = FrameTable(frame)
    source, target, weight = asked
    weight = None if options.get("unweighted") else weight
    bipartite = options.get("bipartite", False)
    skip = options.get("skip_bad_weights", False)
    layer_column = options.get("layer_column")
    if source is DETECT and target is DETECT and (weight is DETECT or weight is None) and layer_column is None:
        matrix = matrix_edges(table, weight is DETECT, bipartite, skip)
        if matrix is not None:
            return matrix
    layer_table = table
    if layer_column is not None:
        if layer_column in (source, target, weight):
            raise OptionError("layer_column must differ from source, target and weight")
        table = table.without(place_of(table, "layer_column", layer_column))
    reading = {name: options.get(name) for name in ("directed", "motif")}
    reading["bipartite"] = bipartite or options.get("source_type") != options.get("target_type")
    columns, directions = choose_columns(engine, table, (source, target, weight), reading)
    edges, rows = frame_edges(
        table,
        columns,
        directions,
        bipartite=bipartite,
        spelled=spelled,
        skip_bad_weights=skip,
        skip_missing_ends=options.get("skip_missing_ends", False),
    )
    if layer_column is None:
        return edges
    layers, names = frame_layers(layer_table, layer_table.names.index(layer_column), rows)
    return replace(edges, layers=layers, layer_names=[spell_as_cell(name) for name in names])


def edge_arrays(edges: Edges) -> dict[str, NDArray[Any]]:
    """Return the arrays of `build`, but for the labels."""
    arrays = dict(edges.ends)
    if edges.weights is not None:
        arrays["weights"] = edges.weights
    if edges.directions is not None:
        arrays["directions"] = edges.directions
    if edges.layers is not None:
        arrays |= {"edge_layers": edges.layers, **_wire.text_list("layer_names", edges.layer_names)}
    return arrays


def spelled_arrays(edges: Edges) -> dict[str, NDArray[Any]]:
    """Return the arrays of `build`, with the ids as a file would hold them."""
    return {**edge_arrays(edges), **_wire.text_list("labels", map(spell_as_cell, edges.labels))}
