"""Shortest paths and the index of a path, through each way into the engine."""

import json

import pytest

from tests.end_to_end.harness import PREFIX, ROUTE, ROUTE_ROWS, serving, trivium

NODES = 30_000
CLOSURE = PREFIX + "SELECT (COUNT(*) AS ?n) { ?a :next+ ?b }"


def cells(csv):
    return [line.split(",") for line in csv.split()[1:]]


@pytest.fixture(scope="module")
def chain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chain")
    edges = "".join(f":n{i} :next :n{i + 1} .\n" for i in range(1, NODES))
    (folder / "chain.ttl").write_text(PREFIX + edges)
    trivium("import", folder / "db", folder / "chain.ttl")
    return folder / "db"


def test_a_shortest_path_is_the_same_everywhere(store, server):
    for source in store, server.url:
        answer = trivium("query", source, ROUTE, "--format", "csv")
        assert cells(answer.stdout) == ROUTE_ROWS
    assert cells(server.get(ROUTE, "text/csv").data.decode()) == ROUTE_ROWS


def test_explain_shows_the_block(store):
    report = trivium("query", store, ROUTE, "--explain").stdout
    assert "shortest paths  (pattern <http://example.org/Zurich> " in report
    assert "each pair one, variables ?step ?from ?to)" in report


def test_a_malformed_block_is_a_bad_request(server):
    response = server.get(ROUTE.replace("path:index", "path:step"))
    assert response.status == 400
    assert b"there is no output path:step; the form is SERVICE" in response.data


def test_profile_shows_the_index(chain):
    report = trivium("query", chain, CLOSURE, "--profile").stdout
    assert f"components {NODES})" in report


def test_a_server_counts_a_closure_in_little_memory(chain):
    with serving(chain, "--query-memory", "16M") as server:
        (row,) = json.loads(server.get(CLOSURE).data)["results"]["bindings"]
    assert int(row["n"]["value"]) == NODES * (NODES - 1) // 2
