"""RDF 1.2, JSON-LD and warnings, through the command and the server."""

import json
from urllib.parse import unquote

import pytest

from tests.end_to_end.harness import PREFIX, lines, serving, trivium
from tests.end_to_end.mock_endpoint import mock_replies, reply

ANNOTATED = PREFIX + ':a :says "hi"@en--ltr ~ :r {| :on <<( _:x :p 1 )>> |} .'
ALL = "SELECT * { ?s ?p ?o FILTER(?p != <http://example.org/on>) }"
CONTEXT = json.dumps({"@context": {"name": "urn:name"}})


def named_by(context):
    return json.dumps({"@context": context, "@id": "urn:a", "name": "Ann"})


@pytest.mark.parametrize("syntax", ["nt", "nq", "ttl", "trig", "rdfxml", "canonical"])
def test_each_export_reads_back(tmp_path, syntax):
    trivium("import", tmp_path / "a", "-", input=ANNOTATED)
    text = trivium("export", tmp_path / "a", "--format", syntax).stdout
    trivium("import", tmp_path / "b", "-", input=text)
    assert lines(tmp_path / "b", ALL) == lines(tmp_path / "a", ALL)
    inner = "SELECT ?o { ?r ?p <<( ?s ?q ?o )>> FILTER isBlank(?s) }"
    assert lines(tmp_path / "b", inner) == ["1", "?o"]


def test_updates_keep_the_index_of_triple_terms(empty):
    def update(text):
        trivium("update", empty, PREFIX + text)
        trivium("check", empty)

    update("INSERT DATA { _:a :p 1 ~ :r ; :q <<( _:a :p <<( :b :c 2 )>> )>> }")
    update("INSERT { :n :p <<( ?b :of ?t )>> } WHERE { ?s :q ?t BIND(BNODE() AS ?b) }")
    same = PREFIX + "SELECT ?n { ?s :p 1 . :n :p <<( [] :of <<( ?s :p ?t )>> )>> "
    same += "BIND(OBJECT(?t) AS ?n) }"
    assert lines(empty, same) == ["2", "?n"]
    update("DELETE WHERE { ?s :q <<( ?s :p ?t )>> ; :p 1 ~ :r }")
    trivium("compact", empty)
    trivium("check", empty)
    assert lines(empty, "SELECT ?s { ?s ?p ?o }") == ["<http://example.org/n>", "?s"]
    refusal = trivium(
        "update", empty, "DELETE WHERE { ?s ?p ?o {| ?q ?z |} }", status=1
    )
    assert "name the reifier" in refusal.stderr


def test_limits_are_named(empty):
    deep = "<x:s> <x:p> " + "<<( <x:s> <x:p> " * 33 + "<x:o>" + " )>>" * 33 + " ."
    for syntax in "nt", "ttl":
        run = trivium("import", empty, "-", "--format", syntax, input=deep, status=1)
        assert "deeper than the limit of 32" in run.stderr
    run = trivium("update", empty, "INSERT DATA {" + deep + "}", status=1)
    assert "deeper than the limit of 32" in run.stderr
    trivium("import", empty, "-", input=ANNOTATED)
    run = trivium("export", empty, "--format", "jsonld", status=1)
    assert "cannot express a triple term" in run.stderr


def test_triple_terms_pass_between_servers(empty):
    trivium("import", empty, "-", input=ANNOTATED)
    with serving(empty) as server:
        assert lines(server.url, ALL) == lines(empty, ALL)
        service = f"SELECT * {{ SERVICE <{server.url}> {{ {ALL} }} }}"
        assert lines(empty, service) == lines(empty, ALL)


