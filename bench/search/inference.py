"""Inference on the taxonomy as a tree of classes, beside paths written out."""

import shutil
from argparse import Namespace

from bench import graphs
from bench.asking import ask
from bench.real_graph import NCBI
from bench.report import figure, table
from bench.results import Method
from bench.systems import process
from bench.systems.trivium import Trivium

_RDFS = "http://www.w3.org/2000/01/rdf-schema#"
_PREFIXES = f"""PREFIX rdfs: <{_RDFS}> PREFIX ncbi: <{NCBI}>
PREFIX taxon: <http://purl.obolibrary.org/obo/NCBITaxon_>
"""
_COUNT = "SELECT (COUNT(*) AS ?n)"
# IS and BELOW stand for the property, or for its path.
_QUERIES = {
    "the mammals": "SELECT ?x { ?x IS taxon:40674 }",
    "the number of eukaryotes": _COUNT + "{ ?x IS taxon:2759 }",
    "the classes of one": "SELECT ?c { taxon:9606-1 IS ?c }",
    "each primate's family": (
        "SELECT * { ?x IS taxon:9443, ?c . ?c ncbi:rank ncbi:family }"
    ),
    "the subclasses of birds": "SELECT * { ?c BELOW taxon:8782 ; rdfs:label ?name }",
}


def run(options: Namespace, method: Method) -> str:
    """Returns a table in Markdown."""
    folder = options.cache / "inference"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    file, store, log = folder / "graph.ttl", folder / "store", folder / "log"
    with graphs.real(options.cache).ntriples().open() as lines, file.open("w") as out:
        for line in lines:
            out.write(line.replace(f"<{NCBI}parent>", f"<{_RDFS}subClassOf>"))
            if line.endswith(f"<{NCBI}rank> <{NCBI}species> .\n"):
                taxon = line.split()[0]
                out.write(f"{taxon[:-1]}-1> a {taxon} .\n")
    own, rows = Trivium(options.trivium), []
    own.load(file, store, log)
    with process.running(own, store, log, method.timeout) as server:
        for name, query in _QUERIES.items():
            plain = query.replace("IS", "a").replace("BELOW", "rdfs:subClassOf")
            paths = query.replace("IS", "a/rdfs:subClassOf*")
            paths = paths.replace("BELOW", "rdfs:subClassOf+")
            written = ask(server.url, _PREFIXES + paths, method)
            rows.append([name, figure(1000 * written.seconds)])
            for rules in "rdfs", "owl":
                url = f"{server.url}?inference={rules}"
                inferred = ask(url, _PREFIXES + plain, method)
                if inferred.rows != written.rows:
                    raise ValueError(f"the answers differ for: {query}")
                rows[-1].append(figure(inferred.seconds / written.seconds))
    return table(["", "with paths, ms", "rdfs, ratio", "owl, ratio"], rows)
