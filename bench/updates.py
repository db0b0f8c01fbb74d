"""What an update costs, and what its delta costs the queries after it."""

import http.client
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from bench import graphs
from bench.changes import ChangedTrivium
from bench.client import Client
from bench.experiment import Experiment
from bench.metrics import summarise
from bench.report import figure, table
from bench.systems.process import Server, free_port, running
from bench.systems.system import HOST, System
from bench.systems.trivium import Trivium

_UPDATES = 300


def _one_triple(system: System, experiment: Experiment) -> float:
    """The median seconds of an insertion. The store ends with what it had."""
    experiment.load(system)
    port = free_port()
    command, path = system.serve_updates(experiment.store(system.name), port)
    url = f"http://{HOST}:{port}{path}"
    server = Server(command, port, url, experiment.folder / f"{system.name}.log")
    link = http.client.HTTPConnection(urlsplit(url).netloc)
    with experiment.graph.ntriples().open() as lines:
        subject, predicate, _ = next(lines).split(maxsplit=2)

    def send(verb: str, number: int) -> float:
        text = f"{verb} DATA {{ {subject} {predicate} <urn:new:{number}> }}".encode()
        start = time.perf_counter()
        link.request("POST", path, text, {"Content-Type": "application/sparql-update"})
        response = link.getresponse()
        response.read()
        if response.status // 100 != 2:
            raise RuntimeError(f"{system.name} answered {response.status}")
        return time.perf_counter() - start

    try:
        seconds = [send("INSERT", number) for number in range(_UPDATES)]
        for number in range(_UPDATES):
            send("DELETE", number)
    finally:
        link.close()
        server.stop()
    return median(seconds[_UPDATES // 3 :])  # The first warm it up.


@contextmanager
def _states(trivium: Trivium, experiment: Experiment) -> Iterator[dict[str, Path]]:
    """Copies of the store, each after another history."""
    folder = experiment.folder / "states"
    shutil.rmtree(folder, ignore_errors=True)
    names = "imported", "updated and undone", "1% changed", "1% changed, compacted"
    states = {name: folder / str(i) for i, name in enumerate(names)}
    imported, undone, changed, compacted = states.values()

    def run(*arguments: str | Path) -> None:
        subprocess.run([trivium.binary, *arguments], check=True)

    try:
        graph = experiment.graph.ntriples()
        run("import", imported, graph)
        run("backup", imported, undone)
        for verb in "INSERT", "DELETE":
            run("update", undone, verb + " DATA { <urn:s> <urn:p> <urn:o> }")
        ChangedTrivium(trivium.binary).load(graph, changed, folder / "log")
        run("backup", changed, compacted)
        run("compact", compacted)
        yield states
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _queries_after(trivium: Trivium, experiment: Experiment) -> str:
    method, log = experiment.method, experiment.folder / "trivium.log"
    times: dict[str, dict[str, float]] = {}
    with _states(trivium, experiment) as states, closing(Client()) as client:
        # By turns, so that all meet the same noise.
        for name, store in list(states.items()) * method.mixes:
            best = times.setdefault(name, {})
            with running(trivium, store, log, method.timeout) as server:
                for query in list(experiment.queries) * (method.warmup + 1):
                    response = client.get(server.url, query.text, method.timeout)
                    if response.status != 200:
                        raise RuntimeError(f"query {query.name} failed on {name}")
                    so_far = best.get(query.name, method.timeout)
                    best[query.name] = min(so_far, response.seconds)
                client.close()
    summaries = {name: summarise(list(each.values())) for name, each in times.items()}
    rows = (
        [name, figure(each.mix_seconds), figure(each.geometric_mean * 1000)]
        for name, each in summaries.items()
    )
    return table(["Trivium's store", "mix, s", "geometric mean, ms"], rows)


def compare(systems: Sequence[System], experiment: Experiment) -> str:
    """Returns tables in Markdown."""
    graph = experiment.graph
    sample = graph.folder / "first-1000.nt"
    with graph.ntriples().open(encoding="utf-8") as lines:
        sample.write_text("".join(islice(lines, 1000)), encoding="utf-8")
    small = graphs.Graph("1,000 triples", graph.folder / "small", sample)
    experiments = experiment.on(small), experiment
    rows = (
        [system.name, *(figure(_one_triple(system, e) * 1000) for e in experiments)]
        for system in systems
    )
    tables = [table(["one triple, ms", small.title, graph.title], rows)]
    tables += [_queries_after(s, experiment) for s in systems if isinstance(s, Trivium)]
    return "\n\n".join(tables)
