"""What keeps a public endpoint responsive, and how it is watched and stopped."""

import http.client
import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from threading import Event

import pytest

from tests.end_to_end.harness import (
    DOWNSTREAM,
    ENDLESS,
    NUMBERS,
    PAIRS,
    PATIENCE,
    PREFIX,
    raw_get,
    serving,
    target,
    trivium,
    wait_until,
)

PRODUCT = "?a :number ?m . ?b :number ?n"
TRIPLE = PRODUCT + " . ?c :number ?o"
DOUBLING = " ".join(f"BIND(CONCAT(?s{i}, ?s{i}) AS ?s{i + 1})" for i in range(26))
# One for each kind of loop. None gives a row.
RUNAWAYS = {
    "filter": ENDLESS.removeprefix(PREFIX),
    "sort": f"SELECT * {{ {TRIPLE} . ?d :number ?p }} ORDER BY ?n LIMIT 1",
    "group": f"SELECT (SUM(?m * ?n * ?o) AS ?sum) {{ {TRIPLE} }}",
    "offset": f"SELECT * {{ {TRIPLE} . ?d :number ?p }} OFFSET 9999999999999",
    "exists": f"ASK {{ {TRIPLE} FILTER NOT EXISTS {{ {TRIPLE} }} }}",
    "replace": f'ASK {{ BIND("a" AS ?s0) {DOUBLING.partition(" BIND(CONCAT(?s21")[0]} '
    'FILTER(REPLACE(?s21, "a*b|a", "x") = "") }',
    "hashes": f'ASK {{ BIND("a" AS ?s0) {DOUBLING.partition(" BIND(CONCAT(?s20")[0]} '
    f'{PRODUCT} FILTER(SHA512(CONCAT(?s20, STR(?m + ?n))) = "") }}',
}


@pytest.mark.parametrize("name", RUNAWAYS)
def test_request_lowers_the_timeout(server, name):
    response = server.request("GET", target(PREFIX + RUNAWAYS[name], timeout=0.05))
    assert response.status == 504
    assert b"time limit of 0.05 s" in response.data


def test_request_cannot_raise_the_timeout(store):
    with serving(store, "--timeout=0.1") as server:
        for asked in ("0", "1000", "inf"):
            response = server.request("GET", target(ENDLESS, timeout=asked))
            assert (response.status, b"of 0.1 s" in response.data) == (504, True)
        for asked in ("-1", "nan", "soon"):
            assert server.request("GET", target(ENDLESS, timeout=asked)).status == 400


def test_timeout_after_the_header_breaks_the_connection(store):
    with serving(store, "--timeout=1") as server, closing(server.connect()) as client:
        client.request("GET", target(PAIRS))
        unread = client.getresponse()
        assert "time limit" in server.process.stderr.readline()
        with pytest.raises(http.client.IncompleteRead):
            unread.read()
        wait_until(lambda: server.metric("broken_answers_total") == 1)


@pytest.mark.parametrize(
    "query",
    [
        f'SELECT (STRLEN(?s26) AS ?n) {{ BIND("a" AS ?s0) {DOUBLING} }}',
        "ASK { VALUES ?x { " + "1 " * 400_000 + "} }",
        "ASK { " + " UNION ".join(f"{{ ?s ?p ?v{i} }}" for i in range(1500)) + " }",
    ],
    ids=["strings", "parser", "operators"],
)
def test_memory_limit(store, query):
    headers = {"Content-Type": "application/sparql-query"}
    with serving(store, "--query-memory=16M") as server:
        response = server.request("POST", "/sparql", PREFIX + query, headers)
        assert response.status == 507
        assert b"memory limit of 16 MiB" in response.data
        wait_until(lambda: server.metric("request_memory_bytes") == 0)


@pytest.mark.parametrize(
    "inner",
    [
        f"SELECT ?a ?b {{ {PRODUCT} }} ORDER BY DESC(?n) ?m",
        f"SELECT DISTINCT ?a ?b {{ {{ {PRODUCT} }} UNION {{ {PRODUCT} }} }}",
        f"SELECT ?a ?b (COUNT(*) AS ?one) {{ {PRODUCT} }} GROUP BY ?a ?b",
        f"SELECT DISTINCT (CONCAT(STR(?a), STR(?b)) AS ?x) {{ {PRODUCT} }}",
        f"SELECT (CONCAT(STR(?a), STR(?b)) AS ?x) {{ {PRODUCT} }}",
        f"{{ SELECT ?a ?b {{ {PRODUCT} }} LIMIT 999999999 }} "
        f"{{ SELECT ?a ?b {{ {PRODUCT} }} LIMIT 999999999 }}",
    ],
    ids=["sort", "distinct", "group", "distinct terms", "terms", "hash join"],
)
def test_large_operators_spill_within_the_limit(store, inner):
    query = PREFIX + f"SELECT (COUNT(DISTINCT *) AS ?n) (COUNT(*) AS ?m) {{ {inner} }}"
    with serving(store, "--query-memory=32M") as server:
        rows = b"n,m\r\n%d,%d\r\n" % (NUMBERS**2, NUMBERS**2)
        assert server.get(query, "text/csv").data == rows


