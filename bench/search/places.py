"""Searches among a million points, and a spatial join beside Shapely."""

import importlib
import math
import random
import shutil
import time
from argparse import Namespace
from pathlib import Path
from statistics import median
from typing import Any

from bench.asking import Answer, ask
from bench.report import figure, table
from bench.results import Method
from bench.systems import process
from bench.systems.trivium import Trivium

_POINTS, _STOPS, _AREAS = 1_000_000, 100_000, 10_000
_PREFIXES = """PREFIX : <http://example.org/>
PREFIX geo: <http://www.opengis.net/ont/geosparql#>
PREFIX geof: <http://www.opengis.net/def/function/geosparql/>
"""
_DISTANCE = 'geof:metricDistance(?g, "POINT(10 50)"^^geo:wktLiteral)'
_QUERIES = {
    "an empty round trip": "SELECT * {}",
    "within 5 km": f"SELECT ?s {{ ?s :at ?g FILTER({_DISTANCE} < 5000) }}",
    "the nearest 10": f"SELECT ?s {{ ?s :at ?g }} ORDER BY {_DISTANCE} LIMIT 10",
    "the join": "SELECT (COUNT(*) AS ?n) "
    "{ ?s :at ?g . ?a :area ?h FILTER geof:sfWithin(?g, ?h) }",
}


def _place(draw: random.Random) -> tuple[float, float]:
    return draw.uniform(-10, 30), draw.uniform(35, 65)


def _point(draw: random.Random) -> str:
    return "POINT({:.6f} {:.6f})".format(*_place(draw))


def _polygon(draw: random.Random) -> str:
    """A star of 12 corners. All together cover the area about once."""
    (x, y), corners = _place(draw), []
    for corner in range(12):
        radius, angle = draw.uniform(0.1, 0.3), corner * math.tau / 12
        east, north = x + radius * math.cos(angle), y + radius * math.sin(angle)
        corners.append(f"{east:.6f} {north:.6f}")
    return f"POLYGON(({', '.join([*corners, corners[0]])}))"


def _shapely(points: list[str], polygons: list[str], runs: int) -> tuple[float, int]:
    """The faster of its two ways, on parsed shapes and a tree that is built."""
    shapely: Any = importlib.import_module("shapely")
    sides, best = (shapely.from_wkt(points), shapely.from_wkt(polygons)), math.inf
    for indexed, predicate in (0, "contains"), (1, "within"):
        tree, times = shapely.STRtree(sides[indexed]), []
        for _ in range(runs):
            start = time.perf_counter()
            pairs = tree.query(sides[1 - indexed], predicate=predicate).shape[1]
            times.append(time.perf_counter() - start)
        best = min(best, median(times))
    return best, pairs


def _answers(
    system: Trivium,
    store: Path,
    shapes: dict[str, list[str]],
    queries: list[str],
    method: Method,
) -> list[Answer]:
    file, log = store.with_suffix(".ttl"), store.with_suffix(".log")
    with file.open("w") as out:
        out.write(_PREFIXES)
        for name, texts in shapes.items():
            for i, text in enumerate(texts):
                out.write(f':{name}{i} :{name} "{text}"^^geo:wktLiteral .\n')
    process.run([system.binary, "import", store, file, "--geo"], log)
    with process.running(system, store, log, method.timeout) as server:
        return [ask(server.url, _PREFIXES + query, method) for query in queries]


def run(options: Namespace, method: Method) -> str:
    """Returns a table in Markdown."""
    folder, draw = options.cache / "places", random.Random(options.seed)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    points = [_point(draw) for _ in range(_POINTS)]
    polygons = [_polygon(draw) for _ in range(_AREAS)]
    *searches, join = _QUERIES.values()
    own = Trivium(options.trivium)
    answers = _answers(own, folder / "points", {"at": points}, searches, method)
    both = {"at": points[:_STOPS], "area": polygons}
    answers += _answers(own, folder / "join", both, [join], method)
    seconds, pairs = _shapely(points[:_STOPS], polygons, min(method.mixes, 5))
    if answers[-1].rows != [[str(pairs)]]:
        raise ValueError("the answers to the join differ")
    rows = [
        [name, f"{answer.size:,}", figure(1000 * answer.seconds)]
        for name, answer in zip(_QUERIES, answers, strict=True)
    ]
    rows.append([f"its {pairs:,} pairs in Shapely", "", figure(1000 * seconds)])
    return table(["", "bytes", "ms"], rows)
