"""Other parties' servers, on loopback."""

from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import parse_qs


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        form = self.rfile.read(int(self.headers["Content-Length"]))
        (query,) = parse_qs(form.decode())["query"]
        self.server.queries.append(query)
        status, headers, body = self.server.answer(query, self.headers["Accept"])
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def reply(body=b"", *fields, status=200, length=True):
    """The bytes of a reply. Without a length, only the close ends it."""
    fields = [*fields, f"Content-Length: {len(body)}"] if length else fields
    head = [f"HTTP/1.1 {status} X", "Connection: close", *fields, "", ""]
    return "\r\n".join(head).encode() + body


def chunked(body, trailer=""):
    return b"%x\r\n%b\r\n0\r\n%b\r\n" % (len(body), body, trailer.encode())


@contextmanager
def running(handler):
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.host = f"127.0.0.1:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def mock_endpoint(body=b"", status=200, headers=None, relay_to=None):
    """Gives one fixed answer, or passes only the query on. Keeps `queries`."""

    def answer(query, accept):
        if not relay_to:
            return status, headers or {}, body
        response = relay_to.get(query, accept)
        kind = {"Content-Type": response.headers["Content-Type"]}
        return response.status, kind, response.data

    with running(Handler) as server:
        server.queries, server.answer = [], answer
        server.url = f"http://{server.host}/sparql"
        yield server


@contextmanager
def mock_document(turtle, redirect=None):
    """Gives its host and the paths that it was asked for. /cut ends too early."""
    asked, body = [], turtle.encode()

    class DocumentHandler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(302 if redirect else 200)
            if redirect:
                self.send_header("Location", f"http://{redirect}/moved")
            self.send_header("Content-Type", "text/turtle")
            self.send_header("Content-Length", len(body) + (self.path == "/cut"))
            self.end_headers()
            self.wfile.write(body)

    with running(DocumentHandler) as server:
        yield server.host, asked


@contextmanager
def mock_replies(*replies):
    """Sends the replies in turn, and then the last one again. Keeps `requests`.

    A reply is bytes, or an iterator of them. The smart client's first request is
    answered apart, as by an endpoint that does not preempt.
    """
    no_rows = b'{"head":{"vars":["none"]},"results":{"bindings":[]}}'

    class ReplayingHandler(Handler):
        def do_POST(self):
            form = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if b"preempt=" in form:
                self.wfile.write(reply(no_rows))
                return
            requests = self.server.requests
            answer = replies[min(len(requests), len(replies) - 1)]
            requests.append(self)
            with suppress(ConnectionError):
                self.wfile.writelines([answer] if type(answer) is bytes else answer)

        def do_GET(self):
            self.do_POST()

    with running(ReplayingHandler) as server:
        server.requests = []
        server.url = f"http://{server.host}/sparql"
        yield server
