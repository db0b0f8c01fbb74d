"""The time of one query whose answer is small enough to compare as it is."""

import json
from contextlib import closing
from statistics import median
from typing import NamedTuple

from bench.client import Client
from bench.results import Method


class Answer(NamedTuple):
    seconds: float  # The median.
    rows: list[list[str]]  # Sorted, with the values in the order of their names.
    size: int  # In bytes.


def ask(url: str, query: str, method: Method) -> Answer:
    times: list[float] = []
    with closing(Client()) as client:
        while len(times) < method.warmup + method.mixes:
            response = client.get(url, query, method.timeout)
            times.append(response.seconds)
            if len(times) > method.warmup and response.seconds > method.slow:
                break
        body = bytes(response.body)
    rows = json.loads(body)["results"]["bindings"]
    values = sorted([row[name]["value"] for name in sorted(row)] for row in rows)
    return Answer(median(times[method.warmup :]), values, len(body))
