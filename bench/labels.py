"""A workload with Wikidata's label service added, beside the same without."""

import random
import re
import shutil
from argparse import Namespace
from contextlib import closing
from pathlib import Path
from statistics import geometric_mean

from bench.asking import timed
from bench.client import Client
from bench.experiment import Experiment
from bench.report import figure, table
from bench.systems import process
from bench.systems.trivium import Trivium

_ENTITY = re.compile(r"<http://www\.wikidata\.org/entity/Q\d+>")
_LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
_SERVICE = 'SERVICE wikibase:label { bd:serviceParam wikibase:language "de,en" }'
# The share of the entities with a label in each language.
_SHARES = {"en": 0.9, "de": 0.4, "fr": 0.4}
_SYLLABLES = [a + b for a in "bdfgklmnprstvz" for b in "aeiou"]


def _write_labels(graph: Path, file: Path) -> None:
    draw = random.Random(1)
    with graph.open() as lines:
        entities = {found for line in lines for found in _ENTITY.findall(line)}
    with file.open("w") as out:
        for entity in sorted(entities):
            for tag, share in _SHARES.items():
                if draw.random() < share:
                    words = ("".join(draw.choices(_SYLLABLES, k=4)) for _ in "12")
                    out.write(f'{entity} {_LABEL} "{" ".join(words)}"@{tag} .\n')


def with_labels(query: str) -> str:
    """Selects a label beside each variable that the query selects."""
    head, _, rest = query.partition("{")
    body, _, modifiers = rest.rpartition("}")
    names = dict.fromkeys(re.findall(r"\?\w+", body if "*" in head else head))
    head = re.sub(r"\*|(\?\w+\s*)+", "".join(f"{x} {x}Label " for x in names), head)
    return f"{head}{{{body} {_SERVICE} }}{modifiers}"


def measure(experiment: Experiment, options: Namespace) -> str:
    """Returns a table in Markdown."""
    folder, method = experiment.graph.folder / "labels", experiment.method
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    graph, store, log = experiment.graph.ntriples(), folder / "store", folder / "log"
    _write_labels(graph, folder / "labels.nt")
    process.run([options.trivium, "import", store, graph, folder / "labels.nt"], log)
    own = Trivium(options.trivium, "--dialect=wikidata")
    plain: list[tuple[float, int]] = []
    labelled: list[tuple[float, int]] = []
    with (
        process.running(own, store, log, method.timeout) as server,
        closing(Client()) as client,
    ):
        for query in experiment.queries:
            for costs, text in (plain, query.text), (labelled, with_labels(query.text)):
                seconds, body = timed(client, server.url, text, method)
                costs.append((seconds, len(body)))

    def row(name: str, costs: list[tuple[float, int]]) -> list[str]:
        seconds, size = map(sum, zip(*costs, strict=True))
        mean = geometric_mean(time / count for time, count in costs)
        numbers = seconds, size / 1e6, 1e9 * seconds / size, 1e9 * mean
        return [name, *map(figure, numbers)]

    return table(
        ["", "mix, s", "MB", "ns for each byte", "its geometric mean over the queries"],
        [row("as written", plain), row("with labels", labelled)],
    )
