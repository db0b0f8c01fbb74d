"""rdflib's parsers on a TriviumStore: their outcome, and their transaction."""

import io
import itertools
import json
import sqlite3
import threading
import tracemalloc

import pytest
from rdflib import BNode, ConjunctiveGraph, Dataset, Graph, Literal, plugin
from rdflib.parser import Parser, StringInputSource
from rdflib.plugins.stores.memory import Memory

import trivium
from tests.python.harness import run_script
from tests.python.rdflib_model import DEFAULT, EX, QUIET, canonical, parse_by
from trivium import _spool, _statements
from trivium.rdflib_store import TriviumStore

pytestmark = QUIET

TRIPLES = '<u:a> <u:b> _:x .\n_:x <u:c> "1"@en-GB .\n'
QUADS = TRIPLES + "_:x <u:b> <u:c> <u:g> .\n_:x <u:b> _:g _:g .\n"
TURTLE = "<u:a> <u:b> [ <u:c> 1 ], (1 [] <relative>) .\n"
HEXT = [
    ["u:a", "u:b", "_:x y", "localId", "", ""],
    ["_:x y", "u:b", "u:c", "globalId", "", "u:g"],
    ["_:x y", "u:b", "u:c", "globalId", "", "_:g"],
]
TRIX = "<triple><id>x</id><uri>u:b</uri><plainLiteral>1</plainLiteral></triple>"
DOCUMENTS = {
    "nt": TRIPLES,
    "nquads": QUADS,
    "turtle": TURTLE,
    "n3": TURTLE + "<u:a> is <u:b> of <u:c>!<u:d> .\n",
    "trig": TURTLE + "{ <u:a> a _:g } <u:g> { _:g a 1 } _:g { _:g a 2 } [] { [] a 3 }",
    "trix": f"""<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/">
        <graph><uri>u:g</uri>{TRIX}</graph><graph><id>g</id>{TRIX}</graph></TriX>""",
    "xml": """<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="u:">
        <A r:about="u:a"><b r:parseType="Collection"><B/><B r:nodeID="x"/></b></A>
        </r:RDF>""",
    "json-ld": json.dumps(
        [
            {"@id": "u:a", "u:b": {"u:c": {"@list": [1, 2]}}},
            {"@id": "u:g", "@graph": {"@id": "_:x/y", "u:b": 1}},
            {"u:b": 2, "@graph": {"@id": "_:x/y", "u:b": 3}},
        ]
    ),
    "hext": "".join(json.dumps(row) + "\n" for row in HEXT),
    "patch": "TX .\n"
    + "".join(f"A {line}\n" for line in QUADS.splitlines())
    + f"D _:x <u:b> <u:c> <u:g> .\nD <{EX.old}> <{EX.p}> _:old <u:g> .\nTC .\n",
}
SINKS = {
    "anonymous": lambda store, anonymous: Graph(store, anonymous),
    "default": lambda store, _: Graph(store, DEFAULT),
    "named": lambda store, _: Graph(store, "u:g"),
    "blank": lambda store, _: Graph(store, BNode()),
    "conjunctive": lambda store, anonymous: ConjunctiveGraph(store, anonymous),
    "named conjunctive": lambda store, _: ConjunctiveGraph(store, "u:g"),
    "dataset": lambda store, _: Dataset(store),
    "union": lambda store, _: Dataset(store, default_union=True),
}


class MemoryThatKeepsGraphs(Memory):
    def remove_graph(self, graph):
        """Memory itself loses its default graph to N-Quads and Hextuples."""


def filled(store):
    names = DEFAULT, "u:g", BNode("kept")
    Dataset(store).addN((EX.old, EX.p, BNode("old"), name) for name in names)
    return store


@pytest.fixture
def store(empty):
    return filled(TriviumStore(empty))


@pytest.fixture
def commits(store, monkeypatch):
    """Gets an item for each transaction of the engine."""
    calls, apply = [], _statements.Committed.apply

    def counted(self, edits):
        calls.append(self)
        apply(self, edits)

    monkeypatch.setattr(_statements.Committed, "apply", counted)
    return calls


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_parse_is_one_transaction_with_the_outcome_in_memory(store, commits, name):
    for kind, public_id in itertools.product(SINKS, [None, "http://e/id"]):
        store.remove((None, None, None))
        model = filled(MemoryThatKeepsGraphs())
        filled(store)
        commits.clear()
        for graph in SINKS[kind](store, None), SINKS[kind](model, DEFAULT):
            graph.parse(data=DOCUMENTS[name], format=name, publicID=public_id)
        assert canonical(store) == canonical(model), (kind, public_id)
        assert len(commits) == 1


@pytest.mark.parametrize("name", DOCUMENTS)
def test_an_error_at_the_end_leaves_nothing(store, name):
    before = canonical(store)
    text = DOCUMENTS[name] + "\n<cut"
    if name == "json-ld":
        text = DOCUMENTS[name][:-1] + ', {"@id": "u:a", "u:b|c": 1}]'
    for sink in Graph(store), Dataset(store):
        with pytest.raises(Exception, match=r"(?i)line|junk|operation|IRI|index"):
            sink.parse(data=text, format=name)
    assert canonical(store) == before


def test_quads_do_not_erase_the_default_graph(db):
    graph = Graph(TriviumStore(db))
    before = set(graph)
    graph.parse(data="<u:a> <u:b> <u:c> <u:g> .", format="nquads")
    for name in "nquads", "hext":
        text = DOCUMENTS[name].splitlines()[2]
        plugin.get(name, Parser)().parse(StringInputSource(text), graph)
    assert set(graph) == before and len(Graph(graph.store, "u:g")) == 2


