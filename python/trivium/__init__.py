"""An RDF triple store for SPARQL queries that mix joins with property paths."""

from trivium import _native
from trivium._database import Database, LoadSummary, UpdateSummary
from trivium._errors import (
    CancelledError,
    CorruptError,
    Error,
    FileError,
    ForbiddenError,
    InvalidError,
    LimitError,
    NotFoundError,
    ParseError,
    RemoteError,
    TimedOutError,
    UnsupportedError,
)
from trivium._results import Results, Row
from trivium._terms import IRI, BlankNode, Literal, Term, Triple

__version__: str = _native.VERSION

__all__ = [
    "IRI",
    "BlankNode",
    "CancelledError",
    "CorruptError",
    "Database",
    "Error",
    "FileError",
    "ForbiddenError",
    "InvalidError",
    "LimitError",
    "Literal",
    "LoadSummary",
    "NotFoundError",
    "ParseError",
    "RemoteError",
    "Results",
    "Row",
    "Term",
    "TimedOutError",
    "Triple",
    "UnsupportedError",
    "UpdateSummary",
]

# Tracebacks and pickles then hold the public names, not those of private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
