"""Digests answers, and decides among the systems which of them are right."""

import subprocess
from collections import Counter
from collections.abc import Mapping
from enum import Enum
from pathlib import Path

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


def rows(body: bytes | memoryview) -> Counter[str]:
    """The rows as they go into the digest."""
    return Counter(_read(body, "--rows").split("\n")[:-1])


def judge(outcomes: Mapping[str, Outcome]) -> dict[str, Verdict]:
    """The answer that more systems gave than any other is right."""
    answers = {
        system: (outcome.rows, outcome.digest)
        for system, outcome in outcomes.items()
        if not outcome.failure
    }
    votes = Counter(answers.values())
    most = max(votes.values(), default=0)
    leaders = [answer for answer, count in votes.items() if count == most]

    def verdict(system: str) -> Verdict:
        if system not in answers:
            return Verdict.FAILED
        if answers[system] not in leaders:
            return Verdict.WRONG
        if len(leaders) > 1:
            return Verdict.UNRESOLVED
        return Verdict.AGREED if most > 1 else Verdict.UNCHECKED

    return {system: verdict(system) for system in outcomes}
