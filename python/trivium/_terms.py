"""RDF terms. python/terms.cc fills in their fields directly."""

import re
from dataclasses import dataclass, fields
from itertools import zip_longest
from typing import final

from trivium import _xsd
from trivium._errors import InvalidError, UnsupportedError

_STRING = _xsd.XSD + "string"
_LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"

_DIR_LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString"
_DIRECTION = re.compile("ltr|rtl")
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
    A text with a language may have the base direction "ltr" or "rtl".
    """

    value: str
    datatype: IRI
    language: str | None
    direction: str | None

    def __init__(
        self,
        value: _xsd.Value,
        *,
        datatype: IRI | str | None = None,
        language: str | None = None,
        direction: str | None = None,
    ) -> None:
        text, own_datatype = _xsd.write(value)
        if _SURROGATE.search(text):
            raise InvalidError(f"{text!r} has a surrogate, which is no character")
        if own_datatype != _STRING and (datatype, language) != (None, None):
            raise TypeError("with a datatype or a language, the value must be a str")
        if language is not None:
            language = _checked(language, _LANGUAGE, "language tag")
            own_datatype = _LANG_STRING
        if direction is not None:
            direction = _checked(direction, _DIRECTION, "base direction")
            if (
                language is None
                or str(datatype or _DIR_LANG_STRING) != _DIR_LANG_STRING
            ):
                raise InvalidError("a direction goes with a language, and no datatype")
            own_datatype = _DIR_LANG_STRING
        iri = as_iri(own_datatype if datatype is None else datatype)
        if not direction and (iri.value == _LANG_STRING) != (language is not None):
            raise InvalidError("a language goes with rdf:langString, and only with it")
        object.__setattr__(self, "value", text)
        object.__setattr__(self, "datatype", iri)
        object.__setattr__(self, "language", language)
        object.__setattr__(self, "direction", direction)

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        if self.language is not None:
            direction = f", direction={self.direction!r}" if self.direction else ""
            return f"Literal({self.value!r}, language={self.language!r}{direction})"
        if self.datatype.value == _STRING:
            return f"Literal({self.value!r})"
        return f"Literal({self.value!r}, datatype={self.datatype.value!r})"

    def to_python(self) -> _xsd.Value:
        """A bool, number, date or datetime, or else the lexical form."""
        return _xsd.read(self.value, self.datatype.value)

    def to_sparql(self) -> str:
        """Text that is safe to put into a query or an update."""
        quoted = f'"{self.value.translate(_ESCAPES)}"'
        if self.direction is not None:
            return f"{quoted}@{self.language}--{self.direction}"
        if self.language is not None:
            return f"{quoted}@{self.language}"
        if self.datatype.value == _STRING:
            return quoted
        return f"{quoted}^^{self.datatype.to_sparql()}"


def _set_state(literal: Literal, state: list[object]) -> None:
    # The pickles of version 0.1 end before the direction.
    for field, value in zip_longest(fields(literal), state):
        object.__setattr__(literal, field.name, value)


# Within the class, some versions of dataclass would replace it.
Literal.__setstate__ = _set_state  # type: ignore[attr-defined]


@final
@dataclass(frozen=True, slots=True)
class Triple:
    """A triple term of RDF 1.2, which is the object of a statement about it."""

    subject: IRI | BlankNode
    predicate: IRI
    object: "Term"

    def __post_init__(self) -> None:
        if not (
            isinstance(self.subject, IRI | BlankNode)
            and isinstance(self.predicate, IRI)
            and isinstance(self.object, Term)
        ):
            raise TypeError("a Triple takes an IRI or a BlankNode, an IRI and a term")

    @property
    def value(self) -> str:
        """The term as N-Triples writes it."""
        parts = (
            str(part) if isinstance(part, BlankNode | Triple) else part.to_sparql()
            for part in (self.subject, self.predicate, self.object)
        )
        return f"<<( {' '.join(parts)} )>>"

    def __str__(self) -> str:
        return self.value

    def to_python(self) -> str:
        return self.value

    def to_sparql(self) -> str:
        """Text that is safe to put into a query. A blank node within raises."""
        parts = (self.subject, self.predicate, self.object)
        return f"<<( {' '.join(part.to_sparql() for part in parts)} )>>"


Term = IRI | BlankNode | Literal | Triple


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
