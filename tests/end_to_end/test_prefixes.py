import json

import pytest
from rdflib import Dataset

from tests.end_to_end.harness import lines, trivium

DATA = "PREFIX ex: <http://e/> ex:a ex:p ex:b ."


def listed(store):
    return trivium("prefixes", store).stdout.splitlines()


@pytest.mark.parametrize(
    "text",
    [
        DATA,
        "@prefix ex: <http://e/> . @prefix ex: <u:later> . <http://e/a> a 1 .",
        '{"@context": {"ex": "http://e/", "name": "u:name"}, "@id": "ex:a", "name": 1}',
        '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://e/"'
        ' xmlns:_x="u:"><ex:T r:about="http://e/a"/></r:RDF>',
    ],
)
def test_a_file_leaves_its_prefixes(tmp_path, text):
    store = tmp_path / "db"
    trivium("import", store, "-", input=text)
    own = [line for line in listed(store) if not line.startswith("PREFIX r:")]
    assert own == ["PREFIX ex: <http://e/>"]
    assert lines(store, "ASK { ex:a ?p ?o FILTER(xsd:integer('1') = 1) }") == ["true"]


def test_the_first_holds_through_every_kind_of_write(tmp_path):
    store, files = tmp_path / "db", [tmp_path / f"{i}.ttl" for i in range(4)]
    for i, file in enumerate(files):
        many = "".join(f"ex:s ex:p {n} .\n" for n in range(30_000))
        file.write_text(f"PREFIX ex: <u:{i}> PREFIX n{i}: <u:n> {many}")
    trivium("import", store, *files[:2])
    trivium("update", store, f"LOAD <{files[2]}> ; INSERT DATA {{ ex:x n0:p 1 }}")
    trivium("update", store, f"LOAD <{files[3]}> ; nonsense", status=1)
    trivium("compact", store)
    trivium("index", store, "--text")
    trivium("backup", store, tmp_path / "copy")
    trivium("check", tmp_path / "copy")
    assert listed(tmp_path / "copy") == [
        "PREFIX ex: <u:0>",
        *(f"PREFIX n{i}: <u:n>" for i in range(3)),
    ]
    assert lines(store, "ASK { <u:0x> <u:np> 1 }") == ["true"]


def test_editing(empty):
    trivium(
        "prefixes", empty, "--add", "a=u:a?b=", "--add", "rdf:=<u:r>", "--add", "=u:"
    )
    trivium("prefixes", empty, "--remove", "a:")
    for wrong in (
        ["--add=1a=u:"],
        ["--add=b=relative"],
        ["--add=b=u:>a"],
        ["--remove=z"],
    ):
        trivium("prefixes", empty, "--add=c=u:c", *wrong, status=1)
    assert listed(empty) == ["PREFIX : <u:>", "PREFIX rdf: <u:r>"]
    query = "SELECT (rdf:x AS ?a) (:y AS ?b) {}"
    assert lines(empty, query)[0] == "<u:rx>\t<u:y>"
    assert lines(empty, "PREFIX rdf: <u:own>" + query)[0] == "<u:ownx>\t<u:y>"


def test_damage_is_found(empty):
    trivium("prefixes", empty, "--add", "ex=http://damaged.example/")
    file = empty / "data.mdb"
    file.write_bytes(file.read_bytes().replace(b"damaged.example", b"changed.example"))
    assert "prefixes do not match" in trivium("check", empty, status=1).stderr


def test_turtle_and_tables_are_shortened():
    data = DATA + ' ex:a a <http://www.w3.org/2002/07/owl#Thing> ; ex:q "1"^^ex:t, 1 .'
    turtle = trivium("query", "-", "DESCRIBE ex:a", "--format=ttl", input=data).stdout
    assert turtle.startswith(
        "@prefix ex: <http://e/> .\n"
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\nex:a "
    )
    assert '"1"^^ex:t' in turtle
    assert "a owl:Thing" in turtle
    query = "PREFIX own: <http://e/> SELECT ?o { ex:a ex:p ?o }"
    table = trivium(
        "query", "-", query.replace("ex:", "own:"), "--format=table", input=data
    )
    assert "own:b" in table.stdout
    assert "<http://e/b>" in trivium("query", "-", query, input=data).stdout


def test_what_is_shortened_reads_back(tmp_path):
    ends = ["", "a.b", "a.", ".a", "-a", "1", "a/b", "a%20", "é", "a:b", "GO_1", "a#"]
    data = "PREFIX ex: <http://e/> PREFIX go: <http://e/GO_> PREFIX late: <u:late/>"
    data += "".join(f'<http://e/{x}> ex:p "x"^^<http://e/{x}> .' for x in ends)
    many = "".join(f"ex:s ex:p {n} ." for n in range(4000))
    data += f"ex:g {{ {many} late:s late:p 1 . late:t ex:p 2 }}"
    trivium("import", tmp_path / "db", "-", input=data)
    trig = trivium("export", tmp_path / "db", "--format=trig").stdout
    assert trig.index("@prefix late:") > trig.index("ex:g {") > trig.index("go:1 ")
    quads = trivium("export", tmp_path / "db").stdout
    trivium("import", tmp_path / "again", "-", input=trig)
    assert trivium("export", tmp_path / "again").stdout == quads
    assert len(list(Dataset().parse(data=trig, format="trig"))) == quads.count("\n")


def test_a_server_and_its_clients_know_them(writable):
    turtle = {"Content-Type": "text/turtle"}
    assert writable.request("PUT", "/store?default", DATA, turtle).status == 200
    known = json.loads(writable.request("GET", "/prefixes").data)
    assert known["ex"] == "http://e/"
    assert known["owl"] == "http://www.w3.org/2002/07/owl#"
    assert b"ex:a ex:p ex:b" in writable.request("GET", "/store?default").data
    trivium("update", writable.url, "INSERT DATA { ex:b rdfs:label 1 }")
    assert lines(writable.url, "SELECT ?n { ex:a ex:p/rdfs:label ?n }") == ["1", "?n"]
    error = trivium("query", writable.url, "ASK { no:a ?p ?o }", status=1).stderr
    assert "the prefix 'no:' is not declared" in error
