"""Word search on the real graph's names, beside Fuseki with jena-text."""

import shutil
import time
from argparse import Namespace
from pathlib import Path
from statistics import geometric_mean, median

from bench import graphs
from bench.asking import Answer, ask
from bench.report import figure, table
from bench.results import Method
from bench.systems import process
from bench.systems.fuseki import TextFuseki
from bench.systems.trivium import Trivium

_PREFIXES = """PREFIX text: <http://jena.apache.org/text#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX ncbi: <http://example.org/ncbi/>
PREFIX taxon: <http://purl.obolibrary.org/obo/NCBITaxon_>
"""
# The words, and the taxon below which they are also looked for.
_SEARCHES = [
    ("sapiens", 40674),
    ("drosophila", 50557),
    ("virus", 10239),
    ("japonica OR chinensis", 33090),
    ("uncultured AND bacterium", 2),
    ('\\"escherichia coli\\"', 1224),
    ("strepto*", 1239),
    ("salmonela~1", 2),
]


def _queries(limits: list[str]) -> dict[str, str]:
    queries = {}
    for (words, taxon), limit in zip(_SEARCHES, limits, strict=True):
        search = f'?s text:query (rdfs:label "{words}"{limit})'
        name = "`" + words.replace("\\", "") + "`"
        queries[name] = f"SELECT ?s {{ {search} }}"
        queries[f"{name}, below a taxon"] = (
            f"SELECT ?s {{ {search} . ?s ncbi:parent+ taxon:{taxon} }}"
        )
    return queries


def _import(binary: Path, graph: Path, store: Path, *options: str) -> tuple[float, int]:
    times = []
    for _ in range(3):
        shutil.rmtree(store, ignore_errors=True)
        start = time.perf_counter()
        command = [binary, "import", store, graph, *options]
        process.run([str(part) for part in command], store.with_suffix(".log"))
        times.append(time.perf_counter() - start)
    return median(times), (store / "data.mdb").stat().st_size


def run(options: Namespace, method: Method) -> str:
    """Returns a report in Markdown."""
    graph = graphs.real(options.cache)
    own, peer = Trivium(options.trivium), TextFuseki(options.cache / "peers")
    stores = graph.store("trivium-text"), graph.store(peer.name)
    stores[0].parent.mkdir(parents=True, exist_ok=True)
    peer.install()
    if not stores[1].with_suffix(".done").exists():
        shutil.rmtree(stores[1], ignore_errors=True)
        peer.load(graph.ntriples(), stores[1], stores[1].with_suffix(".log"))
        stores[1].with_suffix(".done").touch()
    plain = _import(own.binary, graph.ntriples(), stores[0])
    indexed = _import(own.binary, graph.ntriples(), stores[0], "--text")
    answers: list[list[Answer]] = []
    limits = [""] * len(_SEARCHES)
    for system, store in zip((own, peer), stores, strict=True):
        log = store.with_suffix(".log")
        with process.running(system, store, log, method.timeout) as server:
            texts = _queries(limits).values()
            answers.append([ask(server.url, _PREFIXES + x, method) for x in texts])
        # Without a limit, Jena gives only 10,000 hits. It takes time in proportion
        # to a limit, so it gets the least that could show a missing hit.
        limits = [f" {len(each.rows) + 1}" for each in answers[0][::2]]
    pairs = list(zip(*answers, strict=True))
    rows = (
        [
            name,
            f"{len(a.rows):,}" + ("" if a.rows == b.rows else f" and {len(b.rows):,}"),
            *map(figure, (1000 * a.seconds, 1000 * b.seconds, b.seconds / a.seconds)),
        ]
        for name, (a, b) in zip(_queries(limits), pairs, strict=True)
    )
    mean = geometric_mean(b.seconds / a.seconds for a, b in pairs)
    return (
        table(["words", "rows", "Trivium, ms", "Fuseki, ms", "ratio"], rows)
        + f"\nThe geometric mean of the ratios is {figure(mean)}. With the index, the"
        f" import takes {figure(indexed[0])} s instead of {figure(plain[0])}, and the"
        f" store {figure(indexed[1] / 1e6)} MB instead of {figure(plain[1] / 1e6)}."
    )
