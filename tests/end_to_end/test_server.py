import http.client
import json
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest

from tests.end_to_end.harness import (
    DOWNSTREAM,
    ENDLESS,
    NUMBERS,
    PAIRS,
    PREFIX,
    raw_get,
    serving,
    target,
    trivium,
    wait_until,
)

TRUE = b'{"head":{},"boolean":true}\n'
DIRECT = {"Content-Type": "application/sparql-query"}
FORM = {"Content-Type": "application/x-www-form-urlencoded; charset=utf-8"}
POST = b"POST /sparql HTTP/1.1\r\nContent-Type: application/sparql-query\r\n"
XML = "application/sparql-results+xml"
# XML cannot express the last row, which comes after the header has gone.
FAILS_LATE = (
    PREFIX + "SELECT * { { ?a :number [] . ?b :number ?n FILTER(?n < 20) } "
    'UNION { BIND("\\u0001" AS ?bad) } } ORDER BY ?bad'
)


@pytest.mark.parametrize(
    ("method", "path", "body", "headers"),
    [
        ("GET", "/sparql?format=json&query=ASK+{}&default-graph-uri=", None, {}),
        ("GET", "http://localhost/sparql?query=ASK%7b%7D", None, {}),
        pytest.param("GET", target("ASK {} #" + "x" * 500_000), None, {}, id="long"),
        ("POST", "/sparql", "query=ASK+%7B%7D&output=json", FORM),
        ("POST", "/sparql", "ASK {} # 100% + more", DIRECT),
        ("POST", "/sparql", [b"AS", b"K {", b" " * 100_000, b"}"], DIRECT),  # Chunked.
    ],
)
def test_ways_to_send_a_query(server, method, path, body, headers):
    response = server.request(method, path, body, headers)
    assert (response.status, response.data) == (200, TRUE)
    assert response.headers["Content-Type"] == "application/sparql-results+json"
    assert response.headers["Content-Length"] == str(len(TRUE))


@pytest.mark.parametrize(
    ("method", "path", "body", "headers", "status", "named"),
    [
        ("GET", target("ASK { ?s dx:title ?o }"), None, {}, 400, "dx:"),
        ("GET", "/sparql?query=ASK%7", None, {}, 400, "%25"),
        ("GET", "/sparql?query=ASK{}%23%FF", None, {}, 400, "UTF-8"),
        (
            "GET",
            target("ASK {}") + "&named-graph-uri=a+b",
            None,
            {},
            400,
            "named-graph-uri",
        ),
        (
            "GET",
            target('SELECT ("\\u0001" AS ?x) {}'),
            None,
            {"Accept": XML},
            400,
            "U+0001",
        ),
        ("POST", "/sparql", "q=ASK{}", FORM, 400, "named query"),
        ("GET", "/?query=ASK{}", None, {}, 404, "/sparql"),
        ("DELETE", "/sparql", None, {}, 405, "POST"),
        ("GET", target("ASK {}"), None, {"Accept": "image/png"}, 406, "text/csv"),
        ("POST", "/sparql", "ASK {}", {}, 415, "application/sparql-query"),
        ("POST", "/sparql", "update=CLEAR+ALL", FORM, 403, "read-only"),
        (
            "POST",
            "/sparql",
            "CLEAR ALL",
            {"Content-Type": "application/sparql-update"},
            403,
            "read-only",
        ),
        ("POST", "/sparql", "CLEAR ALL", DIRECT, 400, "CLEAR"),
    ],
)
def test_status_and_cause(server, method, path, body, headers, status, named):
    with closing(server.connect()) as connection:
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        assert response.status == status
        assert response.headers["Content-Type"] == "text/plain; charset=utf-8"
        assert named in response.read().decode()
        assert not response.will_close
        connection.request("GET", target("ASK {}"))
        assert connection.getresponse().read() == TRUE


@pytest.mark.parametrize(
    ("request_bytes", "status"),
    [
        (b"SELECT * { ?s ?p ?o }\r\n\r\n", 400),
        (POST + b"Content-Length: many\r\n\r\n", 400),
        (POST + b"Transfer-Encoding: chunked\r\n\r\n1;" + b"x" * 2**21, 400),
        (POST + b"Content-Length: 17000000\r\n\r\n" + b" " * 2**20, 413),
        (
            POST
            + b"Transfer-Encoding: chunked\r\n\r\n"
            + b"100000\r\n%b\r\n" % bytes(2**20) * 17,
            413,
        ),
        (raw_get("x" * 2**20), 431),
        (POST + b"Accept: text/csv\r\n" * 2**16 + b"\r\n", 431),
        (POST + b"Transfer-Encoding: gzip\r\n\r\n", 501),
    ],
    ids=lambda value: value if isinstance(value, int) else len(value),
)
def test_unreadable_request_is_refused(server, request_bytes, status):
    assert server.exchange(request_bytes).startswith(b"HTTP/1.1 %d " % status)


def test_deep_nesting_is_an_error(server):
    query = "ASK " + "{" * 100_000 + "}" * 100_000
    assert server.request("POST", "/sparql", query, DIRECT).status == 400


