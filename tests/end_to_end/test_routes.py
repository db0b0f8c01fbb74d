"""The URLs and parameters that scripts for Fuseki and Oxigraph use."""

import os
import signal
from urllib.parse import urlencode

import pytest

from tests.end_to_end.harness import ROOT, lines, serving, target, trivium

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
QUADS = {"Content-Type": "application/n-quads"}
TURTLE = {"Content-Type": "text/turtle"}
THRIFT = {"Content-Type": "application/rdf+thrift"}
INSERT = urlencode({"update": "INSERT DATA { <u:a> <u:p> 1 }"})
ASK = urlencode({"query": "ASK { <u:a> <u:p> 1 }"})
TWO = "<u:a> <u:p> <u:b> .\n<u:c> <u:p> <u:d> <u:g> .\n"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"


@pytest.fixture
def fuseki(tmp_path):
    with serving(tmp_path / "new", "--writable", "--dataset=/ds") as running:
        yield running


def everything(server):
    return server.request("GET", "/store?format=nq").data.decode()


def test_each_route_takes_its_own_operations(fuseki):
    def status(path, form):
        return fuseki.request("POST", path, form, FORM).status

    queries = "/query", "/ds/query", "/ds/sparql"
    assert [status(path, INSERT) for path in queries] == [400] * 3
    assert everything(fuseki) == ""
    for path in "/update", "/ds/update":
        assert (status(path, INSERT), status(path, ASK)) == (200, 400)
        assert fuseki.request("GET", f"{path}?{ASK}").status == 405
    for path in *queries, "/ds", "/ds/":
        assert b"true" in fuseki.request("GET", f"{path}?{ASK}").data
        assert status(path, ASK) == 200
    assert status("/ds", INSERT) == 200
    assert [status(path, ASK) for path in ("/dsx", "/ds/x", "/other/query")] == [
        404
    ] * 3
    assert fuseki.request("GET", "/$/ping").status == status("/$/ping", "") == 200
    assert fuseki.request("PUT", "/ds/get?default", TWO, TURTLE).status == 405


@pytest.mark.parametrize("path", ["/store", "/ds/data", "/ds", "/sparql"])
def test_the_whole_dataset(fuseki, path):
    old = "<u:x> <u:p> <u:y> <u:old> ."
    assert fuseki.request("POST", path, old, QUADS).data == b"1 inserted, 0 deleted\n"
    assert fuseki.request("PUT", path, TWO, QUADS).data == b"2 inserted, 1 deleted\n"
    for kind in "application/n-quads", "application/trig", "application/ld+json":
        source = "/ds/get" if path == "/sparql" else path
        dump = fuseki.request("GET", source, headers={"Accept": kind}).data
        assert fuseki.request("PUT", path, dump, {"Content-Type": kind}).status == 200
        assert everything(fuseki) == TWO


@pytest.mark.parametrize(
    ("method", "path", "body", "headers"),
    [
        ("DELETE", "/store", None, {}),
        ("DELETE", "/ds", None, {}),
        ("PUT", "/store", "<u:x> <u:p> 1 .", TURTLE),
        ("PUT", "/ds/data?grahp=u:g", "", QUADS),
        ("PUT", "/store/", "", QUADS),
        ("PUT", "/store", "<u:x> <u:p> <u:y> .\nbroken", QUADS),
        ("PUT", "/store", "", {**QUADS, "If-Match": '"x"'}),
        ("PUT", "/store", b"\x2c\x1c\x1c\x18\x09u:", THRIFT),
        ("PUT", "/store", b"\x1c" * 5000, THRIFT),
        ("PUT", "/store", b"\x2c" + b"\x1c\x1c\x18\x05u:> <\0\0" * 3 + b"\0\0", THRIFT),
    ],
)
def test_no_mistake_empties_the_store(fuseki, method, path, body, headers):
    fuseki.request("POST", "/store", TWO, QUADS)
    assert fuseki.request(method, path, body, headers).status in (400, 412)
    assert everything(fuseki) == TWO


def test_a_request_asks_for_the_union(fuseki):
    fuseki.request("POST", "/ds/upload", TWO, {"Content-Type": "text/x-nquads"})
    ask = urlencode({"query": "ASK { <u:c> ?p ?o }"})
    assert b"false" in fuseki.request("POST", "/query", ask, FORM).data
    assert (
        b"true" in fuseki.request("POST", "/query?union-default-graph", ask, FORM).data
    )
    copy = urlencode({"update": "INSERT { ?s ?p ?o } WHERE { ?s ?p ?o }"})
    fuseki.request("POST", "/update?using-union-graph", copy, FORM)
    assert b"<u:c>" in fuseki.request("GET", "/ds/data?graph=default").data


