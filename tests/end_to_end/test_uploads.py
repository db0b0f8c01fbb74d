"""Large bodies: what is checked before them, and their limits in size and time."""

import gzip
import http.client
import json
import os
import re
import resource
import time
from pathlib import Path
from urllib.parse import urlencode

import pytest

from tests.end_to_end.harness import (
    ENDLESS,
    NUMBERED,
    PREFIX,
    serving,
    trivium,
    wait_until,
)
from tests.end_to_end.mock_endpoint import mock_document

GRAPH = "/store?graph=e:g"
TRIPLE = b"<e:s> <e:p> <e:o> .\n"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}
UPDATE = {"Content-Type": "application/sparql-update"}
QUERY = {"Content-Type": "application/sparql-query"}
PARTS = {"Content-Type": "multipart/form-data; boundary=b"}
KINDS = ["graph", "parts", "update", "form"]


def upload(kind, triples):
    """The arguments of a request that puts `triples` into the graph."""
    update = b"INSERT DATA { GRAPH <e:g> {\n%b} }" % triples
    return {
        "graph": lambda: ("PUT", GRAPH, triples, {}),
        "parts": lambda: ("POST", GRAPH, b"--b\r\n\r\n%b\r\n--b--" % triples, PARTS),
        "update": lambda: ("POST", "/sparql", update, UPDATE),
        "form": lambda: (
            "POST",
            "/sparql",
            urlencode({"update": update}).encode(),
            FORM,
        ),
    }[kind]()


def long_triples(count):
    return b"".join(b'<e:s> <e:p> "%d %b" .\n' % (i, b"x" * 1000) for i in range(count))


def header(method, path, fields):
    lines = "".join(f"{name}: {value}\r\n" for name, value in fields.items())
    return f"{method} {path} HTTP/1.1\r\n{lines}\r\n".encode()


def answer(client):
    response = http.client.HTTPResponse(client)
    response.begin()
    return response.status, response.read().decode()


def spools(server, directory):
    """How many files without a name the server has open in `directory`."""
    files = map(os.path.realpath, Path(f"/proc/{server.process.pid}/fd").iterdir())
    return sum(f.startswith(f"{directory}/") and "(deleted)" in f for f in files)


@pytest.mark.parametrize("kind", KINDS)
def test_an_upload_may_pass_the_default_of_max_request(writable, kind):
    triples = long_triples(17_000)
    assert writable.request(*upload(kind, triples)).data.startswith(b"17000 inserted")
    stored = writable.request("GET", GRAPH, headers={"Accept": "text/plain"}).data
    assert sorted(stored.splitlines()) == sorted(triples.splitlines())


def test_an_upload_is_not_held_in_memory(writable):
    comments = [b"#%b\n" % (b"x" * 1022) * 1024] * 300
    assert writable.request("PUT", GRAPH, [*comments, TRIPLE]).status == 201
    status = Path(f"/proc/{writable.process.pid}/status").read_text()
    assert int(re.search(r"VmHWM:\s*(\d+)", status)[1]) < 200_000


def test_a_form_may_have_parameters_on_both_sides_of_a_long_update(writable):
    writable.request("PUT", GRAPH, TRIPLE)
    text = f'INSERT {{ ?s ?p "{"é&=%" * 40_000}" }} WHERE {{ ?s ?p ?o }}'
    form = urlencode({"a": "b", "update": text, "using-graph-uri": "e:g"}).encode()
    chunks = [form[at : at + 1001] for at in range(0, len(form), 1001)]
    assert writable.request("POST", "/sparql", chunks, FORM).data.startswith(b"1 ins")
    assert writable.get("SELECT ?o { ?s ?p ?o }", "text/csv").data.decode() == (
        f"o\r\n{'é&=%' * 40_000}\r\n"
    )
    for end in "%", "%4", "&update=":
        assert writable.request("POST", "/sparql", f"update={end}", FORM).status == 400


@pytest.mark.parametrize("expect", [{}, {"Expect": "100-continue"}], ids=len)
def test_the_header_is_enough_for_a_refusal(empty, tmp_path, expect):
    (tmp_path / "token").write_text("secret")
    token = {"Authorization": "Bearer secret"}
    with serving(empty, "--writable", "--token-file", tmp_path / "token") as server:
        for method, path, fields, status in [
            ("PUT", GRAPH, {}, 401),
            ("POST", "/sparql", UPDATE, 401),
            ("PUT", GRAPH, token | {"Origin": "https://a.test"}, 403),
            ("PUT", "/absent", token, 404),
            ("PUT", "/sparql", token, 405),
            ("PUT", GRAPH, token | {"If-Match": "*"}, 412),
            ("PUT", GRAPH, token | {"Content-Length": 65 << 30}, 413),
            ("POST", "/sparql", FORM | {"Content-Length": 17 << 20}, 413),
            ("PUT", GRAPH, token | {"Content-Type": "image/png"}, 415),
            ("PUT", GRAPH, token | {"Content-Encoding": "br"}, 415),
        ]:
            with server.socket() as client:
                sent = {"Content-Length": 1000} | expect | fields
                client.sendall(header(method, path, sent))
                assert client.recv(12) == b"HTTP/1.1 %d" % status


def test_a_client_that_sends_all_before_it_reads_sees_the_refusal(server):
    def slowly():
        for _ in range(25):
            yield bytes(1 << 20)
            time.sleep(0.1)

    assert b"--writable" in server.request("PUT", GRAPH, slowly()).data