def test_a_remote_context_needs_leave_or_a_copy(empty, tmp_path):
    link = 'Link: </c.jsonld>; rel="alternate"; type="application/ld+json"'
    page = reply(b"<html>", "Content-Type: text/html", link)
    with mock_replies(page, reply(CONTEXT.encode())) as remote:
        iri = f"http://{remote.host}/"
        file = tmp_path / "data.jsonld"
        file.write_text(named_by(iri))
        for command in (
            ("import", empty, file),
            ("update", empty, f"LOAD <{file.as_uri()}>"),
        ):
            message = trivium(*command, status=1).stderr
            assert f"--allow-host {remote.host}" in message
            assert f"--context {iri}=FILE" in message
        (tmp_path / "copy").write_text(CONTEXT)
        trivium("import", empty, file, f"--context={iri}={tmp_path / 'copy'}")
        assert remote.requests == []
        trivium("import", tmp_path / "b", file, file, "--allow-host", remote.host)
        assert [request.path for request in remote.requests] == ["/", "/c.jsonld"]
    for store in empty, tmp_path / "b":
        assert lines(store, "SELECT ?o { ?s <urn:name> ?o }") == ['"Ann"', "?o"]


def test_only_a_local_file_reads_a_local_context(writable, tmp_path):
    (tmp_path / "context").write_text(CONTEXT)
    (tmp_path / "data.jsonld").write_text(named_by("context"))
    assert '"Ann"' in lines(tmp_path / "data.jsonld", "SELECT ?o { ?s ?p ?o }")
    kind = {"Content-Type": "application/ld+json"}
    body = named_by((tmp_path / "context").as_uri())
    assert writable.request("PUT", "/store?default", body, kind).status == 403


def test_json_ld_and_datasets_over_http(writable):
    kind = "application/ld+json"
    body = named_by({"name": "urn:name"})
    put = writable.request("PUT", "/store?graph=urn:g", body, {"Content-Type": kind})
    assert put.status == 201
    node = {"@id": "urn:a", "urn:name": [{"@value": "Ann"}]}
    got = writable.request("GET", "/store?graph=urn:g", headers={"Accept": kind})
    assert json.loads(got.data) == [node]
    quads = "CONSTRUCT { GRAPH ?g { ?s ?p ?o } } { GRAPH ?g { ?s ?p ?o } }"
    assert json.loads(writable.get(quads, kind).data) == [
        {"@id": "urn:g", "@graph": [node]}
    ]
    assert writable.get(quads).headers["Content-Type"].startswith("application/n-quads")
    assert writable.get(quads, "text/turtle").status == 406


def test_a_warning_stands_beside_the_answer(store, server):
    query = "SELECT ?x { ?x ?p ?o FILTER(?p > 'é\"\\r\\n%') }"
    run = trivium("query", store, query)
    assert run.stdout == "?x\n"
    response = server.get(query, "text/tab-separated-values")
    assert response.data == b"?x\n"
    warning = unquote(response.headers["Trivium-Warning"].strip('"'))
    assert warning.startswith("FILTER (?p > 'é\"\\r\\n%') is a type error on each")
    assert run.stderr == f"trivium: warning: {warning}\n"
    assert "Trivium-Warning" not in server.get("ASK { ?s ?p -1 }").headers


def test_a_comment_ends_no_statement_of_a_large_file(tmp_path):
    statement = "<x:s{}> <x:p> 1 ; # A note.\r\r\n <x:q> 2 .\r\r\n"
    file = tmp_path / "large.ttl"
    file.write_bytes("".join(map(statement.format, range(50_000))).encode())
    assert "100,000 new" in trivium("import", tmp_path / "db", file).stderr


def test_lateral_warns_and_refuses_what_it_cannot_send(store):
    query = "SELECT * { ?s ?p ?o LATERAL { ?s <x:none> ?z } }"
    assert "lacks <x:none>" in trivium("query", store, query).stderr
    query = "SELECT * { ?s ?p ?o LATERAL { SERVICE <http://127.0.0.1:1/> "
    query += "{ SELECT * { ?s ?q ?z } LIMIT 1 } } }"
    assert "inside the subquery" in trivium("query", store, query, status=1).stderr
