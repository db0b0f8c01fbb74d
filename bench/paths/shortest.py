"""Measures shortest paths beside Ladybug and igraph, both from PyPI."""

import json
import subprocess
import venv
from collections.abc import Iterable, Sequence
from pathlib import Path

from bench.paths import shapes
from bench.paths.timing import Timed, serving
from bench.report import figure, table
from bench.results import Method
from bench.systems.trivium import Trivium

PEERS = {"ladybug": "0.22.0", "igraph": "1.0.0"}
_PAIRS = 1000
_LENGTHS = "SELECT (COUNT(*) AS ?paths) (SUM(?n) AS ?edges)"
_EDGES = "SELECT (SUM(IF(?to = ?b, 1, 0)) AS ?paths) (COUNT(?from) AS ?edges)"


def _queries(pairs: Sequence[tuple[int, int]]) -> list[tuple[str, str, str]]:
    """For each, its title and the peers' task with the same answer."""
    values = "VALUES (?a ?b) {" + "".join(f"(:n{a} :n{b})" for a, b in pairs) + "}"
    between = values + " SERVICE path:shortest { ?a :p+ ?b . [] "
    return [
        (
            f"the lengths for {len(pairs):,} pairs",
            "pairs",
            f"{_LENGTHS} {{ {between} path:length ?n }} }}",
        ),
        (
            "the edges for those pairs",
            "pairs",
            f"{_EDGES} {{ {between} path:from ?from ; path:to ?to }} }}",
        ),
        (
            "the lengths from one node to all",
            "all",
            _LENGTHS + " { SERVICE path:shortest { :n0 :p+ ?b . [] path:length ?n }"
            " FILTER(?b != :n0) }",
        ),
    ]


def _write(file: Path, pairs: Iterable[tuple[int, int]]) -> None:
    file.write_text("".join(f"{a},{b}\n" for a, b in pairs))


def _peer(name: str, cache: Path, folder: Path, nodes: int) -> dict[str, Timed]:
    home = cache / "peers" / f"{name}-{PEERS[name]}"
    if not (home / "complete").exists():
        venv.create(home, with_pip=True)
        pip = [str(home / "bin/pip"), "install", "-q", f"{name}=={PEERS[name]}"]
        subprocess.run(pip, check=True)
        (home / "complete").touch()
    script = Path(__file__).with_name("peer.py")
    command = [home / "bin/python", script, name, folder, nodes]
    tasks = json.loads(subprocess.check_output(list(map(str, command))))
    return {
        task: Timed(seconds, tuple(numbers))
        for task, (seconds, numbers) in tasks.items()
    }


def compare(
    cache: Path,
    nodes: int,
    seed: int,
    system: Trivium,
    peers: Sequence[str],
    method: Method,
) -> str:
    """On the random graph, for the first pairs that its :q edges join."""
    graph = shapes.graph(cache, "random", nodes, seed)
    partners = enumerate(shapes.partners(nodes, seed))
    pairs = [(a, b) for a, b in partners if a != b][:_PAIRS]
    queries = _queries(pairs)
    with serving(graph, system, method) as time:
        own = [time(text) for _, _, text in queries]
    _write(graph.folder / "edges.csv", shapes.edges("random", nodes, seed))
    _write(graph.folder / "pairs.csv", pairs)
    others = [_peer(name, cache, graph.folder, nodes) for name in peers]
    rows = []
    for (title, task, _), timed in zip(queries, own, strict=True):
        if not timed:
            raise ValueError(f"{title} timed out")
        rows.append([title, figure(timed.seconds * 1000)])
        for name, peer in zip(peers, others, strict=True):
            seconds = peer[task].seconds
            if peer[task].numbers != timed.numbers:
                raise ValueError(f"{name} has another answer for {title}")
            ratio = figure(seconds / timed.seconds)
            rows[-1].append(f"{figure(seconds * 1000)} ({ratio})")
    return table([f"ms on {nodes:,} nodes (ratio)", system.name, *peers], rows)