def test_triples_without_a_graph(fuseki):
    assert (
        fuseki.request("POST", "/ds/data", "<u:a> <u:p> <u:b> .", TURTLE).status == 200
    )
    assert everything(fuseki) == "<u:a> <u:p> <u:b> .\n"
    assert fuseki.request("POST", "/store", "<u:a> <u:p> 1 .", TURTLE).status == 201


WRITES = [
    *(("POST", path, INSERT, FORM) for path in ("/update", "/ds/update", "/ds")),
    *(
        (method, path, TWO, QUADS)
        for method in ("POST", "PUT")
        for path in ("/store", "/sparql", "/ds", "/ds/data")
    ),
    ("DELETE", "/ds/data?default", None, {}),
]


def test_the_guards_cover_every_route(empty, monkeypatch):
    def statuses(server, **more):
        return {server.request(*each[:3], each[3] | more).status for each in WRITES}

    with serving(empty, "--dataset=ds") as server:
        assert statuses(server) == {403}
        for path in "/query", "/ds", "/ds/get", "/store", "/prefixes", "/$/ping":
            assert server.request("GET", path, headers={"Host": "a.test"}).status == 403
    monkeypatch.setenv("TRIVIUM_TOKEN", "secret")
    with serving(empty, "--dataset=ds", "--writable") as server:
        token = {"Authorization": "Bearer secret"}
        assert statuses(server) == {401}
        assert statuses(server, Origin="http://a.test", **token) == {403}
        assert everything(server) == ""
        assert statuses(server, **token) == {200}


SELECT, CONSTRUCT = "SELECT * {}", "CONSTRUCT {} {}"


@pytest.mark.parametrize(
    ("query", "parameters", "accept", "expected"),
    [
        (SELECT, {"format": "csv"}, "*/*", "text/csv"),
        (SELECT, {"output": "TSV"}, BROWSER, "text/tab-separated-values"),
        (SELECT, {"format": "json"}, BROWSER, "application/sparql-results+json"),
        (SELECT, {"format": "text/csv"}, "", "text/csv"),
        (SELECT, {"output": "text"}, "*/*", "text/plain"),
        (SELECT, {"format": "json"}, "text/csv, */*;q=0.1", "text/csv"),
        (SELECT, {"format": "auto"}, "*/*", "application/sparql-results+json"),
        (CONSTRUCT, {"format": "json"}, "*/*", "application/ld+json"),
        (CONSTRUCT, {"output": "xml"}, "*/*", "application/rdf+xml"),
        (CONSTRUCT, {"format": "csv"}, "*/*", "text/turtle"),
        (CONSTRUCT, {}, "application/json", "application/ld+json"),
        (SELECT, {}, "text/plain", "text/plain"),
        (SELECT, {}, "text/plain, */*;q=0.1", "application/sparql-results+json"),
    ],
)
def test_a_parameter_chooses_the_format(server, query, parameters, accept, expected):
    got = server.request("GET", target(query, **parameters), headers={"Accept": accept})
    assert got.getheader("Content-Type").split(";")[0] == expected


@pytest.mark.parametrize("name", ["store", "a/b", "$", ".."])
def test_a_name_that_would_hide_a_route(empty, name):
    assert "dataset" in trivium("serve", empty, "--dataset", name, status=1).stderr


def test_serving_a_file():
    file = ROOT / "tools/sample.ttl"
    with serving(file) as server:
        os.kill(server.process.pid, signal.SIGHUP)
        assert "stays in use" in server.process.stderr.readline()
        assert lines(server.url, "ASK { :Aare :flowsInto :Rhine }") == ["true"]
    assert "would be lost" in trivium("serve", file, "--writable", status=1).stderr


def test_update_at_a_url(tmp_path):
    token = tmp_path / "token"
    token.write_text("secret\n")
    with serving(tmp_path / "db", "--writable", f"--token-file={token}") as server:
        url, text = (
            server.url.replace("sparql", "update"),
            "INSERT DATA { <a> <p> 'é' }",
        )
        assert "status 401" in trivium("update", url, text, status=1).stderr
        run = trivium("update", url, text, "--base=http://e/", f"--token-file={token}")
        assert run.stderr == "1 inserted, 0 deleted\n"
        assert everything(server) == '<http://e/a> <http://e/p> "é" .\n'
        error = trivium("update", url, "INSERT", f"--token-file={token}", status=1)
        assert "line 1, column 7" in error.stderr
