"""Graphs of several shapes, whose edges are :p.

Each node also has one :q edge to a random node.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random
from typing import TextIO

from bench import real_graph
from bench.graphs import Graph

NAMESPACE = "http://example.org/"
_DEGREE = 3
_RECENT = 1000  # The nodes that count as recent.
_DENSE_DEGREE = 50

Edges = Iterator[tuple[int, int]]


def _chain(nodes: int, _: Random) -> Edges:
    return ((node, node - 1) for node in range(1, nodes))


def _random(nodes: int, random: Random) -> Edges:
    for node in range(nodes):
        yield from ((node, random.randrange(nodes)) for _ in range(_DEGREE))


def _recent(nodes: int, random: Random) -> Edges:
    for node in range(1, nodes):
        first = max(node - _RECENT, 0)
        yield from ((node, random.randrange(first, node)) for _ in range(_DEGREE))


def _grid(nodes: int, _: Random) -> Edges:
    width = math.isqrt(nodes)
    for node in range(width * width):
        if node % width:
            yield node, node - 1
        if node >= width:
            yield node, node - width


def _hubs(nodes: int, random: Random) -> Edges:
    """A new node links to older ones in proportion to their degrees."""
    ends = [0]
    for node in range(1, nodes):
        targets = [random.choice(ends) for _ in range(_DEGREE)]
        yield from ((node, target) for target in targets)
        ends += targets + [node] * _DEGREE


def _dense(nodes: int, random: Random) -> Edges:
    for node in range(1, nodes):
        yield from ((node, random.randrange(node)) for _ in range(_DENSE_DEGREE))


def _hierarchy(
    file: str,
    triples: Callable[[Iterable[str]], Iterator[real_graph.Triple]],
    predicate: str,
) -> Callable[[int, Random], Edges]:
    def edges(_: int, __: Random) -> Edges:
        numbers: dict[str, int] = {}
        with (real_graph.SOURCES / file).open(encoding="utf-8") as lines:
            for child, label, parent in triples(lines):
                if label == f"<{predicate}>":
                    source = numbers.setdefault(child, len(numbers))
                    yield source, numbers.setdefault(parent, len(numbers))

    return edges


GENERATED = {
    "chain": _chain,
    "random": _random,
    "recent": _recent,
    "grid": _grid,
    "hubs": _hubs,
}
REAL = {
    "taxonomy": _hierarchy(
        "TAXONOMY/nodes.dmp", real_graph.taxon_triples, real_graph.NCBI + "parent"
    ),
    "gene-ontology": _hierarchy(
        "OBO/go.obo", real_graph.ontology_triples, real_graph.GO + "is_a"
    ),
}
_ALL = {**GENERATED, **REAL, "dense": _dense}


def edges(shape: str, nodes: int, seed: int) -> list[tuple[int, int]]:
    """The :p edges, each once. A real graph has its own number of nodes."""
    return list(dict.fromkeys(_ALL[shape](nodes, Random(seed))))


def partners(nodes: int, seed: int) -> list[int]:
    """For each node, the target of its :q edge."""
    random = Random(f"q{seed}")
    return [random.randrange(nodes) for _ in range(nodes)]


def _write(out: TextIO, shape: str, nodes: int, seed: int) -> None:
    pairs = edges(shape, nodes, seed)
    others = partners(1 + max(map(max, pairs)), seed)
    for predicate, each in ("p", pairs), ("q", enumerate(others)):
        out.writelines(
            f"<{NAMESPACE}n{a}> <{NAMESPACE}{predicate}> <{NAMESPACE}n{b}> .\n"
            for a, b in each
        )


def graph(cache: Path, shape: str, nodes: int, seed: int) -> Graph:
    size = "" if shape in REAL else f"-{nodes}"
    folder = cache / f"paths-{shape}{size}-{seed}"
    return Graph(
        shape, folder, folder / "graph.nt", lambda out: _write(out, shape, nodes, seed)
    )
