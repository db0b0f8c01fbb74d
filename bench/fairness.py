"""Measures short queries beside runaways, and how soon a runaway is stopped."""

import socket
import time
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median
from urllib.parse import quote, urlsplit

from bench.client import Client
from bench.experiment import Experiment
from bench.report import figure, table
from bench.systems.trivium import Trivium, metrics

_PAIRS = "?a ?b ?c . ?d ?e ?f"
# On any large graph, each runs for hours before its first row.
# No index or order can tell anything of this without each pair.
_BOTH = "CONCAT(STR(?c), STR(?f))"
RUNAWAYS = (
    f"ASK {{ {_PAIRS} FILTER(MD5({_BOTH}) = '') }}",
    "ASK { ?a (!<urn:none>|^!<urn:none>)+ ?b "
    "FILTER(MD5(CONCAT(STR(?a), STR(?b))) = '') }",
    f"SELECT * {{ {_PAIRS} }} ORDER BY ({_BOTH}) LIMIT 1",
    f"SELECT (MAX({_BOTH}) AS ?m) {{ {_PAIRS} }} GROUP BY ?d",
)
_SHORT = 0.001
_ROUNDS = 10
_PAUSE = 0.002  # A client that never sleeps is easier on the kernel's scheduler.
_LIMITS = (0.1, 0.3, 1.0)


def start(url: str, query: str) -> socket.socket:
    """Sends a query, and does not wait for its answer."""
    parts = urlsplit(url)
    link = socket.create_connection((parts.hostname, parts.port))
    link.sendall(f"GET {parts.path}?query={quote(query)} HTTP/1.1\r\n\r\n".encode())
    return link


def _latencies(client: Client, url: str, queries: list[str]) -> list[float]:
    seconds = []
    for query in queries * _ROUNDS:
        time.sleep(_PAUSE)
        response = client.get(url, query, 60)
        if response.status != 200:
            raise ValueError(f"a short query got HTTP {response.status}")
        seconds.append(response.seconds)
    return seconds


def _after_timeout(client: Client, url: str, query: str, limit: float) -> float:
    response = client.get(f"{url}?timeout={limit}", query, 60)
    if response.status != 504:
        raise ValueError(f"a runaway got HTTP {response.status}")
    return response.seconds - limit


def _after_disconnect(url: str, query: str, limit: float) -> float:
    with start(url, query):
        time.sleep(limit)
    left = time.perf_counter()
    while metrics(url)["long_requests"] > 0:
        pass
    return time.perf_counter() - left


def measure(experiment: Experiment, binary: Path) -> str:
    with experiment.serve(Trivium(binary)) as (url, _), closing(Client()) as client:
        texts = [query.text for query in experiment.queries]
        times = [min(client.get(url, q, 60).seconds for _ in range(2)) for q in texts]
        bound = max(_SHORT, min(times))
        short = [q for q, seconds in zip(texts, times, strict=True) if seconds <= bound]
        found = {"a short query, alone": _latencies(client, url, short)}
        cases = [(query, limit) for query in RUNAWAYS for limit in _LIMITS]
        found["a runaway's end after its timeout"] = [
            _after_timeout(client, url, *case) for case in cases
        ]
        found["a runaway's end after a disconnect"] = [
            _after_disconnect(url, *case) for case in cases
        ]
        with ExitStack() as links:
            for query in RUNAWAYS * 2:
                links.enter_context(start(url, query))
            found["a short query beside 8 runaways"] = _latencies(client, url, short)
            if metrics(url)["long_requests"] < 8:
                raise ValueError("a runaway has ended: the graph is too small")
    rows = []
    for name, seconds in found.items():
        seconds.sort()
        figures = median(seconds), seconds[len(seconds) * 99 // 100], seconds[-1]
        rows.append([name, f"{len(seconds):,}", *(figure(s * 1000) for s in figures)])
    return table(["ms", "samples", "median", "99th percentile", "most"], rows)
