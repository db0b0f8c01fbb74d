import os
import typing
import weakref
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from trivium import _native, _xsd
from trivium._errors import InvalidError
from trivium._results import Results
from trivium._terms import IRI, Term, as_iri, as_term

_Path = str | os.PathLike[str]
_Dialect = typing.Literal["standard", "wikidata"]
_Format = typing.Literal["nt", "nq", "ttl", "trig", "rdfxml", "jsonld"]

# A process opens each store once, so a forked child would get its parent's handle.
_open: weakref.WeakKeyDictionary[_native.Store, bytes] = weakref.WeakKeyDictionary()
_inherited: set[bytes] = set()
os.register_at_fork(after_in_child=lambda: _inherited.update(_open.values()))


@dataclass(frozen=True, kw_only=True)
class LoadSummary:
    """What a load has done."""

    read: int  # Statements in the files.
    added: int  # Those that the store lacked.
    passed_over: list[str]  # Files in folders, whose names are not those of RDF.
    # What went in, but may trouble other programs. It is advice, whose wording may
    # change, so it is neither compared nor shown.
    warnings: list[str] = field(default_factory=list, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class UpdateSummary:
    """The statements that an update has changed."""

    inserted: int
    deleted: int
    # As for a load. Also why the compaction after the update has failed.
    warnings: list[str] = field(default_factory=list, compare=False, repr=False)


class Database:
    """A store in a directory. Threads may share it, and other processes may open it.

    Every call releases the GIL, and stops on Ctrl-C.
    """

    def __init__(self, path: _Path, *, create: bool = True) -> None:
        """Opens the store, or makes one if the directory is missing or empty."""
        self._path = os.path.realpath(_encoded(path))
        if self._path in _inherited:
            raise InvalidError(
                f"{path} was open when this process was forked: close it before, "
                "or start processes with the method 'spawn'"
            )
        store = _native.Store(self._path, create)
        _open[store] = self._path
        self._store: _native.Store | None = store

    def __repr__(self) -> str:
        return f"Database({os.fsdecode(self._path)!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Lets go of the store. Calls under way and open results go on."""
        self._store = None

    def load(
        self,
        *paths: _Path,
        format: _Format | None = None,
        graph: IRI | str | None = None,
        base_iri: IRI | str | None = None,
        encoding: str | None = None,
        contexts: Mapping[str, _Path] | None = None,
        allowed_hosts: Iterable[str] = (),
    ) -> LoadSummary:
        """Adds the statements of RDF files or folders: all of them, or none.

        By default the content and the name tell the format. `graph` is for triples
        that name none, and `encoding` for files that mark none and are not UTF-8.
        A context that JSON-LD names is read from its file in `contexts`, or fetched
        from one of `allowed_hosts`. Many large files go faster in one call than in
        many.
        """
        if not paths:
            raise TypeError("load needs at least one path")
        formats = _native.Format.__members__
        if format is not None and format not in formats:
            raise InvalidError(f"the format {format!r} is none of {', '.join(formats)}")
        read, added, others, warnings = self._opened().load(
            [_encoded(path) for path in paths],
            None if format is None else formats[format],
            _iri(graph),
            _iri(base_iri),
            encoding or "",
            _files(contexts),
            _hosts(allowed_hosts) or [],
        )
        passed_over = [os.fsdecode(path) for path in others]
        return LoadSummary(
            read=read, added=added, passed_over=passed_over, warnings=_texts(warnings)
        )

    def update(
        self,
        text: str,
        *,
        base_iri: IRI | str | None = None,
        union_default_graph: bool = False,
        timeout: float | None = None,
        allowed_hosts: Iterable[str] | None = (),
        may_read_files: bool = True,
        contexts: Mapping[str, _Path] | None = None,
        dialect: _Dialect = "standard",
    ) -> UpdateSummary:
        """Runs a SPARQL update as one transaction, which is on disk on return.

        The options are as for `query`. `may_read_files` and `contexts` are about LOAD.
        """
        outcome = self._opened().update(
            str.encode(text),
            _iri(base_iri),
            union_default_graph,
            _hosts(allowed_hosts),
            may_read_files,
            _seconds(timeout),
            _files(contexts),
            str.encode(dialect),
        )
        return summary_of(*outcome)

    def query(
        self,
        text: str,
        bindings: Mapping[str, Term | _xsd.Value] | None = None,
        *,
        base_iri: IRI | str | None = None,
        default_graphs: Iterable[IRI | str] | None = None,
        named_graphs: Iterable[IRI | str] | None = None,
        union_default_graph: bool = False,
        timeout: float | None = None,
        allowed_hosts: Iterable[str] | None = (),
        inference: typing.Literal["none", "rdfs", "owl"] = "none",
        dialect: _Dialect = "standard",
    ) -> Results:
        """Plans a SPARQL query, which runs as its results are read.

        `bindings` gives values to variables, named without the "?". A str is always
        a literal. `default_graphs` and `named_graphs` replace FROM and FROM NAMED.
        `timeout` is in seconds of the engine's work. `allowed_hosts` has "name" or
        "name:port" for each host that may be called; None allows all. `inference`
        names the rules by which the query sees more triples than are stored, and
        `dialect` the flavour of SPARQL.
        """
        dataset = None
        if default_graphs is not None or named_graphs is not None:
            dataset = _iris(default_graphs), _iris(named_graphs)
        return Results(
            self._opened().query(
                str.encode(text),
                {_name(k): as_term(v) for k, v in (bindings or {}).items()},
                _iri(base_iri),
                dataset,
                union_default_graph,
                _hosts(allowed_hosts),
                _seconds(timeout),
                str.encode(inference),
                str.encode(dialect),
            )
        )

    def _opened(self) -> _native.Store:
        if (store := self._store) is None:
            raise InvalidError("the database is closed")
        return store


def summary_of(inserted: int, deleted: int, warnings: list[bytes]) -> UpdateSummary:
    return UpdateSummary(inserted=inserted, deleted=deleted, warnings=_texts(warnings))


def _texts(messages: list[bytes]) -> list[str]:
    return [message.decode(errors="backslashreplace") for message in messages]


def _encoded(path: _Path) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise InvalidError(f"{path!r} is no path")
    return encoded


def _files(contexts: Mapping[str, _Path] | None) -> dict[str, bytes]:
    return {_iri(iri): _encoded(path) for iri, path in (contexts or {}).items()}


def _name(variable: str) -> str:
    if not str.isprintable(variable) or variable.startswith(("?", "$")):
        raise InvalidError(f"{variable!r} is no variable's name, which has no '?'")
    return variable


def _iri(iri: IRI | str | None) -> str:
    return "" if iri is None else as_iri(iri).value


def _iris(iris: Iterable[IRI | str] | None) -> list[str]:
    if isinstance(iris, str):
        raise TypeError(f"graphs come as a list, such as [{iris!r}]")
    return [as_iri(iri).value for iri in iris or ()]


def _hosts(hosts: Iterable[str] | None) -> list[str] | None:
    if isinstance(hosts, str):
        raise TypeError(f"allowed_hosts is a list, such as [{hosts!r}]")
    return None if hosts is None else list(hosts)


def _seconds(timeout: float | None) -> float | None:
    if timeout is not None and not timeout > 0:
        raise InvalidError(f"a timeout is positive or None, not {timeout!r}")
    return timeout
