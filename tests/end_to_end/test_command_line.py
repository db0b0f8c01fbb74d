import json
import os
import pty
import signal
import subprocess

import pytest
import rdflib

from tests.end_to_end.harness import (
    BINARY,
    DOWNSTREAM,
    DOWNSTREAM_IRIS,
    PAIRS,
    PATIENCE,
    PREFIX,
    ROOT,
    trivium,
    wait_until,
)

TRIPLE = "<e:s> <e:p> <e:o> .\n"
EVERYTHING = "CONSTRUCT WHERE { ?s ?p ?o }"


def on_terminal(*arguments):
    """Returns what the command shows on a terminal."""
    screen, terminal = pty.openpty()
    with open(screen, "rb", buffering=0) as reader:
        with open(terminal, "wb") as writer:
            command = [BINARY, *arguments]
            subprocess.run(
                command, stdout=writer, stderr=writer, check=True, timeout=PATIENCE
            )
            writer.write(b"\0")
        shown = b""
        while not shown.endswith(b"\0"):
            shown += reader.read(4096)
    return shown[:-1].decode().replace("\r\n", "\n")


def test_version_and_help():
    assert trivium("--version").stdout.startswith("trivium 0.")
    names = "import query serve update export info check compact backup"
    for command in [], *([name] for name in names.split()):
        assert "Examples:" in trivium(*command, "--help").stdout


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("", "Usage"),
        ("frobnicate", "frobnicate"),
        ("import db", "FILE"),
        ("query db", "--file"),
        ("query db ASK{} --file q.rq", "--file"),
        ("query db ASK{} --format yaml", "yaml"),
        ("serve db --port 70000", "70000"),
        ("serve db --port -1", "-1"),
    ],
)
def test_wrong_usage(line, named, tmp_path):
    run = trivium(*line.split(), status=2, cwd=tmp_path)
    assert named in run.stderr
    assert run.stdout == ""


def test_import_adds_and_logs_one_line(tmp_path):
    trivium("import", "new/db/", "-", input=TRIPLE, cwd=tmp_path)
    run = trivium(
        "import", "new/db", "-", input=TRIPLE + "<e:s> <e:p> 1 .", cwd=tmp_path
    )
    assert run.stdout == ""
    assert run.stderr.startswith("Read 2 statements in ")
    assert run.stderr.endswith(" s: 1 new, 2 now in new/db\n")
    assert os.listdir(tmp_path) == ["new"]


def test_import_shows_progress_on_a_terminal(tmp_path):
    assert "Indexing" in on_terminal(
        "import", tmp_path / "db", ROOT / "tools/sample.ttl"
    )


def test_import_options(tmp_path):
    options = ["--format", "ttl", "--graph", "e:g", "--base", "http://e/"]
    trivium("import", tmp_path, "-", *options, input="<s> <p> <o> .")
    query = "SELECT ?g ?s { GRAPH ?g { ?s <p> ?o } }"
    run = trivium("query", tmp_path, query, "--base", "http://e/")
    assert run.stdout == "?g\t?s\n<e:g>\t<http://e/s>\n"
    assert trivium("query", tmp_path, EVERYTHING).stdout == ""
    run = trivium("query", tmp_path, EVERYTHING, "--union-default-graph")
    assert run.stdout == "<http://e/s> <http://e/p> <http://e/o> .\n"


def test_failed_import_leaves_things_as_they_were(tmp_path):
    bad = tmp_path / "bad.nt"
    bad.write_text("<e:a> <e:b> <e:c> .\n<http://e/a b> <e:p> <e:o> .\n")
    store = tmp_path / "new/db"
    assert "bad.nt:2:" in trivium("import", store, bad, status=1).stderr
    assert "absent.nt" in trivium("import", store, "absent.nt", status=1).stderr
    assert os.listdir(tmp_path) == ["bad.nt"]
    trivium("import", store, "-", input=TRIPLE)
    trivium("import", store, bad, status=1)
    assert trivium("query", store, EVERYTHING).stdout == TRIPLE


