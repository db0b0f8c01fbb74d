"""The URLs of graphs, and conditional requests for them."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.end_to_end.harness import serving, target

GRAPH = "/store?graph=e:g"
OLD = b'<e:s> <e:p> "old" .\n'
NEW = b'<e:s> <e:p> "new" .\n'
UPDATE = {"Content-Type": "application/sparql-update"}


def read(server, path=GRAPH, method="GET", fields=None):
    return server.request(method, path, None, {"Accept": "text/plain"} | (fields or {}))


def tag_of(server, path=GRAPH):
    return read(server, path).headers["ETag"]


@pytest.mark.parametrize("path", [GRAPH, "/store?default", "/store/g"])
def test_a_tag_follows_its_own_graph_and_representation(writable, path):
    writable.request("PUT", path, OLD)
    tag = tag_of(writable, path)
    assert read(writable, path, "HEAD").headers["ETag"] == tag
    types = "text/turtle", "text/n3", "application/n-triples", "application/rdf+xml"
    others = {read(writable, path, fields={"Accept": t}).headers["ETag"] for t in types}
    assert len(others - {tag}) == len(types)
    writable.request("PUT", "/store?graph=e:other", NEW)
    assert tag_of(writable, path) == tag
    for other in others:
        assert writable.request("POST", path, "", {"If-Match": other}).status == 200
    writable.request("PUT", path, NEW)
    assert tag_of(writable, path) != tag


@pytest.mark.parametrize("method", ["GET", "HEAD"])
def test_conditional_reads(writable, method):
    writable.request("PUT", GRAPH, OLD)
    tag = tag_of(writable)
    date = "Fri, 01 Jan 2100 00:00:00 GMT"
    with closing(writable.connect()) as client:
        for fields, status in [
            ({"If-None-Match": tag}, 304),
            ({"If-None-Match": f'"a,b", W/{tag}'}, 304),
            ({"If-None-Match": "*"}, 304),
            ({"If-None-Match": '"a,*,b"'}, 200),
            ({"If-None-Match": tag, "Accept": "text/turtle"}, 200),
            ({"If-Match": f'"a", {tag}'}, 200),
            ({"If-Match": '"a"', "If-None-Match": tag}, 412),
            ({"If-Modified-Since": date}, 200),
            ({"Range": "bytes=0-3"}, 200),
        ]:
            client.request(method, GRAPH, None, {"Accept": "text/plain"} | fields)
            response = client.getresponse()
            assert response.status == status, fields
            assert (b"old" in response.read()) == ((method, status) == ("GET", 200))
            if status == 304:
                assert response.headers["ETag"] == tag
                assert "Accept" in response.headers["Vary"]
    assert read(writable, "/store/absent", method, {"If-Match": "*"}).status == 404


@pytest.mark.parametrize("method", ["PUT", "POST", "DELETE"])
def test_conditional_writes(writable, method):
    writable.request("PUT", GRAPH, NEW)
    stale = tag_of(writable)
    writable.request("PUT", GRAPH, OLD)
    tag = tag_of(writable)
    for fields, status in [
        ({"If-Match": stale}, 412),
        ({"If-Match": f"W/{tag}"}, 412),
        ({"If-Match": tag.strip('"')}, 412),
        ({"If-Match": ""}, 412),
        ({"If-None-Match": "*"}, 412),
        ({"If-None-Match": f"{stale}, W/{tag}"}, 412),
        ({"If-None-Match": tag.strip('"')}, 400),
    ]:
        assert writable.request(method, GRAPH, NEW, fields).status == status, fields
    assert read(writable).data == OLD
    fields = {"If-Match": f"{stale},{tag}", "If-None-Match": stale}
    assert writable.request(method, GRAPH, NEW, fields).status == 200
    assert read(writable).data != OLD


def test_conditions_on_a_missing_graph(writable):
    assert writable.request("PUT", GRAPH, NEW, {"If-Match": "*"}).status == 412
    assert writable.request("DELETE", GRAPH, None, {"If-Match": "*"}).status == 404
    assert writable.request("PUT", GRAPH, NEW, {"If-None-Match": "*"}).status == 201
    assert writable.request("PUT", GRAPH, OLD, {"If-Match": "*"}).status == 200


def test_a_condition_is_tested_when_the_body_has_arrived(writable):
    writable.request("PUT", GRAPH, OLD)
    request = (
        f"PUT {GRAPH} HTTP/1.1\r\nIf-Match: {tag_of(writable)}\r\nContent-Length: 1\r\n"
        "Expect: 100-continue\r\nConnection: close\r\n\r\n"
    )
    with writable.socket() as client, client.makefile("rb") as reader:
        client.sendall(request.encode())
        assert reader.readline() == b"HTTP/1.1 100 Continue\r\n"
        writable.request("PUT", GRAPH, NEW)
        client.sendall(b" ")
        assert b"HTTP/1.1 412 " in reader.read()
    assert read(writable).data == NEW


def test_one_of_many_writers_with_the_same_tag_wins(writable):
    writable.request("PUT", GRAPH, OLD)
    fields = {"If-Match": tag_of(writable)}

    def put(number):
        return writable.request("PUT", GRAPH, f"<e:s> <e:p> {number} .", fields).status

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(put, range(8))) == [200] + [412] * 7


def test_conditions_that_cannot_be_tested_do_not_pass_in_silence(writable):
    dated = {"If-Unmodified-Since": "Sat, 01 Jan 2000 00:00:00 GMT"}
    assert b"warning: If-Unmodified" in writable.request("PUT", GRAPH, OLD, dated).data
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    for fields in dated, {"If-Match": '"a"'}, {"If-None-Match": "*"}:
        for path, body, kind in [
            ("/sparql", "CLEAR ALL", UPDATE),
            ("/sparql", "update=CLEAR+ALL", form),
            ("/sparql?update=CLEAR+ALL", "", form),
        ]:
            assert writable.request("POST", path, body, kind | fields).status == 412
    assert read(writable).data == OLD


def test_a_page_of_a_named_origin_can_use_tags(store):
    origin = {"Origin": "https://a.test"}
    with serving(store, "--cors", "*") as server:
        response = read(server, "/store?default", fields=origin)
        assert (
            response.headers["Access-Control-Expose-Headers"] == "ETag, Trivium-Warning"
        )
        response = read(server, "/store?default", "OPTIONS", origin)
        assert "If-None-Match" in response.headers["Access-Control-Allow-Headers"]


@pytest.mark.parametrize("graph", ["?graph=e:g", "?default", "/?graph=e:g"])
def test_the_graph_store_answers_at_the_endpoint_too(writable, graph):
    path = "/sparql" + graph
    assert writable.request("PUT", path, OLD).status < 300
    writable.request("POST", path, NEW, {"Content-Type": "application/n-triples"})
    assert sorted(read(writable, path).data.splitlines(keepends=True)) == [NEW, OLD]
    assert read(writable, "/store" + graph).data == read(writable, path).data
    assert writable.request("DELETE", path).data == b"0 inserted, 2 deleted\n"


def test_an_operation_may_have_a_parameter_named_graph(writable):
    assert b"true" in writable.request("GET", target("ASK {}", graph="e:g")).data
    path = "/sparql?graph=e:g"
    for kind, body in [
        ("sparql-query", "ASK {}"),
        ("x-www-form-urlencoded", "query=ASK{}"),
    ]:
        fields = {"Content-Type": f"application/{kind}"}
        assert b"true" in writable.request("POST", path, body, fields).data
    writable.request("POST", path, b"INSERT DATA { %b }" % NEW, UPDATE)
    assert read(writable, "/store?default").data == NEW


def test_a_dataset_can_be_fetched(writable):
    writable.request("PUT", GRAPH, OLD)

    def fetch(accept):
        return writable.request("GET", "/sparql", headers={"Accept": accept})

    response = fetch("application/trig,application/n-quads;q=0.9,*/*;q=0.5")
    assert response.headers["Content-Type"] == "application/trig"
    assert b'"old"' in response.data
    quads = fetch("application/n-quads").data
    assert quads == b'<e:s> <e:p> "old" <e:g> .\n'
    assert b"Service" in fetch("application/n-quads,text/turtle;q=0.6").data


@pytest.mark.parametrize(
    ("fields", "root"),
    [
        ({"X-Forwarded-Proto": "https"}, "https://localhost"),
        ({"X-Forwarded-Proto": "HTTPS, http"}, "https://localhost"),
        (
            {"X-Forwarded-Host": "a.test:8, b.test", "X-Forwarded-Prefix": "/db/"},
            "http://a.test:8/db",
        ),
        (
            {
                "Forwarded": 'for="[::1]";Proto=https;host="a.test:8", host=b.test',
                "X-Forwarded-Host": "c.test",
            },
            "https://a.test:8",
        ),
        (
            {
                "X-Forwarded-Proto": "javascript",
                "X-Forwarded-Host": "a.test/> <e:x",
                "X-Forwarded-Prefix": "/a?b#",
            },
            "http://localhost",
        ),
        ({"X-Forwarded-Prefix": "@a.test"}, "http://localhost"),
    ],
)
def test_urls_behind_a_proxy(writable, fields, root):
    fields = fields | {"Host": "localhost"}
    location = writable.request("POST", "/store", "<> <e:p> 1 .", fields).headers[
        "Location"
    ]
    assert location.startswith(f"{root}/store/")
    for path in location.removeprefix(root), f"/store?graph={location}":
        assert read(writable, path, fields=fields).data.startswith(
            f"<{location}>".encode()
        )
    assert f"<{root}/sparql>".encode() in read(writable, "/sparql", fields=fields).data
    response = writable.request("GET", target("SELECT (<x> AS ?x) {}"), None, fields)
    assert f'"{root}/x"'.encode() in response.data


def test_a_graph_named_without_regard_to_the_proxy_stays_at_its_url(writable):
    name = "/store?graph=http://localhost/store/g"
    writable.request("PUT", name, OLD)
    fields = {"Host": "localhost", "X-Forwarded-Proto": "https"}
    assert read(writable, "/store/g", fields=fields).data == OLD
    assert writable.request("PUT", "/store/g", NEW, fields).status == 200
    assert read(writable, name).data == NEW
