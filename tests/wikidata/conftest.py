import pytest

from tests.end_to_end.harness import serving, trivium
from tests.wikidata.graph import HEAD, generate, turtle


@pytest.fixture(scope="session")
def items():
    return generate(seed=1)


@pytest.fixture(scope="session")
def dump(items, tmp_path_factory):
    file = tmp_path_factory.mktemp("wikidata") / "dump.ttl"
    file.write_text(HEAD + turtle(items))
    return file


@pytest.fixture(scope="session")
def url(dump):
    with serving(dump, "--dialect=wikidata") as server:
        yield server.url


@pytest.fixture(scope="session", params=["imported", "indexed", "updated"])
def any_url(request, items, dump, tmp_path_factory):
    """The same graph with an R-tree, and with terms that are in no order."""
    store = tmp_path_factory.mktemp("wikidata") / "db"
    if request.param == "updated":
        trivium("import", store, "--geo", "-", input="")
        text = f"{HEAD} INSERT DATA {{ {turtle(items)} }}"
        trivium("update", store, "--file", "-", input=text)
    else:
        trivium("import", store, dump, *["--geo"][: request.param == "indexed"])
    with serving(store, "--dialect=wikidata") as server:
        yield server.url
