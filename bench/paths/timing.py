"""Times single queries on a Trivium server that has one graph."""

import json
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from statistics import median

from bench.client import Client
from bench.experiment import Experiment
from bench.graphs import Graph
from bench.paths.shapes import NAMESPACE
from bench.results import Method
from bench.systems.trivium import Trivium
from bench.workload import Workload

_PROLOGUE = f"PREFIX : <{NAMESPACE}> PREFIX path: <urn:trivium:path:> "


@dataclass(frozen=True)
class Timed:
    seconds: float
    numbers: tuple[int, ...]  # The answer's one row.


Timer = Callable[[str], Timed | None]


@contextmanager
def serving(graph: Graph, system: Trivium, method: Method) -> Iterator[Timer]:
    """Gives a function for the median time of a query, which is None past the limit."""
    experiment = Experiment(graph, Workload("paths", []), method)
    with experiment.serve(system) as (url, server), closing(Client()) as client:

        def time(query: str) -> Timed | None:
            times: list[float] = []
            while len(times) < method.warmup + method.mixes:
                try:
                    response = client.get(url, _PROLOGUE + query, method.timeout)
                except TimeoutError:
                    assert server
                    server.recover()
                    return None
                if response.status != 200:
                    raise ValueError(f"HTTP {response.status} for {query}")
                times.append(response.seconds)
                if len(times) > method.warmup and response.seconds > method.slow:
                    break
            answer = json.loads(bytes(response.body))
            (row,) = answer["results"]["bindings"]
            numbers = tuple(int(row[name]["value"]) for name in answer["head"]["vars"])
            return Timed(median(times[method.warmup :]), numbers)

        yield time
