"""The benchmark of paths, on graphs small enough for a plain search."""

import pytest

from bench.__main__ import main
from bench.paths import closures, shapes, timing
from bench.results import Method
from bench.systems.trivium import Trivium

NODES = 400
ONCE = Method(120, 0, 1, 1, 0)


def reach_of(edges):
    following = {}
    for a, b in edges:
        following.setdefault(a, set()).add(b)
    reach = {}
    for start, first in following.items():
        found, level = set(), first
        while level:
            found |= level
            level = {c for b in level for c in following.get(b, ())} - found
        reach[start] = found
    return lambda node: reach.get(node, set())


@pytest.mark.parametrize("shape", shapes.GENERATED)
def test_each_case_counts_what_a_plain_search_does(trivium, tmp_path, shape):
    edges = shapes.edges(shape, NODES, 1)
    reach = reach_of(edges)
    roots = {node for node in range(NODES) if not reach(node)}
    longer = [(a, c) for a, b in edges for c in reach(b)]
    expected = {
        "below": sum(b in reach(a) for a, b in enumerate(shapes.partners(NODES, 1))),
        "on a cycle": sum(a in reach(b) for a, b in edges),
        "redundant": sum(map(set(edges).__contains__, longer)),
        "roots": sum(len((reach(a) | {a}) & roots) for a in range(NODES)),
        "closure": sum(len(reach(a)) for a in range(NODES)),
    }
    graph = shapes.graph(tmp_path, shape, NODES, 1)
    with timing.serving(graph, Trivium(trivium), ONCE) as time:
        found = {
            name: time(closures.count(pattern)).numbers[0]
            for name, pattern in closures.CASES.items()
        }
    assert found == expected


def test_the_command_reports_each_part(trivium, tmp_path, capsys):
    options = f"--nodes={NODES} --mixes=1 --path-peers --path-parts dense shortest"
    binaries = [f"--trivium={trivium}", f"--baseline={trivium}"]
    assert main(["paths", f"--cache={tmp_path}", *binaries, *options.split()]) == 0
    report = capsys.readouterr().out
    assert "| ms on 20 dense nodes | trivium | baseline | ratio |" in report
    assert "| the edges for those pairs | " in report
