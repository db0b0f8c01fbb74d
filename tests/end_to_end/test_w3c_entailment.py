"""The W3C's tests of the RDFS entailment regime."""

from collections import Counter
from io import StringIO
from urllib.parse import urlparse

from rdflib import BNode, URIRef
from rdflib.query import Result

from tests.end_to_end.harness import trivium
from tests.end_to_end.test_w3c_protocol import MF, QT, SD, entries

REGIME = URIRef("http://www.w3.org/ns/entailment/RDFS")
# These expect a class or a property to lie below itself. That it is a class or a
# property follows only from the axiomatic triples.
EXCEPTIONS = {
    "paper-sparqldl-Q1-rdfs",
    "rdfs05",
    "rdfs11",
    "sparqldl-02",
    "sparqldl-03",
}


def rows_of(result):
    return Counter(
        frozenset((k, "_" if isinstance(v, BNode) else v) for k, v in row.items())
        for row in (
            [{"": result.askAnswer}] if result.type == "ASK" else result.bindings
        )
    )


def test_rdfs_entailment():
    count, failed = 0, set()
    for test in (each.values[0] for each in entries("entailment")):
        action = test.value(MF.action)
        regimes = action.value(SD.entailmentRegime)
        if REGIME not in [regimes.identifier, *test.graph.items(regimes.identifier)]:
            continue
        data, query, expected = (
            urlparse(each.identifier).path
            for each in (
                action.value(QT.data),
                action.value(QT.query),
                test.value(MF.result),
            )
        )
        options = "--file", query, "--inference", "rdfs", "--format", "json"
        found = Result.parse(StringIO(trivium("query", data, *options).stdout), "json")
        count += 1
        with open(expected, "rb") as file:
            if rows_of(found) != rows_of(Result.parse(file, "xml")):
                failed.add(test.identifier.split("#")[1])
    assert (count, failed) == (36, EXCEPTIONS)
