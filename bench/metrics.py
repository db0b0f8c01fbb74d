"""Reduces the times of a workload's queries to figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean, median

from bench.answers import Verdict, judge
from bench.results import Run


@dataclass(frozen=True)
class Summary:
    mix_seconds: float
    qmph: float
    average_qps: float
    geometric_mean: float
    median: float


def summarise(seconds: Sequence[float]) -> Summary:
    """`seconds` holds the mean time of each query."""
    return Summary(
        mix_seconds=sum(seconds),
        qmph=3600 / sum(seconds),
        average_qps=fmean(1 / s for s in seconds),
        geometric_mean=geometric_mean(seconds),
        median=median(seconds),
    )


class Comparison:
    """Complete runs of one workload, side by side."""

    def __init__(self, runs: Sequence[Run], penalty: float):
        self.runs = runs
        self.penalty = penalty
        self.queries = list(runs[0].outcomes)
        self.verdicts: Mapping[str, Mapping[str, Verdict]] = {
            query: judge({run.system: run.outcomes[query] for run in runs})
            for query in self.queries
        }

    def failed(self, run: Run, query: str) -> bool:
        return self.verdicts[query][run.system].is_failure

    def count(self, run: Run, verdict: Verdict) -> int:
        return sum(v[run.system] is verdict for v in self.verdicts.values())

    def spent(self, run: Run) -> list[float]:
        return [run.outcomes[query].mean for query in self.queries]

    def penalised(self, run: Run) -> list[float]:
        return [
            self.penalty if self.failed(run, q) else run.outcomes[q].mean
            for q in self.queries
        ]

    def shared(self, run: Run, others: Sequence[Run]) -> list[float]:
        """Its times for the queries that neither it nor the others failed."""
        return [
            run.outcomes[query].mean
            for query in self.queries
            if not any(self.failed(each, query) for each in (run, *others))
        ]

    def won(self, run: Run) -> int:
        """How often it was faster than every other that did not fail."""
        return sum(
            not self.failed(run, query)
            and all(
                self.failed(other, query)
                or run.outcomes[query].mean < other.outcomes[query].mean
                for other in self.runs
                if other is not run
            )
            for query in self.queries
        )
