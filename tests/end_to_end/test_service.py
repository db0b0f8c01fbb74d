"""SERVICE, against endpoints on loopback."""

import json
import socket

import pytest

from tests.end_to_end.harness import NUMBERS, PREFIX, lines, serving, target, trivium
from tests.end_to_end.mock_endpoint import mock_endpoint


def results(*terms):
    rows = [{"x": term} for term in terms]
    return json.dumps({"head": {"vars": ["x"]}, "results": {"bindings": rows}}).encode()


@pytest.mark.parametrize(
    "pattern",
    [
        "?x :on ?r SERVICE { ?r :flowsInto+ ?y }",
        "?x a :River OPTIONAL { SERVICE { ?c :on ?x OPTIONAL { ?c :in ?y } } }",
        "?x a :River MINUS { SERVICE { ?x :flowsInto :Rhine } }",
        "?x a :River FILTER EXISTS { SERVICE { ?x :flowsInto/:flowsInto [] } }",
        "?x a :Sea FILTER EXISTS { SERVICE { :Rhine ?p ?y FILTER(?y = ?x) } }",
        "?x a :Sea FILTER EXISTS "
        "{ SERVICE { :Inn a ?z OPTIONAL { ?z ?p ?x } FILTER(?x != :NorthSea) } }",
        "SELECT (isBlank(?x) AS ?y) { BIND(BNODE() AS ?x) "
        "FILTER EXISTS { SERVICE { :Inn a ?z FILTER(?z != ?x) } } }",
        "VALUES ?x { :Rhine :Aare :Aare :none } SERVICE { ?y :flowsInto* ?x }",
        "VALUES ?y { :Rhine :Inn } SERVICE { ?x a :Sea OPTIONAL { ?y ?p ?x } }",
        "?x a :Sea SERVICE { SELECT ?x (COUNT(*) AS ?n) { ?y ?p ?x } GROUP BY ?x }",
        "?x a :River SERVICE { SELECT ?x { ?x a :River } ORDER BY ?x LIMIT 3 }",
        'VALUES ?y { "North Sea"@en "\\\\u0041\\n" } SERVICE { ?x ?p ?y } # }\n',
    ],
)
def test_same_data_gives_the_local_answer(server, store, pattern):
    query = PREFIX + f"SELECT * {{ {pattern} }}"
    federated = lines(store, query.replace("SERVICE", f"SERVICE <{server.url}>"))
    assert federated == lines(store, query.replace("SERVICE", ""))
    assert len(federated) > 1


def test_bindings_go_in_batches(server, store):
    with mock_endpoint(relay_to=server) as other:
        pattern = f"?x :number ?n SERVICE <{other.url}> {{ ?x ?p ?m }}"
        query = PREFIX + f"SELECT (SUM(?m) AS ?sum) {{ {pattern} }}"
        assert lines(store, query)[0] == str(sum(range(NUMBERS)))
        assert 1 < len(other.queries) < 10
        assert all("VALUES ( ?x )" in sent for sent in other.queries)


def test_long_terms_make_smaller_batches_and_pages(tmp_path):
    data = "".join(f'<e:s> <e:p> "{i} {"x" * 50_000}" .\n' for i in range(400))
    trivium("import", tmp_path, "-", input=data)
    with serving(tmp_path, "--max-request=1M", "--query-memory=64M") as server:
        service = f"SERVICE SILENT <{server.url}>"
        for source, join in (tmp_path, service), (server.url, "OPTIONAL"):
            query = f"SELECT (COUNT(?t) AS ?n) {{ ?s ?p ?o {join} {{ ?t ?q ?o }} }}"
            assert lines(source, query) == ["400", "?n"]


