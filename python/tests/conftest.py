import json
import subprocess
from pathlib import Path

import pytest

import seedcut
from seedcut import _binary


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def lesmis_file(repository):
    return repository / "testdata" / "lesmis.csv"


@pytest.fixture(scope="session")
def lesmis(lesmis_file):
    with seedcut.load(lesmis_file) as graph:
        yield graph


@pytest.fixture
def club():
    """The karate club, with labels that are not the nodes' numbers."""
    import networkx as nx  # The tests of frames also run where only the frames' libraries are installed.

    return nx.relabel_nodes(nx.karate_club_graph(), lambda u: 100 + u)


@pytest.fixture(scope="session")
def command():
    """Runs the command with keywords for flags, and returns its JSON."""

    def run(*words, **keywords):
        flags = [
            f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}") for name, value in keywords.items()
        ]
        done = subprocess.run(
            [_binary.find(), *map(str, words), *flags, "--format=json"], capture_output=True, check=True
        )
        return json.loads(done.stdout)

    return run


def pytest_collection_modifyitems(items):
    # A test must expect each note, and leave no pipe or thread failing behind it.
    for item in items:
        item.add_marker(pytest.mark.filterwarnings("error::seedcut.SeedcutWarning"), append=False)
        item.add_marker(pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning"))
        item.add_marker(pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning"))
