"""Uses the command line of release 0.1. Run: python command_line.py TRIVIUM"""

import bz2
import gzip
import json
import lzma
import os
import re
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

TRIVIUM = os.path.abspath(sys.argv[1])
PATIENCE = 120
RIVERS = """PREFIX : <http://e/>
:Limmat :into :Aare . :Aare :into :Rhine . :Rhine :into :Sea .
:Zurich :on :Limmat ; :name "Zürich"@de ; :people 443037 .
"""
DOWNSTREAM = "SELECT ?x { <http://e/Limmat> <http://e/into>+ ?x } ORDER BY ?x"
WATERS = ["http://e/Aare", "http://e/Rhine", "http://e/Sea"]
ONE = "<http://e/a> <http://e/b> <http://e/c> .\n"
SYNTAXES = {
    "nt": ONE,
    "nq": ONE,
    "ttl": "@prefix : <http://e/> . :a :b :c .",
    "trig": "@prefix : <http://e/> . { :a :b :c }",
    "rdfxml": """<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns="http://e/"><r:Description r:about="http://e/a">
        <b r:resource="http://e/c"/></r:Description></r:RDF>""",
}


def run(*arguments, status=0, stdin=""):
    done = subprocess.run(
        [TRIVIUM, *arguments],
        input=stdin.encode(),
        capture_output=True,
        timeout=PATIENCE,
    )
    assert done.returncode == status, (arguments, done.returncode, done.stderr)
    assert status == 0 or done.stderr, arguments
    return done.stdout.decode()


def write(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))
    return name


def statements(store, *options):
    return sorted(run("export", store, *options).splitlines())


def column(source, *arguments):
    return run("query", source, *arguments, "--format", "csv").split()[1:]


def rivers():
    assert run("import", "db", write("rivers.ttl", RIVERS)) == ""
    return "db"


@contextmanager
def served(*options):
    command = [TRIVIUM, "serve", "db", "--port", "0", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, **pipes) as server:
        try:
            urls = (re.search(r"http://\S+/sparql", line) for line in server.stdout)
            yield next(filter(None, urls))[0]
            server.send_signal(signal.SIGTERM)
            assert server.wait(PATIENCE) == 0
        finally:
            server.kill()


def help_and_exit_codes():
    assert re.search(r"\d+\.\d+\.\d+", run("--version"))
    commands = "import query serve update export info check compact backup"
    for command in commands.split():
        assert command in run("--help") and command in run("-h")
        assert command in run(command, "--help")
        run(command, status=2)
    db = rivers()
    run("no-such-command", status=2)
    run("query", db, "ASK {}", "--no-such-option", status=2)
    run("query", db, "ASK {}", "--format", "no-such-format", status=2)
    run("query", db, "ASK {}", "--explain", "--profile", status=2)
    run("query", db, "SELECT {", status=1)
    run("import", db, "missing.ttl", status=1)
    for command in "export", "info", "check", "compact":
        run(command, "missing", status=1)


def import_of_each_syntax():
    for name, text in SYNTAXES.items():
        run("import", f"named-{name}", write("data", text), "--format", name)
        run("import", f"guessed-{name}", "-", stdin=text)
        for store in f"named-{name}", f"guessed-{name}":
            assert run("export", store) == ONE
    run("import", "db", write("data", SYNTAXES["ttl"]), "--format", "nt", status=1)


def import_of_folders_and_compressed_files():
    Path("folder").mkdir()
    write("folder/notes.txt", "No RDF.")
    lines = [f'<http://e/a> <http://e/b> "{n}" .' for n in range(4)]
    for line, end, module in zip(
        lines[:3], ["gz", "bz2", "xz"], [gzip, bz2, lzma], strict=True
    ):
        Path(f"folder/a.nt.{end}").write_bytes(module.compress(line.encode()))
    run("import", "db", "folder", write("more.nt", lines[3]))
    assert statements("db") == lines


def import_options():
    Path("scratch").mkdir()
    run(
        *("import", "db", write("a.ttl", '<a> <b> "é€" .', "windows-1252")),
        *("--graph", "urn:g", "--base", "http://e/", "--encoding", "windows-1252"),
        *("--memory", "256M", "--temp-dir", "scratch"),
    )
    quad = '<http://e/a> <http://e/b> "é€" <urn:g> .'
    assert statements("db") == [quad]
    bad = write("bad.nt", ONE + "<urn:bad one> <urn:b> <urn:c> .\n")
    run("import", "db", bad, status=1)
    assert statements("db") == [quad]
    run("import", "db", bad, "--lenient")
    assert statements("db") == [quad, ONE.strip()]
    run("import", "db", bad, "--lenient", "--rejects", "others")
    for rejects in "db.rejects", "others":
        assert "<urn:bad one>" in Path(rejects).read_text()
    for _ in range(2):
        run("import", "blanks", write("b.nt", "_:x <urn:b> <urn:c> ."))
    assert len(statements("blanks")) == 2


