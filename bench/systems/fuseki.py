"""Fuseki over TDB2, bulk-loaded, with statistics for its optimiser."""

import subprocess
from pathlib import Path

from bench.systems.java import install_jars, java
from bench.systems.process import run
from bench.systems.system import Command, System

VERSION = "5.6.0"


class Fuseki(System):
    name = "fuseki"
    endpoint = "/graph/sparql"

    def __init__(self, peers: Path):
        self._home = peers / f"fuseki-{VERSION}"

    def install(self) -> str:
        artifacts = [
            f"org.apache.jena:jena-fuseki-main:{VERSION}",
            f"org.apache.jena:jena-cmds:{VERSION}",
            "org.apache.logging.log4j:log4j-core:2.25.2",
        ]
        install_jars(self._home, artifacts)
        return VERSION

    def load(self, graph: Path, store: Path, log: Path) -> int:
        location = f"--loc={store}"
        loader = java(self._home, "tdb2.tdbloader", location, str(graph))
        peak = run(loader, log)
        with log.open("ab") as errors:
            statistics = subprocess.check_output(
                java(self._home, "tdb2.tdbstats", location), stderr=errors
            )
        (store / "Data-0001/stats.opt").write_bytes(statistics)
        return peak

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        return java(
            self._home,
            # Paths are searched by recursion.
            "-Xss64m",
            "-Djava.net.preferIPv4Stack=true",
            "org.apache.jena.fuseki.main.cmds.FusekiMainCmd",
            "--localhost",
            f"--port={port}",
            f"--timeout={round(timeout * 1000)}",
            "--tdb2",
            f"--loc={store}",
            "/graph",
        )

    def serve_updates(self, store: Path, port: int) -> tuple[Command, str]:
        *command, name = self.serve(store, port, 60)
        return [*command, "--update", name], "/graph/update"
