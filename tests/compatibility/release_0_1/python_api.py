"""Uses the Python package of release 0.1. Run: python python_api.py"""

import datetime
import os
import pickle
import re
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path

import rdflib
from rdflib.plugins.sparql import prepareQuery
from rdflib.store import NO_STORE, VALID_STORE

import trivium
from trivium import IRI, BlankNode, Database, Literal
from trivium.rdflib_store import TriviumStore

XSD = "http://www.w3.org/2001/XMLSchema#"
EX = rdflib.Namespace("http://e/")
DATA = """PREFIX : <http://e/>
:Limmat :into :Aare . :Aare :into :Rhine . :Rhine :into :Sea .
[] :name "Zürich"@de ; :people 443037 .
:g { :a :b :c }
"""
DOWNSTREAM = "SELECT ?x { ?river <http://e/into>+ ?x } ORDER BY ?x"
WATERS = ["http://e/Aare", "http://e/Rhine", "http://e/Sea"]
ONE = "<http://e/a> <http://e/b> <http://e/c> ."


@contextmanager
def raises(kind):
    try:
        yield
    except kind:
        return
    raise AssertionError(f"no {kind}")


def write(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))
    return name


def column(results):
    return [row[0].value for row in results]


def opening(db):
    assert re.match(r"\d+\.\d+", trivium.__version__)
    with raises(trivium.NotFoundError):
        Database("missing", create=False)
    with Database(path=Path("db"), create=False) as again:
        results = again.query(DOWNSTREAM, {"river": IRI("http://e/Limmat")})
    assert column(results) == WATERS
    with raises(trivium.InvalidError):
        again.query("ASK {}")
    db.close()
    db.close()


def loading(db):
    Path("folder").mkdir()
    write("folder/a.nt", ONE)
    notes = write("folder/notes.txt", "No RDF.")
    summary = db.load(Path("folder"), write("b.nt", ONE))
    assert (summary.read, summary.added) == (2, 1)
    assert [Path(path).name for path in summary.passed_over] == [Path(notes).name]
    xml = """<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns="http://e/"><r:Description r:about="http://e/a">
        <b r:resource="http://e/c"/></r:Description></r:RDF>"""
    for name in "nt", "nq", "ttl", "trig", "rdfxml":
        summary = db.load(write("data", xml if name == "rdfxml" else ONE), format=name)
        assert summary == trivium.LoadSummary(read=1, added=0, passed_over=[])
    latin = write("c.ttl", '<a> <b> "é" .', "latin-1")
    db.load(latin, graph=IRI("urn:h"), base_iri="http://e/", encoding="ISO-8859-1")
    assert column(db.query("SELECT ?o { GRAPH <urn:h> { <http://e/a> ?p ?o } }")) == [
        "é"
    ]
    with raises(trivium.ParseError):
        db.load(write("d.nt", "<urn:a> <urn:b> <urn:c> ."), write("e.nt", "<urn:cut"))
    assert not db.query("ASK { <urn:a> ?p ?o }")
    # These are odd, but they load, also where warnings are errors.
    lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"
    odd = f'<urn:a> <urn:b> "x"@abcdefghijk, "x"^^<{lang_string}> .'
    with warnings.catch_warnings(action="error"):
        summary = db.load(write("odd.ttl", odd))
    assert summary == trivium.LoadSummary(read=2, added=2, passed_over=[])


def updating(db):
    summary = db.update(
        text="DELETE { GRAPH <g> { ?s ?p ?o } } INSERT { ?s ?p 1, 2 } "
        "WHERE { ?s ?p ?o FILTER(?o = <c>) }",
        base_iri=IRI("http://e/"),
        union_default_graph=True,
        timeout=100,
        allowed_hosts=None,
        may_read_files=False,
    )
    assert (summary.inserted, summary.deleted) == (2, 1)
    assert {summary} == {trivium.UpdateSummary(inserted=2, deleted=1)}
    load = f"LOAD <{Path(write('a.nt', ONE)).absolute().as_uri()}>"
    with raises(trivium.ForbiddenError):
        db.update(load, may_read_files=False)
    assert db.update(load).inserted == 1
    with raises(trivium.Error):
        db.update("CLEAR ALL; COPY <urn:missing> TO DEFAULT")
    assert db.query(f"ASK {{ {ONE} }}")
    with ThreadPoolExecutor(2) as pool:
        inserts = [f"INSERT DATA {{ <urn:a> <urn:b> {n} }}" for n in range(4)]
        assert [each.inserted for each in pool.map(db.update, inserts)] == [1] * 4


