import itertools

import pytest
from rdflib import RDF, BNode, Dataset, Graph, Literal, Namespace
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.stores.auditable import AuditableStore
from rdflib.store import NO_STORE, VALID_STORE, TripleAddedEvent

import trivium
from tests.end_to_end.harness import DOWNSTREAM, DOWNSTREAM_IRIS, ENDLESS
from tests.end_to_end.harness import trivium as command
from tests.python.harness import run_script
from tests.python.rdflib_model import EX, QUIET
from trivium.rdflib_store import TriviumStore

pytestmark = QUIET

XSD = Namespace("http://www.w3.org/2001/XMLSchema#")


def test_whole_queries_go_to_the_engine(db, monkeypatch):
    graph = Graph(TriviumStore(db))
    monkeypatch.delattr(TriviumStore, "triples")
    graph.bind("ex", EX)
    assert [str(row.x) for row in graph.query(DOWNSTREAM)] == DOWNSTREAM_IRIS
    bindings = {"r": EX.Inn, "unused": EX.a}
    assert graph.query("ASK { ?r ex:flowsInto+ ex:BlackSea }", initBindings=bindings)
    assert not graph.query("ASK { ?r ex:flowsInto ex:Rhine }", initBindings=bindings)
    assert set(graph.query("DESCRIBE <Inn>", base=str(EX)).graph.objects()) == {
        EX.River,
        EX.Danube,
    }
    assert list(graph.query("SELECT ?a ?b { BIND(1 AS ?a) }")) == [(Literal(1), None)]
    with pytest.raises(trivium.TimedOutError):
        list(graph.query(ENDLESS, timeout=0.01))


def test_rdflib_evaluates_a_prepared_query(db):
    rows = Graph(TriviumStore(db)).query(prepareQuery(DOWNSTREAM))
    assert [str(row.x) for row in rows] == DOWNSTREAM_IRIS


def test_a_query_sees_the_graph_that_it_is_put_to(db):
    store, ask = TriviumStore(db), f"ASK {{ ?s <{EX.named}> ?o }}"
    assert not Graph(store).query(ask) and not Dataset(store).query(ask)
    assert Graph(store, EX.g).query(ask)
    assert Dataset(store, default_union=True).query(ask)


def test_updates_go_to_the_dataset(empty):
    dataset = Dataset(TriviumStore(empty))
    insert = "INSERT DATA { GRAPH ex:g { [] a ex:A } }"
    dataset.update(insert, initNs={"ex": EX})
    assert len(dataset.graph(EX.g)) == 1
    with pytest.raises(trivium.UnsupportedError, match="GRAPH or WITH"):
        dataset.graph(EX.g).update("DELETE WHERE { ?s ?p ?o }")
    with pytest.raises(trivium.UnsupportedError, match="initBindings"):
        dataset.update("DELETE WHERE { ?s ?p ?o }", initBindings={"s": EX.a})
    dataset.remove_graph(EX.g)
    assert len(dataset) == 0


def test_loaded_blank_nodes_can_be_named(empty, tmp_path):
    (tmp_path / "a.trig").write_text("[] <urn:p> 1 . _:é <urn:p> 2 . _:g { _:g a 3 }")
    empty.load(tmp_path / "a.trig")
    graph = Graph(TriviumStore(empty))
    [node] = graph.subjects(None, Literal(2))
    assert (BNode(), None, None) not in graph
    assert sorted(len(each) for each in Dataset(graph.store).graphs()) == [1, 2]
    graph.add((node, EX.p, Literal(4)))
    assert set(graph.objects(node)) == {Literal(2), Literal(4)}
    graph.remove((node, None, None))
    assert list(graph.objects()) == [Literal(1)]


def test_any_label_keeps_its_identity_and_can_be_exported(tmp_path):
    labels = ["a", "a b", "a.", "-", "", "é/\0\ud800", "hex-612062", "hex-61", "hex-ff"]
    nodes = [BNode(label) for label in labels]
    quads = {(node, EX.p, node, node) for node in nodes if node}
    quads.add((BNode(""), EX.p, EX.o, EX.g))
    Dataset(TriviumStore(tmp_path / "db")).addN(quads).close()
    dataset = Dataset(TriviumStore(tmp_path / "db"))
    assert set(dataset.quads()) == quads
    for node in nodes:
        text = "SELECT ?s { GRAPH ?g { ?s ?p ?o FILTER(?s = ?node) } }"
        assert list(dataset.query(text, initBindings={"node": node})) == [(node,)]
    (tmp_path / "all.nq").write_text(command("export", tmp_path / "db").stdout)
    assert dataset.store.database.load(tmp_path / "all.nq").added == len(quads)


def test_a_later_load_makes_other_blank_nodes(empty, tmp_path):
    (tmp_path / "a.nt").write_text("_:x <urn:p> <urn:o> .")
    other = Graph(TriviumStore(tmp_path / "other"))
    other.store.database.load(tmp_path / "a.nt")
    graph = Graph(TriviumStore(empty))
    graph += other
    assert empty.load(tmp_path / "a.nt").added == 1


