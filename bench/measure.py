"""Sends a workload to one endpoint, mix after mix."""

import sys
import time
from collections.abc import Callable, Sequence
from contextlib import closing

from bench import answers
from bench.client import Client, Response
from bench.results import Method, Outcome, Run
from bench.workload import Query


def _check(query: Query, response: Response, outcome: Outcome) -> None:
    """Notes the first answer. A later one is read only if its size differs."""
    if response.status != 200:
        reason = " ".join(str(response.body[:160], "utf-8", "replace").split())
        raise ValueError(f"HTTP {response.status}: {reason}")
    if outcome.size and outcome.size == len(response.body):
        return
    rows, digest = answers.digest(response.body)
    digest = digest if query.is_determined(rows) else ""
    if outcome.size and (rows, digest) != (outcome.rows, outcome.digest):
        raise ValueError("the answer changed between mixes")
    outcome.rows, outcome.digest = rows, digest
    outcome.size = len(response.body)


def _send(
    client: Client, url: str, query: Query, method: Method, outcome: Outcome
) -> float:
    start = time.perf_counter()
    seconds = None
    try:
        response = client.get(url, query.text, method.timeout)
        seconds = response.seconds
        _check(query, response, outcome)
    except TimeoutError:
        outcome.failure = "timeout"
    except (OSError, ValueError) as error:
        outcome.failure = str(error)
    return min(seconds or time.perf_counter() - start, method.timeout)


def _prime(client: Client, url: str) -> None:
    """Keeps a new server's lazy start-up out of the next query's time."""
    query = "SELECT * { ?s ?p ?o } LIMIT 10000"
    client.get(url, query, timeout=600)


def measure(
    url: str,
    queries: Sequence[Query],
    run: Run,
    recover: Callable[[], bool],
    checkpoint: Callable[[], None],
) -> None:
    """Fills in `run`, keeping the settled outcomes that it already has.

    `recover` is called after a failure, and says whether it restarted the
    server. `checkpoint` is called when there is something worth saving.
    """
    run.outcomes = {
        query.name: old
        if (old := run.outcomes.get(query.name)) and old.settled
        else Outcome()
        for query in queries
    }

    def mix(client: Client, measured: bool) -> bool:
        restarted = False
        for query in queries:
            outcome = run.outcomes[query.name]
            if outcome.settled:
                continue
            seconds = _send(client, url, query, run.method, outcome)
            outcome.settled = bool(outcome.failure) or seconds > run.method.slow
            if measured or outcome.settled:
                outcome.seconds.append(seconds)
            if outcome.settled:
                note = f"{query.name}: {seconds:.1f} s {outcome.failure}"
                print(f"{run.system}: query {note}", file=sys.stderr)
                checkpoint()
            if outcome.failure:
                client.close()
                if recover():
                    restarted = True
                    _prime(client, url)
        return restarted

    with closing(Client()) as client:
        _prime(client, url)
        restarts = [mix(client, False) for _ in range(run.method.warmup)]
        if restarts and restarts[-1]:
            mix(client, False)  # The restart undid the warming.
        for _ in range(run.method.mixes):
            mix(client, True)
    run.complete = True
