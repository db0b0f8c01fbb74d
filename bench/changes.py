"""Makes a store of Trivium in which updates have changed 1% of the triples.

It imports an older state of the graph, and updates that to the graph itself. So
the delta holds deletions, insertions and new terms, and every answer stays the same.
"""

import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from bench.systems.process import run
from bench.systems.trivium import Trivium

# Of so many descriptions, one is inserted and one is deleted.
_PERIOD = 200
_DELETION = b"""DELETE { ?s ?p ?o . ?o ?q ?v } WHERE {
VALUES ?s { %s } ?s ?p ?o OPTIONAL { ?o ?q ?v FILTER(isBlank(?o)) } }"""


def _descriptions(lines: Iterable[bytes]) -> Iterator[tuple[bytes, list[bytes]]]:
    """Each run of lines about one IRI, with those about blank nodes within it."""
    subject = b"<> "
    description: list[bytes] = []
    for line in lines:
        if line.startswith(b"<") and not line.startswith(subject):
            if description:
                yield subject, description
            subject, description = line[: line.index(b">") + 2], []
        description.append(line)
    yield subject, description


def _write_older(lines: Iterable[bytes], out: BinaryIO) -> bytes:
    """Returns the update that leads from what it has written to `lines`."""
    missing: list[bytes] = []
    obsolete: dict[bytes, None] = {}
    for number, (subject, description) in enumerate(_descriptions(lines), 1):
        if number % _PERIOD == 0:
            missing += description
            continue
        out.writelines(description)
        if number % _PERIOD == _PERIOD // 2:
            # Under names that sort beside the original's, to spread the deletions.
            copy = subject[:-2] + b"-old> "
            obsolete[copy] = None
            for line in description:
                terms = line.replace(subject, copy).split(b" ", 3)
                renamed = (t + b"x" if t.startswith(b"_:") else t for t in terms)
                out.write(b" ".join(renamed))
    return _DELETION % b"".join(obsolete) + b"; INSERT DATA { %s }" % b"".join(missing)


class ChangedTrivium(Trivium):
    name = "trivium-changed"

    def load(self, graph: Path, store: Path, log: Path) -> int:
        scratch = store.with_suffix(".older")
        scratch.mkdir(exist_ok=True)
        older, update = scratch / "graph.nt", scratch / "update.ru"
        try:
            with graph.open("rb") as lines, older.open("wb") as out:
                update.write_bytes(_write_older(lines, out))
            peak = super().load(older, store, log)
            run([self.binary, "update", store, "--file", update], log)
        finally:
            shutil.rmtree(scratch)
        return peak
