"""The synthetic graph: determinism, size, shape, and its queries' constants."""

import re
import subprocess
from collections import Counter, defaultdict

import pytest

from bench.graphs import WDBENCH_SETS

SIZE = 100_000
LINK = re.compile(r"entity/Q(\d+)> <\S+/P(\d+)> <\S+/entity/Q(\d+)>")


@pytest.fixture(scope="module")
def generate(programs):
    def run(*arguments):
        command = [programs / "wikidata_generator", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    return run


@pytest.fixture(scope="module")
def graph(generate):
    return links(generate(SIZE, 1).stdout)


def links(text):
    """The objects, by property and subject."""
    found = defaultdict(lambda: defaultdict(set))
    for subject, predicate, target in LINK.findall(text):
        found[int(predicate)][int(subject)].add(int(target))
    return found


def levels_above(edges, start):
    """Each ancestor with its distance."""
    distances, frontier, distance = {}, {start}, 0
    while frontier:
        distance += 1
        frontier = {t for n in frontier for t in edges.get(n, ())} - set(distances)
        distances |= dict.fromkeys(frontier, distance)
    return distances


def test_the_seed_alone_decides_the_graph(generate):
    first = generate(20_000, 7).stdout
    assert first == generate(20_000, 7).stdout
    assert first != generate(20_000, 8).stdout


@pytest.mark.parametrize("size", [10_000, 12_345, SIZE])
def test_has_exactly_the_size_asked_for(generate, size):
    lines = generate(size, 1).stdout.splitlines()
    assert len(lines) == len(set(lines)) == size


@pytest.mark.parametrize(
    ("arguments", "code"),
    [((), 2), ((5, 1), 2), (("1e6", 1), 2), ((SIZE, 1, "no-such-file"), 1)],
)
def test_refuses_wrong_arguments(generate, arguments, code):
    done = generate(*arguments)
    assert (done.returncode, done.stdout) == (code, "")


def test_classes_form_a_deep_hierarchy_under_entity(graph):
    depths = [levels_above(graph[279], c)[35120] for c in graph[279]]
    assert 8 <= max(depths) <= 12
    assert any(len(superclasses) > 1 for superclasses in graph[279].values())


def test_a_few_classes_are_in_cycles(generate):
    edges = links(generate(200_000, 1).stdout)[279]
    cyclic = [c for c in edges if c in levels_above(edges, c)]
    assert 0 < len(cyclic) < len(edges) / 50


def test_instances_are_skewed(graph):
    sizes = sorted(Counter(c for cs in graph[31].values() for c in cs).values())
    assert sum(sizes[-len(sizes) // 10 :]) > 0.7 * sum(sizes)


def test_places_agree_on_their_country(graph):
    located = graph[131].keys() & graph[17].keys()
    assert located
    for place in located:
        assert graph[17][place] <= levels_above(graph[131], place).keys()
    for whole, parts in graph[150].items():
        assert all(graph[131][part] == {whole} for part in parts)


def test_taxa_form_one_tree_of_mostly_species(graph):
    assert {len(parents) for parents in graph[171].values()} == {1}
    assert len(graph[105].keys() - graph[171].keys()) == 1
    species = sum(ranks == {7432} for ranks in graph[105].values())
    assert species > 0.7 * len(graph[105])


def test_nobody_is_their_own_ancestor(graph):
    assert graph[40]
    assert not any(p in levels_above(graph[40], p) for p in graph[40])


def test_constants_get_their_roles(generate, wdbench):
    files = [wdbench / f"{name}.txt" for name in WDBENCH_SETS]
    graph = links(generate(200_000, 1, *files).stdout)
    insects, poland, germany, bavaria = 1390, 36, 183, 980
    assert insects in graph[171]
    assert graph[17][poland] == {poland}
    assert germany in levels_above(graph[131], bavaria)
