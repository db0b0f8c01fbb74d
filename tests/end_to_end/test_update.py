"""Writing over HTTP and from the command line, and who may."""

import os

from rdflib import Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLUpdateStore

from tests.end_to_end.harness import serving, target, trivium, wait_until
from tests.end_to_end.mock_endpoint import mock_document

UPDATE = {"Content-Type": "application/sparql-update"}
INSERT = "INSERT DATA { <e:s> <e:p> <e:o> }"
TRIPLE = "<e:s> <e:p> <e:o> .\n"


def update(server, text=INSERT, **fields):
    return server.request("POST", "/sparql", text, UPDATE | fields)


def test_a_server_is_read_only_by_default(empty):
    with serving(empty) as server:
        for response in update(server), server.request("DELETE", "/store?default"):
            assert response.status == 403
            assert b"--writable" in response.data


def test_a_token_guards_every_write_and_no_read(empty, tmp_path):
    (tmp_path / "token").write_text("secret\n")
    with serving(empty, "--writable", "--token-file", tmp_path / "token") as server:
        for given in "", "Bearer", "Bearer secreT", "Bearer secret2", "Basic secret":
            response = update(server, Authorization=given)
            assert response.status == 401
            assert response.headers["WWW-Authenticate"] == "Bearer"
        assert server.request("PUT", "/store?default", TRIPLE).status == 401
        assert server.request("GET", "/store?default").data == b""
        assert update(server, Authorization="Bearer secret").status == 200


def test_beyond_loopback_writing_needs_a_token(empty):
    line = "serve", empty, "--writable", "--host", "0.0.0.0", "--port", "0"
    assert "token" in trivium(*line, status=1).stderr
    blank = os.environ | {"TRIVIUM_TOKEN": " "}
    assert "empty" in trivium(*line, status=1, env=blank).stderr


def test_other_origins_read_only_if_named_and_never_write(empty):
    options = "--writable", "--cors", "https://a.test", "--public-host", "proxy.test"
    with serving(empty, *options) as server:

        def read(method="GET", **fields):
            return server.request(method, target("ASK {}"), headers=fields)

        allow = "Access-Control-Allow-Origin"
        assert read(Origin="https://a.test").headers[allow] == "https://a.test"
        assert read("OPTIONS", Origin="https://a.test").headers[allow]
        assert read(Origin="https://b.test").headers[allow] is None
        for origin in "https://a.test", "null", "http://127.0.0.1:1":
            assert update(server, Origin=origin).status == 403
        for host in "rebound.test", "127.0.0.1.rebound.test:80", "localhost.test":
            assert read(Host=host).status == 403
        for host in "localhost:1", "[::1]:1", "PROXY.test":
            assert read(Host=host).status == 200
        assert trivium("export", empty).stdout == ""
        assert update(server, Origin=f"http://127.0.0.1:{server.port}").status == 200


def test_load_over_http_reaches_only_allowed_hosts(empty, tmp_path):
    (tmp_path / "a.nt").write_text(TRIPLE)
    with (
        mock_document(TRIPLE) as (other, asked),
        mock_document(TRIPLE, redirect=other) as (relay, _),
        mock_document(TRIPLE) as (good, _),
    ):
        allowed = "--allow-host", relay, "--allow-host", good
        with serving(empty, "--writable", *allowed) as server:
            sources = f"file://{tmp_path}/a.nt", f"http://{other}/", f"http://{relay}/"
            for source in *sources, f"http://{good}@{other}/":
                assert update(server, f"LOAD <{source}>").status == 403
            assert not asked
            assert update(server, f"LOAD <http://{good}/cut>").status == 502
            assert update(server, f"LOAD <http://{good}/>").data.startswith(b"1 ins")
        trivium("update", empty, f"LOAD <http://{relay}/> INTO GRAPH <e:g>")
        assert asked == ["/moved"]
    trivium("update", empty, "LOAD <a.nt> INTO GRAPH <e:h>", cwd=tmp_path)
    assert trivium("export", empty).stdout.count("\n") == 3


def test_the_command_line_and_a_server_share_a_store(empty):
    with serving(empty, "--writable") as server:
        assert trivium("update", empty, INSERT).stderr == "1 inserted, 0 deleted\n"
        trivium("compact", empty)
        assert update(server, "DELETE WHERE { ?s ?p ?o }").data.endswith(b"1 deleted\n")
        assert trivium("export", empty).stdout == ""


def test_a_server_compacts_by_itself(empty):
    with serving(empty, "--writable") as server:
        # In steps that are too small for a rebuild.
        for step in range(5):
            data = "".join(f"<e:s> <e:p> {1000 * step + i} ." for i in range(1000))
            assert update(server, f"INSERT DATA {{ {data} }}").status == 200
        wait_until(
            lambda: "not compacted 0" in " ".join(trivium("info", empty).stdout.split())
        )
        assert server.request("GET", "/store?default").data.count(b"\n") == 5000


def test_a_bad_put_keeps_the_graph(empty):
    with serving(empty, "--writable") as server:
        path = "/store?graph=e:g"
        assert server.request("PUT", path, TRIPLE).status == 201
        for body, kind, status in [
            (TRIPLE + "?", "text/turtle", 400),
            ("<e:a> <e:b> <e:c> <e:d> .", "application/n-quads", 400),
            ("--b\r\n\r\n" + TRIPLE, "multipart/form-data; boundary=b", 400),
            ("{", "application/ld+json", 400),
            ("{}", "text/n3-rules", 415),
        ]:
            assert (
                server.request("PUT", path, body, {"Content-Type": kind}).status
                == status
            )
        assert server.request("GET", path).data.decode() == TRIPLE


def test_rdflib_writes_with_its_defaults(empty):
    with serving(empty, "--writable") as server:
        graph = Graph(SPARQLUpdateStore(server.url, server.url), URIRef("e:g"))
        triple = URIRef("e:s"), URIRef("e:p"), Literal("é\n", lang="fr")
        graph.add(triple)
        assert list(graph) == [triple]
        graph.remove((None, None, None))
        assert len(graph) == 0
