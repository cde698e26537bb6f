"""Many queries, whose answers arrive while they are used."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any, Literal, TypeVar

import numpy as np

from . import _replies
from ._attributes import PREFIX
from ._errors import OptionError, warn
from ._progress import Meter
from ._results import Cluster, Scores
from ._seeds import Translator
from ._session import Session
from ._tabular import Columns, Tabular, columns_of
from ._wire import Frame, Header

#: What a query that fails does: end the batch with its exception, or give a warning and be left out.
Errors = Literal["raise", "warn"]

Result = TypeVar("Result", Cluster, Scores)


def stream(session: Session, op: str, fields: Header, options: Mapping[str, Any]) -> Generator[Frame, None, None]:
    """Yield the chunks of a stream. Closing or dropping the generator cancels the rest."""
    options = dict(options)
    request = session.engine().request()
    done = 0
    try:
        with Meter(options.pop("progress", None)) as meter:
            request.send({"op": op, "options": options, "progress": meter.wanted, **fields})
            while (frame := request.reply(meter.update)).header.get("more"):
                request.send({"op": "next"})  # It comes while the caller works on this one.
                done += len(frame.header.get("results", frame.array("counts")))
                if options.get("merge_similar") is None:  # Merged results do not count the queries.
                    meter.update("Queries", done, frame.header.get("total", 0))
                yield frame
        warn(frame.header.get("notes", ()))
        yield frame
    finally:
        request.cancel()


def sets_behind(frame: Frame, sets: Sequence[Header] | None, unanswered: Iterator[Header]) -> Iterator[Header]:
    """Yield the set of seeds that was sent for each result. A merged result says which, and others come in order."""
    for result in frame.header.get("results", ()):
        if sets is None:
            yield {}
        else:
            yield sets[result["query"]] if "query" in result else next(unanswered)


def check_errors(errors: Errors) -> None:
    if errors not in ("raise", "warn"):
        raise OptionError(f'errors={errors!r} is not known; give "raise" or "warn"')


def _fail(error: Exception, query: int, errors: Errors) -> None:
    if errors == "warn":
        warn([f"Query {query} was left out: {error}"])
        return
    error.args = (f'query {query}: {error} (errors="warn" goes on without such queries)',)
    raise error


class Batch(Tabular, Iterator[Result]):
    """The results of many queries, in order. Like any iterator it can be used once.

    `total` is the number of queries. The engine works only a little ahead, and stops if the batch is closed or dropped.
    `to_pandas` and `to_polars` use up the rest: a row for each cluster, or for each score.
    """

    def __init__(
        self,
        frames: Generator[Frame, None, None],
        decode: Callable[[Frame], Iterable[Result | Exception]],
        errors: Errors,
    ) -> None:
        check_errors(errors)
        first = next(frames)  # A bad option fails at the call, not at the first use.
        self.total: int = first.header.get("total", 0)
        self._frames = frames
        self._results: Generator[Result, None, None] = _results(first, frames, decode, errors)
        self._broken = False

    def __next__(self) -> Result:
        if self._broken:
            # Ending quietly would pass off a part of the batch for the whole.
            raise RuntimeError("this batch was stopped by an exception; start another for the remaining queries")
        try:
            return next(self._results)
        except StopIteration:
            raise
        except BaseException:
            self._broken = not self._results.gi_running  # type: ignore[attr-defined]
            raise

    def close(self) -> None:
        """Stop the queries that remain."""
        self._results.close()
        self._frames.close()

    def __enter__(self) -> Batch[Result]:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Batch({self.total:,} queries)"

    def _columns(self) -> Columns:
        return columns_of([row for result in self for row in _rows(result)])


def _results(
    frame: Frame | None, rest: Generator[Frame, None, None], decode: Callable[[Frame], Iterable[Any]], errors: Errors
) -> Generator[Any, None, None]:
    query = 0
    with closing(rest):
        while frame is not None:
            for header, result in zip(frame.header.get("results", ()), decode(frame), strict=True):
                if isinstance(result, Exception):
                    _fail(result, header.get("query", query), errors)
                else:
                    yield result
                query += 1
            frame = next(rest, None)


def _rows(result: Cluster | Scores) -> list[dict[str, Any]]:
    if isinstance(result, Cluster):
        row = result.to_dict()
        attributes = row.pop("attributes", {})
        return [row | {PREFIX + name: values for name, values in attributes.items()}]
    unnamed = result.seeds[0] if len(result.seeds) == 1 else tuple(result.seeds)
    seed = result.__dict__.get("name", unnamed)
    columns = {**result._columns(), "ppr": result.ppr.tolist(), "normalized": result.normalized.tolist()}
    if "adjusted" in result.__dict__:
        columns["adjusted"] = result.adjusted.tolist()
    return [{"seed": seed, **dict(zip(columns, row, strict=True))} for row in zip(*columns.values(), strict=True)]


def matrix(frames: Generator[Frame, None, None], width: int, words: Translator, errors: Errors) -> Any:
    """Return the rows of a stream as a CSR array."""
    from scipy import sparse

    check_errors(errors)
    chunks = []
    with closing(frames):
        for frame in frames:
            for failed in frame.header.get("failures", ()):
                _fail(_replies.failure(failed["error"], words), failed["row"], errors)
            chunks.append(frame)

    def joined(name: str, dtype: type[np.generic]) -> Any:
        return np.concatenate([chunk.array(name) for chunk in chunks], dtype=dtype)

    starts = np.concatenate([[0], joined("counts", np.int64).cumsum()])
    index_type = np.int32 if starts[-1] < 2**31 else np.int64
    arrays = (joined("scores", np.float64), joined("nodes", index_type), starts.astype(index_type))
    rows = sparse.csr_array(arrays, shape=(len(starts) - 1, width))
    rows.sort_indices()
    return rows
