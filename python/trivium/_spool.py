"""Edits that wait for their commit, in bounded memory."""

import functools
import sqlite3
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Any

from trivium._errors import FileError
from trivium._statements import DEFAULT_GRAPH, Edit, GraphName, Pattern, Quad
from trivium._terms import IRI, BlankNode, Literal, Term, typed_literal

# Up to a few megabytes stay in a list, so that a small transaction needs no file.
_MOST_LISTED = 4096
_MOST_LISTED_CHARACTERS = 1 << 20

_ANY = "*"
# The objects' keys have language tags in lower case; `language` is as written.
_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE inserted (s, p, o, g, language);
    CREATE TABLE deleted (s, p, o, g, PRIMARY KEY (s, p, o, g)) WITHOUT ROWID;
"""
# By the first of these columns that a pattern gives. Each is built at its first use.
_INDEXES = {"s": "s, p, o", "o": "o, p", "p": "p", "g": "g"}


class Spool:
    """Keeps the net effect of edits: patterns to delete, and then quads to insert.

    They are in an unnamed file of SQLite's, which vanishes with this object.
    """

    def __init__(self) -> None:
        self._listed: list[Edit] = []
        self._characters = 0
        self._file: sqlite3.Connection | None = None

    def __bool__(self) -> bool:
        return bool(self._listed or self._file)

    def __iter__(self) -> Iterator[Edit]:
        if self._file is None:
            yield from self._listed
            return
        with self._flushed() as file:
            for row in file.execute("SELECT * FROM deleted"):
                yield False, _decoded(*row)
            for row in file.execute("SELECT * FROM inserted ORDER BY rowid"):
                yield True, _decoded(*row)

    def append(self, edit: Edit) -> None:
        self._listed.append(edit)
        if object_ := edit[1][2]:
            self._characters += len(object_.value)
        if (
            len(self._listed) >= _MOST_LISTED
            or self._characters >= _MOST_LISTED_CHARACTERS
        ):
            with self._flushed():
                pass

    def inserted(self, pattern: Pattern) -> list[Quad]:
        """The matches among the quads to insert, each once."""
        with self._flushed() as file:
            source, keys = _matches(file, pattern)
            text = f"SELECT s, p, o, g, min(language) {source} GROUP BY s, p, o, g"
            return [_decoded(*row) for row in file.execute(text, keys)]

    def deletes(self, quad: Quad) -> bool:
        """Whether a pattern to delete matches it."""
        tests = " AND ".join(f"{column} IN (?, '{_ANY}')" for column in "spog")
        with self._flushed() as file:
            rows = file.execute(f"SELECT 1 FROM deleted WHERE {tests}", _keys(quad))
            return bool(rows.fetchall())

    @contextmanager
    def _flushed(self) -> Iterator[sqlite3.Connection]:
        try:
            if (file := self._file) is None:
                file = self._file = sqlite3.connect("", check_same_thread=False)
                # At exit, a daemon thread may still be using it.
                weakref.finalize(self, file.close).atexit = False
                file.executescript(_TABLES)
            for insert, run in groupby(self._listed, key=lambda edit: edit[0]):
                (_insert if insert else _delete)(file, (quad for _, quad in run))
            self._listed, self._characters = [], 0
            yield file
        except sqlite3.Error as error:
            # Edits may be lost, so the rest must not be committed without them.
            if self._file is not None:
                self._file.close()
            raise FileError(
                f"cannot keep a transaction in a temporary file (see TMPDIR): {error}"
            ) from error


def _insert(file: sqlite3.Connection, quads: Iterator[Pattern]) -> None:
    rows = ((*_keys(quad), getattr(quad[2], "language", None)) for quad in quads)
    file.executemany("INSERT INTO inserted VALUES (?, ?, ?, ?, ?)", rows)


def _delete(file: sqlite3.Connection, patterns: Iterator[Pattern]) -> None:
    for pattern in patterns:
        source, keys = _matches(file, pattern)
        file.execute("DELETE " + source, keys)
        file.execute("INSERT OR IGNORE INTO deleted VALUES (?,?,?,?)", _keys(pattern))


def _matches(file: sqlite3.Connection, pattern: Pattern) -> tuple[str, list[str]]:
    """The clause FROM for the matches in `inserted`, and its parameters."""
    keys = {c: k for c, k in zip("spog", _keys(pattern), strict=True) if k != _ANY}
    if not keys:
        return "FROM inserted", []
    first = next(column for column in _INDEXES if column in keys)
    file.execute(f"CREATE INDEX IF NOT EXISTS {first} ON inserted ({_INDEXES[first]})")
    tests = " AND ".join(f"{column} = ?" for column in keys)
    return f"FROM inserted INDEXED BY {first} WHERE {tests}", list(keys.values())


def _keys(pattern: Pattern) -> list[str]:
    return [_key(cell) for cell in pattern]


def _key(cell: Term | GraphName | None) -> str:
    if isinstance(cell, IRI):
        return "<" + cell.value
    if isinstance(cell, BlankNode):
        return "_" + cell.value
    if not isinstance(cell, Literal):
        return _ANY if cell is None else DEFAULT_GRAPH
    if cell.language is None:
        return f"^{cell.datatype.value} {cell.value}"
    return f"@{cell.language.lower()} {cell.value}"


def _decoded(s: str, p: str, o: str, g: str, language: str | None = None) -> Any:
    return _resource(s), _resource(p), _cell(o, language), _resource(g)


def _cell(key: str, language: str | None = None) -> Term | GraphName | None:
    if key in (_ANY, DEFAULT_GRAPH):
        return None if key == _ANY else DEFAULT_GRAPH
    if key[0] in "<_":
        return IRI(key[1:]) if key[0] == "<" else BlankNode(key[1:])
    mark, _, text = key[1:].partition(" ")
    if key[0] == "@":
        return Literal(text, language=language or mark)
    return typed_literal(text, mark)


# Subjects come in runs, and predicates and graphs are few.
_resource = functools.lru_cache(maxsize=256)(_cell)
