"""Compares Trivium's strategies with each other, and its estimators with the truth."""

import json
import random
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from statistics import quantiles
from typing import Any

from bench import answers
from bench.client import Client
from bench.metrics import summarise
from bench.report import figure, table
from bench.results import Method
from bench.workload import Query

_HEADER = Path(__file__).parent.parent / "wcoj" / "strategy.h"
# By name, the request's parameters.
SETTINGS = {
    name: f"strategy={name}"
    for name in re.findall(r'"([a-z-]+)", Strategy::', _HEADER.read_text())
} | {"paths-first, not materialised": "strategy=paths-first&materialize=false"}
_ESTIMATORS = ("shallow", "bounded_search", "random_walks", "label_statistics")
_BRIEF = 0.02
_SHUFFLES = 3
_TURNS = random.Random(1)
_SLACK = 0.0001  # Seconds that a comparison of two times allows for.
_PLAIN = re.compile(r"([^{}]*\{)([^{}]*)(\}[^{}]*)")

Times = Mapping[str, Mapping[str, float]]  # By setting and query.


def _time(
    requests: Mapping[str, tuple[str, Query]], method: Method, client: Client
) -> dict[str, float]:
    """The least time of each of some requests for one answer, sent by turns.

    The turns are shuffled, since the first of a query meets the coldest caches.
    """
    best = dict.fromkeys(requests, method.timeout)
    seen = set()
    for mix in range(method.warmup + method.mixes):
        for name in _TURNS.sample(list(requests), len(requests)):
            url, query = requests[name]
            if mix > 0 and best[name] > method.slow:
                continue
            try:
                response = client.get(url, query.text, method.timeout)
                # The request before it has left the processor's caches cold.
                if response.seconds < _BRIEF:
                    response = client.get(url, query.text, method.timeout)
            except TimeoutError:
                continue
            if response.status != 200:
                raise ValueError(f"{query.name}, {name}: HTTP {response.status}")
            best[name] = min(best[name], response.seconds)
            if mix == 0:
                rows, digest = answers.digest(response.body)
                seen.add((rows, query.is_determined(rows) and digest))
    if len(seen) > 1:
        raise ValueError(f"the answers to query {query.name} differ")
    return best


def _shuffled(query: Query) -> Iterator[Query]:
    """Other orders of the patterns, if the query is one plain group of them."""
    parts = _PLAIN.fullmatch(query.text)
    if not parts or "FILTER" in parts[2]:
        return
    patterns = [each for each in parts[2].split(" . ") if each.strip()]
    seeded = random.Random(query.name)
    for _ in range(_SHUFFLES if len(patterns) > 1 else 0):
        seeded.shuffle(patterns)
        yield Query(query.name, f"{parts[1]} {' . '.join(patterns)} {parts[3]}")


def _path_sizes(operator: Mapping[str, Any]) -> Iterator[Mapping[str, int]]:
    for path in operator.get("paths", []):
        yield from path.get("matches", [])
    for inner in operator.get("inputs", []) + operator.get("exists", []):
        yield from _path_sizes(inner)


def _overview(times: Times, timeout: float) -> str:
    def row(name: str) -> list[object]:
        own = times[name]
        summary = summarise(list(own.values()))
        figures = summary.mix_seconds, summary.qmph, summary.average_qps
        close = sum(
            seconds <= 2 * min(each[query] for each in times.values()) + _SLACK
            for query, seconds in own.items()
        )
        return [
            name,
            *map(figure, (*figures, summary.geometric_mean * 1000)),
            sum(seconds >= timeout for seconds in own.values()),
            f"{close / len(own):.1%}",
        ]

    head = ["strategy", "mix, s", "QMPH", "pAvgQPS", "geometric mean, ms", "timeouts"]
    return table([*head, "near the best"], map(row, times))


def _extremes(times: Times, first: str, second: str) -> list[list[str]]:
    """The queries on which `first` gains most over `second`."""
    own, other = times[first], times[second]
    ranked = sorted(own, key=lambda query: own[query] / (other[query] + _SLACK))
    return [
        [first, second, query, figure(own[query] * 1000), figure(other[query] * 1000)]
        for query in ranked[:2]
        if own[query] * 1.5 + _SLACK < other[query]
    ]


def _wins(times: Times) -> str:
    rows = []
    for name in times:
        rows += _extremes(times, name, "min-cardinality")
        rows += _extremes(times, name, "auto")
    rows += _extremes(times, "paths-first", "paths-first, not materialised")
    return table(["strategy", "against", "query", "its ms", "the other's ms"], rows)


def _errors(sizes: Sequence[Mapping[str, int]]) -> str:
    def row(estimator: str) -> list[str]:
        ratios = (max(s[estimator], 1) / max(s["actual"], 1) for s in sizes)
        errors = [max(ratio, 1 / ratio) for ratio in ratios]
        deciles = quantiles(errors, n=10, method="inclusive")
        return [estimator, *map(figure, (deciles[4], deciles[8], max(errors)))]

    head = [f"q-error on {len(sizes)} paths", "median", "90th percentile", "worst"]
    return table(head, map(row, _ESTIMATORS) if len(sizes) > 1 else [])


def compare(url: str, queries: Sequence[Query], method: Method) -> str:
    """Returns tables in Markdown. Raises ValueError if two answers differ."""
    times: dict[str, dict[str, float]] = defaultdict(dict)
    spreads = {}
    sizes: list[Mapping[str, int]] = []
    with closing(Client()) as client:
        for query in queries:
            requests = {name: (f"{url}?{s}", query) for name, s in SETTINGS.items()}
            for name, seconds in _time(requests, method, client).items():
                times[name][query.name] = seconds
            orders = {str(i): (url, each) for i, each in enumerate(_shuffled(query))}
            if orders:
                seen = _time(orders | {"": (url, query)}, method, client).values()
                spreads[query.name] = max(seen) / min(seen)
            profile = client.get(f"{url}?profile=true", query.text, method.timeout)
            sizes += _path_sizes(json.loads(bytes(profile.body))["plan"][0])
    sections = [_overview(times, method.timeout), _wins(times), _errors(sizes)]
    if spreads:
        worst = max(spreads, key=spreads.__getitem__)
        sections.append(
            f"Of {len(spreads)} shuffled queries, {worst} varied most:"
            f" by {spreads[worst]:.2f} times."
        )
    return "\n\n".join(sections)
