"""Converts the NCBI taxonomy and the Gene Ontology to N-Triples.

The sources are those of Debian's emboss-data. Run it as
`python3 -m bench.real_graph > graph.nt`.
"""

import argparse
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TextIO

SOURCES = Path("/usr/share/EMBOSS/data")

OBO = "http://purl.obolibrary.org/obo/"
TAXON = OBO + "NCBITaxon_"
NCBI = "http://example.org/ncbi/"
GO = "http://example.org/go/"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"')

Triple = tuple[str, str, str]


def _literal(text: str) -> str:
    return f'"{text.translate(_ESCAPES)}"'


def _ncbi(name: str) -> str:
    return f"<{NCBI}{name.replace(' ', '_').replace('-', '_')}>"


def _term(identifier: str) -> str:
    return f"<{OBO}{identifier.replace(':', '_')}>"


def _records(lines: Iterable[str]) -> Iterator[list[str]]:
    return (line.removesuffix("\t|\n").split("\t|\t") for line in lines)


def taxon_triples(nodes: Iterable[str]) -> Iterator[Triple]:
    """The parent and the rank of each line of nodes.dmp."""
    for taxon, parent, rank, *_ in _records(nodes):
        subject = f"<{TAXON}{taxon}>"
        # The file marks its root by making it its own parent.
        if parent != taxon:
            yield subject, f"<{NCBI}parent>", f"<{TAXON}{parent}>"
        yield subject, f"<{NCBI}rank>", _ncbi(rank)


def name_triples(names: Iterable[str]) -> Iterator[Triple]:
    """Scientific names as labels; each other kind has its own predicate."""
    for taxon, name, _, kind in _records(names):
        predicate = LABEL if kind == "scientific name" else _ncbi(kind)
        yield f"<{TAXON}{taxon}>", predicate, _literal(name)


def _obo_text(value: str) -> str:
    quoted = _QUOTED.match(value)
    return _literal(re.sub(r"\\(.)", r"\1", quoted[1] if quoted else value))


def ontology_triples(obo: Iterable[str]) -> Iterator[Triple]:
    """The names, definitions and relations of an OBO file's terms."""
    in_term = False
    subject = ""
    for line in obo:
        if line.startswith("["):
            in_term = line.startswith("[Term]")
        if not in_term:
            continue
        tag, _, value = line.rstrip("\n").partition(": ")
        match tag:
            case "id":
                subject = _term(value)
            case "name":
                yield subject, LABEL, _literal(value)
            case "def" | "synonym":
                yield subject, f"<{GO}{tag}>", _obo_text(value)
            case "namespace" | "subset":
                yield subject, f"<{GO}{tag}>", f"<{GO}{value}>"
            case "is_a" | "replaced_by" | "consider" | "disjoint_from":
                yield subject, f"<{GO}{tag}>", _term(value.split()[0])
            case "relationship":
                relation, target, *_ = value.split()
                yield subject, f"<{GO}{relation}>", _term(target)


def convert(sources: Path, out: TextIO) -> None:
    """Writes the whole graph."""
    for name, triples in (
        ("TAXONOMY/nodes.dmp", taxon_triples),
        ("TAXONOMY/names.dmp", name_triples),
        ("OBO/go.obo", ontology_triples),
    ):
        with (sources / name).open(encoding="utf-8") as lines:
            out.writelines(f"{s} {p} {o} .\n" for s, p, o in triples(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="?", type=Path, default=SOURCES)
    try:
        convert(parser.parse_args().sources, sys.stdout)
    except FileNotFoundError as error:
        sys.exit(f"{error.filename} is missing: apt-get install emboss-data")


if __name__ == "__main__":
    main()
