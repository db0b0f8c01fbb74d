"""Says whether two answers to a query can both be right.

A small answer is compared row by row, which allows for rounding, for SAMPLE and
for ties, and checks the order. A large one is compared by its digest.
"""

import math
import re
from collections.abc import Sequence
from itertools import groupby, zip_longest

from bench.results import Outcome
from bench.workload import Query

MOST_KEPT = 1000  # Rows. More would only slow the saving of results.
# QLever and Virtuoso write six digits of a double.
_TOLERANCE = 1e-5

_SAMPLED = re.compile(r"\(\s*SAMPLE\s*\([^()]*\)\s+AS\s+\?(\w+)", re.IGNORECASE)
_KEY = r"(?:(?:ASC|DESC)\s*\(\s*\?\w+\s*\)|\?\w+)\s*"
_ORDER = re.compile(rf"ORDER\s+BY\s*((?:{_KEY})+)(?:LIMIT|OFFSET|$)", re.IGNORECASE)
_NUMBER = re.compile(r"(?<==)-?\d+(?:\.\d+)?(?=\t)")


def _cells(row: str, names: Sequence[str], wanted: bool) -> str:
    cells = row.split("\t")[:-1] or [row]
    return "".join(f"{c}\t" for c in cells if (c.partition("=")[0] in names) == wanted)


def _numbers_last(row: str) -> tuple[str, list[float]]:
    """A key for sorting that rounding does not disturb."""
    return _NUMBER.sub("", row), [float(n) for n in _NUMBER.findall(row)]


def comparable(query: Query, rows: Sequence[str]) -> list[str]:
    """The rows of an answer, with all that the query leaves open taken out."""
    order = _ORDER.search(query.modifiers)
    keys = re.findall(r"\?(\w+)", order[1]) if order else []
    if not all(any(_cells(row, [key], True) for row in rows) for key in keys):
        keys = []  # The answer does not show what it is ordered by.
    sampled = _SAMPLED.findall(query.text)
    ties = [
        sorted((_cells(row, sampled, False) for row in tie), key=_numbers_last)
        for _, tie in groupby(rows, lambda row: _cells(row, keys, True))
    ]
    # Of a tie that is cut, any rows may come.
    for end, cut in (0, query.has_offset), (-1, query.reaches_limit(len(rows))):
        if keys and cut:
            ties[end] = [_cells(row, keys, True) for row in ties[end]]
    return [row for tie in ties for row in tie]


def _same_number(one: str, other: str) -> bool:
    if "." not in one + other:
        return one == other
    return math.isclose(float(one), float(other), rel_tol=_TOLERANCE)


def _same_row(one: str, other: str) -> bool:
    return one == other or (
        _NUMBER.sub("0", one) == _NUMBER.sub("0", other)
        and all(map(_same_number, _NUMBER.findall(one), _NUMBER.findall(other)))
    )


def difference(one: Outcome, other: Outcome) -> tuple[str, str] | None:
    """What each has where they first differ, or None if they agree."""
    if one.rows != other.rows:
        return f"{one.rows:,} rows", f"{other.rows:,} rows"
    if one.kept and other.kept:
        pairs = zip_longest(one.kept, other.kept, fillvalue="")
        return next((pair for pair in pairs if not _same_row(*pair)), None)
    if one.digest != other.digest:
        return f"digest {one.digest}", f"digest {other.digest}"
    return None
