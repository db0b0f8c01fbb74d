import pytest

from tests.end_to_end.harness import NUMBERS, PREFIX, ROOT, serving, trivium


@pytest.fixture(scope="session")
def store(tmp_path_factory):
    """The sample graph, some numbers, and the named graph :g."""
    directory = tmp_path_factory.mktemp("store") / "db"
    numbers = "".join(f":n{i} :number {i} .\n" for i in range(NUMBERS))
    more = PREFIX + numbers + ":g { :in :named :graph }"
    trivium("import", directory, ROOT / "tools/sample.ttl", "-", input=more)
    return directory


@pytest.fixture
def server(store):
    with serving(store) as running:
        yield running
