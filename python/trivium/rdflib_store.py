"""A Trivium store behind rdflib's Graph and Dataset, as the plugin "Trivium"."""

import os
import re
import threading
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import rdflib
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID, Graph
from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.query import Result
from rdflib.store import NO_STORE, VALID_STORE
from rdflib.term import Identifier, Node, URIRef

from trivium._database import Database
from trivium._errors import InvalidError, NotFoundError, UnsupportedError
from trivium._rdflib_hooks import HookedStore, is_default_graph
from trivium._rdflib_terms import blank_node, from_rdflib, to_rdflib
from trivium._results import Results
from trivium._statements import (
    DEFAULT_GRAPH,
    Committed,
    Edit,
    GraphName,
    Pattern,
    Statements,
    log_warnings,
)
from trivium._terms import IRI, BlankNode
from trivium._transaction import Transaction

__all__ = ["TriviumStore"]

_Triple = tuple[Node, Node, Node]
_Pattern = tuple[Node | None, Node | None, Node | None]

_UNION = "__UNION__"


class TriviumStore(HookedStore):
    """Sends whole queries and updates to the engine.

    Each parse is a transaction, and so is each change outside one. What cannot be
    done exactly raises UnsupportedError.
    """

    context_aware = True
    graph_aware = True

    def __init__(
        self,
        configuration: Database | str | os.PathLike[str] | None = None,
        identifier: Identifier | None = None,
    ) -> None:
        """Uses a Database, opens or creates one at a path, or waits for `open`."""
        super().__init__()
        self._prefixes = SimpleMemory()
        if configuration is not None and not isinstance(configuration, Database):
            configuration = Database(configuration)
        self._database = configuration
        self._parses: dict[threading.Thread, Transaction] = {}

    @property
    def formula_aware(self) -> bool:  # type: ignore[override]
        """The parser of N3 demands this, even for a document without formulas."""
        return self._is_parsing()

    @property
    def database(self) -> Database:
        if self._database is None:
            raise InvalidError("the store is not open: call open(path) first")
        return self._database

    def open(self, configuration: Any, create: bool = False) -> int:
        self.close()
        try:
            self._database = Database(configuration, create=create)
        except NotFoundError:
            return NO_STORE
        return VALID_STORE

    def close(self, commit_pending_transaction: bool = False) -> None:
        self._database = None

    def destroy(self, configuration: str) -> None:
        raise UnsupportedError("to destroy a store, delete its directory")

    def rollback(self) -> None:
        raise UnsupportedError("each change is committed at once")

    def query(
        self,
        query: object,
        initNs: Mapping[str, Any],
        initBindings: Mapping[str, Identifier],
        queryGraph: str,
        **options: Any,
    ) -> Result:
        if not isinstance(query, str):
            # rdflib then evaluates its prepared query itself, through triples().
            raise NotImplementedError
        graph = None if queryGraph == _UNION else _name(queryGraph)
        if isinstance(graph, BlankNode) or self._is_parsing():
            # The engine takes no blank node for FROM, and sees only what is committed.
            _refuse_other_servers(query)
            raise NotImplementedError
        if graph is None:
            options["union_default_graph"] = True
        elif graph != DEFAULT_GRAPH:
            options["default_graphs"] = [graph]
        # rdflib lets a caller bind variables that the query lacks.
        bindings = {
            name: from_rdflib(term)
            for key, term in initBindings.items()
            if re.search(rf"[?$]{re.escape(name := str(key).lstrip('?'))}\b", query)
        }
        text = _with_prefixes(query, initNs)
        return _result(self.database.query(text, bindings, **_renamed(options)))

    def update(
        self,
        update: object,
        initNs: Mapping[str, Any],
        initBindings: Mapping[str, Identifier],
        queryGraph: str,
        **options: Any,
    ) -> None:
        if not isinstance(update, str) or initBindings:
            raise UnsupportedError("an update must be a text, without initBindings")
        if self._is_parsing():
            raise UnsupportedError("an update cannot be part of a parse's transaction")
        if queryGraph == _UNION:
            options["union_default_graph"] = True
        elif _name(queryGraph) != DEFAULT_GRAPH:
            raise UnsupportedError(
                "an update goes to the whole Dataset: name the graph in its text, "
                "with GRAPH or WITH"
            )
        text = _with_prefixes(update, initNs)
        log_warnings(self.database.update(text, **_renamed(options)))

    def add(self, triple: _Triple, context: Graph, quoted: bool = False) -> None:
        if quoted:
            raise UnsupportedError("there are no quoted formulas")
        self._statements().apply([_insertion(triple, context)])
        super().add(triple, context)

    def addN(self, quads: Iterable[tuple[Node, Node, Node, Graph]]) -> None:
        # All are collected first, since their generator may itself use the store.
        transaction = Transaction(self._statements())
        announced = []
        for s, p, o, context in quads:
            transaction.apply([_insertion((s, p, o), context)])
            if self.dispatcher.get_map():  # type: ignore[no-untyped-call]
                announced.append(((s, p, o), context))
        transaction.commit()
        for triple, context in announced:
            super().add(triple, context)

    def remove(self, triple: _Pattern, context: Graph | None = None) -> None:
        if pattern := _pattern(triple, context):
            self._statements().apply([(False, pattern)])
        super().remove(triple, context)

    def triples(
        self, triple_pattern: _Pattern, context: Graph | None = None
    ) -> Iterator[tuple[_Triple, Iterator[Graph]]]:
        if not (pattern := _pattern(triple_pattern, context)):
            return
        for terms in self._statements().triples(pattern):
            s, p, o = (
                to_rdflib(term) if node is None else node
                for node, term in zip(triple_pattern, terms, strict=True)
            )
            graphs = self.contexts((s, p, o)) if context is None else iter([context])
            yield (s, p, o), graphs

    def __len__(self, context: Graph | None = None) -> int:
        return self._statements().count(_name_of(context))

    def contexts(self, triple: _Pattern | None = None) -> Generator[Graph, None, None]:
        if pattern := _pattern(triple or (None, None, None), None):
            for name in self._statements().graphs(pattern):
                if isinstance(name, IRI | BlankNode):
                    yield Graph(self, to_rdflib(name))
                else:
                    yield Graph(self, DATASET_DEFAULT_GRAPH_ID)

    def add_graph(self, graph: Graph) -> None:
        """Does nothing: a graph exists while it has triples."""

    def remove_graph(self, graph: Graph) -> None:
        # Some parsers begin by removing the default graph of a Dataset that they have
        # just made. They take it to be empty, but it is the store's.
        if not (self._is_parsing() and _name_of(graph) == DEFAULT_GRAPH):
            self.remove((None, None, None), graph)

    def bind(self, prefix: str, namespace: URIRef, override: bool = True) -> None:
        self._prefixes.bind(prefix, namespace, override)

    def prefix(self, namespace: URIRef) -> str | None:
        return self._prefixes.prefix(namespace)

    def namespace(self, prefix: str) -> URIRef | None:
        return self._prefixes.namespace(prefix)

    def namespaces(self) -> Iterator[tuple[str, URIRef]]:
        return self._prefixes.namespaces()

    def _statements(self) -> Statements:
        """The store as the calling thread sees it."""
        return self._parses.get(threading.current_thread()) or Committed(self.database)

    def _is_parsing(self) -> bool:
        return threading.current_thread() in self._parses

    @contextmanager
    def _parsing(self) -> Iterator[None]:
        thread = threading.current_thread()
        outer = self._parses.get(thread)
        transaction = Transaction(self._statements())
        try:
            self._parses[thread] = transaction
            yield
        finally:
            self._parses.pop(thread, None)
            if outer is not None:
                self._parses[thread] = outer
        transaction.commit()


