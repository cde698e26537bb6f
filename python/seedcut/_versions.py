"""The least versions of the libraries whose frames and series are read."""

from __future__ import annotations

import re
import sys

#: pyproject.toml declares these, and .ci/python-oldest.txt tests them.
LEAST = {"pandas": (2, 0), "polars": (1, 0)}


def supported_library(value: object) -> str | None:
    """Return "pandas" or "polars" if the value is theirs, and refuse a version that would be misread."""
    packages = (kind.__module__.partition(".")[0] for kind in type(value).__mro__)
    name = next((package for package in packages if package in LEAST), None)
    if name is None:
        return None
    version = sys.modules[name].__version__
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < LEAST[name]:
        least = ".".join(map(str, LEAST[name]))
        raise ImportError(f"seedcut needs {name} {least} or later, not {version}; run pip install --upgrade {name}")
    return name
