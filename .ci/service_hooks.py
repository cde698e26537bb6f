"""Puts the graph's own nodes in most generated requests, which would otherwise all end at an unknown node."""

from typing import Any

import schemathesis

NODES = ["account:1", "account:2", "account:3", "account:4", "device:1", "device:2"]
FIELDS_OF_NODES = {"seeds", "node", "nodes", "queries", "keep", "reject", "partition"}


def with_known_nodes(value: Any) -> Any:
    """Keep the shape of a value, so that an invalid one stays invalid. One text in seven stays unknown."""
    if isinstance(value, str):
        return [*NODES, value][sum(map(ord, value)) % (len(NODES) + 1)]
    if isinstance(value, list):
        return [with_known_nodes(item) for item in value]
    if isinstance(value, dict):
        return {with_known_nodes(key): item for key, item in value.items()}
    return value


@schemathesis.hook
def before_call(context: Any, case: Any, kwargs: dict[str, Any]) -> None:
    for fields in (case.query, case.body):
        if not isinstance(fields, dict):
            continue
        for name in FIELDS_OF_NODES & fields.keys():
            fields[name] = with_known_nodes(fields[name])
        if isinstance(fields.get("sets"), dict):
            fields["sets"] = {name: with_known_nodes(nodes) for name, nodes in fields["sets"].items()}
