"""Digests answers, and decides among the systems which of them are right."""

import subprocess
from collections.abc import Mapping
from enum import Enum
from pathlib import Path

from bench.agreement import difference
from bench.results import Outcome

PROGRAMS = Path(__file__).resolve().parents[1] / "build/release/bench"


class Verdict(Enum):
    AGREED = "agreed"
    UNCHECKED = "unchecked"  # No other system answered.
    UNRESOLVED = "unresolved"
    WRONG = "wrong"
    FAILED = "failed"

    @property
    def is_failure(self) -> bool:
        return self in (Verdict.WRONG, Verdict.FAILED)


def _read(body: bytes | memoryview, *options: str) -> str:
    command = [str(PROGRAMS / "answer_digest"), *options]
    done = subprocess.run(command, input=body, capture_output=True, check=False)
    if done.returncode:
        raise ValueError(done.stderr.decode().strip())
    return done.stdout.decode()


def digest(body: bytes | memoryview) -> tuple[int, str]:
    """The number of rows and their digest. Raises ValueError if malformed."""
    count, value = _read(body).split()
    return int(count), value


def rows(body: bytes | memoryview) -> list[str]:
    """The rows as they go into the digest, in the answer's order."""
    return _read(body, "--rows").split("\n")[:-1]


def judge(outcomes: Mapping[str, Outcome]) -> dict[str, Verdict]:
    """The answer that more systems gave than any other is right."""
    answers = {name: each for name, each in outcomes.items() if not each.failure}
    votes = {
        system: sum(not difference(answer, other) for other in answers.values())
        for system, answer in answers.items()
    }
    most = max(votes.values(), default=0)
    leaders = [system for system, count in votes.items() if count == most]

    def verdict(system: str) -> Verdict:
        if system not in answers:
            return Verdict.FAILED
        # Agreement within a tolerance is not transitive.
        agrees = [not difference(answers[system], answers[each]) for each in leaders]
        if not any(agrees):
            return Verdict.WRONG
        if not all(agrees):
            return Verdict.UNRESOLVED
        return Verdict.AGREED if most > 1 else Verdict.UNCHECKED

    return {system: verdict(system) for system in outcomes}
