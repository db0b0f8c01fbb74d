"""The graphs to measure on, each with a folder for all that is made from it."""

import hashlib
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from bench import real_graph
from bench.answers import PROGRAMS

# The paper's queries come first, and so get the first pick of entities.
WDBENCH_SETS = (
    "c2rpqs-305",
    "c2rpqs",
    "paths",
    "multiple_bgps",
    "single_bgps",
    "opts",
)


@dataclass(frozen=True)
class Graph:
    title: str
    folder: Path
    file: Path
    write: Callable[[TextIO], object] | None = None

    def ntriples(self) -> Path:
        """The graph's file, which is made on first use."""
        if self.write and not self.file.exists():
            partial = self.file.with_suffix(".partial")
            with partial.open("w", encoding="utf-8") as out:
                self.write(out)
            partial.rename(self.file)
        return self.file

    def store(self, name: str) -> Path:
        return self.folder / "stores" / name

    def forget_store(self, name: str) -> None:
        """Removes the record of its load, so that it is loaded again."""
        self.store(name).with_suffix(".json").unlink(missing_ok=True)


def _generated(title: str, folder: Path, program: str, *arguments: object) -> Graph:
    command = [str(PROGRAMS / program), *map(str, arguments)]
    return Graph(
        title,
        folder,
        folder / "graph.nt",
        lambda out: subprocess.run(command, stdout=out, check=True),
    )


def synthetic(cache: Path, triples: int, seed: int, wdbench: Path) -> Graph:
    title = f"a synthetic graph of {triples:,} triples (seed {seed})"
    folder = cache / f"synthetic-{triples}-{seed}"
    files = (wdbench / f"{name}.txt" for name in WDBENCH_SETS)
    return _generated(title, folder, "wikidata_generator", triples, seed, *files)


def dblp(cache: Path, triples: int, seed: int) -> Graph:
    title = f"about {triples:,} triples in DBLP's shape (seed {seed})"
    folder = cache / f"dblp-{triples}-{seed}"
    return _generated(title, folder, "dblp_generator", triples, seed)


def real(cache: Path) -> Graph:
    return Graph(
        "the NCBI taxonomy and the Gene Ontology",
        cache / "real",
        cache / "real/graph.nt",
        lambda out: real_graph.convert(real_graph.SOURCES, out),
    )


def dump(cache: Path, file: Path) -> Graph:
    """A changed file gets a new folder, so that no stale store is used."""
    status = file.stat()
    identity = f"{file} {status.st_size} {status.st_mtime_ns}".encode()
    name = f"{file.stem}-{hashlib.sha256(identity).hexdigest()[:8]}"
    return Graph(file.name, cache / name, file)
