"""A keep-alive HTTP client that does nothing but receive while it times."""

import mmap
import re
import socket
import ssl
import time
from dataclasses import dataclass
from urllib.parse import quote, urlsplit

JSON = "application/sparql-results+json"

# Address space only: a page is backed once an answer has reached it.
_CAPACITY = 4 << 30
_PREFAULTED = 256 << 20
_STEP = 4 << 20
_LAST_CHUNK = b"\r\n0\r\n\r\n"
_LENGTH = re.compile(rb"\ncontent-length:\s*(\d+)")
_CHUNKED = re.compile(rb"\ntransfer-encoding:\s*chunked")


@dataclass(frozen=True)
class Response:
    status: int
    seconds: float
    body: memoryview  # Valid until the client's next request.


class Client:
    """Raises TimeoutError for a late answer, another OSError for a cut one."""

    def __init__(self) -> None:
        self._buffer = mmap.mmap(-1, _CAPACITY, flags=mmap.MAP_PRIVATE)
        self._view = memoryview(self._buffer)
        # Otherwise the first large answer would pay for the page faults.
        for offset in range(0, _PREFAULTED, mmap.PAGESIZE):
            self._buffer[offset] = 0
        self._socket: socket.socket | None = None
        self._size = 0
        self._deadline = 0.0

    def close(self) -> None:
        """Must be called before the client is given another URL."""
        if self._socket:
            self._socket.close()
        self._socket = None

    def get(self, url: str, query: str, timeout: float) -> Response:
        """Times from the request's first byte to the answer's last."""
        reused = self._socket is not None
        try:
            return self._exchange(url, query, timeout)
        except OSError as error:
            self.close()
            # A server may close a connection that has been idle.
            if reused and not self._size and isinstance(error, ConnectionError):
                return self.get(url, query, timeout)
            raise

    def _connect(self, url: str, timeout: float) -> socket.socket:
        parts = urlsplit(url)
        secure = parts.scheme == "https"
        address = (parts.hostname, parts.port or (443 if secure else 80))
        connection = socket.create_connection(address, timeout)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if secure:
            return ssl.create_default_context().wrap_socket(
                connection, server_hostname=parts.hostname
            )
        return connection

    def _exchange(self, url: str, query: str, timeout: float) -> Response:
        parts = urlsplit(url)
        parameters = parts.query + "&" if parts.query else ""
        request = (
            f"GET {parts.path or '/'}?{parameters}query={quote(query, safe='')}"
            f" HTTP/1.1\r\nHost: {parts.netloc}\r\nAccept: {JSON}\r\n\r\n"
        ).encode()
        self._size = 0
        self._socket = link = self._socket or self._connect(url, timeout)
        start = time.perf_counter()
        self._deadline = start + timeout
        link.sendall(request)

        arrived = self._receive(link)
        while (begin := self._buffer.find(b"\r\n\r\n", 0, self._size) + 4) < 4:
            arrived = self._receive(link)
        head = self._buffer[:begin].lower()
        end = None
        if _CHUNKED.search(head):
            # JSON may hold the last chunk's bytes, so the framing decides.
            while not self._at_last_chunk() or not (chunks := self._chunks(begin)):
                arrived = self._receive(link)
            end = begin
            for offset, length in chunks:
                self._buffer.move(end, offset, length)
                end += length
        elif declared := _LENGTH.search(head):
            end = begin + int(declared[1])
            while self._size < end:
                arrived = self._receive(link)
        else:
            while self._read(link):
                arrived = time.perf_counter()
        if end is None or b"\nconnection: close" in head:
            self.close()
        body = self._view[begin : end or self._size]
        return Response(int(head[9:12]), arrived - start, body)

    def _read(self, link: socket.socket) -> int:
        left = self._deadline - time.perf_counter()
        if left <= 0:
            raise TimeoutError
        if self._size == _CAPACITY:
            raise OSError(f"the answer is longer than {_CAPACITY} bytes")
        link.settimeout(left)
        # A server that holds small writes back until the last is acknowledged
        # would wait 40 ms for that. The kernel clears the option by itself.
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        count = link.recv_into(self._view[self._size : self._size + _STEP])
        self._size += count
        return count

    def _receive(self, link: socket.socket) -> float:
        if not self._read(link):
            raise ConnectionError("the connection closed within an answer")
        return time.perf_counter()

    def _at_last_chunk(self) -> bool:
        tail = self._buffer[self._size - len(_LAST_CHUNK) : self._size]
        return tail == _LAST_CHUNK

    def _chunks(self, offset: int) -> list[tuple[int, int]]:
        """The offset and length of every chunk, or none if some are to come."""
        chunks = []
        while (line_end := self._buffer.find(b"\r\n", offset, self._size)) > 0:
            length = int(self._buffer[offset:line_end].partition(b";")[0], 16)
            chunks.append((line_end + 2, length))
            if length == 0:
                return chunks
            offset = line_end + 2 + length + 2
        return []
