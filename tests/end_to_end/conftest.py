import pytest

from tests.end_to_end.harness import NUMBERED, PREFIX, ROOT, serving, trivium


@pytest.fixture(scope="session")
def store(tmp_path_factory):
    """The sample graph, some numbers, and the named graph :g."""
    directory = tmp_path_factory.mktemp("store") / "db"
    more = PREFIX + NUMBERED + ":g { :in :named :graph }"
    trivium("import", directory, ROOT / "tools/sample.ttl", "-", input=more)
    return directory


@pytest.fixture
def server(store):
    with serving(store) as running:
        yield running


@pytest.fixture
def empty(tmp_path):
    trivium("import", tmp_path / "db", "-", input="")
    return tmp_path / "db"


@pytest.fixture
def writable(empty):
    with serving(empty, "--writable") as running:
        yield running
