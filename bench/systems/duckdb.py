"""DuckDB in this process, on typed tables: the bound for everyday questions."""

import json
import threading
import time
from collections.abc import Sequence
from datetime import date, datetime
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from bench import workload
from bench.client import Response
from bench.links import Link
from bench.systems.system import CORES, InProcess
from bench.workload import Query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_TABLES = workload.FOLDER / "tables"
_XSD = "http://www.w3.org/2001/XMLSchema#"


def _connect(store: Path, read_only: bool) -> "DuckDBPyConnection":
    import duckdb  # Here, so that the other systems run without it.

    return duckdb.connect(
        store / "tables.duckdb",
        read_only,
        {"threads": CORES, "autoinstall_known_extensions": False},
    )


def _binding(column: str, value: object) -> tuple[str, dict[str, str]]:
    """A column named `x@de` has that language, and `x^^gYear` that datatype."""
    term = {"type": "literal", "value": str(value)}
    if "@" in column:
        column, term["xml:lang"] = column.split("@")
    elif "^^" in column:
        column, datatype = column.split("^^")
        term["datatype"] = _XSD + datatype
    elif isinstance(value, datetime):
        term |= {"value": value.isoformat() + "Z", "datatype": _XSD + "dateTime"}
    elif not isinstance(value, str):
        term["datatype"] = _XSD + ("date" if isinstance(value, date) else "double")
    elif value.startswith(("http://", "https://")):
        term["type"] = "uri"
    return column, term


def _as_json(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> bytes:
    bindings = [
        dict(_binding(c, v) for c, v in zip(columns, row, strict=True) if v is not None)
        for row in rows
    ]
    return json.dumps({"results": {"bindings": bindings}}).encode()


class _SqlLink(Link):
    def __init__(self, store: Path):
        self._store = store
        self._connection: DuckDBPyConnection | None = None

    def _open(self) -> "DuckDBPyConnection":
        self._connection = self._connection or _connect(self._store, read_only=True)
        return self._connection

    def ask(self, query: Query, timeout: float) -> Response:
        """Times up to the last row's arrival as a tuple of Python."""
        import duckdb

        connection = self._open()
        alarm = threading.Timer(timeout, connection.interrupt)
        alarm.start()
        try:
            start = time.perf_counter()
            rows = connection.execute(query.sql).fetchall()
            seconds = time.perf_counter() - start
        except duckdb.InterruptException as error:
            raise TimeoutError from error
        except duckdb.Error as error:
            raise ValueError(str(error)) from error
        finally:
            alarm.cancel()
        columns = [column[0] for column in connection.description]
        return Response(200, seconds, memoryview(_as_json(columns, rows)))

    def prime(self) -> None:
        self._open().execute("SELECT 1").fetchall()

    def close(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None


class DuckDb(InProcess):
    name = "duckdb"

    def __init__(self, graph: str):
        """`graph` names the script in workloads/tables that makes its tables."""
        self._scripts = _TABLES / "triples.sql", _TABLES / f"{graph}.sql"

    def install(self) -> str:
        try:
            return metadata.version("duckdb")
        except metadata.PackageNotFoundError:
            remedy = "pip install -r bench/requirements.txt"
            raise RuntimeError(f"DuckDB is not installed: {remedy}") from None

    def load(self, graph: Path, store: Path, log: Path) -> int:
        import duckdb

        store.mkdir()
        try:
            with _connect(store, read_only=False) as connection:
                connection.execute("SET VARIABLE graph = ?", [str(graph)])
                for script in self._scripts:
                    connection.execute(script.read_text())
        except duckdb.Error as error:
            raise RuntimeError(f"DuckDB did not load {graph}: {error}") from error
        return 0  # Its memory is not apart from this process's.

    def open(self, store: Path) -> Link:
        return _SqlLink(store)
