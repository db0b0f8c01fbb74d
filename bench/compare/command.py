"""`python3 -m bench compare`: which queries go to which graph and system."""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from bench import graphs, sparqloscope, workload
from bench.changes import ChangedTrivium
from bench.compare import report
from bench.compare.collect import Collector
from bench.compare.figures import GROWTH, PEERS, Case
from bench.experiment import Experiment, hardware
from bench.graphs import Graph
from bench.results import Method
from bench.systems.duckdb import DuckDb
from bench.systems.system import Store, System
from bench.systems.trivium import Trivium
from bench.workload import Workload


def _plan(options: Namespace) -> Iterator[tuple[str, str, Graph, Workload]]:
    """Each workload, after its suite, the name of its graph and that graph."""
    cache, seed, folder = options.cache, options.seed, options.sparqloscope
    if options.graph != "real":
        dblp = graphs.dblp(cache, options.triples, seed)
        if "sparqloscope" in options.suites:
            yield "sparqloscope", "dblp", dblp, sparqloscope.counts(folder)
        if "rows" in options.suites:
            smaller = graphs.dblp(cache, options.rows_triples, seed)
            yield "rows", "dblp", smaller, sparqloscope.rows(folder)
        if "everyday" in options.suites:
            yield "everyday", "dblp", dblp, workload.everyday("dblp")
    if options.graph != "dblp" and "everyday" in options.suites:
        yield "everyday", "real", graphs.real(cache), workload.everyday("real")


def _notes(collector: Collector, options: Namespace) -> Iterator[str]:
    yield f"{hardware()}; about {options.triples:,} triples in DBLP's shape."
    if options.queries:
        yield f"Only the queries that match `{options.queries}`."
    if "rows" in options.suites:
        yield f"The suite rows ran on about {options.rows_triples:,} triples."
    for system, dates in collector.stored.items():
        span = " to ".join(sorted({min(dates), max(dates)}))
        yield f"NOT SIDE BY SIDE: the times of {system} are stored ones, of {span}."
    for system, error in collector.errors.items():
        yield f"{system} did not run: {error}"


def run(options: Namespace, systems: Sequence[System], method: Method) -> bool:
    """Prints and saves the report; says whether all chosen systems could run."""
    cache, triples = options.cache, options.triples
    plan = list(_plan(options))
    larger = graphs.dblp(cache, GROWTH * triples, options.seed)
    chosen = [
        s for s in options.systems if s == Trivium.name or "peers" in options.parts
    ]
    if options.reload:
        stale = [*chosen, ChangedTrivium.name] if Trivium.name in chosen else chosen
        for name in stale:
            for each in *(graph for _, _, graph, _ in plan), larger:
                each.forget_store(name)

    collector = Collector(Trivium(options.trivium), chosen, options.queries or "")
    suites: dict[str, list[Case]] = {}
    for suite, kind, graph, queries in plan:
        others: list[Store] = [system for system in systems if system.name in PEERS]
        if suite == "everyday":
            others.append(DuckDb(kind))
        # Reading the rows takes long, and tests the writing of answers above all.
        parts = [] if suite == "rows" else options.parts
        experiment = Experiment(graph, queries, method)
        cases = collector.cases(
            experiment, others, parts, larger if kind == "dblp" else None
        )
        if cases:
            suites.setdefault(suite, []).extend(cases)
    if not suites:
        raise ValueError("Trivium has no results for the chosen queries")

    text = report.text(suites, triples, list(_notes(collector, options)))
    (options.report or cache / "compare.md").write_text(text)
    print(text, end="")
    return not collector.errors
