"""QLever from binaries that the user supplies, with no cache of results.

The options are those of its commit ae2806e81.
"""

import json
import math
import secrets
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

from bench.systems.process import run
from bench.systems.system import CORES, HOST, MEMORY, Command, System

_PROGRAMS = ("IndexBuilderMain", "ServerMain")
# The command line has no options for these.
_PARAMETERS = {
    "group-by-hash-map-enabled": "true",
    "websocket-updates-enabled": "false",
}


class QLever(System):
    name = "qlever"
    endpoint = "/"

    def __init__(self, folder: Path | None):
        self._folder = folder
        self._token = secrets.token_hex(16)

    def _program(self, name: str) -> Path:
        if self._folder and (self._folder / name).is_file():
            return self._folder / name
        cause = f"{self._folder / name} is missing" if self._folder else "no binaries"
        raise RuntimeError(
            f"{cause}: name the folder that holds {' and '.join(_PROGRAMS)}"
            " with --qlever or QLEVER_BIN"
        )

    def install(self) -> str:
        for name in _PROGRAMS:
            self._program(name)
        return "as supplied"

    def load(self, graph: Path, store: Path, log: Path) -> int:
        store.mkdir()
        settings = store / "settings.json"
        settings.write_text(json.dumps({"num-triples-per-batch": 2_000_000}))
        command = [
            str(self._program("IndexBuilderMain")),
            f"--index-basename={store}/index",
            f"--kg-input-file={graph}",
            f"--settings-file={settings}",
            "--file-format=nt",
            "--parse-parallel=true",
            # Its default reads and unpacks each string from the disk.
            "--vocabulary-type=in-memory-uncompressed",
        ]
        return run(command, log)

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        return [
            self._program("ServerMain"),
            f"--index-basename={store}/index",
            f"--port={port}",
            f"--access-token={self._token}",
            f"--num-simultaneous-queries={CORES}",
            f"--memory-max-size={MEMORY // 3}B",
            # The client gives up first, or a timeout could look like an error.
            f"--default-query-timeout={math.ceil(timeout + 0.5)}s",
            "--cache-max-size=0B",
            "--cache-max-size-single-entry=0B",
            "--cache-max-size-lazy-result=0B",
            "--cache-max-num-entries=0",
        ]

    def configure(self, port: int) -> None:
        request = urlencode({**_PARAMETERS, "access-token": self._token})
        with closing(HTTPConnection(HOST, port, timeout=60)) as link:
            link.request("GET", f"/?{request}")
            response = link.getresponse()
            if response.status != 200:
                reason = response.read(200).decode(errors="replace")
                raise RuntimeError(f"QLever refused its settings: {reason}")
