"""The clients that people use, with their default settings."""

import io
import json
import subprocess

import pytest
import SPARQLWrapper
from rdflib import Graph, Literal, Namespace
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from rdflib.query import Result

from tests.end_to_end.harness import DOWNSTREAM, DOWNSTREAM_IRIS, PREFIX

EX = Namespace("http://example.org/")
LIMMAT = PREFIX + "CONSTRUCT WHERE { :Limmat :flowsInto ?x }"
LIMMAT_TRIPLES = {(EX.Limmat, EX.flowsInto, EX.Aare)}


def iris(document):
    return [row["x"]["value"] for row in document["results"]["bindings"]]


def test_curl(server):
    for method in [], ["--get"]:
        command = [
            "curl",
            *method,
            server.url,
            "--data-urlencode",
            f"query={DOWNSTREAM}",
        ]
        assert iris(json.loads(subprocess.check_output(command))) == DOWNSTREAM_IRIS


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_sparqlwrapper(server, method):
    client = SPARQLWrapper.SPARQLWrapper(server.url)
    client.setMethod(method)
    client.setQuery(LIMMAT)
    assert set(client.queryAndConvert()) == LIMMAT_TRIPLES
    client.setQuery(DOWNSTREAM)
    nodes = client.queryAndConvert().getElementsByTagName("uri")
    assert [node.firstChild.data for node in nodes] == DOWNSTREAM_IRIS
    client.setReturnFormat(SPARQLWrapper.JSON)
    assert iris(client.queryAndConvert()) == DOWNSTREAM_IRIS


def test_rdflib_store(server):
    store = SPARQLStore(server.url)
    assert [str(row.x) for row in store.query(DOWNSTREAM)] == DOWNSTREAM_IRIS
    assert set(store.query(LIMMAT)) == LIMMAT_TRIPLES
    assert store.query("ASK {}").askAnswer is True
    named = Graph(store, identifier=EX.g)
    assert list(named) == [(EX["in"], EX.named, EX.graph)]
    assert len(named) == 1


@pytest.mark.parametrize(
    "accept",
    [
        "application/sparql-results+json",
        "application/sparql-results+xml",
        "text/tab-separated-values",
    ],
)
def test_rdflib_reads_the_same_terms_from_each_format(server, accept):
    query = r'SELECT ?x { VALUES ?x { <e:a&b> "<\"\\\t\n€😀" "a"@en 1 "b"^^<e:t> } }'
    result = Result.parse(
        io.BytesIO(server.get(query, accept).data), content_type=accept
    )
    assert [row.x for row in result] == [
        Namespace("e:")["a&b"],
        Literal('<"\\\t\n€😀'),
        Literal("a", lang="en"),
        Literal(1),
        Literal("b", datatype="e:t"),
    ]