def querying(db):
    results = db.query(
        text="SELECT ?x { ?river <into>+ ?x } ORDER BY ?x",
        bindings={"river": IRI("http://e/Limmat")},
        base_iri="http://e/",
        timeout=100,
        allowed_hosts=["example.org", "example.org:8080"],
    )
    assert column(results) == WATERS
    hidden = "SELECT ?o { <http://e/a> ?p ?o }"
    assert column(db.query(hidden)) == []
    assert column(db.query(hidden, union_default_graph=True)) == ["http://e/c"]
    assert column(db.query(hidden, default_graphs=["http://e/g"])) == ["http://e/c"]
    graphs = "SELECT ?g { GRAPH ?g {} }"
    assert column(db.query(graphs, named_graphs=[IRI("http://e/g")])) == ["http://e/g"]
    assert column(db.query(graphs, named_graphs=[])) == []
    [[town]] = db.query("SELECT ?s { ?s ?p ?n }", {"n": 443037})
    assert isinstance(town, BlankNode)
    names = db.query(
        "SELECT ?n { ?s <http://e/name> ?n }", {"s": BlankNode(town.value)}
    )
    assert column(names) == ["Zürich"]


def results_and_rows(db):
    text = "SELECT ?n ?none { ?s <http://e/people> ?n }"
    with db.query(text) as results:
        assert isinstance(results, trivium.Results)
        assert (results.kind, results.columns) == ("solutions", ("n", "none"))
        db.update("DELETE { ?s ?p 443037 } INSERT { ?s ?p 7 } WHERE { ?s ?p 443037 }")
        row = next(results)
    people = Literal(443037)
    assert isinstance(row, trivium.Row) and len(row) == 2
    assert row["n"] == row[0] == people and row["none"] is None
    assert tuple(row) == row[:] == (people, None) and row == (people, None)
    assert row.keys() == ["n", "none"] and dict(row) == {"n": people, "none": None}
    results.close()
    with raises(trivium.InvalidError):
        next(results)
    ask = db.query("ASK {}")
    assert ask.kind == "boolean" and ask and not db.query("ASK { ?s ?s ?s }")
    triples = db.query(f"CONSTRUCT {{ {ONE} }} {{}}")
    assert triples.kind == "triples"
    assert triples.columns == ("subject", "predicate", "object")
    assert list(triples) == [tuple(IRI(f"http://e/{name}") for name in "abc")]
    assert db.query(text).to_pandas().to_dict("list")["n"] == [7]
    assert list(db.query(text).to_pandas(terms=True)["n"]) == [Literal(7)]


def terms(db):
    iri, node = IRI(value="urn:a"), BlankNode(value="b")
    assert iri.value == str(iri) == iri.to_python() == "urn:a"
    assert iri.to_sparql() == "<urn:a>"
    assert (node.value, str(node), node.to_python()) == ("b", "_:b", "_:b")
    name = Literal(value='"Köln"\n', language="de")
    assert (name.value, name.language) == ('"Köln"\n', "de")
    assert name.datatype.value.endswith("#langString")
    padded = Literal("01", datatype=XSD + "integer")
    assert padded != Literal(1) and padded.to_python() == 1
    assert Literal("1.5", datatype=IRI(XSD + "float")).to_python() == 1.5
    for term in iri, name, padded:
        [[back]] = db.query(f"SELECT ?x {{ BIND({term.to_sparql()} AS ?x) }}")
        assert {back} == {term} and isinstance(term, trivium.Term)
        assert pickle.loads(pickle.dumps(term)) == term
    for value, datatype in [
        ("urn:a", "string"),
        (True, "boolean"),
        (7, "integer"),
        (1.5, "double"),
        (Decimal("1.25"), "decimal"),
        (datetime.date(2020, 1, 2), "date"),
        (datetime.datetime(2020, 1, 2, 3, 4, tzinfo=datetime.UTC), "dateTime"),
    ]:
        [[back]] = db.query("SELECT ?y { BIND(?x AS ?y) }", {"x": value})
        assert back == Literal(value) and back.datatype == IRI(XSD + datatype)
        assert back.to_python() == value and back.language is None
    with raises(trivium.InvalidError):
        IRI("no IRI")
    with raises(trivium.UnsupportedError):
        node.to_sparql()


