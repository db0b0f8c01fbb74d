import math
import pickle
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal

import numpy
import pytest
import rdflib

import trivium
from tests.end_to_end.harness import PREFIX
from trivium import IRI, BlankNode, Literal

XSD = "http://www.w3.org/2001/XMLSchema#"
TEXTS = ["", '" } ; DROP ALL #', "\\u0022", "\\\\u0022\\", "a\0\t\r\n'😀\u2028\uffff"]
VALUES = [
    *TEXTS,
    True,
    False,
    -(10**30),
    0.1,
    1e300,
    -math.inf,
    Decimal("1.50"),
    Decimal("1E+3"),
    date(33, 1, 2),
    datetime(2020, 1, 2, 3, 4, 5, 6),
    datetime(2020, 1, 2, tzinfo=UTC),
    datetime(2020, 1, 2, tzinfo=timezone(-timedelta(hours=3, minutes=30))),
]


@pytest.mark.parametrize("value", VALUES, ids=ascii)
def test_a_value_is_stored_found_and_read_back(empty, value):
    empty.update(f"INSERT DATA {{ <urn:s> <urn:p> {Literal(value).to_sparql()} }}")
    assert empty.query("ASK { ?s ?p ?o FILTER(?o <= ?o) }", {"o": value})
    [[term]] = empty.query("SELECT ?o { ?s ?p ?o }")
    assert term == Literal(value) == pickle.loads(pickle.dumps(term))
    assert term.to_python() == value and type(term.to_python()) is type(value)


def test_terms_come_back_as_written(empty):
    terms = [
        IRI("urn:ä"),
        Literal("01", datatype=XSD + "integer"),
        Literal("a", language="en-GB"),
        Literal("a", datatype=IRI("urn:type")),
    ]
    for term in terms:
        [[bound]] = empty.query("SELECT ?x {}", {"x": term})
        [[written]] = empty.query(f"SELECT ({term.to_sparql()} AS ?x) {{}}")
        assert bound == written == term == eval(repr(term))
        assert hash(bound) == hash(term)
    assert len({*terms, Literal(1), Literal("urn:ä"), BlankNode("urn:ä")}) == 7


def test_a_blank_node_can_be_bound_but_not_written(empty):
    empty.update("INSERT DATA { [] <urn:p> 1 . [] <urn:p> 2 }")
    [[node]] = empty.query("SELECT ?s { ?s ?p 2 }")
    assert list(empty.query("SELECT ?o { ?s ?p ?o }", {"s": node})) == [(Literal(2),)]
    with pytest.raises(trivium.UnsupportedError):
        node.to_sparql()


def test_a_string_is_never_an_iri(db):
    path = PREFIX + "SELECT * { ?river :flowsInto+ ?x }"
    assert not db.query(path, {"river": "http://example.org/Aare"})
    assert len(list(db.query(path, {"river": IRI("http://example.org/Aare")}))) == 2
    with pytest.raises(TypeError, match="rdflib"):
        db.query(path, {"river": rdflib.URIRef("http://example.org/Aare")})


def test_numbers_of_numpy_convert():
    assert Literal(numpy.int64(3)) == Literal(3)
    assert Literal(numpy.float64("nan")).value == "NaN"


@pytest.mark.parametrize(
    "text, datatype",
    [
        ("1_000", "integer"),
        ("٣", "integer"),
        ("128", "byte"),
        ("infinity", "double"),
        ("1e3", "decimal"),
        ("yes", "boolean"),
        ("2020-02-30", "date"),
        ("2020-01-02+01:00", "date"),
        ("-0044-03-15T00:00:00", "dateTime"),
        ("2020-01-02T00:00:00.0000001", "dateTime"),
    ],
)
def test_what_python_cannot_hold_stays_text(text, datatype):
    assert Literal(text, datatype=XSD + datatype).to_python() == text


@pytest.mark.parametrize(
    "make",
    [
        lambda: IRI("relative"),
        lambda: IRI("urn:a> <urn:b"),
        lambda: IRI("urn:a\n"),
        lambda: BlankNode(""),
        lambda: Literal("\ud800"),
        lambda: Literal("a", language="en }"),
        lambda: Literal("a", language="en", datatype=XSD + "string"),
        lambda: Literal("a", datatype=Literal("a", language="en").datatype),
        lambda: Literal(Decimal("NaN")),
        lambda: Literal(datetime(2020, 1, 2, tzinfo=timezone(timedelta(seconds=1)))),
    ],
)
def test_malformed_terms_are_refused(make):
    with pytest.raises(trivium.InvalidError):
        make()


def test_triple_terms_and_directions(empty):
    text = Literal("a", language="ar", direction="rtl")
    triple = trivium.Triple(IRI("urn:s"), IRI("urn:p"), text)
    empty.update(f"INSERT DATA {{ <urn:r> <urn:p> {triple.to_sparql()} }}")
    [row] = empty.query("SELECT ?t ?o { ?r ?p ?t, <<( ?s ?p ?o )>> }", {"t": triple})
    assert row == (triple, text)
    assert text != Literal("a", language="ar")
    assert pickle.loads(pickle.dumps(triple)) == triple
    with pytest.raises(TypeError):
        trivium.Triple(text, IRI("urn:p"), text)
    with pytest.raises(trivium.InvalidError):
        Literal("a", direction="rtl")


def test_a_pickle_from_before_directions_loads():
    literal = Literal.__new__(Literal)
    literal.__setstate__(["a", Literal("a").datatype, None])
    assert literal == Literal("a")
