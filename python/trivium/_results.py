from __future__ import annotations

import html
import itertools
import logging
import threading
import typing
from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING, Self, final, overload

from trivium import _native
from trivium._errors import CancelledError, Error, InvalidError
from trivium._terms import Term

if TYPE_CHECKING:
    import pandas

_Cells = tuple[Term | None, ...]

_MOST_FETCHED = 1024
# Of a table in a notebook.
_SHOWN_ROWS = 20
_SHOWN_CHARACTERS = 200


@final
class Row:
    """The terms of one row, by position or by column. Unbound ones are None.

    It unpacks like a tuple, and `dict(row)` maps the columns to the terms.
    """

    __slots__ = ("_cells", "_positions")

    def __init__(self, cells: _Cells, positions: dict[str, int]) -> None:
        self._cells = cells
        self._positions = positions

    @overload
    def __getitem__(self, key: int | str) -> Term | None: ...
    @overload
    def __getitem__(self, key: slice) -> _Cells: ...
    def __getitem__(self, key: int | str | slice) -> Term | None | _Cells:
        return self._cells[self._positions[key] if isinstance(key, str) else key]

    def __iter__(self) -> Iterator[Term | None]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def __eq__(self, other: object) -> bool:
        return self._cells == (other._cells if isinstance(other, Row) else other)

    def __hash__(self) -> int:
        return hash(self._cells)

    def __repr__(self) -> str:
        cells = (f"{name}={self[name]!r}" for name in self._positions)
        return f"Row({', '.join(cells)})"

    def keys(self) -> list[str]:
        """The names of the columns."""
        return list(self._positions)


def _cell_html(term: Term | None) -> str:
    text = "" if term is None else str(term)
    if len(text) > _SHOWN_CHARACTERS:
        text = text[:_SHOWN_CHARACTERS] + "…"
    return f"<td>{html.escape(text)}</td>"


@final
class Results:
    """An iterator over the rows of one query, which are computed as they are read.

    It sees the store as it was when the query began. Threads may share it, and each
    row then goes to one of them. After a failure, every further read raises.
    """

    def __init__(self, cursor: _native.Cursor) -> None:
        self._cursor: _native.Cursor | None = cursor  # None once it has no more.
        self._kind = cursor.kind
        self._columns = tuple(cursor.columns)
        self._positions = {name: at for at, name in enumerate(self._columns)}
        self._waiting: deque[_Cells] = deque()
        self._fetched = 0
        self._warnings: list[str] = []
        self._diagnoses = True
        self._failure: tuple[type[Error], str] | None = None
        # Reentrant, so that a signal's handler cannot wait for its own thread.
        self._lock = threading.RLock()

    @property
    def kind(self) -> typing.Literal["solutions", "boolean", "triples"]:
        """For SELECT, for ASK, and for CONSTRUCT or DESCRIBE."""
        return self._kind

    @property
    def columns(self) -> tuple[str, ...]:
        """The variables without their "?", or subject, predicate and object.

        A CONSTRUCT with GRAPH adds graph, which is None for the default graph.
        """
        return self._columns

    @property
    def warnings(self) -> list[str]:
        """Likely mistakes in the query, known once its last row has been read.

        They also go to the logger "trivium".
        """
        return list(self._warnings)

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Row:
        with self._lock:
            if not self._waiting and not self._fetch():
                raise StopIteration
            return Row(self._waiting.popleft(), self._positions)

    def __bool__(self) -> bool:
        """Whether the answer has any row, read or not: the answer to an ASK."""
        with self._lock:
            return self._fetched > 0 or self._fetch()

    def __repr__(self) -> str:
        return f"<trivium.Results kind={self._kind!r} columns={self._columns!r}>"

    def _repr_html_(self) -> str | None:
        """The first unread rows as a table for Jupyter. They stay unread."""
        with self._lock:
            if self._failure:
                return None
            if self._kind == "boolean":
                return f"<p>{bool(self)}</p>"
            while len(self._waiting) <= _SHOWN_ROWS and self._fetch():
                pass
            rows = list(itertools.islice(self._waiting, _SHOWN_ROWS))
            has_more = len(self._waiting) > _SHOWN_ROWS
        head = "".join(f"<th>{html.escape(name)}</th>" for name in self._columns)
        body = "".join(f"<tr>{''.join(map(_cell_html, row))}</tr>" for row in rows)
        count = f"{len(rows)} row{'' if len(rows) == 1 else 's'}"
        # The classes keep MathJax from reading text between "$" as a formula.
        return (
            '<table class="tex2jax_ignore mathjax_ignore">'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
            f"<p>{'The first ' if has_more else ''}{count}</p>"
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees the query's memory and snapshot, as its last row also does."""
        with self._lock:
            self._cursor = None
            self._waiting.clear()
            self._failure = InvalidError, "the results are closed"

    def to_pandas(self, *, terms: bool = False) -> pandas.DataFrame:
        """The unread rows, as the values of `to_python` or else as `terms`."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error

        rows = list(self)
        columns = {}
        for at, name in enumerate(self._columns):
            cells = [row[at] for row in rows]
            values = [c if terms or c is None else c.to_python() for c in cells]
            types = set(map(type, values))
            # Left to itself, pandas rounds such integers to floats.
            if int in types and len(types) > 1:
                fit = all(
                    v is None or type(v) is int and abs(v) < 2**63 for v in values
                )
                columns[name] = pandas.Series(values, dtype="Int64" if fit else object)
            else:
                columns[name] = pandas.Series(values)
        return pandas.DataFrame(columns, index=pandas.RangeIndex(len(rows)))

    def _fetch(self) -> bool:
        if self._failure:
            raise self._failure[0](self._failure[1])
        if self._cursor is None:
            return False
        # Doubling never asks for much more than the reader turns out to want.
        wanted = min(self._fetched + 1, _MOST_FETCHED)
        # This stays if anything interrupts, so a cut answer never looks whole.
        self._failure = CancelledError, "the query was interrupted"
        cursor, self._cursor = self._cursor, None
        try:
            rows = cursor.fetch(wanted)
            if len(rows) < wanted and self._diagnoses:
                self._warnings = [text.decode() for text in cursor.warnings()]
        except Error as error:
            self._failure = type(error), str(error)
            raise
        else:
            self._waiting.extend(rows)
            self._fetched += len(rows)
            self._cursor = cursor if len(rows) == wanted else None
            self._failure = None
        finally:
            del cursor  # A traceback would keep the snapshot.
        for warning in self._warnings:
            logging.getLogger("trivium").warning("%s", warning)
        return bool(rows)
