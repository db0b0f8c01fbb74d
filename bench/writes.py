"""Large writes over HTTP, beside an import of the same triples."""

import http.client
import shutil
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from statistics import median

from bench.experiment import Experiment
from bench.report import figure, table
from bench.systems.process import Server, free_port, run
from bench.systems.system import HOST

_SIZES = 1_000_000, 10_000_000
_FEW = 100
_GRAPH = "/store?graph=urn:g"
_UPDATE = "application/sparql-update"

_Figures = Iterator[tuple[str, float]]


def _pieces(file: Path) -> Iterator[bytes]:
    with file.open("rb") as data:
        yield from iter(lambda: data.read(1 << 20), b"")


def _megabytes_on_disk(store: Path) -> float:
    return sum(file.stat().st_blocks for file in store.iterdir()) * 512 / 1e6


def _imports(binary: Path, file: Path, store: Path, log: Path) -> _Figures:
    few = store.with_name("few.nt")
    few.write_text("".join(f"<urn:s> <urn:p> <urn:o{i}> .\n" for i in range(_FEW)))
    for name, source in ("import", file), (f"then an import of {_FEW} triples", few):
        start = time.perf_counter()
        peak = run([binary, "import", store, source, "--graph=urn:g"], log)
        yield f"{name}, s", time.perf_counter() - start
        if source == file:
            yield "import, MB of memory", peak / 1e6
            yield "the store after it, MB", _megabytes_on_disk(store)


def _requests(binary: Path, file: Path, store: Path, log: Path) -> _Figures:
    def timed(
        name: str, method: str, path: str, kind: str, body: Iterable[bytes]
    ) -> _Figures:
        """Each has a server of its own, for the sake of its peak memory."""
        port = free_port()
        line = "serve", f"--host={HOST}", f"--port={port}", "--writable"
        server = Server([binary, *line, store], port, f"http://{HOST}:{port}", log)
        link = http.client.HTTPConnection(HOST, port)
        try:
            start = time.perf_counter()
            link.request(method, path, body, {"Content-Type": kind})
            response = link.getresponse()
            answer, seconds = response.read(), time.perf_counter() - start
            if response.status // 100 != 2:
                raise RuntimeError(f"{name} was answered with {answer!r}")
        finally:
            link.close()
            server.stop()
        yield f"{name}, s", seconds
        yield f"{name}, MB of memory", server.peak_bytes() / 1e6

    def update(name: str, *parts: Iterable[bytes]) -> _Figures:
        return timed(name, "POST", "/sparql", _UPDATE, chain(*parts))

    run([binary, "import", store, "-"], log)
    yield from timed("PUT", "PUT", _GRAPH, "application/n-triples", _pieces(file))
    yield "the store after PUT, MB", _megabytes_on_disk(store)
    yield from update("CLEAR", [b"CLEAR GRAPH <urn:g>"])
    yield "the store after CLEAR, MB", _megabytes_on_disk(store)
    yield from update("INSERT DATA", [b"INSERT DATA {"], _pieces(file), [b"}"])
    yield from update("MOVE", [b"MOVE DEFAULT TO <urn:g>"])
    yield from update("DELETE WHERE", [b"DELETE WHERE { GRAPH ?g { ?s ?p ?o } }"])


def measure(experiment: Experiment, binary: Path) -> str:
    """Returns a table in Markdown, of medians over the method's mixes."""
    folder, log = experiment.folder / "writes", experiment.folder / "trivium.log"
    file = folder / "first.nt"
    figures: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    head = ["triples"]
    try:
        for size in _SIZES:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            with (
                experiment.graph.ntriples().open("rb") as lines,
                file.open("wb") as out,
            ):
                count = sum(bool(out.write(line)) for line in islice(lines, size))
            head.append(f"{count:,}")
            for way in [_imports, _requests] * experiment.method.mixes:
                shutil.rmtree(folder / "db", ignore_errors=True)
                for name, value in way(binary, file, folder / "db", log):
                    figures[name][size].append(value)
            if count < size:
                break
    finally:
        shutil.rmtree(folder, ignore_errors=True)
    rows = (
        [name, *(figure(median(values)) for values in by_size.values())]
        for name, by_size in figures.items()
    )
    return table(head, rows)
