"""Blazegraph in its triples mode, without inference or a text index."""

from pathlib import Path

from bench.systems.java import install_jars, java
from bench.systems.process import run
from bench.systems.system import HOST, Command, System

VERSION = "2.1.4"

_PROPERTIES = """\
com.bigdata.journal.AbstractJournal.file={store}/journal
com.bigdata.journal.AbstractJournal.bufferMode=DiskRW
com.bigdata.btree.writeRetentionQueue.capacity=4000
com.bigdata.btree.BTree.branchingFactor=128
com.bigdata.namespace.kb.lex.com.bigdata.btree.BTree.branchingFactor=400
com.bigdata.namespace.kb.spo.com.bigdata.btree.BTree.branchingFactor=1024
com.bigdata.rdf.sail.truthMaintenance=false
com.bigdata.rdf.store.AbstractTripleStore.quads=false
com.bigdata.rdf.store.AbstractTripleStore.statementIdentifiers=false
com.bigdata.rdf.store.AbstractTripleStore.textIndex=false
com.bigdata.rdf.store.AbstractTripleStore.axiomsClass=\
com.bigdata.rdf.axioms.NoAxioms
com.bigdata.rdf.store.DataLoader.closure=None
"""

# Maven Central has the servlet but not the application that hosts it.
_JETTY = """\
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "configure_9_0.dtd">
<Configure class="org.eclipse.jetty.server.Server">
  <Arg><New class="java.net.InetSocketAddress">
    <Arg type="String">{host}</Arg><Arg type="int">{port}</Arg>
  </New></Arg>
  <Set name="handler">
    <New class="org.eclipse.jetty.servlet.ServletContextHandler">
      {parameters}
      <Call name="addEventListener"><Arg>
        <New class="{package}.BigdataRDFServletContextListener"/>
      </Arg></Call>
      <Call name="addServlet">
        <Arg>{package}.RESTServlet</Arg><Arg>/sparql</Arg>
      </Call>
    </New>
  </Set>
</Configure>
"""


class Blazegraph(System):
    name = "blazegraph"

    def __init__(self, peers: Path):
        self._home = peers / f"blazegraph-{VERSION}"

    def install(self) -> str:
        install_jars(self._home, [f"com.blazegraph:bigdata-core:{VERSION}"])
        return VERSION

    def _java(self, *arguments: str) -> Command:
        return java(
            self._home,
            "-Dfile.encoding=UTF-8",
            "-Djava.net.preferIPv4Stack=true",
            *arguments,
        )

    def load(self, graph: Path, store: Path, log: Path) -> int:
        store.mkdir()
        properties = store / "store.properties"
        properties.write_text(_PROPERTIES.format(store=store))
        loader = "com.bigdata.rdf.store.DataLoader"
        return run(self._java(loader, str(properties), str(graph)), log)

    def serve(self, store: Path, port: int, timeout: float) -> Command:
        parameters = {
            "propertyFile": store / "store.properties",
            "namespace": "kb",
            "readOnly": "true",
            "queryTimeout": round(timeout * 1000),
        }
        settings = store / "jetty.xml"
        settings.write_text(
            _JETTY.format(
                host=HOST,
                port=port,
                package="com.bigdata.rdf.sail.webapp",
                parameters="".join(
                    f'<Call name="setInitParameter"><Arg>{name}</Arg>'
                    f"<Arg>{value}</Arg></Call>"
                    for name, value in parameters.items()
                ),
            )
        )
        jetty = "org.eclipse.jetty.xml.XmlConfiguration"
        return self._java(jetty, str(settings))
