"""Uses the HTTP interface of release 0.1. Run: python http_api.py TRIVIUM"""

import http.client
import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from xml.etree import ElementTree

TRIVIUM = os.path.abspath(sys.argv[1])
PATIENCE = 120
DATA = """PREFIX : <http://e/>
:Limmat :into :Aare . :Aare :into :Rhine . :Rhine :into :Sea .
:Zurich :name "Zürich"@de .
:g { :a :b :c }
:numbers { :n :is """
DATA += ", ".join(map(str, range(1000))) + " }"
DOWNSTREAM = "SELECT ?x { <http://e/Limmat> <http://e/into>+ ?x } ORDER BY ?x"
WATERS = ["http://e/Aare", "http://e/Rhine", "http://e/Sea"]
NUMBERS = "FROM <http://e/numbers> { ?s ?p ?a, ?b"
ONE = "<http://e/a> <http://e/b> <http://e/c> .\n"
FORM = "application/x-www-form-urlencoded"
TURTLE = {"Content-Type": "text/turtle"}
JSON = "application/sparql-results+json"


def trivium(*arguments, stdin):
    command = [TRIVIUM, *arguments]
    subprocess.run(command, input=stdin.encode(), capture_output=True, check=True)


class Server:
    def __init__(self, process):
        self.process = process
        found = (re.search(r"http://\S+:(\d+)/sparql", line) for line in process.stdout)
        match = next(filter(None, found))
        self.url, self.port = match[0], int(match[1])

    def send(self, method, target, body=None, headers=None, status=200):
        """Gives the response, with its body as `text`. "2xx" is any success."""
        client = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        with closing(client):
            client.request(method, target, body and body.encode(), headers or {})
            reply = client.getresponse()
            reply.text = reply.read().decode()
        good = reply.status // 100 == 2 if status == "2xx" else reply.status == status
        assert good, (method, target, reply.status, reply.text)
        return reply

    def query(self, text, parameters=(), status=200, **headers):
        target = "/sparql?" + urlencode([("query", text), *dict(parameters).items()])
        return self.send("GET", target, None, headers, status)

    def update(self, text, parameters=(), status="2xx", **headers):
        form = urlencode({"update": text, **dict(parameters)})
        self.send("POST", "/sparql", form, {"Content-Type": FORM, **headers}, status)

    def graph(self, target):
        accept = {"Accept": "application/n-triples"}
        return sorted(self.send("GET", target, None, accept).text.splitlines(True))


