"""A store as a set of quads, to be matched and edited without SPARQL."""

import logging
import typing
from collections.abc import Iterable, Iterator
from typing import Any, Final, Protocol

from trivium._database import Database, UpdateSummary, summary_of
from trivium._terms import IRI, BlankNode, Literal, Term

DEFAULT_GRAPH: Final = ""

GraphName = IRI | BlankNode | typing.Literal[""]
Triple = tuple[Term, Term, Term]
Quad = tuple[Term, Term, Term, GraphName]
# None matches anything, and a language tag matches in any case.
Pattern = tuple[Term | None, Term | None, Term | None, GraphName | None]
# True inserts a quad, and False deletes the matches of a pattern.
Edit = tuple[bool, Pattern]


class Statements(Protocol):
    """A blank node is the store's own of that label."""

    def quads(self, pattern: Pattern) -> Iterator[Quad]: ...

    def triples(self, pattern: Pattern) -> Iterator[Triple]:
        """Gives each once, however many graphs have it."""

    def count(self, graph: GraphName | None) -> int:
        """The number of different triples in one graph, or in all."""

    def graphs(self, pattern: Pattern) -> Iterator[GraphName]:
        """Those that have a match."""

    def apply(self, edits: Iterable[Edit]) -> None:
        """Makes the edits in turn. Producing them must not write to the store."""


class Committed:
    """The Statements on disk. Each call of `apply` is one transaction."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def quads(self, pattern: Pattern) -> Iterator[Quad]:
        if (graph := pattern[3]) is not None:
            yield from ((*triple, graph) for triple in self.triples(pattern))
            return
        yield from self.quads((*pattern[:3], DEFAULT_GRAPH))
        for s, p, o, name in self._select("?s ?p ?o ?g", pattern, any_named=True):
            yield *_filled(pattern, s, p, o), name

    def triples(self, pattern: Pattern) -> Iterator[Triple]:
        return (_filled(pattern, *row) for row in self._select("?s ?p ?o", pattern))

    def count(self, graph: GraphName | None) -> int:
        [[count]] = self._select("(COUNT(*) AS ?n)", (None, None, None, graph))
        return int(count.value)

    def graphs(self, pattern: Pattern) -> Iterator[GraphName]:
        if next(self.triples((*pattern[:3], DEFAULT_GRAPH)), None):
            yield DEFAULT_GRAPH
        for [name] in self._select("DISTINCT ?g", pattern, any_named=True):
            yield name

    def apply(self, edits: Iterable[Edit]) -> None:
        log_warnings(summary_of(*self._database._opened().edit(iter(edits))))

    def _select(
        self, columns: str, pattern: Pattern, any_named: bool = False
    ) -> Iterable[Any]:
        # Only a binding can name a blank node, and only text a language in any case.
        words = []
        bindings: dict[str, Term] = {}
        for name, term in zip("spo", pattern[:3], strict=True):
            if isinstance(term, BlankNode):
                bindings[name] = term
            is_text = isinstance(term, IRI | Literal)
            words.append(term.to_sparql() if term and is_text else "?" + name)
        where, graph = " ".join(words), pattern[3]
        if isinstance(graph, IRI | BlankNode):
            bindings["g"] = graph
        if any_named or "g" in bindings:
            where = f"GRAPH ?g {{ {where} }}"
        results = self._database.query(
            f"SELECT {columns} {{ {where} }}",
            bindings,
            union_default_graph=graph is None and not any_named,
        )
        results._diagnoses = False  # To find nothing is usual here.
        return results


def log_warnings(summary: UpdateSummary) -> None:
    """For callers that cannot return a summary."""
    for warning in summary.warnings:
        logging.getLogger("trivium").warning("%s", warning)


def _filled(pattern: Pattern, subject: Term, predicate: Term, object_: Term) -> Triple:
    return pattern[0] or subject, pattern[1] or predicate, pattern[2] or object_
