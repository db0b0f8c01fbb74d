"""The time of one query whose answer is small enough to compare as it is."""

import json
from contextlib import closing
from statistics import median
from typing import NamedTuple

from bench.client import Client
from bench.results import Method

# In seconds, for one query.
_LONGEST_WARMUP = 6


class Answer(NamedTuple):
    seconds: float  # The median.
    rows: list[list[str]]  # Sorted, with the values in the order of their names.
    size: int  # In bytes.


def timed(
    client: Client, url: str, query: str, method: Method
) -> tuple[float, memoryview]:
    """The median of the seconds, and the last body."""
    warm, times = 0.0, []
    for _ in range(method.warmup):
        warm += client.get(url, query, method.timeout).seconds
        if warm > _LONGEST_WARMUP:
            break
    while True:
        response = client.get(url, query, method.timeout)
        if response.status != 200:
            raise ValueError(f"status {response.status} for: {query}")
        times.append(response.seconds)
        if len(times) >= method.mixes or response.seconds > method.slow:
            return median(times), response.body


def ask(url: str, query: str, method: Method) -> Answer:
    with closing(Client()) as client:
        seconds, view = timed(client, url, query, method)
        body = bytes(view)
    rows = json.loads(body)["results"]["bindings"]
    values = sorted([row[name]["value"] for name in sorted(row)] for row in rows)
    return Answer(seconds, values, len(body))
