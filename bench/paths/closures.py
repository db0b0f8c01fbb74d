"""Measures the everyday checks of a hierarchy or a network."""

from collections.abc import Iterator
from pathlib import Path

from bench.paths import shapes
from bench.paths.timing import Timed, serving
from bench.report import figure, table
from bench.results import Method
from bench.systems.trivium import Trivium

CASES = {
    "below": "?a :q ?b . ?a :p+ ?b",
    "on a cycle": "?a :p ?b . ?b :p+ ?a",
    "redundant": "?a :p ?b . ?a :p/:p+ ?b",
    "roots": "?a :p* ?b FILTER NOT EXISTS { ?b :p ?c }",
    "closure": "?a :p+ ?b",
}
_GROWTH = 10
_NODES_PER_DENSE_NODE = 20
_DENSE_CASES = {
    "the number of descendants of each node": "SELECT (SUM(?n * ?n) AS ?sum) { "
    "SELECT ?b (COUNT(?a) AS ?n) { ?a :p+ ?b } GROUP BY ?b }",
    "all pairs, listed for a filter": "SELECT (COUNT(*) AS ?n) { "
    "?a :p+ ?b FILTER(?a != ?b) }",
}


def count(pattern: str) -> str:
    return f"SELECT (COUNT(*) AS ?n) {{ {pattern} }}"


def _milliseconds(timed: Timed | None) -> str:
    return figure(timed.seconds * 1000) if timed else "timeout"


def _ratio(slow: Timed | None, fast: Timed | None) -> str:
    return figure(slow.seconds / fast.seconds) if slow and fast else "-"


def growth(cache: Path, nodes: int, seed: int, system: Trivium, method: Method) -> str:
    """Each case on each shape, and on the generated ones at ten times the size."""

    def times(shape: str, size: int) -> list[Timed | None]:
        with serving(shapes.graph(cache, shape, size, seed), system, method) as time:
            return [time(count(pattern)) for pattern in CASES.values()]

    def rows() -> Iterator[list[str]]:
        for shape in shapes.GENERATED:
            pairs = zip(times(shape, nodes), times(shape, _GROWTH * nodes), strict=True)
            yield [
                shape,
                *(
                    f"{_milliseconds(small)}, {_milliseconds(large)}"
                    f" ({_ratio(large, small)})"
                    for small, large in pairs
                ),
            ]
        for shape in shapes.REAL:
            yield [shape, *map(_milliseconds, times(shape, 0))]

    head = f"ms on {nodes:,} and {_GROWTH * nodes:,} nodes (ratio)"
    return table([head, *CASES], rows())


def dense(
    cache: Path, nodes: int, seed: int, systems: list[Trivium], method: Method
) -> str:
    """Compares the first system with the second, if there is one."""
    size = nodes // _NODES_PER_DENSE_NODE
    columns = []
    for system in systems:
        with serving(shapes.graph(cache, "dense", size, seed), system, method) as time:
            columns.append([time(query) for query in _DENSE_CASES.values()])
    rows = []
    for name, *times in zip(_DENSE_CASES, *columns, strict=True):
        if len({each.numbers for each in times if each}) > 1:
            raise ValueError(f"the answers differ for {name}")
        rows.append([name, *map(_milliseconds, times), _ratio(times[-1], times[0])])
    head = [f"ms on {size:,} dense nodes", *(system.name for system in systems)]
    return table([*head, "ratio"], rows)
