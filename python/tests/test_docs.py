"""The examples of the guide, the recipes, the README and the docstrings run."""

import doctest
import re
import shutil

import pytest

import seedcut
from seedcut import _graph, _results

pytestmark = pytest.mark.filterwarnings("ignore::seedcut.SeedcutWarning")


@pytest.fixture(autouse=True)
def beside_the_test_graphs(repository, tmp_path, monkeypatch):
    shutil.copytree(repository / "testdata", tmp_path / "testdata")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/marks.md", "docs/recipes.md"])
def test_pages(repository, page):
    blocks = re.findall(r"^```python\n(.*?)^```", (repository / page).read_text(encoding="utf-8"), re.M | re.S)
    assert blocks
    names = {}
    for block in blocks:
        if "mapInPandas" not in block:  # That needs a Spark cluster.
            exec(compile(block, page, "exec"), names)


@pytest.mark.parametrize("module", [seedcut, _graph, _results])
def test_docstrings(module):
    failed, tried = doctest.testmod(module, extraglobs={"Graph": seedcut.Graph, "load": seedcut.load})
    assert tried and not failed
