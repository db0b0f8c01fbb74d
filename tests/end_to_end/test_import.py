"""Files as people have them, and what becomes of them."""

import bz2
import gzip
import lzma
import os
import resource
import subprocess
from pathlib import Path

import pytest
import rdflib
from rdflib.compare import isomorphic

from tests.end_to_end.harness import BINARY, trivium, wait_until

LINES = ['<e:s> <e:p> "café €" .\n', '<e:s> <e:q> "x"^^<e:int> .\n']
NT = "".join(LINES)
TURTLE = '@prefix e: <e:> .\ne:s e:p "café €";\n  e:q "x"^^e:int .\n'
XML = """<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:e="e:" r:about="e:s"><e:p>café €</e:p><e:q r:datatype="e:int">x</e:q>
</r:Description>"""
MANY = "".join(f'<e:s{i}> <e:p> "{i * 7919}" .\n' for i in range(100_000))


def zstd(data):
    return subprocess.check_output(["zstd", "-c"], input=data)


PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress, "zst": zstd}


def load(folder, name, data, *options, status=0):
    (folder / name).write_bytes(data)
    return trivium("import", folder / "db", folder / name, *options, status=status)


def exported(store, *options):
    return sorted(trivium("export", store, *options).stdout.splitlines(keepends=True))


@pytest.mark.parametrize("text", [NT, TURTLE, XML], ids=["nt", "ttl", "xml"])
@pytest.mark.parametrize(
    "name", ["my data.NT", "a.ttl", "a.owl", "download", "a.nq.gz"]
)
def test_the_content_overrules_the_name(tmp_path, text, name):
    load(tmp_path, name, text.encode())
    assert exported(tmp_path / "db") == LINES


@pytest.mark.parametrize("text", [NT, TURTLE, XML], ids=["nt", "ttl", "xml"])
@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-le", "\n"),
        ("utf-16-be", "\r"),
        ("utf-32", "\n"),
    ],
)
def test_marked_encodings_and_line_ends(tmp_path, text, encoding, line_end):
    load(tmp_path, "a", text.strip().replace("\n", line_end).encode(encoding))
    assert exported(tmp_path / "db") == LINES


def test_a_code_page_must_be_named(tmp_path):
    data = NT.encode("cp1252")
    message = load(tmp_path, "a.nt", data, status=1).stderr
    assert "a.nt:1:17: expected UTF-8" in message
    assert "--encoding" in message
    wrong = load(tmp_path, "a.nt", data, "--encoding", "ascii", status=1).stderr
    assert "a.nt:1:17: expected ascii" in wrong
    load(tmp_path, "a.nt", data, "--encoding", "windows-1252")
    declared = '<?xml version="1.0" encoding="windows-1252"?>' + XML
    load(tmp_path, "a.rdf", declared.encode("cp1252"))
    assert exported(tmp_path / "db") == LINES


@pytest.mark.parametrize("extension", PACKERS)
def test_concatenated_streams_load_whole_and_cut_ones_not_at_all(tmp_path, extension):
    pack, data = PACKERS[extension], MANY.encode()
    packed = pack(data[:1001]) + pack(b"") + pack(data[1001:])
    flipped = packed[:-2000] + bytes(100) + packed[-1900:]
    name = f"a.nt.{extension}"
    for bad, cause in (packed[:-1], "cut short"), (b"", "cut short"), (flipped, ""):
        assert cause in load(tmp_path, name, bad, "--lenient", status=1).stderr
        assert not (tmp_path / "db").exists()
    assert "100,000 new" in load(tmp_path, "unnamed", packed).stderr
    with (tmp_path / "unnamed").open() as file:
        assert ": 0 new" in trivium("import", tmp_path / "db", "-", stdin=file).stderr


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\n<!-- x -->\n<!DOCTYPE HTML><title>404</title>", "an HTML page"),
        (gzip.compress(b"<html><body>Sign in"), "an HTML page"),
        (b'[ {\n "error": "no such file" } ]', "plain JSON"),
        (b"7z\xbc\xaf\x27\x1c", "7z"),
        (b"<e:s> <e:p> <e:o> .\n<http://e/a b> <e:p> <e:o> .\n", "a.nt.gz:2:12: "),
        (b"<e:s> <e:p> <relative> .\n", "absolute IRI"),
        ((MANY + '<e:s> <e:p> "5" <e:int> .').encode(), ":100001:17: expected '.'"),
    ],
    ids=range(7),
)
def test_what_is_no_rdf_is_named(tmp_path, data, cause):
    assert cause in load(tmp_path, "a.nt.gz", data, status=1).stderr


def test_a_folder_gives_its_rdf_files_each_with_its_own_blank_nodes(tmp_path):
    for name in "a.ttl", "deep/b.NT", ".git/c.nt", "README":
        path = tmp_path / "in" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("_:b <e:p> <e:o> .")
    (tmp_path / "in/latest").symlink_to("deep")
    rejects = "--lenient", "--rejects", tmp_path / "in/deep/b.NT"
    refusal = trivium("import", tmp_path / "db", tmp_path / "in", *rejects, status=1)
    assert "both an input" in refusal.stderr
    summary = trivium("import", tmp_path / "db", tmp_path / "in").stderr
    assert ": 2 new" in summary
    assert "README" in summary


