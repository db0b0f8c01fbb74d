"""Loading one graph from several syntaxes, and joins over its annotations."""

import json
import random
import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench.asking import ask
from bench.report import figure, table
from bench.results import Method
from bench.systems.process import running
from bench.systems.system import System

_NAMESPACE = "http://example.org/people/"
_INTEGER = "<http://www.w3.org/2001/XMLSchema#integer>"
_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
_FRIENDS = 5
_SOURCES = 1000
_ANNOTATED = "annotated.ttl"

_QUERIES = {
    "each asserted triple with its annotation": (
        "SELECT (COUNT(*) AS ?n) (SUM(?y) AS ?sum) { ?a :knows ?b {| :since ?y |} }"
    ),
    "from an annotation to the object's properties": (
        "SELECT (COUNT(*) AS ?n) (SUM(?age) AS ?sum) "
        "{ << ?a :knows ?b >> :since 2000 . ?b :age ?age }"
    ),
    "two annotated steps from some nodes": (
        "SELECT (COUNT(*) AS ?n) { ?a :age 30 ; :knows ?b {| :since ?x |} . "
        "?b :knows ?c {| :since ?y |} FILTER(?x < ?y) }"
    ),
}


class _Person(NamedTuple):
    name: str
    label: str
    age: int
    friends: list[tuple[str, int, str]]  # Each with a year and a source.


def _people(count: int) -> Iterator[_Person]:
    draw = random.Random(1)
    for number in range(count):
        friends = [
            (f"p{other}", draw.randrange(1970, 2020), f"s{draw.randrange(_SOURCES)}")
            for other in draw.sample(range(count), _FRIENDS)
        ]
        label = f"Person {draw.getrandbits(40):x}"
        yield _Person(f"p{number}", label, draw.randrange(100), friends)


def _ntriples(person: _Person) -> str:
    pairs = [
        f"{_TYPE} <{_NAMESPACE}Person>",
        f'<{_NAMESPACE}label> "{person.label}"@en',
        f'<{_NAMESPACE}age> "{person.age}"^^{_INTEGER}',
        *(f"<{_NAMESPACE}knows> <{_NAMESPACE}{each[0]}>" for each in person.friends),
    ]
    return "".join(f"<{_NAMESPACE}{person.name}> {pair} .\n" for pair in pairs)


def _turtle(person: _Person, form: str = ":{}") -> str:
    friends = ",\n        ".join(form.format(*each) for each in person.friends)
    return (
        f':{person.name} a :Person ;\n    :label "{person.label}"@en ;\n'
        f"    :age {person.age} ;\n    :knows {friends} .\n"
    )


def _annotated(person: _Person) -> str:
    return _turtle(person, ":{} {{| :since {} ; :source :{} |}}")


def _json_ld(person: _Person) -> str:
    node = {
        "@id": "p:" + person.name,
        "@type": "Person",
        "label": person.label,
        "age": person.age,
        "knows": ["p:" + each[0] for each in person.friends],
    }
    return ("" if person.name == "p0" else ",\n") + json.dumps(node)


_CONTEXT = {
    "@vocab": _NAMESPACE,
    "p": _NAMESPACE,
    "label": {"@language": "en"},
    "knows": {"@type": "@id"},
}
_PREFIX = f"PREFIX : <{_NAMESPACE}>\n"
# The start of each file, the text of a person, and the end.
_FILES: dict[str, tuple[str, Callable[[_Person], str], str]] = {
    "plain.nt": ("", _ntriples, ""),
    "plain.ttl": (_PREFIX, _turtle, ""),
    "plain.jsonld": (
        f'{{"@context": {json.dumps(_CONTEXT)}, "@graph": [\n',
        _json_ld,
        "]}\n",
    ),
    _ANNOTATED: (_PREFIX, _annotated, ""),
}


def _load(system: System, file: Path, method: Method) -> float:
    """Leaves the store beside the file."""
    store, times = file.with_name(system.name), []
    for _ in range(method.mixes):
        shutil.rmtree(store, ignore_errors=True)
        start = time.perf_counter()
        system.load(file, store, store.with_suffix(".log"))
        times.append(time.perf_counter() - start)
        if times[-1] > method.slow:
            break
    return median(times)


def measure(
    cache: Path, annotations: int, systems: tuple[System, System], method: Method
) -> str:
    """Returns a table in Markdown, with the second's times over the first's."""
    folder = cache / f"formats-{annotations}"
    folder.mkdir(parents=True, exist_ok=True)
    times: dict[str, list[float]] = {}
    for system in systems:
        system.install()
    for name, (start, text_of, end) in _FILES.items():
        with (folder / name).open("w") as out:
            out.write(start)
            out.writelines(map(text_of, _people(annotations // _FRIENDS)))
            out.write(end)
        times[f"load {name}"] = [_load(each, folder / name, method) for each in systems]
    answers: dict[str, list[list[str]]] = {}
    for system in systems:
        store = folder / system.name
        with running(
            system, store, store.with_suffix(".log"), method.timeout
        ) as server:
            for name, query in _QUERIES.items():
                seconds, answer, _ = ask(server.url, _PREFIX + query, method)
                if answers.setdefault(name, answer) != answer:
                    raise ValueError(f"the answers differ for: {query}")
                times.setdefault(name, []).append(seconds)
    rows = (
        [name, figure(1000 * own), figure(1000 * other), figure(other / own)]
        for name, (own, other) in times.items()
    )
    return table(["", *(f"{each.name}, ms" for each in systems), "ratio"], rows)
