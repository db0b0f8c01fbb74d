"""Pipes a large synthetic graph into Trivium, and sets it beside a small one."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import quote, urlsplit

from bench.client import JSON
from bench.experiment import Experiment
from bench.graphs import Graph
from bench.metrics import summarise
from bench.report import figure, table
from bench.systems.trivium import Trivium


@dataclass(frozen=True)
class _Answer:
    seconds: float
    size: int


@contextmanager
def piped(graph: Graph) -> Iterator[Graph]:
    """The same graph through a named pipe, so that its text takes no disk."""
    pipe = graph.folder / "pipe.nt"
    graph.folder.mkdir(parents=True, exist_ok=True)
    pipe.unlink(missing_ok=True)
    os.mkfifo(pipe)

    unread = threading.Event()

    def write() -> None:
        assert graph.write
        with pipe.open("w") as out:
            if not unread.is_set():
                graph.write(out)

    # It waits for a reader, who does not come if the store is there already.
    writer = threading.Thread(target=write, daemon=True)
    writer.start()
    try:
        yield Graph(graph.title, graph.folder, pipe)
    finally:
        # Otherwise it could wait on, and write into the next pipe of that name.
        unread.set()
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        writer.join(timeout=1)
        os.close(reader)
        pipe.unlink()


def _get(link: HTTPConnection, path: str, query: str, piece: bytearray) -> _Answer:
    """Keeps none of the answer, which may be larger than the memory."""
    start = time.perf_counter()
    link.request("GET", f"{path}?query={quote(query)}", headers={"Accept": JSON})
    response = link.getresponse()
    if response.status != 200:
        raise ValueError(f"HTTP {response.status}: {response.read().decode()}")
    size = 0
    while count := response.readinto(piece):
        size += count
    return _Answer(time.perf_counter() - start, size)


def _answers(experiment: Experiment, url: str) -> dict[str, _Answer]:
    """For each query, its quickest answer."""
    parts = urlsplit(url)
    piece = bytearray(1 << 20)
    found: dict[str, _Answer] = {}
    with closing(HTTPConnection(parts.netloc)) as link:
        for query in experiment.queries * experiment.method.mixes:
            before = found.get(query.name)
            if before and before.seconds > experiment.method.slow:
                continue
            try:
                answer = _get(link, parts.path, query.text, piece)
            except (HTTPException, ValueError) as error:
                raise ValueError(f"query {query.name} failed: {error!r}") from error
            if answer.seconds > experiment.method.slow:
                print(f"query {query.name}: {answer}", file=sys.stderr)
            if not before or answer.seconds < before.seconds:
                found[query.name] = answer
    return found


def _measure(
    experiment: Experiment, binary: Path
) -> tuple[dict[str, float], dict[str, _Answer]]:
    system = Trivium(binary)
    with piped(experiment.graph) as graph:
        load = experiment.on(graph).load(system)
    triples = system.triples(experiment.store(system.name))
    with experiment.serve(system) as (url, _):
        found = _answers(experiment, url)
    seconds = [answer.seconds for answer in found.values()]
    summary = summarise(seconds)
    figures = {
        "triples": triples,
        "import, s": load.seconds,
        "its peak memory, MB": load.peak_bytes / 1e6,
        "bytes on disk for a triple": load.disk_bytes / triples,
        "all answers, MB": sum(answer.size for answer in found.values()) / 1e6,
        "mix, s": summary.mix_seconds,
        "geometric mean, ms": summary.geometric_mean * 1000,
        "median, ms": summary.median * 1000,
        "longest query, s": max(seconds),
    }
    return figures, found


def compare(small: Experiment, large: Experiment, binary: Path) -> str:
    figures, before = _measure(small, binary)
    grown, after = _measure(large, binary)
    rows = [
        [name, *map(figure, (value, grown[name], grown[name] / value))]
        for name, value in figures.items()
    ]
    outgrown = []
    for name, answer in before.items():
        slower = after[name].seconds / answer.seconds
        larger = after[name].size / answer.size
        if slower > max(larger, grown["triples"] / figures["triples"]):
            figures_of = answer.seconds * 1000, slower, larger
            outgrown.append([name, *map(figure, figures_of)])
    head = ["grew faster than graph and answer", "ms", "ratio of times", "of answers"]
    sizes = table(["graph", "small", "large", "ratio"], rows)
    return sizes + "\n\n" + table(head, outgrown)
