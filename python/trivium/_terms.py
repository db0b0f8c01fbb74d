"""RDF terms. python/terms.cc fills in their fields directly."""

import re
from dataclasses import dataclass
from typing import final

from trivium import _xsd
from trivium._errors import InvalidError, UnsupportedError

_STRING = _xsd.XSD + "string"
_LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"

_IRI_CHARACTERS = r'[^\x00-\x20<>"{}|^`\\\ud800-\udfff]'
_ABSOLUTE_IRI = re.compile(rf"[A-Za-z][A-Za-z0-9+.-]*:{_IRI_CHARACTERS}*")
_LABEL = re.compile(_IRI_CHARACTERS + "+")
_LANGUAGE = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_ESCAPES = str.maketrans({"\\": r"\\", '"': r"\"", "\n": r"\n", "\r": r"\r"})


def _checked(text: str, pattern: re.Pattern[str], what: str) -> str:
    if not pattern.fullmatch(text):
        raise InvalidError(f"{text!r} is no {what}")
    return str.__str__(text)


@final
@dataclass(frozen=True, slots=True, init=False, repr=False)
class IRI:
    """An absolute IRI."""

    value: str

    def __init__(self, value: str) -> None:
        value = _checked(value, _ABSOLUTE_IRI, "absolute IRI")
        object.__setattr__(self, "value", value)

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        return f"IRI({self.value!r})"

    def to_python(self) -> str:
        return self.value

    def to_sparql(self) -> str:
        """Text that is safe to put into a query or an update."""
        return f"<{self.value}>"


@final
@dataclass(frozen=True, slots=True, init=False, repr=False)
class BlankNode:
    """A blank node, by the label that it has in its store."""

    value: str

    def __init__(self, value: str) -> None:
        value = _checked(value, _LABEL, "label of a blank node")
        object.__setattr__(self, "value", value)

    def __str__(self) -> str:
        return "_:" + self.value

    def __repr__(self) -> str:
        return f"BlankNode({self.value!r})"

    def to_python(self) -> str:
        return str(self)

    def to_sparql(self) -> str:
        """Always raises: in SPARQL, a label matches any node or makes a new one."""
        raise UnsupportedError(
            f"SPARQL text cannot name the blank node {self}: "
            "match it by a pattern, or bind it in a query"
        )


@final
@dataclass(frozen=True, slots=True, init=False, repr=False)
class Literal:
    """A literal as it is written: "01" and "1" are two integers.

    It is made from a Python value, or from a text with a datatype or a language.
    """

    value: str
    datatype: IRI
    language: str | None

    def __init__(
        self,
        value: _xsd.Value,
        *,
        datatype: IRI | str | None = None,
        language: str | None = None,
    ) -> None:
        text, own_datatype = _xsd.write(value)
        if _SURROGATE.search(text):
            raise InvalidError(f"{text!r} has a surrogate, which is no character")
        if own_datatype != _STRING and (datatype, language) != (None, None):
            raise TypeError("with a datatype or a language, the value must be a str")
        if language is not None:
            language = _checked(language, _LANGUAGE, "language tag")
            own_datatype = _LANG_STRING
        iri = as_iri(own_datatype if datatype is None else datatype)
        if (iri.value == _LANG_STRING) != (language is not None):
            raise InvalidError("a language goes with rdf:langString, and only with it")
        object.__setattr__(self, "value", text)
        object.__setattr__(self, "datatype", iri)
        object.__setattr__(self, "language", language)

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        if self.language is not None:
            return f"Literal({self.value!r}, language={self.language!r})"
        if self.datatype.value == _STRING:
            return f"Literal({self.value!r})"
        return f"Literal({self.value!r}, datatype={self.datatype.value!r})"

    def to_python(self) -> _xsd.Value:
        """A bool, number, date or datetime, or else the lexical form."""
        return _xsd.read(self.value, self.datatype.value)

    def to_sparql(self) -> str:
        """Text that is safe to put into a query or an update."""
        quoted = f'"{self.value.translate(_ESCAPES)}"'
        if self.language is not None:
            return f"{quoted}@{self.language}"
        if self.datatype.value == _STRING:
            return quoted
        return f"{quoted}^^{self.datatype.to_sparql()}"


Term = IRI | BlankNode | Literal


def as_iri(iri: IRI | str) -> IRI:
    return iri if isinstance(iri, IRI) else IRI(iri)


def typed_literal(text: str, datatype: str) -> Literal:
    """Also makes an rdf:langString without a language, which a store may hold."""
    if datatype != _LANG_STRING:
        return Literal(text, datatype=datatype)
    literal = Literal(text)
    object.__setattr__(literal, "datatype", IRI(datatype))
    return literal


def as_term(value: Term | _xsd.Value) -> Term:
    if isinstance(value, Term):
        return value
    # rdflib's terms are strings too, and would quietly match nothing.
    if isinstance(value, str) and hasattr(value, "n3"):
        raise TypeError(f"{value!r} is a term of rdflib: use those of trivium")
    return Literal(value)
