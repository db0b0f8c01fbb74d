"""The command `paths`."""

from argparse import Namespace

from bench.paths import closures, shortest
from bench.results import Method
from bench.systems.trivium import Trivium

PARTS = ["closures", "dense", "shortest"]
_GROWTH_FOR_SHORTEST = 5


class _Baseline(Trivium):
    """Another build, which has stores of its own."""

    name = "baseline"


def run(options: Namespace, method: Method) -> None:
    cache, nodes, seed = options.cache, options.nodes, options.seed
    system = Trivium(options.trivium)
    if "closures" in options.path_parts:
        print(closures.growth(cache, nodes, seed, system, method), end="\n\n")
    if "dense" in options.path_parts:
        others = [_Baseline(options.baseline)] if options.baseline else []
        print(closures.dense(cache, nodes, seed, [system, *others], method), end="\n\n")
    if "shortest" in options.path_parts:
        size = _GROWTH_FOR_SHORTEST * nodes
        print(shortest.compare(cache, size, seed, system, options.path_peers, method))