def test_no_name_removes_no_graph_of_a_dataset(db):
    dataset = Dataset(TriviumStore(db))
    size = len(dataset.default_graph)
    dataset.remove_graph(None)
    dataset.get_context(None).remove((None, None, None))
    assert len(dataset.default_graph) == size > 0


def test_a_blank_name_is_never_the_default_graph(db):
    dataset, name = Dataset(TriviumStore(db)), BNode()
    size = len(dataset.default_graph)
    graph = Graph(dataset.store, name).add((EX.a, EX.p, EX.b))
    assert len(graph.query("SELECT * { ?s ?p ?o }")) == len(graph) == 1
    with pytest.raises(trivium.UnsupportedError, match="SERVICE"):
        graph.query("ASK { FILTER EXISTS { SERVICE <http://127.0.0.1:1/> {} } }")
    for _ in range(2):
        dataset.remove_graph(name)
        assert (len(graph), len(dataset.default_graph)) == (0, size)
    dataset.remove_graph(Graph(dataset.store))
    assert len(dataset.default_graph) == 0


@pytest.mark.parametrize("kind", ["Graph", "ConjunctiveGraph", "Dataset"])
def test_the_graph_that_imports_the_plugin_is_the_default_graph(empty, tmp_path, kind):
    script = f"""
import rdflib, warnings
warnings.simplefilter("ignore")
rdflib.plugin.register("T", rdflib.store.Store, "trivium.rdflib_store", "TriviumStore")
graph = rdflib.{kind}("T")
graph.open("db")
graph.parse(data="<u:a> <u:b> <u:c> .", format="nquads")
"""
    run_script(script, tmp_path)
    assert empty.query("ASK { <u:a> <u:b> <u:c> }")


def test_a_wrapping_store_sees_the_default_graph(empty):
    graph = Graph(AuditableStore(TriviumStore(empty)))
    graph.parse(data="[] a 1 .", format="turtle")
    assert empty.query("ASK { [] a 1 }")
    assert len(graph.rollback()) == 0


def test_a_generator_may_use_the_store_or_raise(empty):
    graph = Graph(TriviumStore(empty))

    def quads(count, failure=None):
        for n in range(count):
            if n % 2500 == 0:
                graph.add((EX.size, EX.was, Literal(len(graph))))
            yield EX.a, EX.p, Literal(n), graph
        if failure:
            raise failure

    with pytest.raises(ZeroDivisionError):
        graph.addN(quads(5000, ZeroDivisionError))
    assert set(graph.objects()) == {Literal(0), Literal(1)}
    graph.addN(quads(5000))
    assert len(graph) == 5004


@pytest.mark.parametrize(
    "triple", [(Literal(1), EX.p, EX.o), (EX.s, BNode(), EX.o), (EX.s, EX.p, EX["a b"])]
)
def test_what_is_no_rdf_is_refused_and_never_found(empty, triple):
    graph = Graph(TriviumStore(empty))
    with pytest.raises(trivium.InvalidError):
        graph.addN([(EX.a, EX.p, EX.b, graph), (*triple, graph)])
    assert triple not in graph and len(graph.remove(triple)) == 0


def test_subscribers_hear_of_each_addition(empty):
    graph, heard = Graph(TriviumStore(empty)), []
    graph.store.dispatcher.subscribe(
        TripleAddedEvent, lambda _: heard.append(len(graph))
    )
    graph.addN((EX.a, EX.p, Literal(n), graph) for n in range(2))
    graph.parse(data="[] a 1 .", format="turtle")
    assert heard == [2, 2, 3]


def test_literals_stay_as_written(empty):
    written = {("01", XSD.integer), ("1.0E0", XSD.double), (" a  b", XSD.token)}
    written.add(("x", RDF.langString))
    for text, datatype in written:
        empty.update(f'INSERT DATA {{ <urn:a> <urn:b> "{text}"^^<{datatype}> }}')
    graph = Graph(TriviumStore(empty))
    assert {(str(each), each.datatype) for each in graph.objects()} == written
    for triple in graph:
        graph.remove(triple)
    assert len(graph) == 0


def test_a_language_matches_in_any_case_as_in_rdflib(empty):
    graph = Graph(TriviumStore(empty))
    graph.add((EX.a, EX.p, Literal("a", lang="en-GB")))
    assert (None, None, Literal("a", lang="en-gb")) in graph


def test_impossible_patterns_match_nothing(db):
    graph = Graph(TriviumStore(db))
    size = len(graph)
    for s, p in itertools.product([Literal(1), None], [Literal(1), EX.none]):
        assert (s, p, None) not in graph
        graph.remove((s, p, None))
    assert len(graph) == size


def test_open_and_close(tmp_path):
    graph = Graph(TriviumStore())
    assert graph.open(str(tmp_path / "db")) == NO_STORE
    assert graph.open(str(tmp_path / "db"), create=True) == VALID_STORE
    graph.parse(data="<urn:a> <urn:b> 1, 2 .", format="turtle")
    assert len(Graph().parse(data=graph.serialize())) == 2
    graph.close()
    with pytest.raises(trivium.InvalidError, match="not open"):
        len(graph)


def test_warnings_are_logged(empty, caplog):
    Graph(TriviumStore(empty)).add((EX.a, EX.p, Literal("x", lang="abcdefghijk")))
    assert "abcdefghijk" in caplog.text
