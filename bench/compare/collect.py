"""Measures what a comparison needs, or takes it from an earlier run."""

import os
import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bench import scale
from bench.changes import ChangedTrivium
from bench.compare.figures import Case
from bench.experiment import ERRORS, Experiment
from bench.graphs import Graph
from bench.results import Outcome
from bench.systems.system import Command, Store
from bench.systems.trivium import Trivium
from bench.workload import Query

_LONG_SECONDS = 0.05  # A shorter query need not gain from a second core.


class _PinnedTrivium(Trivium):
    """Serves the ordinary store on so many cores."""

    def __init__(self, binary: Path, cores: int):
        super().__init__(binary)
        self.name, self._cores = f"trivium-on-{cores}", cores

    @property
    def store_name(self) -> str:
        return Trivium.name

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        cores = sorted(os.sched_getaffinity(0))[: self._cores]
        if len(cores) < self._cores:
            raise RuntimeError(f"there are fewer than {self._cores} cores")
        pinned = ["taskset", "--cpu-list", ",".join(map(str, cores))]
        return [*pinned, *super().serve(store, port, timeout)]


@dataclass
class Collector:
    trivium: Trivium
    chosen: Sequence[str]  # The systems to measure now.
    pattern: str  # For the names of the queries.
    # By system: when its stored outcomes were measured, and why it did not run.
    stored: dict[str, set[str]] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    def _outcomes(
        self, experiment: Experiment, system: Store, queries: Sequence[Query]
    ) -> Mapping[str, Outcome]:
        """Goes on after a system that cannot run."""
        own = isinstance(system, Trivium)
        chosen = (Trivium.name if own else system.name) in self.chosen
        if queries and chosen and (own or system.name not in self.errors):
            try:
                return experiment.measure_anew(system, queries)
            except ERRORS as error:
                print(f"{system.name}: {error}", file=sys.stderr)
                self.errors[system.name] = str(error)
        if own and chosen:
            return {}  # Those of another binary would mislead.
        outcomes = experiment.latest(system.name, queries)
        for outcome in outcomes.values():
            self.stored.setdefault(system.name, set()).add(outcome.date)
        return outcomes

    def cases(
        self,
        experiment: Experiment,
        others: Sequence[Store],
        parts: Sequence[str],
        larger: Graph | None,
    ) -> list[Case]:
        """One for each chosen query that Trivium has been asked."""
        queries = [q for q in experiment.queries if re.search(self.pattern, q.name)]
        cases = {q.name: Case(q.name, experiment.method.timeout) for q in queries}
        for system in self.trivium, *others:
            for name, outcome in self._outcomes(experiment, system, queries).items():
                cases[name].outcomes[system.name] = outcome
        queries = [q for q in queries if Trivium.name in cases[q.name].outcomes]
        answered = [q for q in queries if not cases[q.name].own.failure]
        binary = self.trivium.binary

        if "changed" in parts:
            changed = self._outcomes(experiment, ChangedTrivium(binary), queries)
            for name, outcome in changed.items():
                cases[name].changed = outcome
        if "cores" in parts:
            long = [q for q in answered if cases[q.name].own.median > _LONG_SECONDS]
            one, two = (
                self._outcomes(experiment, _PinnedTrivium(binary, cores), long)
                for cores in (1, 2)
            )
            for name in one.keys() & two.keys():
                cases[name].one_core, cases[name].two_cores = one[name], two[name]
        if "growth" in parts and larger and answered:
            with scale.piped(larger) as graph:
                grown = self._outcomes(experiment.on(graph), self.trivium, answered)
            for name, outcome in grown.items():
                cases[name].grown = outcome
        return [cases[query.name] for query in queries]
