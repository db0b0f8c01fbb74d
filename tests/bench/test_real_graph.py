"""Answers on the real graph, over HTTP, against a search of its sources."""

import json
import re
import subprocess
from collections import defaultdict

import pytest

from bench import real_graph, workload
from bench.systems.process import running
from bench.systems.trivium import Trivium

TAXON = "http://purl.obolibrary.org/obo/NCBITaxon_"


@pytest.fixture(scope="module")
def ask(trivium, emboss, tmp_path_factory):
    """Gives the sorted rows of a query of the real workload, by its name."""
    folder = tmp_path_factory.mktemp("real")
    graph, store = folder / "graph.nt", folder / "store"
    with graph.open("w", encoding="utf-8") as out:
        real_graph.convert(emboss, out)
    subprocess.run([trivium, "import", store, graph], check=True)
    graph.unlink()
    queries = {q.name: q.text for q in workload.read(workload.REAL)}
    with running(Trivium(trivium), store, folder / "log", 60) as server:

        def rows(name):
            curl = ["curl", "-fsS", "--noproxy", "*", server.url]
            curl += ["-H", "Accept: application/sparql-results+json"]
            curl += ["--data-urlencode", f"query={queries[name]}"]
            answer = json.loads(subprocess.check_output(curl))
            return sorted(
                tuple(row[name]["value"] for name in answer["head"]["vars"])
                for row in answer["results"]["bindings"]
            )

        yield rows


@pytest.fixture(scope="module")
def nodes(emboss):
    text = (emboss / "TAXONOMY/nodes.dmp").read_text()
    return re.findall(r"^(\d+)\t\|\t(\d+)\t\|\t([^\t]+)", text, re.MULTILINE)


def reachable(edges, start):
    targets = defaultdict(list)
    for source, target in edges:
        targets[source].append(target)
    seen, frontier = set(), {start}
    while frontier:
        frontier = {t for node in frontier for t in targets[node]} - seen
        seen |= frontier
    return seen


def test_species_below_mammalia(ask, nodes, emboss):
    mammals = reachable(((parent, t) for t, parent, _ in nodes), "40674")
    species = {t for t, _, rank in nodes if rank == "species"} & mammals
    with (emboss / "TAXONOMY/names.dmp").open() as lines:
        names = (line.split("\t") for line in lines)
        expected = sorted(
            (TAXON + fields[0], fields[2])
            for fields in names
            if fields[0] in species and fields[6] == "scientific name"
        )
    assert (TAXON + "9606", "Homo sapiens") in expected
    assert ask("mammal-species") == expected


def test_common_ancestors_of_humans_and_chickens(ask, nodes):
    edges = [(taxon, parent) for taxon, parent, _ in nodes]
    common = reachable(edges, "9606") & reachable(edges, "9031")
    assert "32524" in common  # Amniota
    expected = sorted((TAXON + taxon,) for taxon in common)
    assert ask("human-chicken-ancestors") == expected


def test_regulators_under_cell_cycle(ask, emboss):
    edges, regulators = [], set()
    for stanza in (emboss / "OBO/go.obo").read_text().split("\n\n"):
        if term := re.match(r"\[Term\]\nid: GO:(\d+)", stanza):
            above = r"\n(?:is_a:|relationship: part_of) GO:(\d+)"
            edges += [(up, term[1]) for up in re.findall(above, stanza)]
            if "\nrelationship: regulates " in stanza:
                regulators.add(term[1])
    expected = sorted(
        (f"http://purl.obolibrary.org/obo/GO_{term}",)
        for term in reachable(edges, "0007049") & regulators
    )
    assert expected
    assert ask("cell-cycle-regulators") == expected
