"""How the command helps with what was mistyped."""

import pty
import subprocess

import pytest

from tests.end_to_end.harness import BINARY, PATIENCE, trivium

TRIPLE = "<e:s> <e:p> <e:o> .\n"


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("improt db a.nt", "import"),
        ("--verison", "--version"),
        ("query db ASK{} --formt csv", "--format"),
        ("serve db --timout=3", "--timeout"),
        ("query db ASK{} --format cvs", "csv"),
        ("export db --format turtel", "turtle"),
        ("query db ASK{} --dialect wikdata", "wikidata"),
        ("frobnicate", None),
        ("import db a.nt --format cvs", None),
        ("query db ASK{} --inference turtle", None),
    ],
)
def test_a_slip_gets_a_suggestion(line, meant, tmp_path):
    said = trivium(*line.split(), status=2, cwd=tmp_path).stderr.splitlines()
    suggestions = [x for x in said if x.startswith("Did you mean")]
    assert suggestions == ([f"Did you mean {meant}?"] if meant else [])


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("Turtle", "ttl"),
        ("N-Triples", "nt"),
        ("nquads", "nq"),
        ("json-ld", "jsonld"),
        ("rdf", "rdfxml"),
    ],
)
def test_formats_have_longer_names(name, short, tmp_path):
    trivium("import", tmp_path / "a", "-", input=TRIPLE)
    for command in ["export"], ["query", "CONSTRUCT WHERE { ?s ?p ?o }"]:
        command.insert(1, tmp_path / "a")
        written = trivium(*command, "--format", name).stdout
        assert written == trivium(*command, "--format", short).stdout
    trivium("import", tmp_path / "b", "-", "--format", name, input=written)
    assert trivium("export", tmp_path / "b").stdout == TRIPLE


def shown(*arguments, **options):
    return trivium(*arguments, status=1, **options).stderr.splitlines()[1:]


@pytest.mark.parametrize(
    ("query", "line", "indent"),
    [
        ("ASK { ?s ?p }", "ASK { ?s ?p }", 12),
        ("ASK {", "ASK {", 5),
        ("ASK {\r\n\t?s ?p ;\r\n}", " ?s ?p ;", 7),
        ('ASK { "日本" ?p }', 'ASK { "日本" ?p }', 16),
        (r"ASK { ?\u00e9 ?p }", r"ASK { ?\u00e9 ?p }", 17),
        ("ASK { '\x1b[2J' ?p }", r"ASK { '\u001B[2J' ?p }", 21),
        ("ASK { ?s no:p 1 }", "ASK { ?s no:p 1 }", 9),
        (
            f"ASK {{ ?s ?p '{'é' * 99}' ! '{'ü' * 99}' }}",
            f"...{'é' * 46}' ! '{'ü' * 21}...",
            51,
        ),
    ],
)
def test_a_caret_points_at_the_fault(query, line, indent):
    assert shown("query", "-", query, input="") == [f"  {line}", f"  {' ' * indent}^"]


def test_an_update_is_read_again_for_its_line(tmp_path):
    trivium("import", tmp_path / "db", "-", input="")
    text = "INSERT DATA {\n" + TRIPLE * 5000 + "<e:s> 1 }"
    file = tmp_path / "change.ru"
    file.write_text(text, encoding="utf-16")
    update = "update", tmp_path / "db"
    expected = ["  <e:s> 1 }", "        ^"]
    assert shown(*update, "--file", file) == shown(*update, text) == expected
    for pipe in "-", "/dev/stdin":
        assert shown(*update, "--file", pipe, input=text) == []


def test_a_terminal_is_told_the_consoles_url(store):
    screen, terminal = pty.openpty()
    command = [BINARY, "serve", store, "--port=0"]
    with (
        open(screen) as reader,
        open(terminal, "w") as writer,
        subprocess.Popen(command, stderr=writer) as server,
    ):
        try:
            root = reader.readline().split()[-1].removesuffix("sparql")
            assert reader.readline() == f"The console is at {root}\n"
        finally:
            server.terminate()
            server.wait(PATIENCE)
