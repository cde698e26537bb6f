"""The keywords, for type checkers and editors. Each is a flag of the command, and the engine has the defaults."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, Protocol, TypedDict

from ._errors import OptionError
from ._progress import Progress

#: The keywords that name a file.
PATHS = ("label_map", "nodes")


class DataFrame(Protocol):
    """A frame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...


class ProgressOptions(TypedDict, total=False):
    progress: Progress


#: A time without a zone is read as those of the table are.
Time = str | int | float | datetime.date
Balance = Literal["none", "total", "degree"]


class _EdgeOptions(TypedDict, total=False):
    merge: Literal["max", "sum"] | None
    unweighted: bool
    skip_bad_weights: bool
    min_weight: float | None
    weight_transform: Literal["sqrt", "log"] | None


class BuildOptions(ProgressOptions, _EdgeOptions, total=False):
    directed: bool
    motif: str | None
    nodes: str | PathLike[str] | DataFrame | None
    name_column: str | int | None
    id_column: str | int | None


class FrameOptions(BuildOptions, total=False):
    source_type: str | None
    target_type: str | None
    balance: Balance | None


class TableOptions(_EdgeOptions, total=False):
    input_format: str | None
    source_column: str | int | None
    target_column: str | int | None
    weight_column: str | int | None
    header: Literal["yes", "no"] | None
    skip_rows: int | None
    skip_missing_ends: bool
    separator: str | None
    comments: Literal["none"] | None
    bipartite: bool
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    sheet: str | int | None
    node_key: str | None
    where: str | None
    time_column: str | int | None
    since: Time | None
    until: Time | None
    source_type: str | None
    target_type: str | None
    layer_column: str | int | None


class LoadOptions(BuildOptions, TableOptions, total=False):
    balance: Balance | None


def refuse_filters(options: Mapping[str, object]) -> None:
    """Refuse the keywords that choose among the rows of a file, since a frame has better means."""
    for name in ("where", "since", "until", "time_column"):
        if options.get(name) is not None:
            raise OptionError(
                f"{name}= applies only to files; filter the frame first, "
                "with frame.query(...) in pandas or frame.filter(...) in Polars"
            )


class SaveOptions(ProgressOptions, total=False):
    format: str | None
    label_map: str | PathLike[str] | None
    drop_isolated: bool
    raw_labels: bool
    no_similarities: bool


class _Diffusion(ProgressOptions, total=False):
    skip_unknown: bool
    method: str | None
    alpha: float | None
    damping: float | None
    rmax: float | None
    l1: float | None
    time: float | None
    delta: float | None
    relative_error: float | None
    failure_probability: float | None
    random_seed: int | None


class _Clustering(_Diffusion, total=False):
    cut: Literal["min", "natural"] | None
    levels: bool
    level: int | None
    size: int | None
    refine: Literal["mqi", "flow"] | None
    sweep: Literal["local", "full"] | None
    min_size: int | None
    max_size: int | None
    max_volume: float | None
    type: str | None


class _Asking(TypedDict, total=False):
    ask: bool


class _Annotated(TypedDict, total=False):
    annotations: str | PathLike[str] | Mapping[Any, Iterable[Any]] | DataFrame | None


class _Tested(_Clustering, total=False):
    significance: bool


class _Recorded(_Tested, _Annotated, total=False):
    profile: bool
    no_members: bool


class _Attributed(TypedDict, total=False):
    attributes: str | Sequence[str] | None


class _Exported(TypedDict, total=False):
    export: str | PathLike[str] | None


class ExplainOptions(_Tested, _Asking, total=False):
    pass


class ClusterOptions(_Recorded, _Asking, _Attributed, _Exported, total=False):
    boundary: bool


class _Workers(TypedDict, total=False):
    workers: int | None


class _Many(_Workers, total=False):
    all: bool
    sample: int | None


class _Ordered(TypedDict, total=False):
    sort: Literal["name", "size", "volume", "cut", "conductance", "density", "queries"] | None
    reverse: bool


class BatchOptions(_Recorded, _Attributed, _Many, _Ordered, total=False):
    merge_similar: float | None


class ReportOptions(_Clustering, _Annotated, _Asking, _Many, _Ordered, total=False):
    pass


class _Ranking(_Diffusion, total=False):
    top: int | None
    exclude: Literal["seeds", "neighbors"] | None
    match: str | None
    type: str | None
    degree_power: float | None


class PprOptions(_Ranking, _Attributed, _Exported, total=False):
    pass


class PprBatchOptions(_Ranking, _Attributed, _Many, total=False):
    pass


class MatrixOptions(_Ranking, _Workers, total=False):
    pass


class ConductanceOptions(ProgressOptions, total=False):
    skip_unknown: bool
    sort: Literal["name", "size", "volume", "cut", "conductance", "density"] | None
    reverse: bool
    best: int | None
    worst: int | None
    summary: bool
    significance: bool
    random_seed: int | None


class NeighborsOptions(ProgressOptions, _Attributed, total=False):
    limit: int | None
    offset: int | None
    type: str | None


class SubgraphOptions(ProgressOptions, total=False):
    type: str | None


class NodesOptions(ProgressOptions, _Attributed, total=False):
    match: str | None
    type: str | None
