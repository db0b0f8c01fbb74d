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
    _more_artifacts: tuple[str, ...] = ()

    def __init__(self, peers: Path):
        self._home = peers / f"{self.name}-{VERSION}"

    def install(self) -> str:
        artifacts = [
            f"org.apache.jena:jena-fuseki-main:{VERSION}",
            f"org.apache.jena:jena-cmds:{VERSION}",
            "org.apache.logging.log4j:log4j-core:2.25.2",
            *self._more_artifacts,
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
            *self._dataset(store),
        )

    def _dataset(self, store: Path) -> list[str]:
        return ["--tdb2", f"--loc={store}", "/graph"]

    def serve_updates(self, store: Path, port: int) -> tuple[Command, str]:
        *command, name = self.serve(store, port, 60)
        return [*command, "--update", name], "/graph/update"


class TextFuseki(Fuseki):
    """With jena-text's index of rdfs:label, by Lucene's standard analyser."""

    name = "fuseki-text"
    _more_artifacts = (f"org.apache.jena:jena-text:{VERSION}",)

    def load(self, graph: Path, store: Path, log: Path) -> int:
        peak = super().load(graph, store, log)
        (store / "text.ttl").write_text(
            f"""PREFIX text: <http://jena.apache.org/text#>
            PREFIX tdb2: <http://jena.apache.org/2016/tdb#>
            PREFIX fuseki: <http://jena.apache.org/fuseki#>
            [] a fuseki:Service ;
              fuseki:name "graph" ;
              fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "sparql" ] ;
              fuseki:dataset <urn:text> .
            <urn:text> a text:TextDataset ;
              text:dataset [ a tdb2:DatasetTDB2 ; tdb2:location "{store}" ] ;
              text:index [
                a text:TextIndexLucene ;
                text:directory <{(store / "lucene").as_uri()}> ;
                text:entityMap <urn:labels>
              ] .
            <urn:labels> a text:EntityMap ;
              text:entityField "uri" ;
              text:defaultField "label" ;
              text:map ([
                text:field "label" ;
                text:predicate <http://www.w3.org/2000/01/rdf-schema#label>
              ]) ."""
        )
        indexer = "org.apache.jena.query.text.cmd.textindexer"
        description = f"--desc={store / 'text.ttl'}"
        return max(peak, run(java(self._home, indexer, description), log))

    def _dataset(self, store: Path) -> list[str]:
        return [f"--config={store / 'text.ttl'}"]
