"""What the tests need to compare a TriviumStore with rdflib's store in memory."""

import pytest
from rdflib import RDF, BNode, Dataset, Graph, Namespace, plugin
from rdflib.compare import to_canonical_graph
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID as DEFAULT
from rdflib.parser import Parser

EX = Namespace("http://example.org/")
# rdflib's Dataset calls its own deprecated methods.
QUIET = pytest.mark.filterwarnings(
    "ignore:.*(Dataset|ConjunctiveGraph).*deprecated:DeprecationWarning"
)

__all__ = ["DEFAULT", "EX", "QUIET", "canonical", "parse_by"]


def canonical(store):
    """Is equal for two stores that differ only in the labels of blank nodes."""
    graph = Graph()
    for quad in Dataset(store).quads():
        node = BNode()
        places = RDF.subject, RDF.predicate, RDF.object, EX.graph
        graph += ((node, *each) for each in zip(places, quad, strict=True))
    return set(to_canonical_graph(graph))


class Custom(Parser):
    def parse(self, source, sink, function):
        function(sink)


plugin.register("custom", Parser, __name__, "Custom")


def parse_by(function, graph):
    """Runs `function` as the parser of `graph`."""
    graph.parse(data="", format="custom", function=function)
