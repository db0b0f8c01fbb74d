"""Makes the same calls on a TriviumStore and on rdflib's store in memory."""

import random
from collections import Counter

import pytest
from rdflib import BNode, ConjunctiveGraph, Dataset, Graph, Literal
from rdflib.collection import Collection
from rdflib.container import Seq
from rdflib.plugins.sparql import prepareQuery, prepareUpdate
from rdflib.plugins.stores.memory import Memory

from tests.python.rdflib_model import DEFAULT, EX, QUIET, canonical, parse_by
from trivium import _spool
from trivium.rdflib_store import TriviumStore

pytestmark = QUIET

NAMES = [DEFAULT, EX.g, BNode(), BNode("a b")]
OBJECTS = [
    EX.a,
    BNode("a b"),
    Literal('"\\\n\0 *'),
    Literal("a", lang="en-GB"),
    Literal(1),
    Literal("01", datatype=Literal(1).datatype, normalize=False),
]
NODES = [[EX.a, BNode("a b"), BNode()], [EX.p, EX.q], OBJECTS]
CHANGES = [
    *[lambda ds, graph, triple, pattern: graph.add(triple)] * 4,
    *[lambda ds, graph, triple, pattern: ds.add((*triple, graph.identifier))] * 4,
    lambda ds, graph, triple, pattern: ds.addN((*triple, name) for name in NAMES),
    lambda ds, graph, triple, pattern: graph.set(triple),
    lambda ds, graph, triple, pattern: graph.remove(pattern),
    lambda ds, graph, triple, pattern: ds.remove(pattern),
    lambda ds, graph, triple, pattern: graph.__iadd__(ds.graph(EX.g)),
    lambda ds, graph, triple, pattern: graph.__isub__(ds.default_graph),
    lambda ds, graph, triple, pattern: ds.remove_context(graph),
    lambda ds, graph, triple, pattern: ds.add_graph(graph).commit(),
    lambda ds, graph, triple, pattern: ds.remove_graph(ds.graph(NAMES[2])),
]


def view(dataset, pattern):
    graphs = [dataset.get_context(name) for name in NAMES]
    return (
        Counter(dataset.quads()),
        Counter(dataset.quads(pattern)),
        len(dataset),
        {graph.identifier for graph in dataset.graphs() if len(graph)},
        [(len(graph), Counter(graph.triples(pattern))) for graph in graphs],
    )


@pytest.mark.parametrize("within_a_parse", [False, True])
def test_random_changes(empty, monkeypatch, within_a_parse):
    monkeypatch.setattr(_spool, "_MOST_LISTED", 3)
    ours, model = Dataset(TriviumStore(empty)), Dataset()
    choice = random.Random(1).choice

    def change_both(_):
        for _ in range(15):
            change, name = choice(CHANGES), choice(NAMES)
            triple = tuple(map(choice, NODES))
            pattern = tuple(choice([None, node, node]) for node in triple)
            for dataset in ours, model:
                change(dataset, dataset.get_context(name), triple, pattern)
            if choice([False, True]):
                assert view(ours, pattern) == view(model, pattern)

    for _ in range(12):
        parse_by(change_both, ours) if within_a_parse else change_both(ours)
        assert view(ours, (None,) * 3) == view(model, (None,) * 3)


@pytest.fixture
def stores(empty):
    text = "<u:a> <u:p> [ <u:p> 1 ] . <u:g> { <u:a> <u:p> 2 } _:g { _:g <u:p> 3 }"
    both = TriviumStore(empty), Memory()
    for store in both:
        Dataset(store).parse(data=text, format="trig")
    return both


def test_collections_containers_and_resources(stores):
    for graph in Graph(stores[0]), Graph(stores[1], DEFAULT):
        items = Collection(graph, BNode(), [Literal(n) for n in range(4)])
        items.append(BNode())
        items[0] = EX.first
        del items[2]
        assert len(items) == 4 and items.index(Literal(3)) == 2
        Collection(graph, BNode(), [EX.a, EX.b]).clear()
        Seq(graph, BNode(), [EX.a, EX.c]).add_at_position(2, EX.b)
        resource = graph.resource(BNode())
        resource.add(EX.p, items.uri)
        resource.set(EX.q, Literal(1))
        resource.set(EX.q, Literal(2))
        assert len(graph.cbd(resource.identifier)) == 10
    assert canonical(stores[0]) == canonical(stores[1])


@pytest.mark.parametrize("name", ["nquads", "trig", "trix", "hext", "json-ld"])
def test_serializers_write_each_statement_once(stores, name):
    def written(graph):
        copy = Dataset().parse(data=graph.serialize(format=name), format=name)
        return canonical(copy.store)

    ours, model = stores
    assert written(Dataset(ours)) == written(Dataset(model))
    assert written(ConjunctiveGraph(ours)) == written(ConjunctiveGraph(model, DEFAULT))


def test_rdflib_evaluates_queries_and_updates(stores):
    query = prepareQuery("SELECT ?o { GRAPH ?g { ?s ?p ?o } } ORDER BY ?o")
    for graph in Dataset(stores[0]), ConjunctiveGraph(stores[0]):
        assert list(graph.query(query)) == [(Literal(2),), (Literal(3),)]
    update = prepareUpdate(
        """DELETE { ?s ?p 1 } INSERT { GRAPH <u:g> { ?s ?p [] } } WHERE { ?s ?p 1 };
        MOVE <u:g> TO <u:h>; DROP GRAPH <u:none>"""
    )
    for store in stores:
        Dataset(store).update(update, use_store_provided=False)
    assert canonical(stores[0]) == canonical(stores[1])
