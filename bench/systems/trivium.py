"""Trivium, with its default settings."""

import re
import subprocess
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import urlopen

from bench.systems.process import run
from bench.systems.system import HOST, Command, System


def metrics(url: str) -> dict[str, float]:
    """What the server with that endpoint counts, by names without their prefix."""
    with urlopen(urljoin(url, "/metrics")) as response:
        lines = response.read().decode().splitlines()
    samples = (line.split() for line in lines if not line.startswith("#"))
    return {name.removeprefix("trivium_"): float(value) for name, value in samples}


class Trivium(System):
    name = "trivium"

    def __init__(self, binary: Path, *options: str):
        """`options` are for its server."""
        self.binary, self._options = binary, options

    def install(self) -> str:
        if not self.binary.exists():
            raise RuntimeError(f"{self.binary} is missing: run tools/build.sh")
        version = [str(self.binary), "--version"]
        return subprocess.check_output(version, text=True).split()[-1]

    def load(self, graph: Path, store: Path, log: Path) -> int:
        return run([self.binary, "import", store, graph], log)

    def triples(self, store: Path) -> int:
        info = subprocess.check_output([self.binary, "info", store], text=True)
        (count,) = re.findall(r"(?m)^statements +([\d,]+)$", info)
        return int(count.replace(",", ""))

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        # The client gives up first, or a timeout could look like an error.
        options = [f"--host={HOST}", f"--port={port}", f"--timeout={2 * timeout}"]
        return [self.binary, "serve", store, *options, *self._options]

    def serve_updates(self, store: Path, port: int) -> tuple[Command, str]:
        return [*self.serve(store, port, 0), "--writable"], self.endpoint
