"""From the engine's replies to results with the caller's labels."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any, cast

import numpy as np

from ._attributes import attribute_columns, attributes_at, attributes_in
from ._errors import exception_for
from ._labels import Labels
from ._results import Cluster, Explanation, Level, Scores, SetScores
from ._seeds import Translator
from ._tabular import Record, Table, columns_of
from ._wire import Frame, Header

_PROFILE_ARRAYS = {"volume": "profile_volumes", "cut": "profile_cuts", "conductance": "profile_conductances"}


def clusters(frame: Frame, words: Translator) -> Iterator[Cluster | Exception]:
    members = words.labels.of(frame.array("members"))
    names = frame.texts("names")
    attributes = attributes_in(frame)
    scores = frame.array("scores")
    via = iter(words.labels.of(frame.array("via")))
    member_at = score_at = prefix_at = 0
    for result in frame.header.get("results", ()):
        if "error" in result:
            yield failure(result["error"], words)
            continue
        fields = _common_fields(result, words)
        fields.setdefault("notes", [])
        _restore_marks(fields, result, words.labels)
        if "query_seeds" in result and not words.labels.spelled:
            fields["query_seeds"] = [words.labels.of(np.array(seeds, np.intp)) for seeds in result["query_seeds"]]
        parts = [fields, *fields.get("levels", ())]
        for part in parts:
            _restore_floats(part)
            span = slice(member_at, member_at := member_at + part["size"])
            if members:
                part["members"] = members[span]
            if names:
                part["names"] = names[span]
            if attributes:
                part["attributes"] = attributes_at(attributes, span)
        for part, count in zip(parts, result.get("via", ()), strict=False):
            part["via"] = list(islice(via, count))
        # A copy lets the rest of the chunk go.
        fields["_scores"] = scores[score_at : (score_at := score_at + fields["size"])].astype(np.float64)
        if "levels" in fields:
            fields["levels"] = [Level(part) for part in parts[1:]]
        if "enriched" in fields:
            fields["enriched"] = _enriched(fields["enriched"])
        if "profile" in result:
            fields["profile"] = _profile(frame, slice(prefix_at, prefix_at := prefix_at + result["profile"]), words)
        yield Cluster(fields)


def _enriched(rows: list[Header]) -> Table:
    kinds = {"name": str, "overlap": int, "size": int, "p_value": float, "q_value": float}
    return Table({name: [kind(row[name]) for row in rows] for name, kind in kinds.items()})


def _profile(frame: Frame, span: slice, words: Translator) -> Table:
    nodes = words.labels.of(frame.array("profile_nodes")[span])
    figures = {name: frame.array(array)[span].astype(np.float64) for name, array in _PROFILE_ARRAYS.items()}
    return Table({"size": np.arange(1, len(nodes) + 1), "node": nodes, **figures})


def scores(frame: Frame, words: Translator) -> Iterator[Scores | Exception]:
    nodes = words.labels.of(frame.array("nodes"))
    names = frame.texts("names")
    attributes = attributes_in(frame)
    at = 0
    for result in frame.header.get("results", ()):
        if "error" in result:
            yield failure(result["error"], words)
            continue
        fields = _common_fields(result, words)
        span = slice(at, at := at + result.get("count", 0))
        fields.pop("scores", None)
        fields["nodes"] = nodes[span]
        if names:
            fields["names"] = names[span]
        if attributes:
            fields["attributes"] = attributes_at(attributes, span)
        fields["ppr"] = frame.array("scores")[span].astype(np.float64)
        fields["normalized"] = frame.array("normalized")[span].astype(np.float64)
        if "degree_power" in fields:
            fields["adjusted"] = frame.array("adjusted")[span].astype(np.float64)
        yield Scores(fields)


def only(results: Iterator[Any]) -> Any:
    result = next(results)
    if isinstance(result, Exception):
        raise result
    return result


def failure(error: Mapping[str, Any], words: Translator) -> Exception:
    exception = exception_for(error)
    words.blame(exception)
    return exception


def _common_fields(result: Header, words: Translator) -> Header:
    fields = cast(Header, result["record"])
    if not words.labels.spelled:
        fields["seeds"] = words.labels.of(np.array(result["seeds"], np.intp))
    if "skipped" in fields:
        fields["skipped"] = [words.label(text) for text in fields["skipped"]]
    if fields.get("name"):
        fields["name"] = words.name(fields["name"])
    fields["messages"] = result.get("notes", [])
    fields["_spelled"] = words.labels.spelled
    return fields


def _restore_marks(fields: Header, result: Header, labels: Labels) -> None:
    if labels.spelled:
        return
    for name in ("kept", "rejected"):
        if name in result:
            fields[name] = labels.of(np.array(result[name], np.intp))
    if "ask" in result:
        fields["ask"] = labels.of(np.array([result["ask"]]))[0]


def _restore_floats(fields: Header) -> None:
    """JSON writes 3.0 as 3, and a column's type must not depend on its values."""
    for name in ("volume", "cut", "conductance"):
        if type(fields.get(name)) is int:
            fields[name] = float(fields[name])


def set_scores(result: Header, words: Translator) -> SetScores:
    rows = result.get("sets", [])
    for row in rows:
        row["name"] = words.name(row["name"])
        _restore_floats(row)
    return SetScores(columns_of(rows), Record(result["summary"]))


def node_table(frame: Frame, labels: Labels) -> Table:
    names = frame.texts("names")
    figures = {"degree": frame.array("degrees").astype(float), "neighbors": frame.array("neighbors").astype(np.int64)}
    described = {**({"name": names} if names else {}), **attribute_columns(attributes_in(frame))}
    return Table({"node": labels.of(frame.array("nodes")), **figures, **described})


def explanation(fields: Header, label: Callable[[str], Any]) -> Explanation:
    fields["node"] = label(fields["node"])
    fields["path"] = [label(text) for text in fields["path"] or ()]
    fields["ties"] = Table(columns_of([{**tie, "node": label(tie["node"])} for tie in fields["ties"] or ()]))
    for name in ("kept", "rejected"):
        if name in fields:
            fields[name] = [label(text) for text in fields[name]]
    if fields.get("ask") is not None:
        fields["ask"] = label(fields["ask"])
    return Explanation(fields)
