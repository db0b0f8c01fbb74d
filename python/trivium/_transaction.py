from collections.abc import Iterable, Iterator
from typing import TypeVar

from trivium._spool import Spool
from trivium._statements import Edit, GraphName, Pattern, Quad, Statements, Triple
from trivium._terms import Literal

_T = TypeVar("_T")


class Transaction:
    """Statements as they will be once the edits so far are committed to `below`.

    It holds no lock until then, so it sees what others commit. To abandon it, drop it.
    """

    def __init__(self, below: Statements) -> None:
        self._below = below
        self._spool = Spool()
        # rdflib counts a graph to learn whether it is empty, perhaps for each triple
        # that it looks up. So what was counted once is kept up to date.
        self._counts: dict[GraphName | None, int] = {}

    def commit(self) -> None:
        if self._spool:
            self._below.apply(self._spool)

    def quads(self, pattern: Pattern) -> Iterator[Quad]:
        inserted = self._spool.inserted(pattern)
        yield from inserted
        known = {_folded(quad) for quad in inserted}
        for quad in self._below.quads(pattern):
            if _folded(quad) not in known and not self._spool.deletes(quad):
                yield quad

    def triples(self, pattern: Pattern) -> Iterator[Triple]:
        triples = (quad[:3] for quad in self.quads(pattern))
        return _distinct(triples) if pattern[3] is None else triples

    def count(self, graph: GraphName | None) -> int:
        if not self._spool:
            self._counts[graph] = self._below.count(graph)
        elif graph not in self._counts:
            # This takes time for each edit, but not for each triple of the store.
            again = Transaction(self._below)
            again.count(graph)
            again.apply(self._spool)
            self._counts[graph] = again._counts[graph]
        return self._counts[graph]

    def graphs(self, pattern: Pattern) -> Iterator[GraphName]:
        return _distinct(quad[3] for quad in self.quads(pattern))

    def apply(self, edits: Iterable[Edit]) -> None:
        for edit in edits:
            *_, graph = pattern = edit[1]
            touched = self._counts if graph is None else (graph, None)
            counted = [(*pattern[:3], g) for g in touched if g in self._counts]
            before = [self._matches(each) for each in counted]
            self._spool.append(edit)
            for each, matches in zip(counted, before, strict=True):
                self._counts[each[3]] += self._matches(each) - matches

    def _matches(self, pattern: Pattern) -> int:
        return sum(1 for _ in self.triples(pattern))


def _distinct(items: Iterable[_T]) -> Iterator[_T]:
    seen = set()
    for item in items:
        if item not in seen:
            seen.add(item)
            yield item


def _folded(quad: Quad) -> object:
    """Is equal for two quads that differ only in the case of a language tag."""
    s, p, o, g = quad
    if isinstance(o, Literal) and o.language is not None:
        return s, p, (o.value, o.language.lower()), g
    return quad