@pytest.mark.parametrize("kind", KINDS)
def test_a_body_under_way_holds_no_lock_and_a_cut_one_changes_nothing(
    empty, tmp_path, kind
):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    method, path, body, fields = upload(kind, long_triples(1000))
    with serving(empty, "--writable", "--temp-dir", scratch) as server:
        with server.socket() as client:
            length = {"Content-Length": len(body) + 1}
            client.sendall(header(method, path, fields | length) + body)
            wait_until(lambda: spools(server, scratch) == 1)
            assert server.request("PUT", "/store?default", TRIPLE).status == 200
        wait_until(lambda: spools(server, scratch) == 0)
        assert server.request("GET", GRAPH).status == 404


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("options", "named"),
    [
        (["--max-upload=50K"], b"--max-upload"),
        (["--max-request=50K"], b"--max-request"),
        (["--max-request=100", "--max-upload=50K"], b"--max-upload"),
    ],
)
def test_limits_count_unpacked_bytes(empty, kind, options, named):
    with serving(empty, "--writable", *options) as server:
        method, path, body, fields = upload(kind, long_triples(60))
        packed = fields | {"Content-Encoding": "gzip"}
        ways = [(body, fields), ([body], fields), (gzip.compress(body), packed)]
        if kind in ("graph", "parts"):
            ways.append(upload(kind, gzip.compress(long_triples(60)))[2:])
        for way in ways:
            response = server.request(method, path, *way)
            assert (response.status, named in response.data) == (413, True)
        assert server.request("GET", GRAPH).status == 404
        assert server.request(*upload(kind, long_triples(40))).status < 300


def test_a_query_is_no_upload(empty):
    query = b"ASK {} #" + b"x" * 2000
    packed = {"Content-Encoding": "gzip"}
    with serving(empty, "--writable", "--max-request=1K", "--max-upload=1M") as server:
        for body, fields in [
            (query, QUERY),
            (b"query=" + query, FORM),
            (b"update=&other=" + query, FORM),
            (gzip.compress(query), QUERY | packed),
            (gzip.compress(b"query=" + query), FORM | packed),
            # The outer layer gives much, and the inner one next to nothing.
            (
                gzip.compress(gzip.compress(b"") * 1000 + gzip.compress(b"ASK {}")),
                QUERY | {"Content-Encoding": "gzip, gzip"},
            ),
        ]:
            response = server.request("POST", "/sparql", body, fields)
            assert (response.status, b"--max-request" in response.data) == (413, True)


@pytest.mark.parametrize(
    ("option", "status"), [("--max-upload=1K", 413), ("--max-request=1K", 200)]
)
def test_only_max_upload_bounds_load(empty, option, status):
    with (
        mock_document(long_triples(5).decode()) as (host, _),
        serving(empty, "--writable", option, "--allow-host", host) as server,
    ):
        response = server.request("POST", "/sparql", f"LOAD <http://{host}/>", UPDATE)
        assert response.status == status
        assert (b"--max-upload" in response.data) == (status == 413)


@pytest.mark.parametrize("kind", KINDS)
def test_an_upload_outlasts_the_client_timeout_while_it_advances(empty, kind):
    method, path, body, fields = upload(kind, long_triples(30))

    def slowly():
        for at in range(0, len(body), 2000):
            yield body[at : at + 2000]
            time.sleep(0.1)

    with serving(empty, "--writable", "--client-timeout=1") as server:
        response = server.request(method, path, slowly(), fields)
        assert response.data.startswith(b"30 inserted")


@pytest.mark.parametrize("drop", [b"", b" "], ids=["stalls", "trickles"])
def test_an_upload_that_hardly_advances_is_dropped(empty, drop):
    with (
        serving(empty, "--writable", "--client-timeout=0.2") as server,
        server.socket() as client,
    ):
        client.sendall(header("PUT", GRAPH, {"Content-Length": 10**9}))
        client.sendall(long_triples(1000))
        while server.metric('requests_total{status="408"}') == 0:
            client.sendall(drop)
            time.sleep(0.02)
        status, text = answer(client)
        assert (status, "--client-timeout" in text) == (408, True)


def test_a_time_limit_that_was_asked_for_holds_for_writes(empty):
    trivium("import", empty, "-", input=PREFIX + NUMBERED)
    runaway = ENDLESS.replace("SELECT *", "INSERT { :a :b :c } WHERE")
    with serving(empty, "--writable", "--timeout=0.2") as server:
        response = server.request("POST", "/sparql", runaway + " " * 10**6, UPDATE)
        assert response.status == 504
        assert re.search(rb"of 0.2 s.*--timeout", response.data)
    with serving(empty, "--writable") as server:
        for kind in KINDS:
            method, path, *rest = upload(kind, long_triples(100))
            path += ("&" if "?" in path else "?") + "timeout=1e-6"
            response = server.request(method, path, *rest)
            assert response.status == 504
            assert b"parameter timeout" in response.data
        assert server.request("GET", GRAPH).status == 404


def test_no_room_for_an_upload_is_507(writable):
    resource.prlimit(writable.process.pid, resource.RLIMIT_FSIZE, (10**6, 10**6))
    response = writable.request("PUT", GRAPH, long_triples(3000))
    assert (response.status, b"File too large" in response.data) == (507, True)
    assert writable.request("PUT", GRAPH, TRIPLE).status == 201


def test_the_log_has_the_start_of_an_update(empty, tmp_path):
    log = tmp_path / "log"
    with (
        log.open("w") as out,
        serving(empty, "--writable", "--log-requests", stdout=out) as server,
    ):
        request = upload("update", long_triples(500))
        assert server.request(*request).data.startswith(b"500 inserted")
    assert json.loads(log.read_text())["sparql"] == request[2][:4096].decode()


def test_warnings_follow_the_counts(writable):
    response = writable.request("PUT", GRAPH, '<e:s> <e:p> "x"@abcdefghijk .')
    counts, warning = response.data.decode().splitlines()
    assert counts == "1 inserted, 0 deleted"
    assert re.match("warning: .*abcdefghijk", warning)