def test_expect_continue(server):
    with server.socket() as client, client.makefile("rb") as reader:
        fields = b"Expect: 100-continue\r\nConnection: close\r\nContent-Length: 6\r\n"
        client.sendall(POST + fields + b"\r\n")
        assert reader.readline() == b"HTTP/1.1 100 Continue\r\n"
        client.sendall(b"ASK {}")
        assert reader.read().endswith(TRUE)


def test_pipelined_requests_and_head(server):
    head = raw_get(ENDLESS).replace(b"GET", b"HEAD")
    missing = b"HEAD /absent HTTP/1.1\r\n\r\n\r\n"
    last = raw_get("ASK {}", fields="Connection: close\r\n")
    *headers, body = server.exchange(head + missing + last).split(b"\r\n\r\n")
    assert [header[:12] for header in headers] == [
        b"HTTP/1.1 %d" % s for s in (200, 404, 200)
    ]
    assert body == TRUE


def test_http_1_0_gets_no_chunks(server):
    query = PAIRS + " LIMIT 20000"
    kept = raw_get("ASK {}", "1.0", "Connection: keep-alive\r\n")
    first, second, body = server.exchange(kept + raw_get(query, "1.0")).split(
        b"\r\n\r\n"
    )
    assert b"Connection: keep-alive" in first
    assert b"Connection: close" in second
    assert body == server.get(query).data


def test_loopback_is_not_compressed(server):
    path = target(PAIRS + " LIMIT 100")
    response = server.request("GET", path, headers={"Accept-Encoding": "gzip"})
    assert len(json.loads(response.data)["results"]["bindings"]) == 100


def test_concurrent_clients_each_keep_one_connection(server):
    def converse(client):
        with closing(server.connect()) as connection:
            for number in range(client * 50, client * 50 + 50):
                query = PREFIX + f"SELECT ?n {{ :n{number} :number ?n }}"
                connection.request("GET", target(query), headers={"Accept": "text/csv"})
                response = connection.getresponse()
                assert response.read() == b"n\r\n%d\r\n" % number
                assert not response.will_close

    with ThreadPoolExecutor(16) as pool:
        list(pool.map(converse, range(16)))


def test_1_2_million_rows_arrive_whole(server):
    def pair(node):
        if "value" in node:
            return int(node["value"].removeprefix("http://example.org/n"))
        return node["a"] * NUMBERS + node["b"] if "a" in node else node

    response = server.get(PAIRS)
    assert response.headers["Transfer-Encoding"] == "chunked"
    rows = json.loads(response.data, object_hook=pair)["results"]["bindings"]
    assert sorted(rows) == list(range(NUMBERS**2))


def test_late_failure_breaks_the_connection(server):
    with pytest.raises(http.client.IncompleteRead):
        server.get(FAILS_LATE, XML)
    assert "U+0001" in server.process.stderr.readline()
    with pytest.raises(ConnectionResetError):
        server.exchange(raw_get(FAILS_LATE, "1.0", f"Accept: {XML}\r\n"))


def start_endless_query(server, client):
    before = server.cpu_ticks()
    client.sendall(raw_get(ENDLESS))
    wait_until(lambda: server.cpu_ticks() > before + 5)


def test_disconnect_stops_the_query(server):
    idle = server.threads()
    with server.socket() as client:
        start_endless_query(server, client)
        assert server.threads() > idle
        assert server.get(DOWNSTREAM).status == 200
    wait_until(lambda: server.threads() == idle)


@pytest.fixture
def hasty_server(store):
    with serving(store, "--grace=0.2") as running:
        yield running


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_signal_ends_idle_busy_and_stalled_connections(hasty_server, stop):
    server = hasty_server
    with server.socket(), server.socket() as busy, closing(server.connect()) as stalled:
        stalled.request("GET", target(PAIRS))
        unread = stalled.getresponse()
        start_endless_query(server, busy)
        server.process.send_signal(stop)
        assert server.process.wait(30) == 0  # Before the idle limit would help.
        assert busy.recv(100).startswith(b"HTTP/1.1 503 ")
        with pytest.raises(http.client.IncompleteRead):
            unread.read()


def test_too_many_connections(server):
    idle = server.threads()
    with ExitStack() as open_sockets:
        for _ in range(512):
            open_sockets.enter_context(server.socket())
        response = server.get("ASK {}")
        assert (response.status, response.headers["Retry-After"]) == (503, "1")
    wait_until(lambda: server.threads() == idle)
    assert server.get("ASK {}").data == TRUE


def test_port_in_use(server, store):
    run = trivium("serve", store, "--port", str(server.port), status=1)
    assert f"port {server.port}" in run.stderr


def test_union_default_graph(server, store):
    query = PREFIX + "ASK { :in :named :graph }"
    assert json.loads(server.get(query).data)["boolean"] is False
    with serving(store, "--union-default-graph") as union:
        assert union.get(query).data == TRUE
        assert b"UnionDefaultGraph" in union.request("GET", "/sparql").data


def test_sees_an_import_by_another_process(tmp_path):
    trivium("import", tmp_path, "-", input="<e:s> <e:p> 1 .")
    with serving(tmp_path) as server:
        assert server.get("ASK { ?s ?p 2 }").data != TRUE
        trivium("import", tmp_path, "-", input="<e:s> <e:p> 2 .")
        assert server.get("ASK { ?s ?p 2 }").data == TRUE
