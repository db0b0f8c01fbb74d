"""The commands of `python3 -m bench`."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from bench import (
    bounds,
    fairness,
    formats,
    graphs,
    labels,
    preemption,
    report,
    scale,
    soak,
    sparqloscope,
    strategies,
    updates,
    workload,
    writes,
)
from bench.compare import command as compare
from bench.experiment import ERRORS, Endpoint, Experiment
from bench.metrics import Comparison
from bench.options import parse
from bench.paths import command as paths
from bench.results import Method
from bench.search import inference, places, text
from bench.systems.blazegraph import Blazegraph
from bench.systems.fuseki import Fuseki
from bench.systems.oxigraph import Oxigraph
from bench.systems.qlever import QLever
from bench.systems.system import System
from bench.systems.trivium import Trivium
from bench.systems.virtuoso import Virtuoso
from bench.workload import Workload

_ROWS_SHOWN = 20
_SEARCHES = {"text": text.run, "places": places.run, "inference": inference.run}

Systems = Sequence[System | Endpoint]


def _method(options: Namespace) -> Method:
    return Method(
        options.timeout, options.warmup, options.mixes, options.slow, options.enough
    )


def _workload(options: Namespace) -> Workload:
    own = {"real": str(workload.REAL), "dblp": "sparqloscope"}
    name = options.workload or own.get(options.graph, graphs.WDBENCH_SETS[0])
    if name == "sparqloscope":
        return sparqloscope.counts(options.sparqloscope)
    if name == "rows":
        return sparqloscope.rows(options.sparqloscope)
    if name == "everyday":
        return workload.everyday("real" if options.graph == "real" else "dblp")
    if name in graphs.WDBENCH_SETS:
        return workload.from_file(options.wdbench / f"{name}.txt")
    return workload.from_file(Path(name))


def _experiment(options: Namespace) -> Experiment:
    cache, wdbench = options.cache, options.wdbench
    if options.graph == "synthetic":
        graph = graphs.synthetic(cache, options.triples, options.seed, wdbench)
    elif options.graph == "dblp":
        graph = graphs.dblp(cache, options.triples, options.seed)
    elif options.graph == "real":
        graph = graphs.real(cache)
    else:
        graph = graphs.dump(cache, Path(options.graph).resolve())
    return Experiment(graph, _workload(options), _method(options))


def _known(options: Namespace) -> list[System]:
    peers = options.cache / "peers"
    return [
        Trivium(options.trivium),
        Virtuoso(),
        QLever(options.qlever),
        Oxigraph(peers),
        Fuseki(peers),
        Blazegraph(peers),
    ]


def _systems(options: Namespace) -> Systems:
    by_name = {system.name: system for system in _known(options)}
    return [by_name[name] for name in options.systems] + list(options.endpoint)


def _run(experiment: Experiment, systems: Systems, options: Namespace) -> bool:
    """Goes on after a system that cannot run; says whether all could."""
    whole = True
    for system in systems:
        if options.reload:
            experiment.graph.forget_store(system.name)
        if options.reload or options.rerun:
            experiment.forget_results(system.name)
        try:
            if options.command == "run":
                experiment.measure(system, options.iguana)
            elif isinstance(system, System):
                experiment.load(system)
        except ERRORS as error:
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
        if options.command == "compare":
            return 0 if compare.run(options, _known(options), _method(options)) else 1
        if options.command == "paths":
            paths.run(options, _method(options))
            return 0
        if options.command == "formats":
            peer = Oxigraph(options.cache / "peers")
            pair = Trivium(options.trivium), peer
            print(
                formats.measure(
                    options.cache, options.annotations, pair, _method(options)
                )
            )
            return 0
        if options.command in _SEARCHES:
            print(_SEARCHES[options.command](options, _method(options)))
            return 0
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
        if options.command == "labels":
            print(labels.measure(experiment, options))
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
    except ERRORS as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0 if whole else 1


if __name__ == "__main__":
    sys.exit(main())