def query_formats():
    db = rivers()
    text = "SELECT ?name ?none { ?s <http://e/name> ?name }"

    def answer(name, query=text):
        return run("query", db, query, "--format", name)

    assert run("query", db, text) == answer("tsv") == '?name\t?none\n"Zürich"@de\t\n'
    assert answer("csv") == "name,none\r\nZürich,\r\n"
    assert "Zürich" in answer("table")
    document = json.loads(answer("json"))
    assert document["head"]["vars"] == ["name", "none"]
    assert document["results"]["bindings"] == [
        {"name": {"type": "literal", "value": "Zürich", "xml:lang": "de"}}
    ]
    assert ElementTree.fromstring(answer("xml")).findtext(".//{*}literal") == "Zürich"
    for name in "table", "csv", "tsv":
        assert answer(name, "ASK { ?s ?p 443037 }").strip() == "true"
        assert answer(name, "ASK { ?s ?p 0 }").strip() == "false"
    assert json.loads(answer("json", "ASK {}"))["boolean"] is True
    construct = f"CONSTRUCT {{ {ONE} }} {{}}"
    assert run("query", db, construct) == ONE
    for name in "nt", "ttl", "rdfxml":
        run("import", name, "-", "--format", name, stdin=answer(name, construct))
        assert run("export", name) == ONE
    assert len(run("query", db, "DESCRIBE <http://e/Zurich>").splitlines()) == 3


def query_sources_and_options():
    db = rivers()
    assert column(db, "--file", write("a.rq", DOWNSTREAM)) == WATERS
    assert column("rivers.ttl", DOWNSTREAM) == WATERS
    tsv = ["?x", *(f"<{water}>" for water in WATERS)]
    assert run("query", db, "--file", "-", stdin=DOWNSTREAM).split() == tsv
    assert run("query", "-", DOWNSTREAM, stdin=RIVERS).split() == tsv
    relative = DOWNSTREAM.replace("http://e/", "")
    assert column(db, relative, "--base", "http://e/") == WATERS
    run("import", db, "-", "--graph", "urn:g", stdin=ONE)
    hidden = "SELECT ?o { <http://e/a> ?p ?o }"
    assert column(db, hidden) == []
    assert column(db, hidden, "--union-default-graph") == ["http://e/c"]


def planning():
    db = rivers()
    strategies = """auto min-cardinality reduction-factor paths-first joins-first
        sampling sip waveplans"""
    for strategy in strategies.split():
        assert column(db, DOWNSTREAM, "--strategy", strategy) == WATERS
    options = "--no-materialize --estimation-depth 2 --walks 10 --threads 1"
    assert column(db, DOWNSTREAM, *options.split()) == WATERS
    for report in "--explain", "--profile":
        assert "http://e/into" in run("query", db, DOWNSTREAM, report)
        plan = json.loads(run("query", db, DOWNSTREAM, report, "--format", "json"))
        assert plan["planning_ms"] >= 0


def updates():
    run("import", "db", "-", stdin=ONE)
    run("update", "db", "INSERT DATA { GRAPH <g> { <a> <b> 1 } }", "--base", "u:/")
    copy = "INSERT { ?s ?p 'seen' } WHERE { ?s ?p 1 }"
    run("update", "db", copy)
    assert len(statements("db")) == 2
    run("update", "db", "--file", write("a.ru", copy), "--union-default-graph")
    run("update", "db", "--file", "-", stdin="DROP GRAPH <u:/g>")
    expected = [ONE.strip(), '<u:/a> <u:/b> "seen" .']
    assert statements("db") == expected
    run("update", "db", "CLEAR ALL; COPY <urn:missing> TO DEFAULT", status=1)
    assert statements("db") == expected
    run("update", "db", f"LOAD <{write('more.ttl', RIVERS)}> INTO GRAPH <urn:more>")
    assert len(statements("db", "--graph", "urn:more")) == 6


def export_and_upkeep():
    db = rivers()
    triples = statements(db)
    run("update", db, f"INSERT DATA {{ GRAPH <urn:g> {{ {ONE} }} }}")
    quads = sorted([*triples, ONE.replace(".\n", "<urn:g> .")])
    assert len(quads) == 7 and statements(db) == quads
    assert run("export", db, "--graph", "urn:g", "--format", "nt") == ONE
    for name in SYNTAXES:
        whole = name in ("nq", "trig")
        part = [] if whole else ["--graph", "default"]
        text = run("export", db, "--format", name, *part)
        run("import", name, "-", "--format", name, stdin=text)
        assert statements(name) == (quads if whole else triples)
    run("export", db, "--format", "ttl", status=1)
    info = run("info", db)
    assert re.search(r"(?m)^statements +7$", info) and "<http://e/into>" in info
    assert re.search(r"(?m)^named graphs +1$", info)
    run("backup", db, "copy")
    run("compact", db)
    for store in db, "copy":
        run("check", store)
        assert statements(store) == quads


def serving_and_the_smart_client():
    rivers()
    options = f"""--host 127.0.0.1 --union-default-graph --writable
        --token-file {write("token", "a-token-of-some-length")} --cors *
        --public-host sparql.example --allow-host 127.0.0.1:1 --log-requests
        --timeout 100 --memory 1G --query-memory 256M --temp-dir . --max-request 1M
        --max-connections 32 --max-queries 4 --threads 1 --client-timeout 100
        --grace 1 --quantum 10 --page-rows 1 --page-depth 1"""
    with served(*options.split()) as url:
        assert column(url, DOWNSTREAM) == WATERS
        service = f"SELECT ?n {{ SERVICE <{url}> {{ ?s <http://e/people> ?n }} }}"
        assert column("db", service) == ["443037"]


for check in [
    help_and_exit_codes,
    import_of_each_syntax,
    import_of_folders_and_compressed_files,
    import_options,
    query_formats,
    query_sources_and_options,
    planning,
    updates,
    export_and_upkeep,
    serving_and_the_smart_client,
]:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        check()
