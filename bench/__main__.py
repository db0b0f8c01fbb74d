"""The commands of `python3 -m bench`."""

import subprocess
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from bench import (
    bounds,
    fairness,
    graphs,
    preemption,
    report,
    scale,
    soak,
    strategies,
    updates,
    workload,
    writes,
)
from bench.experiment import Endpoint, Experiment
from bench.metrics import Comparison
from bench.options import parse
from bench.results import Method
from bench.systems.blazegraph import Blazegraph
from bench.systems.fuseki import Fuseki
from bench.systems.oxigraph import Oxigraph
from bench.systems.system import System
from bench.systems.trivium import Trivium
from bench.systems.virtuoso import Virtuoso

_ERRORS = (OSError, RuntimeError, ValueError, subprocess.CalledProcessError)
_ROWS_SHOWN = 20

Systems = Sequence[System | Endpoint]


def _experiment(options: Namespace) -> Experiment:
    cache, wdbench = options.cache, options.wdbench
    if options.graph == "synthetic":
        graph = graphs.synthetic(cache, options.triples, options.seed, wdbench)
    elif options.graph == "real":
        graph = graphs.real(cache)
    else:
        graph = graphs.dump(cache, Path(options.graph).resolve())
    own = workload.REAL if options.graph == "real" else graphs.WDBENCH_SETS[0]
    name = options.workload or own
    file = wdbench / f"{name}.txt" if name in graphs.WDBENCH_SETS else name
    method = Method(options.timeout, options.warmup, options.mixes, options.slow)
    return Experiment(graph, Path(file), method)


def _systems(options: Namespace) -> Systems:
    peers = options.cache / "peers"
    known = (
        Trivium(options.trivium),
        Virtuoso(),
        Oxigraph(peers),
        Fuseki(peers),
        Blazegraph(peers),
    )
    by_name = {system.name: system for system in known}
    return [by_name[name] for name in options.systems] + list(options.endpoint)


def _run(experiment: Experiment, systems: Systems, options: Namespace) -> bool:
    """Goes on after a system that cannot run; says whether all could."""
    whole = True
    for system in systems:
        if options.reload:
            experiment.forget_store(system.name)
        if options.reload or options.rerun:
            experiment.forget_results(system.name)
        try:
            if options.command == "run":
                experiment.measure(system, options.iguana)
            elif isinstance(system, System):
                experiment.load(system)
        except _ERRORS as error:
            print(f"{system.name}: {error}", file=sys.stderr)
            whole = False
    return whole


def _report(experiment: Experiment, options: Namespace) -> None:
    runs = sorted(experiment.saved_runs(), key=lambda r: r.system != "trivium")
    if not runs:
        raise ValueError(f"{experiment.folder} holds no complete results")
    penalty = options.penalty or max(run.method.timeout for run in runs)
    path = options.report or experiment.folder / "report.md"
    report.write(experiment.title, Comparison(runs, penalty), path)
    print(path)


def _diff(experiment: Experiment, systems: Systems, query: str) -> None:
    print(experiment.text(query))
    rows = [experiment.rows(system, query) for system in systems]
    for system, own, other in zip(systems, rows, reversed(rows), strict=True):
        extra = own - other
        print(f"\n{system.name}: {own.total()} rows, {extra.total()} only here")
        for row in sorted(extra)[:_ROWS_SHOWN]:
            print(f"{extra[row]} of {own[row]}\t{row}")


def main(arguments: list[str] | None = None) -> int:
    options = parse(arguments)
    whole = True
    try:
        experiment, systems = _experiment(options), _systems(options)
        if options.command in ("run", "load"):
            whole = _run(experiment, systems, options)
        if options.command in ("run", "report"):
            _report(experiment, options)
        if options.command == "strategies":
            with experiment.serve(Trivium(options.trivium)) as (url, _):
                print(strategies.compare(url, experiment.queries, experiment.method))
        if options.command == "updates":
            own = [system for system in systems if isinstance(system, System)]
            print(updates.compare(own, experiment))
        if options.command == "writes":
            print(writes.measure(experiment, options.trivium))
        if options.command == "bounds":
            print(bounds.measure(experiment, options.trivium))
        if options.command == "scale":
            large = graphs.synthetic(
                options.cache, options.up_to, options.seed, options.wdbench
            )
            print(scale.compare(experiment, experiment.on(large), options.trivium))
        if options.command == "preemption":
            print(preemption.compare(experiment, options.trivium))
        if options.command == "fairness":
            print(fairness.measure(experiment, options.trivium))
        if options.command == "soak":
            print(soak.run(experiment, options.trivium, options.seconds))
        if options.command == "diff":
            _diff(experiment, systems, options.query)
    except _ERRORS as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0 if whole else 1


if __name__ == "__main__":
    sys.exit(main())
