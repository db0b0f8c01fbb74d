"""The benchmark's command line."""

import argparse
import os
import re
from pathlib import Path

from bench.experiment import Endpoint

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = ["run", "load", "report", "diff", "strategies", "updates", "writes"]
COMMANDS += ["bounds", "scale", "preemption", "fairness", "soak"]
SYSTEMS = ["trivium", "virtuoso", "oxigraph", "fuseki", "blazegraph"]


def _path(text: str) -> Path:
    return Path(text).resolve()


def _endpoint(text: str) -> Endpoint:
    given = re.fullmatch(r"([\w-]+)=(https?://.+)", text)
    if not given or given[1] in SYSTEMS:
        raise argparse.ArgumentTypeError("expected NAME=URL, with a new name")
    return Endpoint(given[1], given[2])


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
    add("--graph", default="synthetic", help="synthetic, real or a .nt file")
    add("--triples", type=int, default=13_000_000, help="if synthetic")
    add("--up-to", type=int, default=130_000_000, help="triples, for scale")
    add("--seed", type=int, default=1, help="if synthetic")
    add("--workload", help="a file, or a WDBench set; else the graph's own")
    wdbench = ROOT.parent / "shared/wdbench"
    add("--wdbench", type=_path, default=wdbench, help="WDBench's queries")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    add("--cache", type=_path, default=cache / "trivium-bench", help="all files")

    add = parser.add_argument_group("systems").add_argument
    add("--systems", nargs="*", choices=SYSTEMS, default=SYSTEMS, help="to run")
    add("--endpoint", type=_endpoint, action="append", default=[], help="NAME=URL")
    binary = os.environ.get("TRIVIUM", str(ROOT / "build/release/trivium"))
    add("--trivium", type=_path, default=binary, help="its binary")
    add("--rerun", action="store_true", help="discard their saved results")
    add("--reload", action="store_true", help="and their stores too")

    add = parser.add_argument_group("method").add_argument
    add("--timeout", type=float, default=180, help="seconds for a query")
    add("--warmup", type=int, default=1, help="mixes before measuring")
    add("--mixes", type=int, default=3, help="measured mixes")
    add("--slow", type=float, default=1, help="no repeat after this many seconds")
    add("--penalty", type=float, help="seconds for a failure; else the timeout")
    add("--seconds", type=float, default=600, help="the length of a soak")
    add("--iguana", type=_path, metavar="JAR", help="run IGUANA 4 as well")
    add("--report", type=_path, metavar="FILE", help="else beside the results")

    options = parser.parse_args(arguments)
    if options.mixes < 1 or options.timeout <= 0:
        parser.error("--mixes and --timeout must be positive")
    if options.command == "scale" and options.graph != "synthetic":
        parser.error("scale is for the synthetic graph")
    count = len(options.systems) + len(options.endpoint)
    if options.command == "diff" and not (options.query and count == 2):
        parser.error("diff takes the name of a query, and two systems")
    return options