def _name(identifier: str) -> GraphName:
    if is_default_graph(identifier):
        return DEFAULT_GRAPH
    if isinstance(identifier, rdflib.BNode):
        return blank_node(identifier)
    return IRI(identifier)


def _name_of(context: Graph | str | None) -> GraphName | None:
    # rdflib passes on what its caller gave for a graph, which may be an identifier.
    if isinstance(context, Graph):
        return _name(context.identifier)
    return None if context is None else _name(context)


def _has_terms_in_place(triple: _Pattern) -> bool:
    subject, predicate, _ = triple
    return not isinstance(subject, rdflib.Literal) and not isinstance(
        predicate, rdflib.Literal | rdflib.BNode
    )


def _insertion(triple: _Triple, context: Graph) -> Edit:
    if not _has_terms_in_place(triple):
        raise InvalidError(
            f"{triple!r} is no triple of RDF, in which a subject is no literal "
            "and a predicate is an IRI"
        )
    s, p, o = map(from_rdflib, triple)
    return True, (s, p, o, _name_of(context) or DEFAULT_GRAPH)


def _pattern(triple: _Pattern, context: Graph | None) -> Pattern | None:
    """None if no store can hold a match."""
    graph = _name_of(context)
    try:
        s, p, o = (None if node is None else from_rdflib(node) for node in triple)
    except InvalidError:
        return None
    return (s, p, o, graph) if _has_terms_in_place(triple) else None


def _refuse_other_servers(query: str) -> None:
    """rdflib would call any host, whatever the option allowed_hosts says."""
    # Its parser of SPARQL takes long to import.
    from rdflib.plugins.sparql.algebra import traverse
    from rdflib.plugins.sparql.parser import parseQuery
    from rdflib.plugins.sparql.parserutils import CompValue

    def visit(part: object) -> None:
        remote = "ServiceGraphPattern", "DatasetClause"
        if isinstance(part, CompValue) and part.name in remote:
            raise UnsupportedError(
                "a query during a parse, or on a graph that a blank node names, "
                "can have neither SERVICE nor FROM"
            )

    traverse(parseQuery(query), visit)


def _with_prefixes(text: str, prefixes: Mapping[str, Any]) -> str:
    """They stay on the first line, so that an error names the caller's line."""
    used = (
        f"PREFIX {prefix}: {IRI(str(iri)).to_sparql()} "
        for prefix, iri in prefixes.items()
        if re.fullmatch(r"[\w.-]*", prefix) and prefix + ":" in text
    )
    return "".join(used) + text


def _renamed(options: dict[str, Any]) -> dict[str, Any]:
    return {"base_iri" if key == "base" else key: v for key, v in options.items()}


def _result(results: Results) -> Result:
    if results.kind == "boolean":
        result = Result("ASK")
        result.askAnswer = bool(results)
    elif results.kind == "triples":
        result = Result("CONSTRUCT")
        result.graph = Graph()
        for s, p, o in results:
            result.graph.add((to_rdflib(s), to_rdflib(p), to_rdflib(o)))
    else:
        result = Result("SELECT")
        result.vars = variables = [rdflib.Variable(name) for name in results.columns]
        result.bindings = (
            {v: to_rdflib(t) for v, t in zip(variables, row, strict=True) if t}
            for row in results
        )
    return result
