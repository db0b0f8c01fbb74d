"""Checks that includes point one way, and that libraries stay in their layer.

Run it in the project's root.
"""

import posixpath
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each line is a layer: its own files, then its sub-folders. A folder includes
# only itself and those that come before it, in its line or above.
ORDER = """
runtime sorting
rdf xsd words geometry writers checks readers json_ld input
grammar wikidata
storage packed file records indexes base delta snapshot bulk update upkeep
wcoj triples batch join
paths automata search estimates waveplans reachability shortest participant
expressions regex functions compiler vectors evaluation
search text places
planner order inference
executor spill hashing join grouping ordering operators explain
federation http answers service preemption client
engine update import
server http limits monitoring upkeep body routes console listener
tools
python
"""
LAYERS = [line.split()[0] for line in ORDER.strip().splitlines()]
FOLDERS = [
    "/".join([layer, *part])
    for layer, *parts in map(str.split, ORDER.strip().splitlines())
    for part in [[], *([part] for part in parts)]
]
# Of the layers before it, python/ sees only this header and what it includes.
PUBLIC = "engine/database.h"
# The headers of a library, and the one layer that may see them.
CONFINED = {
    re.compile(r"antlr4.*|Sparql(Lexer|Parser)\.h"): "grammar",
    re.compile(r"lmdb\.h"): "storage",
    re.compile(r"Python\.h|pybind11/.*"): "python",
}
INCLUDE = re.compile(r'^\s*#\s*include\s*[<"]([^>"]+)[>"]', re.MULTILINE)

Includes = dict[str, list[str]]


def read_includes() -> Includes:
    return {
        path.as_posix(): INCLUDE.findall(path.read_text())
        for layer in LAYERS
        for path in sorted(Path(layer).rglob("*"))
        if path.suffix in (".h", ".cc") and "node_modules" not in path.parts
    }


def reachable(file: str, includes: Includes) -> set[str]:
    """All that `file` includes, directly or through the project's headers."""
    seen: set[str] = set()
    pending = [file]
    while pending:
        new = set(includes.get(pending.pop(), [])) - seen
        seen |= new
        pending += new
    return seen


def violations(includes: Includes) -> Iterator[str]:
    public = {PUBLIC, *reachable(PUBLIC, includes)}
    for file, headers in includes.items():
        layer = file.split("/")[0]
        folder = posixpath.dirname(file)
        if folder not in FOLDERS:
            yield f"{file}: {folder}/ has no place in the ORDER of {__file__}"
            continue
        later = FOLDERS[FOLDERS.index(folder) + 1 :]
        for header in headers:
            outside = header.split("/")[0] in ("tests", "bench", "..")
            if outside or posixpath.dirname(header) in later:
                yield f"{file}: {folder}/ may not include {header}"
            inner = header.split("/")[0] in LAYERS[:-1] and header not in public
            if layer == "python" and inner:
                yield f"{file}: {header} is not part of the public API"
        for header in sorted(reachable(file, includes)):
            for library, home in CONFINED.items():
                if layer != home and library.fullmatch(header):
                    yield f"{file}: reaches {header}, which must stay in {home}/"


if __name__ == "__main__":
    sys.exit("\n".join(violations(read_includes())) or 0)
