"""`compare` on tiny graphs, with Trivium and DuckDB."""

import os
import re
import subprocess
from itertools import islice

import pytest

from bench import real_graph, workload
from bench import sparqloscope as published
from bench.__main__ import main
from bench.agreement import difference
from bench.compare import collect
from bench.results import read_run

CORES = os.sched_getaffinity(0)


@pytest.fixture
def compare(trivium, tmp_path, capsys):
    def run(*arguments, code=0):
        line = ["compare", f"--cache={tmp_path}", f"--trivium={trivium}"]
        assert main([*line, "--warmup=0", "--mixes=1", *arguments]) == code
        return capsys.readouterr().out

    return run


def write_start_of_real_graph(emboss, file):
    """The taxa up to the mammals' numbers, and the ontology's first terms."""

    def first(name, count):
        with (emboss / name).open(encoding="utf-8") as lines:
            return list(islice(lines, count))

    nodes = first("TAXONOMY/nodes.dmp", 8500)
    taxa = {line.split()[0] for line in nodes}
    names = [n for n in first("TAXONOMY/names.dmp", 45_000) if n.split()[0] in taxa]
    triples = (
        *real_graph.taxon_triples(nodes),
        *real_graph.name_triples(names),
        *real_graph.ontology_triples(first("OBO/go.obo", 60_000)),
    )
    file.parent.mkdir()
    file.write_text("".join(" ".join(t) + " .\n" for t in triples), encoding="utf-8")


@pytest.mark.parametrize("graph", ["dblp", "real"])
def test_everyday_answers_are_duckdbs(compare, tmp_path, trivium, request, graph):
    if graph == "real":
        emboss = request.getfixturevalue("emboss")
        write_start_of_real_graph(emboss, tmp_path / "real/graph.nt")
    line = [f"--graph={graph}", "--triples=98000", "--suites=everyday"]
    compare(*line, "--systems", "trivium", "duckdb", "--parts", "peers", "changed")

    (folder,) = tmp_path.glob("*/results/*/latest")
    own, *others = (
        read_run(folder / f"{system}.json").outcomes
        for system in ("trivium", "duckdb", "trivium-changed")
    )
    for query in workload.everyday(graph).queries:
        answer = own[query.name]
        assert answer.rows and answer.digest, query.name
        for other in others:
            assert other[query.name].failure == "", query.name
            assert difference(answer, other[query.name]) is None, query.name

    (store,) = tmp_path.glob("*/stores/trivium-changed")
    info = subprocess.check_output([trivium, "info", store], text=True).replace(",", "")
    counts = re.findall(r"(?m)^(?:statements| +changed not compacted) +(\d+)$", info)
    assert int(counts[1]) / int(counts[0]) == pytest.approx(0.01, rel=0.3)


def test_stored_times_are_used_and_named(compare, monkeypatch):
    monkeypatch.delenv("QLEVER_BIN", raising=False)
    line = ["--graph=dblp", "--triples=10000", "--suites=everyday", "--parts=peers"]
    first = compare(*line, "--queries=^most", "--systems", "trivium", "duckdb")
    assert "3 ratios to DuckDB" in first
    assert "stored" not in first

    second = compare(*line, "--systems", "trivium", "qlever", code=1)
    assert "3 ratios to DuckDB" in second
    assert "the times of duckdb are stored ones" in second
    assert "qlever did not run: no binaries" in second


def test_cores_and_growth(compare, sparqloscope, monkeypatch):
    monkeypatch.setattr(collect, "_LONG_SECONDS", 0)
    # One core named twice, so that this runs on any machine.
    monkeypatch.setattr("os.sched_getaffinity", lambda pid: [min(CORES)] * 2)
    line = [f"--sparqloscope={sparqloscope}", "--graph=dblp", "--triples=10000"]
    line += ["--systems=trivium", "--queries=^regex-3$", "--parts", "cores", "growth"]
    text = compare(*line)
    assert re.search(r"on two cores \| [01] of 1 ", text)
    assert re.search(r"times the data \| [01] of 1 ", text)
    assert "## rows" in text


def test_sparqloscope_and_its_rows(sparqloscope):
    assert len(published.counts(sparqloscope).queries) == 105
    rows = published.rows(sparqloscope).queries
    assert len(rows) == 57
    assert all("SELECT * " in q.text and "COUNT" not in q.text for q in rows)
