"""Reads a workload: a file of queries."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

FOLDER = Path(__file__).parent / "workloads"
REAL = FOLDER / "real.txt"

_WHOLE = re.compile(r"(SELECT|ASK|PREFIX)\b", re.IGNORECASE)
_NAMED = re.compile(r"([\w-]+),(.*)")
_HEADING = re.compile(r"# ([\w-]+) \[.*\]")
_CONTINUED = re.compile(r"\n[ \t]+(?=\S)")
_PREFIX = re.compile(r"PREFIX\s+\S*:\s*<[^>]*>", re.IGNORECASE)
_LIMIT = re.compile(r"\bLIMIT\s+(\d+)", re.IGNORECASE)


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Query:
    name: str
    text: str
    sql: str = ""  # The same question for a relational database.
    extension: bool = False  # A store may give a value where SPARQL has an error.

    @property
    def hash(self) -> str:
        return _hash(self.text + self.sql)

    @property
    def modifiers(self) -> str:
        return self.text.rpartition("}")[2]

    def reaches_limit(self, rows: int) -> bool:
        limit = _LIMIT.search(self.modifiers)
        return limit is not None and rows >= int(limit[1])

    @property
    def has_offset(self) -> bool:
        return "OFFSET" in self.modifiers.upper()

    def is_determined(self, rows: int) -> bool:
        """Whether an answer of that many rows leaves no choice, save among ties."""
        if self.extension:
            return False
        if re.search(r"ORDER\s+BY", self.modifiers, re.IGNORECASE):
            return True
        return not self.has_offset and not self.reaches_limit(rows)


@dataclass(frozen=True)
class Workload:
    name: str
    queries: Sequence[Query]

    @property
    def hash(self) -> str:
        return _hash(" ".join(query.name + query.hash for query in self.queries))


def read(path: Path) -> list[Query]:
    """Each line is `query`, `name,query`, or WDBench's `name,pattern`.

    An indented line continues the one before. A query without a name takes that
    of Sparqloscope's heading `# name [description]`, or else its position. A
    line with only a PREFIX declaration holds for the queries after it, and
    `SQL text` belongs to the query before it. # starts a comment line.
    """
    queries: list[Query] = []
    prologue = title = ""
    lines = _CONTINUED.sub(" ", path.read_text("utf-8")).splitlines()
    for line in map(str.strip, lines):
        if heading := _HEADING.fullmatch(line):
            title = heading[1]
        elif _PREFIX.fullmatch(line):
            prologue += line + " "
        elif line.startswith("SQL ") and queries:
            queries[-1] = replace(queries[-1], sql=line.removeprefix("SQL "))
        elif line and not line.startswith("#"):
            name, text, title = title or str(len(queries) + 1), line, ""
            if named := _NAMED.fullmatch(line):
                name, text = named.groups()
            if not _WHOLE.match(text):
                text = f"SELECT * WHERE {{ {text.strip()} }} LIMIT 100000"
            queries.append(Query(name, prologue + text))
    if not queries or len({query.name for query in queries}) < len(queries):
        raise ValueError(f"{path} must hold queries, each with its own name")
    return queries


def from_file(path: Path) -> Workload:
    return Workload(path.stem, read(path))


def everyday(graph: str) -> Workload:
    """`graph` is dblp or real."""
    return from_file(FOLDER / f"everyday-{graph}.txt")
