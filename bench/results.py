"""What is measured, and how it is kept on disk."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from statistics import median
from typing import Any


@dataclass(frozen=True)
class Method:
    timeout: float
    warmup: int
    mixes: int
    slow: float  # Seconds after which a query is not repeated.
    enough: float = 0  # Nor is it once its measured times add up to this, if not 0.


@dataclass
class Outcome:
    """One system's answer to one query."""

    seconds: list[float] = field(default_factory=list)
    failure: str = ""
    rows: int = 0
    digest: str = ""  # Empty if the query leaves a choice of rows.
    kept: list[str] = field(default_factory=list)  # The rows, if they are few.
    size: int = 0  # Of the answer, in bytes.
    settled: bool = False  # Failed or slow, so not to be sent again.
    query: str = ""  # A hash of its text.
    date: str = ""  # When it was measured.

    @property
    def mean(self) -> float:
        return sum(self.seconds) / len(self.seconds)

    @property
    def median(self) -> float:
        return median(self.seconds)


@dataclass(frozen=True)
class Load:
    seconds: float
    disk_bytes: int
    peak_bytes: int


@dataclass
class Run:
    """One system's results for one workload."""

    system: str
    version: str
    hardware: str
    workload: str  # A hash of the queries.
    method: Method
    load: Load | None = None
    peak_bytes: int = 0
    complete: bool = False
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    # IGUANA's metrics, by the name of the suite.
    iguana: dict[str, dict[str, float]] = field(default_factory=dict)


def save(record: Run | Load, path: Path) -> None:
    """Replaces the file whole, so that an interrupted run can resume."""
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps(asdict(record), indent=1))
    partial.replace(path)


def read_load(path: Path) -> Load:
    return Load(**json.loads(path.read_text()))


def read_run(path: Path) -> Run:
    fields: dict[str, Any] = json.loads(path.read_text())
    fields["method"] = Method(**fields["method"])
    fields["load"] = fields["load"] and Load(**fields["load"])
    fields["outcomes"] = {
        name: Outcome(**outcome) for name, outcome in fields["outcomes"].items()
    }
    return Run(**fields)