def errors(db):
    names = """Parse Invalid Unsupported Limit NotFound File Corrupt Forbidden Remote
        Cancelled TimedOut"""
    for name in names.split():
        assert issubclass(getattr(trivium, name + "Error"), trivium.Error)
    for kind, base in [
        (trivium.ParseError, ValueError),
        (trivium.InvalidError, ValueError),
        (trivium.FileError, OSError),
        (trivium.TimedOutError, TimeoutError),
        (trivium.TimedOutError, trivium.CancelledError),
    ]:
        assert issubclass(kind, base)
    with raises(trivium.ParseError):
        db.query("SELECT {")
    with raises(trivium.InvalidError):
        db.query("ASK {}", {"absent": 1})
    with raises(trivium.NotFoundError):
        db.load("missing.ttl")
    with raises(trivium.ForbiddenError):
        list(db.query("ASK { SERVICE <http://127.0.0.1:1/> { ?s ?p ?o } }"))
    db.update(f"INSERT DATA {{ <u:n> <u:is> {', '.join(map(str, range(1000)))} }}")
    endless = """ASK { <u:n> <u:is> ?a, ?b, ?c, ?d
        FILTER(STRLEN(MD5(STR(?a * ?b + ?c * ?d))) = 1) }"""
    with raises(trivium.TimedOutError):
        list(db.query(endless, timeout=0.02))


def rdflib_reading(db):
    store = TriviumStore(db)
    assert store.database is db
    graph, dataset = rdflib.Graph(store), rdflib.Dataset(store)
    assert (len(graph), len(dataset)) == (5, 6)
    assert list(rdflib.Graph(store, EX.g)) == [(EX.a, EX.b, EX.c)]
    assert list(dataset.quads((EX.a, None, None, None))) == [(EX.a, EX.b, EX.c, EX.g)]
    default = dataset.default_graph.identifier
    assert {each.identifier for each in dataset.graphs()} == {default, EX.g}
    town = graph.value(None, EX.people, rdflib.Literal(443037))
    assert graph.value(town, EX.name) == rdflib.Literal("Zürich", lang="de")
    for query in DOWNSTREAM, prepareQuery(DOWNSTREAM):
        rows = graph.query(query, initBindings={"river": EX.Limmat})
        assert [str(row.x) for row in rows] == WATERS
    graph.bind("ex", EX)
    assert not graph.query("ASK { ex:a ex:b ex:c }")
    assert rdflib.Dataset(store, default_union=True).query("ASK { ex:a ex:b ex:c }")
    assert len(graph.query("DESCRIBE <Aare>", base=str(EX)).graph) == 1
    assert len(rdflib.Graph().parse(data=graph.serialize())) == 5


def rdflib_writing(_):
    graph = rdflib.Graph(TriviumStore())
    assert graph.open("new") == NO_STORE
    assert graph.open("new", create=True) == VALID_STORE
    beside = Database("new")

    def stored():
        return sorted(column(beside.query("SELECT ?o { ?s ?p ?o }")))

    padded = rdflib.Literal("01", datatype=XSD + "integer", normalize=False)
    graph.add((EX.a, EX.b, padded))
    assert stored() == ["01"] and list(graph.objects()) == [padded]
    graph.addN((EX.a, EX.c, rdflib.Literal(n), graph) for n in (2, 3))
    graph.remove((None, EX.b, None))
    assert stored() == ["2", "3"]
    graph.set((EX.a, EX.c, rdflib.Literal(4)))
    graph.parse(data="<urn:a> <urn:b> 5 .", format="turtle")
    graph.update("INSERT DATA { ex:a ex:b 6 }", initNs={"ex": EX})
    graph.commit()
    graph.close()
    assert stored() == ["4", "5", "6"]
    dataset = rdflib.Dataset(TriviumStore(configuration=Path("new"), identifier=None))
    dataset.add((EX.a, EX.b, EX.c, EX.g))
    assert beside.query(f"ASK {{ GRAPH <http://e/g> {{ {ONE} }} }}")
    dataset.remove_graph(EX.g)
    assert len(dataset) == 3
    dataset.remove_graph(dataset.default_graph)
    assert stored() == []


for check in [
    opening,
    loading,
    updating,
    querying,
    results_and_rows,
    terms,
    errors,
    rdflib_reading,
    rdflib_writing,
]:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        with Database("db") as database:
            assert database.load(write("data.trig", DATA)).added == 6
            check(database)
