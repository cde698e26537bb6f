"""Several tables as the layers of one graph."""

from __future__ import annotations

import math
from collections.abc import Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any

from . import _options as keywords
from ._columns import asked_weight
from ._edges import DETECT
from ._engine import Engine
from ._errors import InputError, OptionError
from ._labels import is_integer
from ._sources import Paths, for_engine, full_paths, is_paths, spelled_arrays, table_edges
from ._wire import Arrays, Header

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: The keywords of `from_layers` that concern the whole graph. The others are defaults for its layers.
_WHOLE_GRAPH = frozenset(("balance", "directed", "motif", "nodes", "name_column", "id_column", "progress"))
_EDGE_KEYWORDS = frozenset((
    "merge", "unweighted", "skip_bad_weights", "min_weight", "weight_transform", "source_type", "target_type",
))  # fmt: skip
_COLUMN_KEYWORDS = frozenset(("source_column", "target_column", "weight_column", "skip_missing_ends"))


class Layer:
    """A table for `Graph.from_layers`, and how to read it: a frame, or any path or list of paths that `load` takes.

    The keywords are the keys of a layer file. So `weight` is a factor that applies after balancing, and
    `weight_column` names the column of weights.

    >>> Layer("logins.csv", source_type="account", target_type="device", weight=2)
    Layer('logins.csv', weight=2, source_type='account', target_type='device')
    """

    def __init__(
        self, table: keywords.DataFrame | Paths, *, weight: float = 1, **options: Unpack[keywords.TableOptions]
    ) -> None:
        if not _is_factor(weight):
            raise OptionError(
                f"a layer's weight is a positive factor, not {weight!r}; weight_column= names the column of weights"
            )
        if shared := sorted(_WHOLE_GRAPH.intersection(options)):
            raise OptionError(f"{shared[0]}= concerns the whole graph; give it to from_layers")
        self.table = table
        self.weight = weight
        self.options = options

    def __repr__(self) -> str:
        table = repr(self.table) if is_paths(self.table) else f"<{type(self.table).__name__}>"
        options = "".join(f", {name}={value!r}" for name, value in self.options.items())
        return f"Layer({table}, weight={self.weight!r}{options})"


def _is_factor(value: object) -> bool:
    return isinstance(value, Real) and 0 < float(value) < math.inf


def layers_request(
    engine: Engine, layers: Mapping[str, Layer | keywords.DataFrame | Paths], options: Mapping[str, Any]
) -> tuple[Header, Arrays, dict[str, Any]]:
    """Return the `build` request for the layers, its arrays, and the options of the whole graph."""
    if not isinstance(layers, Mapping) or not all(isinstance(name, str) and name for name in layers):
        raise TypeError("give a mapping from the name of each layer to a frame, a path or a seedcut.Layer")
    if not layers:
        raise InputError("there are no layers; give at least one")
    whole = {name: value for name, value in options.items() if name in _WHOLE_GRAPH}
    defaults = {name: value for name, value in options.items() if name not in _WHOLE_GRAPH}
    any_timed = any(isinstance(layer, Layer) and layer.options.get("time_column") for layer in layers.values())
    described: list[Header] = []
    arrays: dict[str, Any] = {}
    for place, (name, given) in enumerate(layers.items()):
        layer = given if isinstance(given, Layer) else Layer(given)
        reading = _reading(layer, defaults, any_timed)
        try:
            fields, own_arrays = _describe(engine, layer.table, reading, whole)
        except (InputError, OptionError) as error:
            raise type(error)(f"layer {name!r}: {error}") from None
        described.append({"name": name, "weight": float(layer.weight), **fields})
        arrays |= {f"{place}.{key}": array for key, array in own_arrays.items()}
    return {"op": "build", "layers": described}, arrays, whole


def _reading(layer: Layer, defaults: Mapping[str, Any], any_timed: bool) -> dict[str, Any]:
    """Return a layer's options. As with a layer file, the graph's period is for the files that have times."""
    reading = {name: value for name, value in {**defaults, **layer.options}.items() if value is not None}
    period = {name: defaults[name] for name in ("since", "until") if defaults.get(name) is not None}
    if any_timed and is_paths(layer.table) and "time_column" not in reading:
        return {name: value for name, value in reading.items() if name not in period or name in layer.options}
    return reading | period


def _describe(engine: Engine, table: Any, reading: dict[str, Any], whole: Mapping[str, Any]) -> tuple[Header, Arrays]:
    if is_paths(table):
        return {"paths": full_paths(table), "options": for_engine(reading)}, {}
    keywords.refuse_filters(reading)
    if foreign := sorted(reading.keys() - _EDGE_KEYWORDS - _COLUMN_KEYWORDS):
        usable = ", ".join(sorted(_EDGE_KEYWORDS | _COLUMN_KEYWORDS))
        raise OptionError(f"{foreign[0]}= does not apply to a frame, which takes {usable}")
    source, target, weight = (_column(table, reading.get(f"{role}_column")) for role in ("source", "target", "weight"))
    asked = (source, target, asked_weight(DETECT, weight) if isinstance(weight, str) else weight)
    edges = table_edges(engine, table, asked, {**whole, **reading}, spelled=True)
    options = {name: value for name, value in reading.items() if name in _EDGE_KEYWORDS}
    return {"nodes": len(edges.labels), "options": options}, spelled_arrays(edges)


def _column(frame: Any, asked: Any) -> Any:
    """Return a column's label. A number that is not one counts from 1, as for a file."""
    if asked is None:
        return DETECT
    names = list(getattr(frame, "columns", ()))
    is_position = is_integer(asked) and not any(map(is_integer, names)) and 1 <= asked <= len(names)
    return names[asked - 1] if is_position else asked
