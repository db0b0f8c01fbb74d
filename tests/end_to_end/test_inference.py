"""Inference, against the closure that owlrl computes."""

import random

import pytest
from owlrl import DeductiveClosure, OWLRL_Semantics, RDFS_Semantics
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal, Namespace
from rdflib.collection import Collection

from tests.end_to_end.harness import PREFIX, lines, serving, target, trivium

EX = Namespace("http://example.org/")
NODES, CLASSES, PROPERTIES = ([EX[f"{x}{i}"] for i in range(5)] for x in "ncp")
SCHEMA = PREFIX + f"PREFIX rdfs: <{RDFS}> PREFIX owl: <{OWL}> "
PATTERNS = [
    "?s ?p ?o FILTER(STRSTARTS(STR(?s), STR(:n)))",
    "?s a ?o",
    "?s a :c1",
    ":n1 a ?o",
    "?s :p1 ?o",
    "?s :p2 ?s",
    "?s :p0/a ?o",
    "?s (:p0|:p1) ?o",
    "?s (:p1|^:p2)+ ?o",
    "?s :p3 ?o FILTER NOT EXISTS { ?o a :c2 }",
    "?s ?p :n2",
]


def random_graph(seed, rules):
    draw, graph = random.Random(seed), Graph()
    kinds = [
        (9, NODES, PROPERTIES, [*NODES, Literal("x")]),
        (3, NODES, [RDF.type], CLASSES),
        (3, CLASSES, [RDFS.subClassOf], CLASSES),
        (2, PROPERTIES, [RDFS.subPropertyOf], PROPERTIES),
        (2, PROPERTIES, [RDFS.domain, RDFS.range], CLASSES),
    ]
    if rules == "owl":
        # A literal that an inverse has made a subject would lead on.
        kinds[0] = (7, NODES, PROPERTIES, NODES)
        kinds += [
            (1, CLASSES, [OWL.equivalentClass], CLASSES),
            (1, PROPERTIES, [OWL.inverseOf, OWL.equivalentProperty], PROPERTIES),
            (
                2,
                PROPERTIES,
                [RDF.type],
                [OWL.SymmetricProperty, OWL.TransitiveProperty],
            ),
            (seed % 2, NODES, [OWL.sameAs], NODES),
        ]
        head, *steps = draw.sample(PROPERTIES, 3)
        steps[seed % 2] = draw.choice([head, steps[0]])
        graph.add((head, OWL.propertyChainAxiom, Collection(graph, BNode(), steps).uri))
    for count, *choices in kinds:
        for _ in range(count):
            graph.add(tuple(map(draw.choice, choices)))
    return graph


def within_the_rules(triple):
    """Without what the axiomatic triples and reflexivity add."""
    subject, predicate, value = triple
    if predicate == RDF.type:
        return subject in NODES and value in CLASSES
    return subject in NODES and predicate in PROPERTIES


@pytest.mark.parametrize("rules", ["rdfs", "owl"])
def test_answers_are_those_on_the_closure(rules, tmp_path):
    branches = (f"{{ {each} BIND({i} AS ?i) }}" for i, each in enumerate(PATTERNS))
    query = SCHEMA + "SELECT ?i ?s ?p ?o { " + " UNION ".join(branches)
    query += """ FILTER(COALESCE(?p != owl:sameAs, true))
        FILTER(COALESCE(!STRSTARTS(STR(?o), STR(owl:)), true)) }"""
    compared = 0
    for seed in range(25):
        graph, file = random_graph(seed, rules), tmp_path / "graph.nt"
        graph.serialize(file, format="nt", encoding="utf-8")
        run = trivium("query", file, query, "--inference", rules)
        if "not regular" in run.stderr:
            continue
        semantics = OWLRL_Semantics if rules == "owl" else RDFS_Semantics
        DeductiveClosure(semantics, improved_datatypes=False).expand(graph)
        closure = Graph()
        closure += filter(within_the_rules, graph)
        closure.serialize(file, format="nt", encoding="utf-8")
        assert sorted(run.stdout.splitlines()) == lines(file, query), seed
        compared += 1
    assert compared >= 12


DATA = """:Cat rdfs:subClassOf :Animal . :tom a :Cat . :Cat owl:unionOf () .
:g { :owns rdfs:domain :Owner . :ann :owns :tom } :h { :bob :owns :tom ; a :Cat }"""


def test_each_graph_has_its_own_axioms(empty):
    trivium("import", empty, "-", input=SCHEMA + DATA)
    query = PREFIX + "SELECT ?g ?s ?c { GRAPH ?g { ?s a ?c } } ORDER BY ?g"
    run = trivium("query", empty, query, "--inference", "rdfs", "--format", "csv")
    rows = run.stdout.replace(EX, "").split()
    assert rows == ["g,s,c", "g,ann,Owner", "h,bob,Cat"]
    assert "does not apply the data's axioms with owl:unionOf" in run.stderr


def test_a_request_chooses_the_rules(empty):
    trivium("import", empty, "-", input=SCHEMA + DATA)
    query = PREFIX + "SELECT ?s { ?s a :Animal }"
    plan = trivium("query", empty, query, "--inference", "rdfs", "--explain").stdout
    assert "subClassOf>*" in plan
    with serving(empty, "--inference", "rdfs") as server:
        assert lines(server.url, query) == [f"<{EX.tom}>", "?s"]
        assert lines(server.url + "?inference=none", query) == ["?s"]
        assert server.request("GET", target(query, inference="el")).status == 400
