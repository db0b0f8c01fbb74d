"""The arithmetic of the comparison. A ratio above 1 is in Trivium's favour."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import geometric_mean

from bench.agreement import difference
from bench.answers import Verdict, judge
from bench.results import Outcome

PEERS = ("virtuoso", "qlever", "oxigraph", "fuseki", "blazegraph")
GROWTH = 10


@dataclass
class Case:
    """All that was measured of one query."""

    name: str
    timeout: float
    # By system: Trivium, the peers and DuckDB.
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    # Trivium under other conditions.
    changed: Outcome | None = None
    one_core: Outcome | None = None
    two_cores: Outcome | None = None
    grown: Outcome | None = None

    @cached_property
    def verdicts(self) -> Mapping[str, Verdict]:
        return judge(self.outcomes)

    @property
    def own(self) -> Outcome:
        return self.outcomes["trivium"]

    def is_right(self, system: str) -> bool:
        return not self.verdicts[system].is_failure

    def seconds(self, changed: bool = False) -> float:
        """Trivium's time. A failure or a wrong answer costs the timeout."""
        outcome = self.changed if changed and self.changed else self.own
        good = self.is_right("trivium") and not outcome.failure
        return (
            outcome.median
            if good and not difference(outcome, self.own)
            else self.timeout
        )

    def best(self, systems: Sequence[str], right: bool = True) -> float | None:
        """The least time of a right answer, or of any answer.

        Without one it is that of a timeout, as the answer would take longer.
        """
        times = [
            outcome.median
            for system, outcome in self.outcomes.items()
            if system in systems
            and (
                outcome.failure == "timeout"
                or (self.is_right(system) if right else not outcome.failure)
            )
        ]
        return min(times, default=None)

    def ratio(
        self, systems: Sequence[str] = PEERS, right: bool = True, changed: bool = False
    ) -> float | None:
        best = self.best(systems, right)
        if best is None or (changed and not self.changed):
            return None
        return best / self.seconds(changed)

    def speed_up(self) -> float | None:
        """Of two cores over one; 0 if it failed on two."""
        if not self.one_core or not self.two_cores:
            return None
        if self.two_cores.failure:
            return 0
        return self.one_core.median / self.two_cores.median

    def growth(self, triples: int) -> tuple[float, float] | None:
        """How many times as long it takes on the larger graph, and how many it may."""
        if not self.grown or self.own.failure:
            return None
        n_log_n = GROWTH * math.log(GROWTH * triples) / math.log(triples)
        if self.grown.failure:
            return math.inf, n_log_n
        allowed = max(n_log_n, self.grown.size / self.own.size)
        return self.grown.median / self.own.median, allowed


@dataclass(frozen=True)
class Standing:
    queries: int
    geometric_mean: float
    wins: float  # Their share.
    worst_query: str
    worst_loss: float  # How many times as long Trivium takes for that query.


def standing(ratios: Mapping[str, float | None]) -> Standing | None:
    """Sums up the queries that have a ratio."""
    known = {name: ratio for name, ratio in ratios.items() if ratio is not None}
    if not known:
        return None
    worst = min(known, key=known.__getitem__)
    wins = sum(ratio > 1 for ratio in known.values()) / len(known)
    return Standing(
        len(known), geometric_mean(known.values()), wins, worst, 1 / known[worst]
    )
