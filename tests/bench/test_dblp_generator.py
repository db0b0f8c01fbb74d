"""The graph in DBLP's shape: determinism, size, and Sparqloscope's proportions."""

import re
import subprocess
from collections import defaultdict
from statistics import fmean

import pytest

SIZE = 98_000


@pytest.fixture(scope="module")
def generate(programs):
    def run(*arguments):
        command = [programs / "dblp_generator", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    return run


@pytest.fixture(scope="module")
def lines(generate):
    return generate(SIZE, 1).stdout.splitlines()


@pytest.fixture(scope="module")
def pairs(lines):
    """Subjects and objects, by the predicate's local name."""
    found = defaultdict(list)
    for line in lines:
        subject, predicate, rest = line.split(" ", 2)
        found[re.split("[#/]", predicate)[-1][:-1]].append((subject, rest[:-2]))
    return found


def texts(pairs):
    return [value.split('"')[1] for _, value in pairs]


def test_the_seed_alone_decides_the_graph(generate):
    first = generate(10_000, 7).stdout
    assert first == generate(10_000, 7).stdout
    assert first != generate(10_000, 8).stdout


@pytest.mark.parametrize("arguments", [(), (5, 1), (SIZE, "x"), (SIZE, 1, "more")])
def test_refuses_wrong_arguments(generate, arguments):
    done = generate(*arguments)
    assert (done.returncode, done.stdout) == (2, "")


def test_has_about_the_size_asked_for(lines):
    assert len(set(lines)) == len(lines) == pytest.approx(SIZE, rel=0.05)


def test_has_all_kinds_of_value(pairs):
    for predicate, datatype in {
        "yearOfPublication": "gYear",
        "downloads": "integer",
        "price": "decimal",
        "score": "double",
        "published": "date",
    }.items():
        assert {value.split("#")[1] for _, value in pairs[predicate]} == {
            datatype + ">"
        }
    assert any(value.endswith("#dateTime>") for _, value in pairs["modified"])
    assert {"", "@en", "@de"} <= {value.split('"')[2] for _, value in pairs["label"]}
    assert not all(name.isascii() for name in texts(pairs["signatureDblpName"]))
    for predicate in "hasSignature", "hasIdentifier":
        assert all(node.startswith("_:") for _, node in pairs[predicate])


def test_the_smallest_graph_has_all_that_sparqloscope_names(generate, sparqloscope):
    queries = (sparqloscope / "dblp.txt").read_text()
    spaces = dict(re.findall(r"PREFIX (\w+): <([^>]+)>", queries))
    names = re.findall(r"\b(dblp|rdfs?|owl|terms):(\w+)", queries)
    iris = {spaces[prefix] + name for prefix, name in names}
    iris |= set(re.findall(r"<(\S+)>", queries)) - set(spaces.values())
    graph = generate(10_000, 1).stdout
    assert [iri for iri in iris if f"<{iri}>" not in graph] == []


def test_proportions_follow_the_published_answers(lines, pairs, sparqloscope):
    table = (sparqloscope / "published.tsv").read_text().splitlines()[1:]
    answers = {line.split("\t")[0]: line.split("\t")[-1] for line in table}
    creators = [int(text) for text in texts(pairs["numberOfCreators"])]
    scale = int(answers["number-of-triples"]) / len(lines)
    for query, own in {
        "number-of-subjects": len({line.split()[0] for line in lines}),
        "number-of-blank-nodes": sum(line.startswith("_:") for line in lines),
        "optional-join-large-small": len(pairs["type"]),
        "group-by-implicit-numeric-baseline": len(creators),
        "group-by-implicit-string-baseline": len(pairs["signatureDblpName"]),
        "join-2-largest-result": sum(count**2 for count in creators),
        "numeric-filter-bin-search-seventy-thirty": sum(c >= 3 for c in creators),
        "multicolumn-join-large": len(pairs["authoredBy"]),
        "minus-join-2-large-large-with-small-join-result-1": len(
            pairs["publishedAsPartOf"]
        ),
        "strlen": sum(map(len, texts(pairs["label"]))),
    }.items():
        assert own * scale == pytest.approx(int(answers[query]), rel=0.12), query
    assert fmean(map(int, texts(pairs["yearOfPublication"]))) == pytest.approx(
        2012.6, abs=1
    )
