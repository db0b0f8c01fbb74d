"""Learns two things that rdflib does not tell a store, by wrapping its methods.

One is when a parse begins and ends. The other is whether the blank node that names a
graph was given by the caller, or made up because the caller gave no name. The wrappers
change nothing for a graph of any other store.
"""

import functools
import inspect
import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from rdflib.graph import DATASET_DEFAULT_GRAPH_ID, ConjunctiveGraph, Graph
from rdflib.plugins.parsers.hext import HextuplesParser
from rdflib.plugins.parsers.nquads import NQuadsParser
from rdflib.store import Store
from rdflib.term import BNode

from trivium._errors import UnsupportedError

_MADE_UP = re.compile("defaultN[0-9a-f]{32}")
_GRAPH_INIT = Graph.__init__
_GET_CONTEXT = ConjunctiveGraph.get_context


class HookedStore(Store):
    """A store for which the wrappers act."""

    def __init__(self) -> None:
        super().__init__()
        # The first Graph("Trivium") imports this module, too late for its own wrapper.
        if (graph := _being_made_unnamed(_GRAPH_INIT)) is not None:
            _mark_as_default(graph)

    def _is_parsing(self) -> bool:
        """Whether the calling thread is within `_parsing`."""
        raise NotImplementedError

    def _parsing(self) -> AbstractContextManager[object]:
        """Is entered for each parse, on its thread."""
        raise NotImplementedError


def is_default_graph(identifier: str) -> bool:
    if isinstance(identifier, BNode):
        return bool(_MADE_UP.fullmatch(identifier))
    return identifier == DATASET_DEFAULT_GRAPH_ID


def _mark_as_default(graph: Graph) -> None:
    # The identifier bears the mark, since rdflib makes new graphs from identifiers.
    _rename(graph, BNode("default" + BNode()))


def _rename(graph: Graph, identifier: str) -> None:
    if "_Graph__identifier" not in vars(graph):
        raise UnsupportedError("this version of rdflib is not supported")
    vars(graph)["_Graph__identifier"] = identifier


def _being_made_unnamed(constructor: Callable[..., None]) -> Graph | None:
    """The graph of the nearest call of `constructor`, if that has no identifier."""
    code, frame = inspect.unwrap(constructor).__code__, inspect.currentframe()
    while frame is not None and frame.f_code is not code:
        frame = frame.f_back
    if frame is None or frame.f_locals["identifier"]:
        return None
    graph: Graph = frame.f_locals["self"]
    return graph


def _hooked(store: object) -> HookedStore | None:
    """Looks through stores that wrap another, such as AuditableStore."""
    while isinstance(store, Store) and not isinstance(store, HookedStore):
        store = getattr(store, "store", None)
    return store if isinstance(store, HookedStore) else None


@functools.wraps(_GRAPH_INIT)
def _init(self: Graph, *args: Any, **kwargs: Any) -> None:
    _GRAPH_INIT(self, *args, **kwargs)
    if _hooked(self.store) is None:
        return
    identifier = args[1] if len(args) > 1 else kwargs.get("identifier")
    if not identifier:
        _mark_as_default(self)
    elif isinstance(identifier, BNode) and (
        _being_made_unnamed(ConjunctiveGraph.__init__) is not None
    ):
        # This is its default context, which serializers and queries must find among
        # the graphs that the store lists.
        _rename(self, DATASET_DEFAULT_GRAPH_ID)


@functools.wraps(_GET_CONTEXT)
def _get_context(
    self: ConjunctiveGraph, identifier: Any, *args: Any, **kwargs: Any
) -> Graph:
    """Within a dataset, no name means a new graph and not the default one."""
    if not identifier and _hooked(self.store) is not None:
        identifier = BNode()
    return _GET_CONTEXT(self, identifier, *args, **kwargs)


def _wrap_parse(owner: Any) -> None:
    original: Callable[..., Any] = owner.parse

    @functools.wraps(original)
    def parse(*args: Any, **kwargs: Any) -> Any:
        graphs = (each for each in (*args, *kwargs.values()) if isinstance(each, Graph))
        store = _hooked(getattr(next(graphs, None), "store", None))
        # A parser that Graph.parse has called is in a transaction already.
        if store is None or (owner is not Graph and store._is_parsing()):
            return original(*args, **kwargs)
        with store._parsing():
            return original(*args, **kwargs)

    owner.parse = parse


Graph.__init__ = _init  # type: ignore[method-assign]
ConjunctiveGraph.get_context = _get_context  # type: ignore[method-assign]
_wrap_parse(Graph)
# These remove the default graph before they start, also when they are called directly.
_wrap_parse(NQuadsParser)
_wrap_parse(HextuplesParser)
