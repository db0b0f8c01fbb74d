"""Times shortest paths in Ladybug or igraph, in an environment that has them.

The arguments are the peer, a folder with edges.csv and pairs.csv, and the number
of nodes. It prints, for each task, the seconds and the numbers of the answer.
"""

import importlib
import json
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

_REPEATS = 5
_SLOW = 2  # Seconds, after which a task is not repeated.
_DEPTH = 200  # Ladybug demands a bound. No shortest path here is so long.

Tasks = dict[str, Callable[[], list[int]]]


def _read(file: Path) -> list[tuple[int, int]]:
    cells = (line.split(",") for line in file.read_text().splitlines())
    return [(int(a), int(b)) for a, b in cells]


def _totals(lengths: list[int]) -> list[int]:
    return [len(lengths), sum(lengths)]


def _ladybug(folder: Path, nodes: int) -> Tasks:
    module: Any = importlib.import_module("ladybug")
    (folder / "nodes.csv").write_text("".join(f"{i}\n" for i in range(nodes)))
    for file in folder.glob("ladybug*"):
        file.unlink()
    run = module.Connection(module.Database(folder / "ladybug")).execute
    run("CREATE NODE TABLE N(id INT64 PRIMARY KEY)")
    run("CREATE REL TABLE P(FROM N TO N)")
    run(f"COPY N FROM {str(folder / 'nodes.csv')!r}")
    run(f"COPY P FROM {str(folder / 'edges.csv')!r}")
    run("CHECKPOINT")
    run(f"CALL var_length_extend_max_depth={_DEPTH}")
    pairs = _read(folder / "pairs.csv")
    match = f"MATCH (a:N)-[e:P* SHORTEST 1..{_DEPTH}]->(b:N) WHERE a.id = "

    def between_pairs() -> list[int]:
        answers = (run(f"{match}{a} AND b.id = {b} RETURN length(e)") for a, b in pairs)
        return _totals([row[0] for answer in answers for row in answer])

    def to_all() -> list[int]:
        (row,) = run(f"{match}0 AND b.id <> 0 RETURN count(*), sum(length(e))")
        return [int(cell) for cell in row]

    return {"pairs": between_pairs, "all": to_all}


def _igraph(folder: Path, nodes: int) -> Tasks:
    module: Any = importlib.import_module("igraph")
    graph = module.Graph(nodes, _read(folder / "edges.csv"), directed=True)
    pairs = _read(folder / "pairs.csv")
    warnings.simplefilter("ignore")  # One for each pair without a path.

    def between_pairs() -> list[int]:
        paths = (graph.get_shortest_path(a, b) for a, b in pairs)
        return _totals([len(path) - 1 for path in paths if path])

    def to_all() -> list[int]:
        return _totals([int(d) for d in graph.distances(0)[0] if 0 < d < nodes])

    return {"pairs": between_pairs, "all": to_all}


def _time(task: Callable[[], list[int]]) -> tuple[float, list[int]]:
    times: list[float] = []
    while len(times) < _REPEATS and sum(times[-1:]) < _SLOW:
        start = time.perf_counter()
        numbers = task()
        times.append(time.perf_counter() - start)
    return median(times), numbers


if __name__ == "__main__":
    load = {"ladybug": _ladybug, "igraph": _igraph}[sys.argv[1]]
    tasks = load(Path(sys.argv[2]), int(sys.argv[3]))
    print(json.dumps({name: _time(task) for name, task in tasks.items()}))
