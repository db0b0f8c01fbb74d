"""Clients that query, update, load and fetch, and are given only a URL."""

import json
import subprocess
from pathlib import Path

import pytest
from rdflib import Dataset, Literal, Namespace
from rdflib.plugins.stores.sparqlstore import SPARQLUpdateStore

from bench.systems.java import install_jars, java
from tests.end_to_end.harness import (
    CACHE,
    PATIENCE,
    PREFIX,
    ROOT,
    free_port,
    lines,
    serving,
    trivium,
)

HERE = Path(__file__).parent
EX = Namespace("http://example.org/")
JENA_SEES = """\
fetch: true
fetch file: true
select: [01, 2]
ask: true
construct: 6
graphs: [http://example.org/g, http://example.org/h]
named: true
"""
RDF4J_SEES = """\
select: [01, 2]
ask: true
construct: 6
graphs: [http://example.org/h]
"""


@pytest.fixture
def base(tmp_path):
    port = free_port()
    flags = "--writable", "--dataset=ds", f"--allow-host=127.0.0.1:{port}"
    with serving(tmp_path / "db", *flags, port=port) as server:
        yield server.url.removesuffix("/sparql")


def output_of(*command, **options):
    run = subprocess.run(
        command, capture_output=True, text=True, timeout=PATIENCE * 5, **options
    )
    assert run.returncode == 0, run.stderr
    return run.stdout


def test_jena_and_rdf4j(base):
    home = CACHE / "jena-5.6.0-rdf4j-5.2.2"
    parts = "repository-sparql", "rio-turtle", "rio-trig"
    install_jars(
        home,
        ["org.apache.jena:jena-rdfconnection:5.6.0"]
        + [f"org.eclipse.rdf4j:rdf4j-{part}:5.2.2" for part in parts],
    )
    uses = [
        word
        for client in ("jena", "fuseki", "rdf4j")
        for path in ("/sparql", "/ds")
        for word in (client, base + path)
    ]
    command = java(home, HERE / "Clients.java", ROOT / "tools/sample.ttl", *uses)
    assert output_of(*command) == JENA_SEES * 4 + RDF4J_SEES * 2


def test_comunica(base):
    script = f"source {ROOT}/tools/setup.sh && npm_packages omit"
    packages = Path(output_of("bash", "-c", script, cwd=HERE).strip())
    program = packages / "node_modules/.bin/comunica-sparql"

    def objects(source):
        rows = json.loads(output_of(program, source, "SELECT ?o { ?s ?p ?o }"))
        return sorted(row["o"] for row in rows)

    url = base + "/sparql"
    output_of(program, url, PREFIX + "INSERT DATA { GRAPH :g { :a :p :b, :c } }")
    output_of(program, url, f"LOAD <{base}/store?graph={EX.g}>")
    output_of(program, url, PREFIX + "DELETE WHERE { ?s ?p :b }")
    assert objects(base + "/ds/sparql") == [str(EX.c)]
    assert objects(f"{base}/store?graph={EX.g}") == [str(EX.b), str(EX.c)]


@pytest.mark.parametrize("path", ["/sparql", "/ds"])
def test_rdflib_dataset(base, path):
    dataset = Dataset(SPARQLUpdateStore(base + path, base + path))
    graph = dataset.graph(EX.g)
    graph.parse(data=PREFIX + ':a :p "é"@fr .', format="turtle")
    dataset.add((EX.d, EX.p, Literal(1)))
    dataset.add((EX.x, EX.p, Literal(2), EX.h))
    dataset.update(PREFIX + "INSERT DATA { :d :p 3 }")
    dataset.update(PREFIX + "DELETE { ?s :p 3 } WHERE { ?s :p 1, 3 }")
    assert len(dataset.query("SELECT * { GRAPH ?g { ?s ?p ?o } }")) == 2
    if path == "/ds":  # It sends CREATE for a graph that is there.
        assert len(dataset.graph(EX.g)) == 1
    assert list(graph) == [(EX.a, EX.p, Literal("é", lang="fr"))]
    assert [row.o for row in dataset.query("SELECT ?o { ?s ?p ?o }")] == [Literal(1)]
    assert {EX.g, EX.h} <= {each.identifier for each in dataset.graphs()}
    dataset.remove_graph(graph)
    fetched = Dataset()
    fetched.parse(base + "/store", format="nquads")
    assert {quad[:3] for quad in fetched} == {
        (EX.d, EX.p, Literal(1)),
        (EX.x, EX.p, Literal(2)),
    }


def test_a_stored_graph_with_the_name_of_rdflibs_default_stays(tmp_path):
    store, name = tmp_path / "db", "<urn:x-rdflib:default>"
    trivium("import", store, "-", input=f"<u:a> <u:p> 1 . {name} {{ <u:a> <u:p> 2 }}")
    trivium("update", store, f"INSERT DATA {{ GRAPH {name} {{ <u:a> <u:p> 3 }} }}")
    assert lines(store, f"SELECT ?o FROM {name} {{ ?s ?p ?o }}") == ["2", "3", "?o"]
