"""Oxigraph from PyPI: bulk-loaded, optimised, then served read-only."""

import math
import subprocess
import venv
from pathlib import Path

from bench.systems.process import run
from bench.systems.system import HOST, Command, System

VERSION = "0.5.13"


class Oxigraph(System):
    name = "oxigraph"
    endpoint = "/query"

    def __init__(self, peers: Path):
        self._home = peers / f"oxigraph-{VERSION}"
        self._binary = self._home / "bin/oxigraph"

    def install(self) -> str:
        if not self._binary.exists():
            venv.create(self._home, with_pip=True)
            pip = [str(self._home / "bin/pip"), "install", "-q"]
            subprocess.run([*pip, f"oxigraph=={VERSION}"], check=True)
        return VERSION

    def load(self, graph: Path, store: Path, log: Path) -> int:
        return max(
            run([self._binary, "load", "-l", store, "-f", graph], log),
            run([self._binary, "optimize", "-l", store], log),
        )

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        return [
            self._binary,
            "serve-read-only",
            f"--location={store}",
            f"--bind={HOST}:{port}",
            f"--timeout-s={math.ceil(timeout)}",
        ]

    def serve_updates(self, store: Path, port: int) -> tuple[Command, str]:
        options = f"--location={store}", f"--bind={HOST}:{port}"
        return [self._binary, "serve", *options], "/update"