def test_a_trix_graph_without_a_name_is_the_default_graph(empty):
    graph = Graph(TriviumStore(empty))
    graph.parse(data=DOCUMENTS["trix"].replace("<id>g</id>", ""), format="trix")
    assert list(graph.objects()) == [Literal("1")]


@pytest.mark.parametrize("text", ["{ <u:a> a 1 } a 2 .", "{} a 2 .", "?x a 2 ."])
def test_what_only_n3_can_say_is_refused(empty, text):
    graph = Graph(TriviumStore(empty))
    with pytest.raises(trivium.UnsupportedError):
        graph.parse(data=TURTLE + text, format="n3")
    assert len(Dataset(graph.store)) == 0


def test_ctrl_c_undoes_a_parse(store):
    class Source(io.BytesIO):
        def read(self, size=-1):
            if self.tell() > 50_000:
                raise KeyboardInterrupt
            return super().read(size)

    with pytest.raises(KeyboardInterrupt):
        Graph(store).parse(Source(TRIPLES.encode() * 5000), format="nt")
    Graph(store).add((EX.a, EX.b, EX.c))
    assert len(Graph(TriviumStore(store.database))) == 2


@pytest.mark.parametrize("failure", [KeyboardInterrupt, sqlite3.OperationalError])
def test_a_failure_within_the_commit_undoes_it(store, monkeypatch, failure):
    decode, rows = _spool._decoded, iter(range(10_000))

    def failing(*row):
        if next(rows) == 5000:
            raise failure
        return decode(*row)

    monkeypatch.setattr(_spool, "_decoded", failing)
    text = "".join(f"<u:a> <u:b> <u:{n}> .\n" for n in range(6000))
    with pytest.raises(failure if failure is KeyboardInterrupt else trivium.FileError):
        Graph(store).parse(data=text, format="nt")
    assert len(Graph(store)) == 1


def test_a_parser_reads_its_own_changes_and_other_threads_do_not(store):
    seen = []

    def beside():
        graph = Graph(store)
        seen.extend(graph.subjects())
        graph.add((EX.beside, EX.p, EX.o))

    def parser(graph):
        graph.remove((EX.old, None, None))
        graph.add((EX.new, EX.p, Literal("a", lang="en-GB")))
        assert (None, None, Literal("a", lang="en-gb")) in graph and len(graph) == 1
        assert [row.s for row in graph.query("SELECT ?s { ?s ?p ?o }")] == [EX.new]
        with pytest.raises(trivium.UnsupportedError, match="parse"):
            graph.update("CLEAR ALL")
        thread = threading.Thread(target=beside)
        thread.start()
        thread.join()
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        parse_by(parser, Graph(store))
    assert seen == [EX.old]
    assert set(Graph(store).subjects()) == {EX.old, EX.beside}


def test_a_parse_within_a_parse_fails_alone(store, commits):
    def parser(graph):
        graph.parse(data=TRIPLES, format="nt")
        with pytest.raises(SyntaxError):
            graph.parse(data=TURTLE + "<u:a> a .", format="turtle")
        assert len(graph) == 3

    parse_by(parser, Graph(store))
    assert len(Graph(store)) == 3 and len(commits) == 1


def test_a_parser_that_counts_does_not_read_the_whole_store(db, monkeypatch):
    read, deletes = [], _spool.Spool.deletes
    monkeypatch.setattr(
        _spool.Spool, "deletes", lambda *given: read.append(1) or deletes(*given)
    )
    graph = Graph(TriviumStore(db))
    size = len(graph)

    def parser(graph):
        for n in range(1, 30):
            graph.add((EX.a, EX.b, Literal(n)))
            assert len(graph) == size + n

    parse_by(parser, graph)
    assert len(read) < 100 < size


def test_a_large_parse_is_not_held_in_memory(empty, tmp_path, monkeypatch):
    monkeypatch.setattr(_spool, "_MOST_LISTED_CHARACTERS", 20_000)
    lines = (f'<u:a> <u:b> "{n}{"x" * 1000}" .\n' for n in range(5000))
    (tmp_path / "a.nt").write_text("".join(lines))
    graph = Graph(TriviumStore(empty)).parse(data=TRIPLES, format="nt")
    tracemalloc.start()
    try:
        graph.parse(tmp_path / "a.nt")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert len(graph) == 5002 and peak < 1_000_000


def test_a_parser_that_ignores_a_full_disk_commits_nothing(empty, tmp_path):
    script = """
import contextlib, rdflib, resource
from trivium.rdflib_store import TriviumStore
graph = rdflib.Graph(TriviumStore("db"))
limits = resource.getrlimit(resource.RLIMIT_FSIZE)
class Careless:
    def parse(self, source, graph):
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, limits[1]))
        with contextlib.suppress(trivium.FileError):
            for n in range(100):
                text = rdflib.Literal(str(n) * 100_000)
                graph.add((rdflib.BNode(), rdflib.RDF.value, text))
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
rdflib.plugin.register("careless", rdflib.parser.Parser, "__main__", "Careless")
try:
    graph.parse(data="", format="careless")
except trivium.FileError as error:
    print("TMPDIR" in str(error), len(graph))
"""
    assert run_script(script, tmp_path).split() == ["True", "0"]
