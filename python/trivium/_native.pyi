from collections.abc import Iterator, Sequence
from typing import ClassVar, Literal

from trivium._statements import Edit
from trivium._terms import Term

VERSION: str

class Format:
    __members__: ClassVar[dict[str, Format]]

class Cursor:
    @property
    def kind(self) -> Literal["solutions", "boolean", "triples"]: ...
    @property
    def columns(self) -> list[str]: ...
    def fetch(self, most: int, /) -> list[tuple[Term | None, ...]]: ...
    def warnings(self) -> list[bytes]: ...

class Store:
    def __init__(self, directory: bytes, create: bool, /) -> None: ...
    def load(
        self,
        paths: Sequence[bytes],
        format: Format | None,
        graph: str,
        base_iri: str,
        encoding: str,
        contexts: dict[str, bytes],
        allowed_hosts: Sequence[str],
        /,
    ) -> tuple[int, int, list[bytes], list[bytes]]: ...
    def update(
        self,
        text: bytes,
        base_iri: str,
        union_default_graph: bool,
        allowed_hosts: Sequence[str] | None,
        may_read_files: bool,
        timeout: float | None,
        contexts: dict[str, bytes],
        dialect: bytes,
        /,
    ) -> tuple[int, int, list[bytes]]: ...
    def edit(self, edits: Iterator[Edit], /) -> tuple[int, int, list[bytes]]: ...
    def query(
        self,
        text: bytes,
        bindings: dict[str, Term],
        base_iri: str,
        dataset: tuple[Sequence[str], Sequence[str]] | None,
        union_default_graph: bool,
        allowed_hosts: Sequence[str] | None,
        timeout: float | None,
        /,
        inference: bytes,
        dialect: bytes,
    ) -> Cursor: ...
