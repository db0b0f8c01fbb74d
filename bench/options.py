"""The benchmark's command line."""

import argparse
import os
import re
from pathlib import Path

from bench.experiment import Endpoint
from bench.paths import command as paths
from bench.paths.shortest import PEERS

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = ["run", "load", "report", "diff", "strategies", "updates", "writes"]
COMMANDS += ["bounds", "scale", "preemption", "fairness", "soak", "compare", "paths"]
COMMANDS += ["formats", "text", "places", "inference", "labels"]
SYSTEMS = ["trivium", "virtuoso", "oxigraph", "fuseki", "blazegraph"]
SUITES = ["sparqloscope", "rows", "everyday"]
PARTS = ["peers", "changed", "cores", "growth"]

_FEWEST_TRIPLES = 10_000  # That a generator makes.
_NAMES = [*SYSTEMS, "qlever", "duckdb"]
# Where `compare` differs. It repeats a query until its times add up to enough.
_COMPARE_DEFAULTS = {
    "graph": None,
    "systems": ["trivium", "virtuoso", "qlever", "duckdb"],
    "timeout": 20,
    "mixes": 15,
    "slow": 2,
    "enough": 0.25,
}


def _path(text: str) -> Path:
    return Path(text).resolve()


def _endpoint(text: str) -> Endpoint:
    given = re.fullmatch(r"([\w-]+)=(https?://.+)", text)
    if not given or given[1] in _NAMES:
        raise argparse.ArgumentTypeError("expected NAME=URL, with a new name")
    return Endpoint(given[1], given[2])


def _pattern(text: str) -> str:
    try:
        return re.compile(text).pattern
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def parse(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m bench",
        description="Measures Trivium and its peers: see bench/README.md.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("command", choices=COMMANDS)
    add("query", nargs="?", help="the name of the query to diff")

    add = parser.add_argument_group("data").add_argument
    add("--graph", default="synthetic", help="synthetic, dblp, real or a .nt file")
    add("--triples", type=int, help="else 13 million, or 11.3 million of dblp")
    add("--up-to", type=int, default=130_000_000, help="triples, for scale")
    add("--annotations", type=int, default=1_000_000, help="for formats")
    add("--seed", type=int, default=1, help="if generated")
    add("--workload", help="a file, a WDBench set or a suite; else the graph's own")
    wdbench = ROOT.parent / "shared/wdbench"
    add("--wdbench", type=_path, default=wdbench, help="WDBench's queries")
    scope = ROOT.parent / "shared/sparqloscope"
    add("--sparqloscope", type=_path, default=scope, help="the folder of its dblp.txt")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    add("--cache", type=_path, default=cache / "trivium-bench", help="all files")

    add = parser.add_argument_group("systems").add_argument
    add("--systems", nargs="*", choices=_NAMES, default=SYSTEMS, help="to run")
    add("--endpoint", type=_endpoint, action="append", default=[], help="NAME=URL")
    binary = os.environ.get("TRIVIUM", str(ROOT / "build/release/trivium"))
    add("--trivium", type=_path, default=binary, help="its binary")
    folder = os.environ.get("QLEVER_BIN") or None
    add("--qlever", type=_path, default=folder, help="the folder of its binaries")
    add("--rerun", action="store_true", help="discard their saved results")
    add("--reload", action="store_true", help="and their stores too")

    add = parser.add_argument_group("method").add_argument
    add("--timeout", type=float, default=180, help="seconds for a query")
    add("--warmup", type=int, default=1, help="mixes before measuring")
    add("--mixes", type=int, default=3, help="measured mixes")
    add("--slow", type=float, default=1, help="no repeat after this many seconds")
    add("--enough", type=float, default=0, help="nor after this many in all, if not 0")
    add("--penalty", type=float, help="seconds for a failure; else the timeout")
    add("--seconds", type=float, default=600, help="the length of a soak")
    add("--iguana", type=_path, metavar="JAR", help="run IGUANA 4 as well")
    add("--report", type=_path, metavar="FILE", help="else beside the results")

    add = parser.add_argument_group("compare").add_argument
    add("--suites", nargs="+", choices=SUITES, default=SUITES, help="of queries")
    add("--parts", nargs="*", choices=PARTS, default=PARTS, help="to measure")
    add("--queries", type=_pattern, metavar="REGEX", help="only those so named")
    add("--rows-triples", type=int, metavar="N", help="for rows; else a tenth")
    add = parser.add_argument_group("paths").add_argument
    add("--nodes", type=int, default=200_000, help="of the smaller graphs")
    add("--path-parts", nargs="+", choices=paths.PARTS, default=paths.PARTS)
    add("--path-peers", nargs="*", choices=PEERS, default=list(PEERS))
    add("--baseline", type=_path, metavar="BINARY", help="an older build of Trivium")

    options = parser.parse_args(arguments)
    if options.command == "compare":
        parser.set_defaults(**_COMPARE_DEFAULTS)
        options = parser.parse_args(arguments)
        if options.graph not in (None, "dblp", "real") or options.workload:
            parser.error("compare takes --suites, on the graphs dblp and real")
        if options.endpoint:
            parser.error("compare takes no --endpoint")
    elif "duckdb" in options.systems:
        parser.error("duckdb answers no SPARQL, and runs in compare only")
    if options.triples is None:
        options.triples = 13_000_000 if options.graph == "synthetic" else 11_300_000
    if options.mixes < 1 or options.timeout <= 0:
        parser.error("--mixes and --timeout must be positive")
    if options.command == "scale" and options.graph != "synthetic":
        parser.error("scale is for the synthetic graph")
    if options.rows_triples is None:
        options.rows_triples = max(options.triples // 10, _FEWEST_TRIPLES)
    count = len(options.systems) + len(options.endpoint)
    if options.command == "diff" and not (options.query and count == 2):
        parser.error("diff takes the name of a query, and two systems")
    return options
