"""Sends a workload to one system, mix after mix."""

import sys
import time
from collections.abc import Callable, Sequence

from bench import agreement, answers
from bench.client import Response
from bench.links import Link
from bench.results import Method, Outcome, Run
from bench.workload import Query


def _check(query: Query, response: Response, outcome: Outcome) -> None:
    """Notes the first answer. A later one is read only if its size differs."""
    if response.status != 200:
        reason = " ".join(str(response.body[:160], "utf-8", "replace").split())
        raise ValueError(f"HTTP {response.status}: {reason}")
    if outcome.size and outcome.size == len(response.body):
        return
    answer = Outcome()
    answer.rows, digest = answers.digest(response.body)
    if query.is_determined(answer.rows):
        answer.digest = digest
        if answer.rows <= agreement.MOST_KEPT:
            answer.kept = agreement.comparable(query, answers.rows(response.body))
    if outcome.size and agreement.difference(answer, outcome):
        raise ValueError("the answer changed between mixes")
    outcome.rows, outcome.digest, outcome.kept = answer.rows, answer.digest, answer.kept
    outcome.size = len(response.body)


def _send(link: Link, query: Query, method: Method, outcome: Outcome) -> float:
    start = time.perf_counter()
    seconds = None
    try:
        response = link.ask(query, method.timeout)
        seconds = response.seconds
        _check(query, response, outcome)
    except TimeoutError:
        outcome.failure = "timeout"
    except (OSError, ValueError) as error:
        outcome.failure = str(error)
    return min(seconds or time.perf_counter() - start, method.timeout)


def measure(
    link: Link,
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
        else Outcome(query=query.hash, date=time.strftime("%Y-%m-%d %H:%M"))
        for query in queries
    }

    def mix(measured: bool) -> bool:
        restarted = False
        for query in queries:
            outcome = run.outcomes[query.name]
            if outcome.settled or 0 < run.method.enough <= sum(outcome.seconds):
                continue
            seconds = _send(link, query, run.method, outcome)
            outcome.settled = bool(outcome.failure) or seconds > run.method.slow
            if measured or outcome.settled:
                outcome.seconds.append(seconds)
            if outcome.settled:
                note = f"{query.name}: {seconds:.1f} s {outcome.failure}"
                print(f"{run.system}: query {note}", file=sys.stderr)
                checkpoint()
            if outcome.failure:
                link.close()
                if recover():
                    restarted = True
                    link.prime()
        return restarted

    link.prime()
    restarts = [mix(False) for _ in range(run.method.warmup)]
    if restarts and restarts[-1]:
        mix(False)  # The restart undid the warming.
    for _ in range(run.method.mixes):
        mix(True)
    run.complete = True
