"""Large writes take the import's way, and small imports that of an update."""

import os
import re
from pathlib import Path

import pytest

from tests.end_to_end.harness import serving, trivium, wait_until

UPDATE = {"Content-Type": "application/sparql-update"}
SIZE = 30_000


def triples(name, size=SIZE):
    return "".join(f'<e:s{i}> <e:{name}> "{name} {i}" .\n' for i in range(size))


def info(store, name):
    found = re.search(rf"(?m)^ *{name} +([\d,]+)", trivium("info", store).stdout)
    return int(found[1].replace(",", ""))


def is_packed(store):
    """Whether it has no delta, and is no larger than an import of the same."""
    copy = store.with_name(f"copy{len(os.listdir(store.parent))}")
    trivium("import", copy, "-", input=trivium("export", store).stdout)
    sizes = [info(each, "file") for each in (store, copy)]
    return info(store, "changed, not compacted") == 0 and sizes[0] <= sizes[1] * 1.1


@pytest.fixture
def large(tmp_path):
    trivium("import", tmp_path / "db", "-", "--graph=e:a", input=triples("a"))
    return tmp_path / "db"


@pytest.mark.parametrize(
    ("text", "inserted", "deleted"),
    [
        ("INSERT DATA { DATA }", SIZE, 0),
        ("LOAD <FILE>", SIZE, 0),
        ("INSERT { ?s <e:q> ?o } WHERE { GRAPH ?g { ?s ?p ?o } }", SIZE, 0),
        ("DELETE WHERE { GRAPH ?g { ?s ?p ?o } }", 0, SIZE),
        ("CLEAR ALL", 0, SIZE),
        ("DROP GRAPH <e:a>; INSERT DATA { DATA }", SIZE, SIZE),
        ("COPY <e:a> TO <e:b>", SIZE, 0),
        ("MOVE <e:a> TO DEFAULT", SIZE, SIZE),
        ("ADD <e:a> TO <e:b>; DELETE DATA { DATA }; CLEAR GRAPH <e:a>", SIZE, SIZE),
    ],
)
def test_a_large_update_leaves_a_packed_store(large, tmp_path, text, inserted, deleted):
    (tmp_path / "b.nt").write_text(triples("b"))
    text = text.replace("{ DATA }", f"{{ {triples('b')} }}")
    text = text.replace("FILE", str(tmp_path / "b.nt"))
    run = trivium("update", large, "--file", "-", input=text)
    assert run.stderr == f"{inserted:,} inserted, {deleted:,} deleted\n"
    assert is_packed(large)


def test_many_small_operations_are_one_large_change(large):
    text = "".join(f"INSERT DATA {{ {line} }};" for line in triples("b").splitlines())
    run = trivium("update", large, "--file", "-", input=text)
    assert run.stderr == f"{SIZE:,} inserted, 0 deleted\n"
    assert is_packed(large)


def test_a_few_long_literals_are_a_large_change(large):
    data = "".join(f'<e:s> <e:p> "{i:0500000}" .' for i in range(20))
    trivium(
        "update", large, "--memory=16M", "--file=-", input=f"INSERT DATA {{ {data} }}"
    )
    assert is_packed(large)


def test_repeated_puts_do_not_grow_the_store(large):
    with serving(large, "--writable") as server:
        for name in "bcd":
            response = server.request("PUT", "/store?graph=e:a", triples(name))
            assert response.data.startswith(b"30000 inserted, 30000 deleted")
            assert is_packed(large)
        assert server.request("DELETE", "/store?graph=e:a").status == 200
        assert is_packed(large)


def test_a_small_import_leaves_the_packed_data_alone(large):
    file = (large / "data.mdb").stat().st_ino
    run = trivium("import", large, "-", input=triples("b", 10) + "[] <e:p> [] .")
    assert "11 new, 30,011 now" in run.stderr
    assert (large / "data.mdb").stat().st_ino == file
    assert info(large, "changed, not compacted") == 11
    trivium("check", large)


def test_many_small_imports_end_in_a_compaction(large):
    for number in range(7):
        trivium("import", large, "-", input=triples(f"b{number}", 800))
    assert info(large, "statements") == SIZE + 5600
    assert is_packed(large)


def test_compact_gives_space_back_beside_an_idle_server(large):
    with serving(large, "--writable") as server:
        for verb in "INSERT", "DELETE":
            text = f"{verb} DATA {{ {triples('a', 900)} }}"
            assert server.request("POST", "/sparql", text, UPDATE).status == 200
        before = info(large, "file")
        assert not is_packed(large)
        assert f"from {before:,} to" in trivium("compact", large).stderr
        assert is_packed(large)
        maps = Path(f"/proc/{server.process.pid}/maps")
        wait_until(lambda: "data.mdb (deleted)" not in maps.read_text())
        assert server.request("GET", "/store?graph=e:a").data.count(b"\n") == SIZE


def test_a_server_outlives_a_write_that_passes_its_memory_limit(tmp_path):
    # Each subject has predicates of its own, which fills a table of the build.
    data = "".join(
        f"<e:{i}-{j}> <e:p{i}> 1; <e:p{j}> 1 .\n" for i in range(700) for j in range(i)
    )
    trivium("import", tmp_path / "db", "-", input="")
    statuses = set()
    for limit in 12, 24, 36, 42, 48:
        options = "--writable", f"--query-memory={limit}M"
        with serving(tmp_path / "db", *options) as server:
            kind = {"Content-Type": "text/turtle"}
            statuses.add(server.request("PUT", "/store?default", data, kind).status)
            assert server.get("ASK {}").status == 200
    assert 507 in statuses and statuses <= {200, 201, 204, 507}