@contextmanager
def served(*options, store="db", **environment):
    with subprocess.Popen(
        [TRIVIUM, "serve", store, "--port", "0", *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | environment,
        text=True,
    ) as process:
        try:
            yield Server(process)
            process.send_signal(signal.SIGTERM)
            assert process.wait(PATIENCE) == 0
        finally:
            process.kill()


def values(reply):
    rows = json.loads(reply.text)["results"]["bindings"]
    return [term["value"] for row in rows for term in row.values()]


def media_type(reply):
    return reply.headers.get_content_type()


def queries():
    with served() as server:
        assert values(server.query(DOWNSTREAM, {"unknown": "1"})) == WATERS
        form = urlencode({"query": DOWNSTREAM})
        for kind, body in (FORM, form), ("application/sparql-query", DOWNSTREAM):
            reply = server.send("POST", "/sparql", body, {"Content-Type": kind})
            assert media_type(reply) == JSON and values(reply) == WATERS
            assert int(reply.headers["Content-Length"]) == len(reply.text)
        assert media_type(server.send("HEAD", "/sparql?" + form)) == JSON
        assert "sparql-service-description#" in server.send("GET", "/sparql").text
        own = values(server.query("SELECT ?x { BIND(<sparql> AS ?x) }"))
        assert own == [server.url]
        objects = "SELECT ?o { ?s ?p ?o }"
        default = server.query(objects, {"default-graph-uri": "http://e/g"})
        assert values(default) == ["http://e/c"]
        graphs = "SELECT ?g { GRAPH ?g {} }"
        named = server.query(graphs, {"named-graph-uri": "http://e/g"})
        assert values(named) == ["http://e/g"]
        large = server.query(f"SELECT ?a ?b {NUMBERS} }} LIMIT 5000")
        assert len(values(large)) == 10_000
    with served("--union-default-graph") as server:
        assert values(server.query("SELECT ?o { <http://e/a> ?p ?o }")) == [
            "http://e/c"
        ]


def formats():
    select = "SELECT ?n { ?s <http://e/name> ?n }"
    construct = f"CONSTRUCT {{ {ONE} }} {{}}"
    with served() as server:
        for kind in JSON, "application/json":
            assert values(server.query(select, Accept=kind)) == ["Zürich"]
        for kind in "application/sparql-results+xml", "application/xml", "text/xml":
            document = ElementTree.fromstring(server.query(select, Accept=kind).text)
            assert document.findtext(".//{*}literal") == "Zürich"
        tsv = server.query(select, Accept="text/tab-separated-values")
        assert tsv.text == '?n\n"Zürich"@de\n'
        csv = server.query(select, Accept=f"{JSON};q=0.5, text/csv")
        assert (media_type(csv), csv.text) == ("text/csv", "n\r\nZürich\r\n")
        assert json.loads(server.query("ASK { ?s ?p 1 }").text)["boolean"] is False
        assert media_type(server.query(construct)) == "text/turtle"
        for kind in "text/turtle", "application/x-turtle", "text/n3":
            assert "http://e/" in server.query(construct, Accept=kind).text
        for kind in "application/n-triples", "text/plain":
            assert server.query(construct, Accept=kind).text == ONE
        for kind in "application/rdf+xml", "application/xml":
            document = ElementTree.fromstring(server.query(construct, Accept=kind).text)
            assert list(document.find(".//{http://e/}b").attrib.values()) == [
                "http://e/c"
            ]


def planning():
    strategies = """auto min-cardinality reduction-factor paths-first joins-first
        sampling sip waveplans"""
    options = {"materialize": "false", "estimation-depth": 2, "walks": 10}
    with served() as server:
        for strategy in strategies.split():
            reply = server.query(DOWNSTREAM, options | {"strategy": strategy})
            assert values(reply) == WATERS
        server.query(DOWNSTREAM, {"strategy": "no-such-strategy"}, 400)
        for report in {"explain": "true"}, {"profile": "true"}:
            assert "http://e/into" in server.query(DOWNSTREAM, report).text
            plan = server.query(DOWNSTREAM, report, Accept="application/json")
            assert json.loads(plan.text)["planning_ms"] >= 0


def preemption():
    def pages(server, text, **parameters):
        parameters["preempt"] = "true"
        while True:
            reply = server.query(text, parameters)
            state = json.loads(reply.text)["preemption"]
            yield values(reply), state
            if state["finished"]:
                return
            parameters |= {name: state[name] for name in ("continuation", "version")}

    def found(server, text, **parameters):
        return sorted(v for page, _ in pages(server, text, **parameters) for v in page)

    edges = "SELECT ?s ?o { ?s <http://e/into> ?o }"
    aare = {"s": {"type": "uri", "value": WATERS[0]}}
    given = json.dumps({"head": {"vars": ["s"]}, "results": {"bindings": [aare]}})
    with served("--writable", "--page-depth", "1") as server:
        targets = edges.replace("?s ?o", "?o")
        assert found(server, targets, rows=1) == WATERS
        assert found(server, edges, values=given) == WATERS[:2]
        assert found(server, targets, bindings=given) == [WATERS[1]]
        closure = DOWNSTREAM.removesuffix("ORDER BY ?x")
        reached, tasks, done = set(), [{}], set()
        while tasks:
            for page, state in pages(server, closure, **tasks.pop()):
                reached.update(page)
                for control in state.get("controls", []):
                    new = {f"{control['context']}:{v}" for v in control["frontier"]}
                    tasks += [{"expand": task} for task in new - done]
                    done |= new
        assert sorted(reached) == WATERS
        server.query(DOWNSTREAM + " LIMIT", {"preempt": "true"}, 400)
        _, state = next(pages(server, edges, rows=1))
        server.update(f"INSERT DATA {{ {ONE} }}")
        server.query(edges, {"preempt": "true", "version": state["version"]}, 409)


def updates():
    with served() as server:
        server.update("CLEAR ALL", status=403)
        server.send("PUT", "/store?default", ONE, TURTLE, 403)
    with served("--writable") as server:
        copy = "INSERT { GRAPH <urn:to> { ?s ?p ?o } } WHERE "
        server.update(copy + "{ ?s ?p ?o }", {"using-graph-uri": "http://e/g"})
        assert server.graph("/store?graph=urn:to") == [ONE]
        kind = {"Content-Type": "application/sparql-update"}
        server.send("POST", "/sparql", "DROP GRAPH <urn:to>", kind, "2xx")
        server.send("GET", "/store?graph=urn:to", status=404)
        target = "/sparql?using-named-graph-uri=http://e/g"
        server.send("POST", target, copy + "{ GRAPH ?g { ?s ?p ?o } }", kind, "2xx")
        server.update("CLEAR ALL; COPY <urn:missing> TO DEFAULT", status=400)
        server.update("INSERT DATA {", status=400)
        assert server.graph("/store?graph=urn:to") == [ONE]


def graph_store():
    other = ONE.replace("/c", "/d")
    with served("--writable") as server:
        assert len(server.graph("/store?default")) == 4
        for target in "/store?graph=urn:new", "/store/named":
            server.send("PUT", target, other, TURTLE, 201)
            assert server.send("PUT", target, ONE, None, "2xx").status != 201
            assert server.graph(target) == [ONE]
            kind = {"Content-Type": "application/n-triples"}
            server.send("POST", target, other, kind, "2xx")
            server.send("PUT", target, ONE + "<urn:cut", TURTLE, 400)
            assert server.graph(target) == [ONE, other]
            assert media_type(server.send("HEAD", target)) == "text/turtle"
            server.send("DELETE", target, status="2xx")
            for method in "GET", "HEAD", "DELETE":
                server.send(method, target, status=404)
        kind = "application/rdf+xml"
        xml = server.send("GET", "/store?graph=http://e/g", None, {"Accept": kind}).text
        server.send("PUT", "/store?default", xml, {"Content-Type": kind}, "2xx")
        assert server.graph("/store?default") == [ONE]
        part = (
            '--cut\r\nContent-Disposition: form-data; name="f"; filename="f.ttl"\r\n'
            "Content-Type: text/turtle\r\n\r\n{}\r\n"
        )
        body = part.format(ONE) + part.format(other) + "--cut--\r\n"
        kind = {"Content-Type": "multipart/form-data; boundary=cut"}
        made = urlsplit(
            server.send("POST", "/store", body, kind, 201).headers["Location"]
        )
        assert server.graph(made._replace(scheme="", netloc="").geturl()) == [
            ONE,
            other,
        ]


def access():
    token = "a-token-of-some-length"
    Path("token").write_text(token + "\n")
    for options, environment in [
        (["--token-file", "token"], {}),
        ([], {"TRIVIUM_TOKEN": token}),
    ]:
        with served("--writable", *options, **environment) as server:
            assert values(server.query(DOWNSTREAM)) == WATERS
            server.update("CLEAR ALL", status=401)
            server.update("CLEAR ALL", status=401, Authorization="Bearer wrong")
            server.update("DROP GRAPH <urn:g>", Authorization="Bearer " + token)
    origin, allow = "https://page.example", "Access-Control-Allow-Origin"
    with served("--writable", "--cors", origin, "--public-host", "db.example") as one:
        assert one.query("ASK {}", Origin=origin).headers[allow] == origin
        assert allow not in one.query("ASK {}", Origin="https://x.example").headers
        asks = {"Origin": origin, "Access-Control-Request-Method": "POST"}
        assert (
            one.send("OPTIONS", "/sparql", None, asks, "2xx").headers[allow] == origin
        )
        one.update("CLEAR ALL", status=403, Origin=origin)
        one.query("ASK {}", Host="db.example")
        one.query("ASK {}", status=403, Host="other.example")
        one.update(f"LOAD <{Path('token').absolute().as_uri()}>", status=403)
        service = f"SELECT ?x {{ SERVICE <{one.url}> {{ {DOWNSTREAM} }} }} ORDER BY ?x"
        one.query(service, status=403)
        with served("--writable", "--allow-host", f"127.0.0.1:{one.port}") as two:
            assert values(two.query(service)) == WATERS
            two.query(service.replace("/sparql", "/missing"), status=502)
            source = one.url.replace("sparql", "store?graph=http://e/g")
            two.update(f"LOAD <{source}> INTO GRAPH <urn:loaded>")
            assert two.graph("/store?graph=urn:loaded") == [ONE]


def failures_and_limits():
    endless = (
        f"ASK {NUMBERS}, ?c, ?d FILTER(STRLEN(MD5(STR(?a * ?b + ?c * ?d))) = 1) }}"
    )
    with served("--writable", "--max-request", "1K") as server:
        reply = server.query("SELECT {", status=400)
        assert media_type(reply) == "text/plain" and reply.text
        server.send("GET", "/no/such/path", status=404)
        server.send("POST", "/health", status=405)
        server.query("ASK {}", status=406, Accept="image/png")
        kind = {"Content-Type": "application/sparql-query"}
        server.send("POST", "/sparql", "ASK {}" + " " * 2000, kind, 413)
        server.send("PUT", "/store?default", ONE * 50, TURTLE, 413)
        server.send("POST", "/sparql", "ASK {}", {"Content-Type": "image/png"}, 415)
        server.query(endless, {"timeout": 0.05}, 504)
    with served("--timeout", "0.05") as server:
        server.query(endless, status=504)
    with served("--query-memory", "16M") as server:
        text = "CONCAT(STR(?a), ' ', STR(?b), '" + "x" * 1000 + "')"
        server.query(f"SELECT (GROUP_CONCAT({text}) AS ?all) {NUMBERS} }}", status=507)
    with (
        served("--client-timeout", "1") as server,
        socket.create_connection(("127.0.0.1", server.port), PATIENCE) as client,
    ):
        client.sendall(b"GET /health HTTP/1.1\r\n")
        assert client.makefile("rb").readline().split()[1] == b"408"


def watching():
    with served("--log-requests") as server:
        server.query("ASK {}")
        line = json.loads(next(s for s in server.process.stdout if s.startswith("{")))
        expected = {"status": 200, "method": "GET", "path": "/sparql"}
        expected |= {"sparql": "ASK {}", "client": "127.0.0.1"}
        assert expected.items() <= line.items()
        assert {"time", "ms", "bytes"} <= line.keys()
        server.send("GET", "/health")
        # A request may be counted a moment after its answer.
        deadline = time.monotonic() + PATIENCE
        while 'status="200"' not in (metrics := server.send("GET", "/metrics").text):
            assert time.monotonic() < deadline
        assert re.search(r'(?m)^trivium_requests_total\{status="200"\} [1-9]', metrics)
        names = """request_duration_seconds_count broken_answers_total connections
            received_bytes_total sent_bytes_total long_requests request_memory_bytes"""
        for name in names.split():
            assert re.search(rf"(?m)^trivium_{name} \d", metrics)
        console = server.send("GET", "/", None, {"Accept": "text/html"})
        assert media_type(console) == "text/html"


def swapping_the_store():
    trivium("import", "next", "-", stdin=ONE)
    os.symlink("db", "current")
    with served(store="current") as server:
        assert len(server.graph("/store?default")) == 4
        os.symlink("next", "link")
        os.replace("link", "current")
        server.process.send_signal(signal.SIGHUP)
        deadline = time.monotonic() + PATIENCE
        while server.graph("/store?default") != [ONE]:
            assert time.monotonic() < deadline
            time.sleep(0.01)


for check in [
    queries,
    formats,
    planning,
    preemption,
    updates,
    graph_store,
    access,
    failures_and_limits,
    watching,
    swapping_the_store,
]:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        trivium("import", "db", "-", stdin=DATA)
        check()
