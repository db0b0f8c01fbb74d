"""Sparqloscope's queries on DBLP, and their variant that reads the rows."""

from dataclasses import replace
from pathlib import Path

from bench import workload
from bench.workload import Query, Workload

_COUNT = "(COUNT(*) AS ?count)"
# They sum booleans, or take the month or the day of a year.
_EXTENSIONS = ("numeric-greater", "date-month", "date-day")


def counts(folder: Path) -> Workload:
    """The queries as published."""
    file = folder / "dblp.txt"
    if not file.exists():
        raise ValueError(f"{file} is missing: bench/README.md says where to get it")
    queries = [replace(q, extension=q.name in _EXTENSIONS) for q in workload.read(file)]
    return Workload("sparqloscope", queries)


def rows(folder: Path) -> Workload:
    """Those with COUNT(*), changed to give the rows that they count."""
    queries = [
        Query(query.name, query.text.replace(_COUNT, "*"))
        for query in counts(folder).queries
        if _COUNT in query.text
    ]
    return Workload("rows", queries)
