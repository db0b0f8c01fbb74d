"""How peers are started: on loopback only, and QLever with its settings."""

import socket
import sys

import pytest

from bench.systems import loopback, process
from bench.systems.qlever import QLever

# Stands in for QLever's server. Its log gets the arguments and each request.
SERVER = f"""#!{sys.executable}
import http.server, sys
print(*sys.argv, file=sys.stderr)
port = next(int(a[7:]) for a in sys.argv if a.startswith("--port="))
class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
http.server.HTTPServer(("127.0.0.1", port), Handler).serve_forever()
"""


@pytest.fixture
def qlever(tmp_path):
    (tmp_path / "ServerMain").write_text(SERVER)
    (tmp_path / "ServerMain").chmod(0o755)
    return QLever(tmp_path)


@pytest.mark.skipif(sys.byteorder != "little", reason="the table is little-endian")
@pytest.mark.parametrize(
    ("local", "state", "found"),
    [
        ("0100007F:1F90", "0A", []),
        ("00000000:1F90", "0A", ["0.0.0.0"]),
        ("00000000:1F91", "0A", []),
        ("010200C0:1F90", "0A", ["192.0.2.1"]),
        ("010200C0:1F90", "01", []),
        ("0" * 32 + ":1F90", "0A", ["::"]),
        ("0" * 24 + "01000000:1F90", "0A", []),
        ("0" * 16 + "FFFF00000100007F:1F90", "0A", []),
    ],
)
def test_open_addresses(tmp_path, monkeypatch, local, state, found):
    (tmp_path / "tcp").write_text(f"heading\n 0: {local} 00000000:0000 {state} 0\n")
    monkeypatch.setattr(loopback, "TABLES", [tmp_path / "tcp", tmp_path / "none"])
    assert loopback.open_addresses(8080) == found


def test_an_open_server_is_stopped(qlever, tmp_path, monkeypatch):
    ports = []
    monkeypatch.setattr(process, "open_addresses", lambda p: ports.append(p) or ["::"])
    with (
        pytest.raises(RuntimeError, match="was stopped, as it listens on ::"),
        process.running(qlever, tmp_path, tmp_path / "log", 1),
    ):
        pass
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", ports[0]))


def test_qlever_gets_its_settings(qlever, tmp_path):
    with process.running(qlever, tmp_path, tmp_path / "log", 1):
        log = (tmp_path / "log").read_text()
    assert "--cache-max-size=0B" in log
    assert "GET /?group-by-hash-map-enabled=true" in log


def test_missing_binaries_are_named(qlever):
    with pytest.raises(RuntimeError, match="IndexBuilderMain is missing.*--qlever"):
        qlever.install()
