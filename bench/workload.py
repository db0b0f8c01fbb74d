"""Reads a workload: a file with one query on each line."""

import re
from dataclasses import dataclass
from pathlib import Path

REAL = Path(__file__).parent / "workloads/real.txt"

_WHOLE = re.compile(r"(SELECT|ASK|PREFIX)\b", re.IGNORECASE)
_NAMED = re.compile(r"([\w-]+),(.*)")
_PREFIX = re.compile(r"PREFIX\s+\S*:\s*<[^>]*>", re.IGNORECASE)
_LIMIT = re.compile(r"\bLIMIT\s+(\d+)", re.IGNORECASE)


@dataclass(frozen=True)
class Query:
    name: str
    text: str

    def is_determined(self, rows: int) -> bool:
        """Whether an answer of that many rows leaves no choice of rows."""
        modifiers = self.text.rpartition("}")[2].upper()
        if re.search(r"ORDER\s+BY", modifiers):
            return True
        limit = _LIMIT.search(modifiers)
        return "OFFSET" not in modifiers and not (limit and rows >= int(limit[1]))


def read(path: Path) -> list[Query]:
    """Each line is `query`, `name,query`, or WDBench's `name,pattern`.

    A query without a name is named by its position. A line with only a PREFIX
    declaration holds for the queries after it, and # starts a comment line.
    """
    queries: list[Query] = []
    prologue = ""
    for line in map(str.strip, path.read_text("utf-8").splitlines()):
        if not line or line.startswith("#"):
            continue
        if _PREFIX.fullmatch(line):
            prologue += line + " "
            continue
        named = _NAMED.fullmatch(line)
        name, text = named.groups() if named else (str(len(queries) + 1), line)
        if not _WHOLE.match(text):
            text = f"SELECT * WHERE {{ {text.strip()} }} LIMIT 100000"
        queries.append(Query(name, prologue + text))
    if not queries or len({query.name for query in queries}) < len(queries):
        raise ValueError(f"{path} must hold queries, each with its own name")
    return queries
