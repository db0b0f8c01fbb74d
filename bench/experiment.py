"""One workload on one graph: loads, serves and measures each system."""

import platform
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from bench import answers, iguana, results
from bench.client import Client
from bench.graphs import Graph
from bench.links import HttpLink
from bench.measure import measure
from bench.results import Load, Method, Outcome, Run
from bench.systems.process import Server, running
from bench.systems.system import CORES, MEMORY, InProcess, Store, System
from bench.workload import Query, Workload

# Those with which a system fails to install, load or start.
ERRORS = (OSError, RuntimeError, ValueError, subprocess.CalledProcessError)


@dataclass(frozen=True)
class Endpoint:
    """A server that someone else has loaded and runs."""

    name: str
    url: str


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return f"{CORES} cores of {processor}, {MEMORY / 2**30:.0f} GiB of memory"


class Experiment:
    def __init__(self, graph: Graph, workload: Workload, method: Method):
        self.graph, self.method = graph, method
        self._workload = workload
        self.queries, self._hash = list(workload.queries), workload.hash
        self.folder = graph.folder / "results" / workload.name
        self.title = f"{workload.name} on {graph.title}"
        for folder in (graph.folder / "stores", self.folder):
            folder.mkdir(parents=True, exist_ok=True)

    def on(self, graph: Graph) -> "Experiment":
        return Experiment(graph, self._workload, self.method)

    def store(self, name: str) -> Path:
        return self.graph.store(name)

    def forget_results(self, name: str) -> None:
        (self.folder / f"{name}.json").unlink(missing_ok=True)

    def saved_runs(self) -> list[Run]:
        runs = map(results.read_run, sorted(self.folder.glob("*.json")))
        return [r for r in runs if r.complete and r.workload == self._hash]

    def load(self, system: Store) -> Load:
        """Loads the graph, unless an earlier load came to its end."""
        store = self.store(system.store_name)
        record, log = store.with_suffix(".json"), store.with_suffix(".log")
        system.install()
        if not record.exists():
            graph = self.graph.ntriples()
            shutil.rmtree(store, ignore_errors=True)
            log.unlink(missing_ok=True)
            print(f"{system.name}: loading", file=sys.stderr)
            start = time.perf_counter()
            peak = system.load(graph, store, log)
            seconds = time.perf_counter() - start
            disk = sum(file.stat().st_blocks * 512 for file in store.rglob("*"))
            results.save(Load(seconds, disk, peak), record)
        return results.read_load(record)

    @contextmanager
    def serve(self, system: System | Endpoint) -> Iterator[tuple[str, Server | None]]:
        if isinstance(system, Endpoint):
            yield system.url, None
            return
        self.load(system)
        store = self.store(system.store_name)
        log = self.folder / f"{system.name}.log"
        with running(system, store, log, self.method.timeout) as server:
            yield server.url, server

    def _resume(self, system: System | Endpoint, path: Path) -> Run:
        run = Run(system.name, "-", hardware(), self._hash, self.method)
        if isinstance(system, System):
            run.version, run.load = system.install(), self.load(system)
        if path.exists():
            old = results.read_run(path)
            if (old.workload, old.method) == (run.workload, run.method):
                return old
        return run

    def measure(self, system: System | Endpoint, jar: Path | None) -> None:
        """Measures what the saved results of the same method still lack."""
        path = self.folder / f"{system.name}.json"
        run = self._resume(system, path)
        suites = [s for s in iguana.SUITES if jar and s not in run.iguana]
        if run.complete and not suites:
            return
        print(f"{system.name}: measuring", file=sys.stderr)
        with self.serve(system) as (url, server):

            def recover() -> bool:
                return server is not None and server.recover()

            def checkpoint() -> None:
                peak = server.peak_bytes() if server else 0
                run.peak_bytes = max(run.peak_bytes, peak)
                results.save(run, path)

            if not run.complete:
                with closing(HttpLink(url)) as link:
                    measure(link, self.queries, run, recover, checkpoint)
                checkpoint()
            for suite in suites:
                assert jar
                folder = self.folder / f"{system.name}-iguana" / suite
                run.iguana[suite] = iguana.stress(
                    jar, url, self.queries, self.method, folder
                )
                results.save(run, path)
                recover()

    def _latest_run(self, name: str) -> tuple[Run, Path]:
        path = self.folder / "latest" / f"{name}.json"
        if path.exists():
            return results.read_run(path), path
        return Run(name, "-", hardware(), self._hash, self.method), path

    def latest(self, name: str, queries: Sequence[Query]) -> dict[str, Outcome]:
        """What `measure_anew` last found for those whose text has not changed."""
        saved = self._latest_run(name)[0].outcomes
        return {
            query.name: saved[query.name]
            for query in queries
            if query.name in saved and saved[query.name].query == query.hash
        }

    def measure_anew(
        self, system: Store, queries: Sequence[Query]
    ) -> dict[str, Outcome]:
        """Measures some of the queries, and saves that beside the others' latest."""
        run = Run(system.name, system.install(), hardware(), self._hash, self.method)
        run.load = self.load(system)
        print(f"{system.name}: measuring {self.title}", file=sys.stderr)
        if isinstance(system, InProcess):
            with closing(system.open(self.store(system.store_name))) as link:
                measure(link, queries, run, lambda: False, lambda: None)
        else:
            assert isinstance(system, System)
            with self.serve(system) as (url, server), closing(HttpLink(url)) as link:
                assert server
                measure(link, queries, run, server.recover, lambda: None)
        earlier, path = self._latest_run(system.name)
        path.parent.mkdir(exist_ok=True)
        results.save(replace(run, outcomes=earlier.outcomes | run.outcomes), path)
        return run.outcomes

    def text(self, name: str) -> str:
        for query in self.queries:
            if query.name == name:
                return query.text
        raise ValueError(f"the workload has no query named {name}")

    def rows(self, system: System | Endpoint, name: str) -> Counter[str]:
        with self.serve(system) as (url, _), closing(Client()) as client:
            response = client.get(url, self.text(name), self.method.timeout)
            if response.status != 200:
                reason = str(response.body[:500], "utf-8", "replace")
                raise ValueError(f"{system.name} answered: {reason}")
            return Counter(answers.rows(response.body))