def test_lenient_counts_and_keeps_what_it_skips(tmp_path):
    bad = "<e:a b> <e:p> <e:o> .\n"
    summary = load(tmp_path, "a.nt", (bad + MANY + bad).encode(), "--lenient").stderr
    assert "100,000 new" in summary
    assert "Skipped 2 bad statements" in summary
    rejects = (tmp_path / "db.rejects").read_text()
    assert "a.nt:1:5: " in rejects
    assert "a.nt:100002:5: " in rejects
    mended = rejects.replace("a b", "ab").encode()
    assert ": 1 new" in load(tmp_path, "mended", mended).stderr
    assert "every" in load(tmp_path, "b.nt", bad.encode(), "--lenient", status=1).stderr


def test_a_killed_first_import_is_cleared_by_the_next(tmp_path):
    command = [BINARY, "import", tmp_path / "db", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        process.stdin.write(MANY.encode())
        process.stdin.flush()
        wait_until((tmp_path / "db.partial/data.mdb").exists)
        process.kill()
    trivium("import", tmp_path / "db", "-", input=NT)
    assert os.listdir(tmp_path) == ["db"]
    assert exported(tmp_path / "db") == LINES


def test_no_room_leaves_the_store_whole(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_500_000, 1_500_000))

    trivium("import", tmp_path, "-", input=NT)
    run = trivium("import", tmp_path, "-", input=MANY, status=1, preexec_fn=limit)
    assert "cannot write" in run.stderr
    assert exported(tmp_path) == LINES
    assert "100,002 now" in trivium("import", tmp_path, "-", input=MANY).stderr


@pytest.mark.parametrize("form", ["nq", "trig"])
def test_export_and_import_give_the_same_dataset(tmp_path, form):
    data = """PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        <e:s> a <e:C>; <e:p> 01, 1, 1.0e0, "x"^^xsd:integer, "a\\n\\"\\u0000"@EN-gb,
        true . <e:g> { <e:s> <e:p> 1, 2 } <e:h> { <e:s> <e:p> 1 }"""
    trivium("import", tmp_path / "a", "-", input=data)
    text = trivium("export", tmp_path / "a", "--format", form).stdout
    trivium("import", tmp_path / "b", "-", input=text)
    assert exported(tmp_path / "a") == exported(tmp_path / "b")
    assert len(exported(tmp_path / "b")) == 10


def test_export_of_triples_loses_no_graph_in_silence(tmp_path):
    trivium("import", tmp_path, "-", input=NT + "<e:a> <e:b> <e:c> <e:g> .")
    assert (
        "named graphs" in trivium("export", tmp_path, "--format", "nt", status=1).stderr
    )
    assert exported(tmp_path, "--graph", "default", "--format", "nt") == LINES
    assert exported(tmp_path, "--graph", "e:g") == ["<e:a> <e:b> <e:c> .\n"]
    assert "<e:x>" in trivium("export", tmp_path, "--graph", "e:x", status=1).stderr
    info = [line.split() for line in trivium("info", tmp_path).stdout.splitlines()]
    for line in ["statements", "3"], ["named", "graphs", "1"], ["1", "<e:b>"]:
        assert line in info


def test_the_turtle_of_lv2_loads_as_rdflib_reads_it(tmp_path):
    paths = sorted(Path("/usr/lib/lv2").glob("*/*.ttl"))
    assert len(paths) > 50, "install Debian's lv2-dev"
    expected = rdflib.Graph()
    for path in paths:
        expected.parse(path)
    trivium("import", tmp_path / "all", *paths)
    assert len(exported(tmp_path / "all")) == len(expected)
    core = Path("/usr/lib/lv2/core.lv2/lv2core.ttl")
    trivium("import", tmp_path / "core", core)
    text = trivium("export", tmp_path / "core", "--format", "ttl").stdout
    assert isomorphic(rdflib.Graph().parse(data=text), rdflib.Graph().parse(core))


@pytest.mark.parametrize(
    ("form", "parser"), [("nt", "nt"), ("ttl", "turtle"), ("rdfxml", "xml")]
)
def test_rdflib_reads_an_export_of_rare_names(tmp_path, form, parser):
    data = '_:ț <http://e/prețul> "a\\r\\n\\t]]>\\u0085 "@ro, _:a.b .'
    trivium("import", tmp_path, "-", input=data)
    text = trivium("export", tmp_path, "--format", form).stdout
    expected = rdflib.Graph().parse(data=data)
    assert isomorphic(rdflib.Graph().parse(data=text, format=parser), expected)


def test_rdf_xml_with_a_name_of_the_fifth_edition_reads_back(tmp_path):
    line = '<e:s> <http://e/preț> "5" .\n'
    trivium("import", tmp_path / "a", "-", input=line)
    text = trivium("export", tmp_path / "a", "--format", "rdfxml").stdout
    load(tmp_path, "a.rdf", text.encode())
    assert exported(tmp_path / "db") == [line]


def test_the_rejects_of_rdf_xml_can_be_mended(tmp_path):
    data = XML.replace("<e:p>", '<e:p xml:lang="site.org">').encode()
    assert "Skipped 1 bad" in load(tmp_path, "a.rdf", data, "--lenient").stderr
    assert exported(tmp_path / "db") == LINES[1:]
    rejects = (tmp_path / "db.rejects").read_text()
    assert "a.rdf:2:29: expected a language tag" in rejects
    load(tmp_path, "mended", rejects.replace("@site.org", "").encode())
    assert exported(tmp_path / "db") == LINES
