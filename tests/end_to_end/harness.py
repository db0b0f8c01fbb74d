"""Runs the real binary, which the variable TRIVIUM names."""

import http.client
import os
import re
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("TRIVIUM", str(ROOT / "build/release/trivium"))
# As in tools/setup.sh.
CACHE = Path(
    os.environ.get("TRIVIUM_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "trivium"
)
# Only ends a test that hangs; nothing here asserts a speed.
PATIENCE = 120

PREFIX = "PREFIX : <http://example.org/> "
NUMBERS = 1100
NUMBERED = "".join(f":n{i} :number {i} .\n" for i in range(NUMBERS))
PAIRS = PREFIX + "SELECT ?a ?b { ?a :number [] . ?b :number [] }"
# Tries 1100^4 rows and finds none.
ENDLESS = (
    PREFIX + "SELECT * { [] :number ?a . [] :number ?b . [] :number ?c . "
    "[] :number ?d FILTER(?a + ?b + ?c + ?d = -1) }"
)
DOWNSTREAM = PREFIX + "SELECT ?x { :Limmat :flowsInto+ ?x } ORDER BY ?x"
DOWNSTREAM_IRIS = [f"http://example.org/{x}" for x in ("Aare", "NorthSea", "Rhine")]
# The example of docs/paths.md, and its rows.
ROUTE = (ROOT / "docs/paths.md").read_text().split("```sparql")[1].split("```")[0]
_STOPS = ["Zurich", "Limmat", "Aare", "Rhine", "NorthSea"]
ROUTE_ROWS = [
    [str(i), f"http://example.org/{_STOPS[i - 1]}", f"http://example.org/{_STOPS[i]}"]
    for i in range(1, len(_STOPS))
]


def trivium(*arguments, status=0, **options):
    options.setdefault("stdout", subprocess.PIPE)
    run = subprocess.run(
        [BINARY, *arguments],
        stderr=subprocess.PIPE,
        encoding="utf-8",
        timeout=PATIENCE,
        check=False,
        **options,
    )
    assert run.returncode == status, run.stderr
    return run


def run_or_kill(delay, *arguments):
    """Says whether the command came to its end."""
    with subprocess.Popen([BINARY, *arguments], stderr=subprocess.DEVNULL) as process:
        try:
            assert process.wait(delay) == 0
        except subprocess.TimeoutExpired:
            process.kill()
            return False
    return True


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def target(query, **parameters):
    return "/sparql?" + urlencode({"query": query, **parameters})


def raw_get(query, version="1.1", fields=""):
    return f"GET {target(query)} HTTP/{version}\r\n{fields}\r\n".encode()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def lines(source, query):
    """The rows that `trivium query` prints, sorted."""
    return sorted(trivium("query", source, query).stdout.splitlines())


class Server:
    def __init__(self, process):
        self.process = process
        line = process.stderr.readline()
        match = re.search(r"http://127\.0\.0\.1:(\d+)/sparql", line)
        assert match, line
        self.url = match[0]
        self.port = int(match[1])

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def socket(self):
        return socket.create_connection(("127.0.0.1", self.port), timeout=PATIENCE)

    def request(self, method, path, body=None, headers=None):
        """Returns the response, with its whole body as `data`."""
        connection = self.connect()
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.data = response.read()
            return response
        finally:
            connection.close()

    def get(self, query, accept="*/*"):
        return self.request("GET", target(query), headers={"Accept": accept})

    def exchange(self, request):
        """Sends raw bytes, and returns all that comes until the server closes."""
        with self.socket() as client, client.makefile("rb") as reader:
            client.sendall(request)
            return reader.read()

    def metric(self, name):
        text = self.request("GET", "/metrics").data.decode()
        found = re.search(rf"(?m)^trivium_{re.escape(name)} (\S+)$", text)
        return float(found[1]) if found else 0

    def threads(self):
        """Without those of the pool, which stay once they have started."""
        names = []
        for path in Path(f"/proc/{self.process.pid}/task").glob("*/comm"):
            with suppress(FileNotFoundError, ProcessLookupError):
                names.append(path.read_text())
        return len(names) - names.count("trivium-pool\n")

    def cpu_ticks(self):
        return int(Path(f"/proc/{self.process.pid}/stat").read_text().split()[13])


@contextmanager
def serving(store, *options, port=0, stdout=None):
    command = [BINARY, "serve", store, f"--port={port}", *options]
    pipes = {"stdout": stdout, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as process:
        try:
            yield Server(process)
            if process.returncode is None:
                process.terminate()
                assert process.wait(PATIENCE) == 0
        finally:
            process.kill()