def test_interrupted_first_import_leaves_no_directory(tmp_path):
    command = [BINARY, "import", tmp_path / "db", "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        wait_until(lambda: os.listdir(tmp_path))
        run.send_signal(signal.SIGINT)
        _, log = run.communicate(TRIPLE.encode(), PATIENCE)
    assert (run.returncode, os.listdir(tmp_path)) == (1, [])
    assert b"interrupted" in log


def test_sample_query_is_a_table_on_a_terminal(store):
    assert on_terminal("query", store, "--file", ROOT / "tools/sample.rq") == (
        "town          sea\n"
        "------------  ----------------------\n"
        '"Basel"       "North Sea"@en\n'
        '"Bern"        "North Sea"@en\n'
        '"Genève"      "Mediterranean Sea"@en\n'
        '"Luzern"      "North Sea"@en\n'
        '"St. Moritz"  "Black Sea"@en\n'
        '"Zürich"      "North Sea"@en\n'
        "(6 rows)\n"
    )


def test_query_from_standard_input(store):
    run = trivium("query", store, "--file", "-", "--format", "json", input=DOWNSTREAM)
    rows = json.loads(run.stdout)["results"]["bindings"]
    assert [row["x"]["value"] for row in rows] == DOWNSTREAM_IRIS


def test_ask_prints_one_word(store):
    assert trivium("query", store, "ASK {}").stdout == "true\n"
    assert trivium("query", store, "ASK { ?x ?x ?x }").stdout == "false\n"


@pytest.mark.parametrize(
    ("ours", "theirs"), [("nt", "nt"), ("ttl", "turtle"), ("rdfxml", "xml")]
)
def test_graph_formats_give_the_sample_back(store, ours, theirs):
    query = PREFIX + "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o FILTER(?p != :number) }"
    text = trivium("query", store, query, "--format", ours).stdout
    expected = rdflib.Graph().parse(ROOT / "tools/sample.ttl")
    assert set(rdflib.Graph().parse(data=text, format=theirs)) == set(expected)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["SELECT * { ?s dx:title ?o }"], "dx:"),
        (["CLEAR ALL"], "CLEAR"),
        (["ASK {}", "--format", "ttl"], "no graph"),
        (["--file", "absent.rq"], "absent.rq"),
        (["ASK { <a> ?p ?o }", "--base", "not an IRI"], "not an IRI"),
    ],
)
def test_failed_query_names_the_cause(store, arguments, named):
    run = trivium("query", store, *arguments, status=1)
    assert named in run.stderr
    assert run.stdout == ""


def test_missing_store_is_not_created(tmp_path):
    for arguments in ["query", "absent", "ASK {}"], ["serve", "absent", "--port=0"]:
        assert "absent" in trivium(*arguments, status=1, cwd=tmp_path).stderr
    assert os.listdir(tmp_path) == []


def test_closed_pipe_is_a_clean_end_but_a_full_disk_is_not(store):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        assert trivium("query", store, PAIRS, stdout=pipe).stderr == ""
    with open("/dev/full", "wb") as full:
        assert (
            "cannot write"
            in trivium("query", store, PAIRS, stdout=full, status=1).stderr
        )


def test_query_straight_on_a_file(store, tmp_path):
    sample = ROOT / "tools/sample.ttl"
    expected = trivium("query", store, DOWNSTREAM).stdout
    settings = {**os.environ, "TMPDIR": tmp_path}
    assert trivium("query", sample, DOWNSTREAM, env=settings).stdout == expected
    piped = trivium("query", "-", DOWNSTREAM, input=sample.read_text(), env=settings)
    assert piped.stdout == expected
    broken = trivium("query", "-", "ASK {}", input="<a:b> .", env=settings, status=1)
    assert ":1:" in broken.stderr
    assert list(tmp_path.iterdir()) == []
    trivium("query", "-", "--file", "-", status=2)


def test_a_missing_store_comes_with_advice(tmp_path):
    assert (
        f"trivium import {tmp_path} FILE" in trivium("info", tmp_path, status=1).stderr
    )
    sample = ROOT / "tools/sample.ttl"
    assert f"trivium import DB {sample}" in trivium("info", sample, status=1).stderr
