"""Steers generated requests towards answers, since nearly all would be refused, and checks the lines of a stream."""

import json
import zlib
from typing import Any

import jsonschema
import schemathesis

NODES = ["account:1", "account:2", "account:3", "account:4", "device:1", "device:2"]
FIELDS_OF_NODES = {"seeds", "node", "nodes", "queries", "keep", "reject", "partition"}
SUBJECTS = {"seeds", "node", "nodes", "queries", "sets", "partition"}
STREAM = "application/x-ndjson"


def digest(value: Any) -> int:
    """Unlike hash, this is the same in every run."""
    return zlib.crc32(ascii(value).encode())


def with_known_nodes(value: Any, fill: bool) -> Any:
    """Replace all but long labels by nodes. With `fill`, an empty list or map gets a node too."""
    if type(value) in (str, int):
        return value if len(str(value)) > 20 else NODES[digest(value) % len(NODES)]
    if isinstance(value, list):
        return [with_known_nodes(item, fill) for item in value] or (NODES[:1] if fill else [])
    if isinstance(value, dict):
        return {with_known_nodes(key, fill): item for key, item in value.items()} or ({NODES[0]: 1} if fill else {})
    return value


def steer(fields: dict[str, Any]) -> None:
    """Leave one request in five as it is. The others get at most two options, since many of those conflict."""
    choice = digest(fields)
    if choice % 5 == 0:
        return
    options = sorted(fields.keys() - SUBJECTS, key=lambda name: digest((name, choice)))
    for name in options[choice % 3 :]:
        del fields[name]
    if fields.get("queries") == []:
        fields["queries"] = [[]]
    for name in FIELDS_OF_NODES & fields.keys():
        fields[name] = with_known_nodes(fields[name], fill=name in SUBJECTS)
    if isinstance(fields.get("sets"), dict):
        fields["sets"] = {name: with_known_nodes(nodes, fill=True) for name, nodes in fields["sets"].items()}


@schemathesis.hook
def before_call(context: Any, case: Any, kwargs: dict[str, Any]) -> None:
    for fields in (case.query, case.body):
        if isinstance(fields, dict):
            steer(fields)


@schemathesis.check
def line_schema_conformance(context: Any, response: Any, case: Any) -> None:
    """The document gives the schema of one line, which schemathesis does not apply by itself."""
    document = case.operation.schema.raw_schema
    content = case.operation.definition.raw["responses"]["200"].get("content", {})
    if response.status_code != 200 or STREAM not in content:
        return
    validator = jsonschema.Draft202012Validator({**content[STREAM]["schema"], "components": document["components"]})
    for line in response.content.splitlines():
        faults = [fault.message for fault in validator.iter_errors(json.loads(line))]
        assert not faults, faults
