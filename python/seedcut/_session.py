"""A graph's engine, which is started anew after a fork, a pickle or a death."""

from __future__ import annotations

import os
import threading
import weakref
from collections.abc import Mapping
from typing import Any

from ._engine import Engine
from ._errors import ClosedError, InputError, warn
from ._progress import Meter, Progress
from ._wire import Arrays, Frame, Header


class Session:
    """Keeps the request that made a graph, so that any process can make it again."""

    def __init__(self, recipe: Header, arrays: Arrays | None, facts: Header | None = None) -> None:
        self._recipe = recipe
        self._arrays = arrays
        self._engine: Engine | None = None
        self._starting: dict[int, threading.Lock] = {}
        self.closed = False
        #: The first reply to the recipe: the counts of nodes and edges, and a file's fingerprint.
        self.facts = facts or {}

    def __reduce__(self) -> tuple[Any, ...]:
        self._check_open()
        return Session, (self._recipe, self._arrays, self.facts)

    def open(self, progress: Progress, engine: Engine | None = None) -> Engine:
        """Make the graph in an engine, and give the notes on it if this is the first time."""
        engine = engine or Engine()
        try:
            with Meter(progress) as meter:
                made = engine.call({**self._recipe, "progress": meter.wanted}, self._arrays, meter.update).header
            if not self.facts:
                self.facts = made
                warn(made.get("notes", ()))
            elif made.get("fingerprint") != self.facts.get("fingerprint"):
                raise InputError(f"{self._files()} has changed since it was loaded; load it again")
            self._check_open()
        except BaseException:
            engine.stop()
            raise
        weakref.finalize(self, engine.stop)
        self._engine = engine
        return engine

    def engine(self) -> Engine:
        self._check_open()
        if self._engine is not None and not self._engine.spent:
            return self._engine
        # Each process has its own lock, since a fork may copy one that is held.
        with self._starting.setdefault(os.getpid(), threading.Lock()):
            if self._engine is not None and not self._engine.spent:
                return self._engine
            return self.open(progress=None)

    def call(self, op: str, fields: Header, options: Mapping[str, Any], arrays: Arrays | None = None) -> Frame:
        """Run one operation, show its progress and warn of its notes."""
        options = dict(options)
        with Meter(options.pop("progress", None)) as meter:
            header = {"op": op, "options": options, "progress": meter.wanted, **fields}
            frame = self.engine().call(header, arrays, meter.update)
        warn(frame.header.get("notes", ()))
        return frame

    def close(self) -> None:
        self.closed = True
        self._arrays = None
        if self._engine is not None:
            self._engine.stop()
            self._engine.wait()

    def _files(self) -> str:
        """Name what the graph was read from."""
        sources = [self._recipe, *self._recipe.get("layers", ())]
        paths = [path for source in sources for path in source.get("paths", ())]
        return str(paths[0]) if len(paths) == 1 else f"the graph in {paths[0]} and other files"

    def _check_open(self) -> None:
        if self.closed:
            raise ClosedError("the graph is closed")
