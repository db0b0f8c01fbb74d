"""Stores that version 0.1 has written, whose literals are in the order of text."""

import gzip
import os
import random
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from tests.end_to_end.harness import BINARY, ROOT, lines, run_or_kill, trivium

FIXTURES = ROOT / "tests/end_to_end/format_1"
LABELS = "SELECT ?s ?l { ?s <e:label> ?l }"
# values.mdb.gz has these numbers, of which 2 is in the delta, and a string. It has
# "x"@en-US for a, b and c in three spellings, and "y"@en for a and d in two.
VALUES = {
    "SELECT ?s { ?s <e:n> ?n } ORDER BY ?n": "dfbcae",
    "SELECT ?s { ?s <e:n> ?n } ORDER BY DESC(?n) LIMIT 3": "eac",
    "SELECT ?s { ?s <e:n> ?n FILTER(?n >= 2 && ?n < 10) } ORDER BY ?s": "bcf",
    "SELECT ?s { ?s <e:n> ?m { SELECT (MIN(?n) AS ?m) { [] <e:n> ?n } } }": "d",
    'SELECT ?s { ?s <e:n> ?n FILTER STRSTARTS(?n, "te") }': "e",
    'SELECT DISTINCT ?s { ?s <e:label> "x"@en-us } ORDER BY ?s': "abc",
    'SELECT ?s { ?s <e:label> ?l FILTER(?l = "y"@En) } ORDER BY ?s': "ad",
}


def unpack(name, store):
    store.mkdir()
    (store / "data.mdb").write_bytes(gzip.decompress((FIXTURES / name).read_bytes()))
    return store


def version_of(store):
    return int(re.search(r"format version +(\d+)", trivium("info", store).stdout)[1])


def subjects(text):
    return "".join(re.findall(r"<e:(\w)>", text))


def check_values(store):
    trivium("check", store)
    for query, expected in VALUES.items():
        assert subjects(trivium("query", store, query).stdout) == expected, query


@pytest.fixture
def values(tmp_path):
    return unpack("values.mdb.gz", tmp_path / "db")


def test_it_opens_whole_and_a_compaction_makes_it_format_2(tmp_path):
    store = unpack("data.mdb.gz", tmp_path / "db")
    expected = sorted((FIXTURES / "contents.nq").read_text().splitlines())
    for command, version in ("check", 1), ("compact", 2), ("check", 2):
        trivium(command, store)
        assert version_of(store) == version
        assert sorted(trivium("export", store).stdout.splitlines()) == expected
        query = "SELECT ?g { GRAPH ?g { <e:n0> <e:next>+ <e:added> } }"
        assert trivium("query", store, query).stdout.split() == ["?g", "<e:line>"]


def test_queries_by_value_are_right_and_leave_it_unchanged(values):
    before = (values / "data.mdb").read_bytes()
    check_values(values)
    assert hash((values / "data.mdb").read_bytes()) == hash(before)
    trivium("compact", values)
    check_values(values)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can be two users")
def test_it_opens_for_a_user_who_may_not_write():
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        store = unpack("values.mdb.gz", Path(name) / "db")
        binary = shutil.copy(BINARY, name)
        for query, expected in VALUES.items():
            line = binary, "query", store, query
            output = subprocess.check_output(line, user=65534, text=True)
            assert subjects(output) == expected
        assert os.listdir(store) == ["data.mdb"]


def test_a_small_update_keeps_format_1_and_an_import_ends_it(values):
    trivium("update", values, "INSERT DATA { <e:g> <e:other> 3 }")
    assert version_of(values) == 1
    trivium("import", values, "-", input="<e:h> <e:other> <e:i> .")
    assert version_of(values) == 2
    check_values(values)
    assert len(lines(values, "SELECT ?s { ?s <e:other> ?o }")) == 3


def test_the_spellings_of_a_language_tag_become_one_term(values):
    assert len(lines(values, LABELS)) == 1 + 6
    trivium("compact", values)
    rows = [row.split("\t") for row in lines(values, LABELS)[:-1]]
    assert subjects("".join(subject for subject, _ in rows)) == "aabcd"
    spellings = {label for _, label in rows}
    assert sorted(label.lower() for label in spellings) == ['"x"@en-us', '"y"@en']


@pytest.mark.parametrize(
    ("update", "left"),
    [
        ("DELETE WHERE { <e:d> <e:label> ?l }", "aabcc"),
        ('DELETE DATA { <e:d> <e:label> "y"@en }', "aabcc"),
        ('DELETE DATA { <e:c> <e:label> "x"@en-us }', "aabd"),
        ("DELETE WHERE { ?s <e:label> ?l }", ""),
    ],
)
def test_each_spelling_can_be_deleted(values, update, left):
    trivium("update", values, update)
    assert subjects("".join(lines(values, LABELS))) == left
    trivium("check", values)


def test_a_kill_leaves_either_format_whole(tmp_path):
    first = unpack("values.mdb.gz", tmp_path / "first")
    for part in range(8):  # Each is small enough for the delta.
        rows = "".join(f"<e:more> <e:m> {part * 500 + i} . " for i in range(500))
        trivium("update", first, f"INSERT DATA {{ {rows} }}")
    assert version_of(first) == 1
    timed = shutil.copytree(first, tmp_path / "timed")
    start = time.monotonic()
    trivium("compact", timed)
    span = time.monotonic() - start  # So that kills fall within the command.
    seeded = random.Random(1)
    for number in range(int(os.environ.get("TRIVIUM_KILLS", "12"))):
        store = shutil.copytree(first, tmp_path / str(number))
        ended = run_or_kill(seeded.uniform(0, 1.2 * span), "compact", store)
        assert version_of(store) in ([2] if ended else [1, 2])
        check_values(store)
        total = lines(store, "SELECT (STR(SUM(?m)) AS ?sum) { <e:more> <e:m> ?m }")
        assert total == [f'"{sum(range(4000))}"', "?sum"]
        shutil.rmtree(store)
