"""The ways in which a query reaches a system."""

from abc import ABC, abstractmethod

from bench.client import Client, Response
from bench.workload import Query


class Link(ABC):
    @abstractmethod
    def ask(self, query: Query, timeout: float) -> Response:
        """The answer in SPARQL's JSON. Raises as Client does."""

    @abstractmethod
    def prime(self) -> None:
        """Keeps a system's lazy start-up out of the next query's time."""

    @abstractmethod
    def close(self) -> None:
        """Lets go of the connection. The next query opens a new one."""


class HttpLink(Link):
    def __init__(self, url: str):
        self._url, self._client = url, Client()

    def ask(self, query: Query, timeout: float) -> Response:
        return self._client.get(self._url, query.text, timeout)

    def prime(self) -> None:
        self._client.get(self._url, "SELECT * { ?s ?p ?o } LIMIT 10000", timeout=600)

    def close(self) -> None:
        self._client.close()
