"""The terms of rdflib as those of Trivium, and back."""

import re

import rdflib
from rdflib.term import Identifier, Node, URIRef

from trivium._errors import UnsupportedError
from trivium._terms import IRI, BlankNode, Literal, Term, Triple, typed_literal

_STRING = Literal("").datatype

# The production BLANK_NODE_LABEL of Turtle. A BNode may have any text for a label,
# but a store's labels are exported as they are. So others are stored in hexadecimal.
_FIRST = (
    "0-9A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d"
    "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
    "\U00010000-\U000effff"
)
_LABEL = re.compile(f"[{_FIRST}][{_FIRST}.\xb7\u0300-\u036f\u203f\u2040-]*(?<![.])")
_HEX = re.compile("hex-((?:[0-9a-f]{2})*)")


def from_rdflib(node: Node) -> Term:
    if isinstance(node, URIRef):
        return IRI(node)
    if isinstance(node, rdflib.BNode):
        return blank_node(node)
    if not isinstance(node, rdflib.Literal):
        raise UnsupportedError(f"{node!r} is no RDF term")
    if node.datatype is None:
        return Literal(str(node), language=node.language)
    return typed_literal(str(node), str(node.datatype))


def blank_node(node: rdflib.BNode) -> BlankNode:
    if _needs_escape(label := str(node)):
        label = "hex-" + label.encode(errors="surrogatepass").hex()
    return BlankNode(label)


def to_rdflib(term: Term | None) -> Identifier:
    assert term is not None
    if isinstance(term, IRI):
        return URIRef(term.value)
    if isinstance(term, BlankNode):
        label = _unescaped(term.value)
        return rdflib.BNode(term.value if label is None else label)
    if isinstance(term, Triple) or term.direction is not None:
        raise UnsupportedError(f"rdflib has no term for {term!r}, which is RDF 1.2")
    if term.language is not None or term.datatype == _STRING:
        return rdflib.Literal(term.value, lang=term.language)
    datatype = URIRef(term.datatype.value)
    literal = rdflib.Literal(term.value, datatype=datatype, normalize=False)
    if str(literal) != term.value:
        # Whatever it is told, the constructor changes the spaces of an xsd:token.
        literal = rdflib.Literal(term.value)
        literal.__setstate__((None, {"language": None, "datatype": datatype}))
    return literal


def _needs_escape(label: str) -> bool:
    return not _LABEL.fullmatch(label) or _unescaped(label) is not None


def _unescaped(label: str) -> str | None:
    """The label of which this is the escaped form, if there is one."""
    if not (match := _HEX.fullmatch(label)):
        return None
    try:
        original = bytes.fromhex(match[1]).decode(errors="surrogatepass")
    except UnicodeDecodeError:
        return None
    return original if _needs_escape(original) else None