def test_endpoint_from_a_later_pattern(server, store):
    query = f"SELECT ?o {{ SERVICE ?e {{ :n7 ?p ?o }} VALUES ?e {{ <{server.url}> }} }}"
    assert lines(store, PREFIX + query) == ["7", "?o"]
    beyond = "{ SELECT ?e { SERVICE SILENT ?e {} } LIMIT 1 }"
    for pattern in "SERVICE ?e {}", f"VALUES ?e {{ <{server.url}> }} {beyond}":
        unbound = trivium("query", store, f"ASK {{ {pattern} }}", status=1)
        assert "unbound" in unbound.stderr
    silent = "SELECT ?x { VALUES (?x ?e) { (1 UNDEF) } SERVICE SILENT ?e {} }"
    assert lines(store, silent) == ["1", "?x"]


def test_blank_nodes_of_other_servers_are_new(tmp_path):
    trivium("import", tmp_path, "-", input="[] <e:p> 1 .")
    with serving(tmp_path) as server:
        query = f"SELECT ?s {{ ?s ?p 1 SERVICE <{server.url}> {{ ?s ?q ?o }} }}"
        assert lines(tmp_path, query) == ["?s"]
    node = {"type": "bnode", "value": "node id://1"}
    with mock_endpoint(results(node, node)) as other:
        query = f"SELECT DISTINCT ?x {{ SERVICE <{other.url}> {{ ?x ?p ?o }} }}"
        assert len(lines(tmp_path, query)) == 2


@pytest.mark.parametrize(
    ("answer", "named"),
    [
        ((b"no\n", 500, {"Content-Type": "text/plain"}), "status 500: no"),
        ((b"<html>",), "no SPARQL results"),
        ((results()[:-2],), "no SPARQL results"),
        ((results(), 200, {"Content-Length": 999}), "cannot get"),
        ((b'{"head":{},"boolean":true}',), "boolean"),
        ((results({"type": "quad", "value": ""}),), "type quad"),
        ((results({"type": "triple", "value": ""}),), "no SPARQL results"),
    ],
)
def test_failure_is_an_error_unless_silent(store, answer, named):
    with (
        mock_endpoint(*answer) as other,
        serving(store, "--allow-host", other.host) as server,
    ):
        query = f"SELECT ?x {{ :Rhine a ?x SERVICE <{other.url}> {{ ?x ?p ?o }} }}"
        response = server.get(PREFIX + query)
        assert (response.status, named.encode() in response.data) == (502, True)
        silent = PREFIX + query.replace("SERVICE", "SERVICE SILENT")
        assert (
            server.get(silent, "text/csv").data == b"x\r\nhttp://example.org/River\r\n"
        )


def test_only_allowed_hosts_are_called(store):
    with (
        mock_endpoint(results()) as hidden,
        mock_endpoint(status=307, headers={"Location": hidden.url}) as allowed,
    ):
        with serving(store, "--writable", "--allow-host", allowed.host) as server:
            for url in hidden.url, allowed.url:
                pattern = f"{{ SERVICE <{url}> {{}} }}"
                assert server.get("ASK " + pattern).status == 403
                kind = {"Content-Type": "application/sparql-update"}
                update = "DELETE {} WHERE " + pattern
                assert server.request("POST", "/sparql", update, kind).status == 403
        with serving(store) as server:
            assert server.get(f"ASK {{ SERVICE <{hidden.url}> {{}} }}").status == 403
        assert (len(allowed.queries), hidden.queries) == (2, [])
        hosts = "--allow-host", allowed.host, "--allow-host", hidden.host
        with serving(store, *hosts) as server:
            assert server.get(f"ASK {{ SERVICE <{allowed.url}> {{}} }}").status == 200
        assert len(hidden.queries) == 1


def test_silent_does_not_hide_a_timeout(store):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        host = f"127.0.0.1:{mute.getsockname()[1]}"
        with serving(store, "--allow-host", host) as server:
            query = f"ASK {{ SERVICE SILENT <http://{host}/> {{}} }}"
            assert server.request("GET", target(query, timeout=0.1)).status == 504
