"""What the benchmark needs to know about a store."""

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from bench.links import Link

Command = Sequence[str | Path]

HOST = "127.0.0.1"
MEMORY = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
CORES = os.cpu_count() or 1


class Store(ABC):
    name: str

    @property
    def store_name(self) -> str:
        """Those with the same one share what is loaded."""
        return self.name

    @abstractmethod
    def install(self) -> str:
        """Installs the system unless it is there, and returns its version."""

    @abstractmethod
    def load(self, graph: Path, store: Path, log: Path) -> int:
        """Loads an RDF file into a new folder; returns peak memory in bytes."""


class InProcess(Store):
    """A library, which runs in the benchmark's own process."""

    @abstractmethod
    def open(self, store: Path) -> Link: ...


class System(Store):
    """A server of SPARQL."""

    endpoint = "/sparql"

    @abstractmethod
    def serve(self, store: Path, port: int, timeout: float) -> Command:
        """The command that serves the store on HOST until it is killed."""

    def configure(self, port: int) -> None:
        """Gives a server that has just started what its command cannot."""

    def serve_updates(self, store: Path, port: int) -> tuple[Command, str]:
        """The same for a server that writes, with the path for updates."""
        raise ValueError(f"updates are not measured on {self.name}")