def test_overload_refuses_only_long_queries(store):
    with serving(store, "--max-queries=3") as server, ExitStack() as clients:
        for _ in range(3):
            clients.enter_context(server.socket()).sendall(raw_get(ENDLESS))
        wait_until(lambda: server.metric("long_requests") == 3)
        response = server.get(ENDLESS)
        assert (response.status, response.headers["Retry-After"]) == (503, "1")
        assert server.get(PAIRS).status == 503
        assert server.get(DOWNSTREAM).status == 200
        clients.close()
        wait_until(lambda: server.metric("long_requests") == 0)
        assert server.metric('requests_total{status="503"}') == 2


def test_a_long_query_gets_its_turns_beside_runaways(server):
    with ExitStack() as clients:
        for _ in range(8):
            clients.enter_context(server.socket()).sendall(raw_get(ENDLESS))
        query = PREFIX + f"SELECT (SUM(?m * ?n) AS ?sum) {{ {PRODUCT} }}"
        answer = server.get(query, "text/csv").data
        assert answer == b"sum\r\n%d\r\n" % sum(range(NUMBERS)) ** 2
        assert server.metric("long_requests") >= 8


def test_slow_and_idle_clients_are_dropped(store):
    with serving(store, "--client-timeout=0.2") as server:
        with server.socket() as idle:
            assert idle.recv(100) == b""
        with server.socket() as slow:
            slow.sendall(b"GET /sparql HTTP/1.1\r\n")
            while server.metric('requests_total{status="408"}') == 0:
                slow.sendall(b"Again: and again\r\n")
                time.sleep(0.02)
            assert slow.recv(100).startswith(b"HTTP/1.1 408 ")


def test_request_size(store):
    headers = {"Content-Type": "application/sparql-query"}
    with serving(store, "--max-request=1K") as server:
        for size, status in (1024, 200), (1025, 413):
            body = "ASK {}".ljust(size)
            assert server.request("POST", "/sparql", body, headers).status == status


def test_health_metrics_and_log(store, tmp_path):
    log = tmp_path / "log"
    with (
        log.open("w") as out,
        serving(store, "--log-requests", stdout=out) as server,
        closing(server.connect()) as client,
    ):
        for path in "/health", target('ASK { "\n'), "/metrics":
            client.request("GET", path, headers={"X-Forwarded-For": "192.0.2.1"})
            metrics = client.getresponse().read().decode()
    assert 'trivium_requests_total{status="400"} 1\n' in metrics
    assert 'trivium_request_duration_seconds_bucket{le="+Inf"} 2\n' in metrics
    health, query, _ = map(json.loads, log.read_text().splitlines())
    assert (health["path"], health["status"]) == ("/health", 200)
    assert (query["sparql"], query["status"]) == ('ASK { "\n', 400)
    assert (query["client"], query["forwarded_for"]) == ("127.0.0.1", "192.0.2.1")
    assert "expected" in query["failure"]


def test_sigterm_lets_an_answer_end(store):
    with (
        serving(store, f"--grace={PATIENCE * 2}", "--client-timeout=999") as server,
        server.socket() as idle,
        closing(server.connect()) as client,
    ):
        client.request("GET", target(PAIRS), headers={"Accept": "text/csv"})
        response = client.getresponse()
        server.process.terminate()
        assert idle.recv(100) == b""
        assert response.read().count(b"\n") == NUMBERS**2 + 1
        assert server.process.wait(PATIENCE) == 0


def test_sighup_swaps_the_store_without_dropping_a_request(tmp_path):
    for name in "12":
        trivium("import", tmp_path / name, "-", input=f"<e:s> <e:p> {name} .")
    link = tmp_path / "current"
    link.symlink_to("1")
    done = Event()

    def ask():
        answers = set()
        with closing(server.connect()) as client:
            while not done.is_set():
                client.request("GET", target("SELECT ?o { ?s ?p ?o }"))
                (row,) = json.load(client.getresponse())["results"]["bindings"]
                answers.add(row["o"]["value"])
        return answers

    def swap(name):
        link.unlink()
        link.symlink_to(name)
        server.process.send_signal(signal.SIGHUP)
        return server.process.stderr.readline()

    with serving(link) as server, ThreadPoolExecutor(2) as pool:
        clients = [pool.submit(ask) for _ in range(2)]
        try:
            for name in "21" * 10 + "2":
                assert "anew" in swap(name)
                assert server.get(f"ASK {{ ?s ?p {name} }}").data.endswith(b"true}\n")
            assert "old store stays" in swap("missing")
            assert server.get("ASK { ?s ?p 2 }").data.endswith(b"true}\n")
        finally:
            done.set()
        assert all(client.result() <= {"1", "2"} for client in clients)
