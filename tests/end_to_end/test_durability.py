"""Kills, full disks and damage. TRIVIUM_KILLS sets the number of kills."""

import gzip
import http.client
import os
import random
import resource
import shutil
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import pytest

from tests.end_to_end.harness import BINARY, ROOT, Server, serving, trivium

UPDATE = {"Content-Type": "application/sparql-update"}
BATCHES = "SELECT ?b (COUNT(*) AS ?n) { ?s ?b ?o } GROUP BY ?b"
FIXTURE = ROOT / "tests/end_to_end/format_1"


def batch(name, size):
    """Statements that come together or not at all, and tell how many they are."""
    return "".join(f'<e:s{i}> <e:{name}/{size}> "{name} {i}" .\n' for i in range(size))


def whole_batches(store):
    trivium("check", store)
    rows = trivium("query", store, BATCHES, "--format", "csv").stdout.split()[1:]
    names = set()
    for row in rows:
        iri, count = row.split(",")
        name, size = iri.removeprefix("e:").split("/")
        assert count == size, f"batch {name} is half done"
        names.add(name)
    return names


def kill_updates(store, name, delay):
    """Each update adds a batch and deletes the one before. Returns the last states."""
    command = [BINARY, "serve", store, "--port", "0", "--writable"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        server = Server(process)
        threading.Timer(delay, process.kill).start()
        acknowledged = set()
        for number in range(1_000_000):
            text = f"INSERT DATA {{ {batch(f'{name}-{number}', 300)} }};"
            text += f"DELETE WHERE {{ ?s <e:{name}-{number - 1}/300> ?o }}"
            try:
                response = server.request("POST", "/sparql", text, UPDATE)
            except (OSError, http.client.HTTPException):
                return [acknowledged, {f"{name}-{number}"}]
            assert response.status == 200
            acknowledged = {f"{name}-{number}"}
    raise AssertionError("the server was never killed")


def run_or_kill(delay, *arguments):
    """Says whether the command came to its end."""
    with subprocess.Popen([BINARY, *arguments], stderr=subprocess.DEVNULL) as process:
        try:
            assert process.wait(delay) == 0
        except subprocess.TimeoutExpired:
            process.kill()
            return False
    return True


def test_a_kill_loses_nothing_acknowledged_and_leaves_nothing_half_done(tmp_path):
    store, file = tmp_path / "db", tmp_path / "batch.nt"
    trivium("import", store, "-", input=batch("first", 150_000))
    start = time.monotonic()
    trivium("import", store, "-", input="")
    span = time.monotonic() - start  # So that kills fall within the commands.
    seeded, present = random.Random(1), {"first"}
    kills, rounds = 0, 0
    while kills < int(os.environ.get("TRIVIUM_KILLS", "9")):
        name, delay = f"r{rounds}", seeded.uniform(0, 1.2 * span)
        ended = False
        if rounds % 3 == 0:
            allowed = kill_updates(store, name, 3 * delay)
        elif rounds % 3 == 1:
            ended, allowed = run_or_kill(delay, "compact", store), [set()]
        else:
            file.write_text(batch(name, 500))
            ended = run_or_kill(delay, "import", store, file)
            allowed = [{name}] if ended else [set(), {name}]
        now = whole_batches(store)
        assert now in [present | added for added in allowed]
        present, kills, rounds = now, kills + (not ended), rounds + 1


def test_a_full_disk_fails_each_write_and_loses_nothing(tmp_path):
    trivium("import", tmp_path, "-", input=batch("a", 50_000))
    trivium("update", tmp_path, f"INSERT DATA {{ {batch('b', 100)} }}")
    room = (tmp_path / "data.mdb").stat().st_size + 100_000

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    large = f"INSERT DATA {{ {batch('c', 4000)} }}"
    for line, text in [
        (["update", tmp_path, "--file", "-"], large),
        (["import", tmp_path, "-"], batch("c", 10)),
        (["compact", tmp_path], ""),
    ]:
        run = trivium(*line, input=text, status=1, preexec_fn=limit)
        assert "cannot write" in run.stderr
        assert whole_batches(tmp_path) == {"a", "b"}
    trivium("update", tmp_path, "--file", "-", input=large)
    assert whole_batches(tmp_path) == {"a", "b", "c"}


@pytest.fixture
def old(tmp_path):
    """A store of format version 1, with a delta and named graphs."""
    (tmp_path / "old").mkdir()
    data = gzip.decompress((FIXTURE / "data.mdb.gz").read_bytes())
    (tmp_path / "old/data.mdb").write_bytes(data)
    return tmp_path / "old"


def test_a_store_of_format_1_opens_whole(old):
    expected = sorted((FIXTURE / "contents.nq").read_text().splitlines())
    for command in "check", "compact", "check":
        trivium(command, old)
        assert sorted(trivium("export", old).stdout.splitlines()) == expected
        query = "SELECT ?g { GRAPH ?g { <e:n0> <e:next>+ <e:added> } }"
        assert trivium("query", old, query).stdout.split() == ["?g", "<e:line>"]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[: len(data) // 2], "truncated"),
        (lambda data: data[:100], "not a Trivium store"),
        (lambda data: b"", "empty"),
        (lambda data: b"SQLite format 3" * 9999, "not a Trivium store"),
        (lambda data: data.replace(b"manifest\1", b"manifest\2"), "format version 2"),
        (lambda data: data.replace(b"in the base", b"in the case"), "checksum"),
        (lambda data: data.replace(b"in the delta", b"in the welta"), "checksum"),
    ],
)
def test_damage_is_named_and_the_file_left_untouched(old, damage, cause):
    data = damage((old / "data.mdb").read_bytes())
    (old / "data.mdb").write_bytes(data)
    for line in ["check", old], ["import", old, "-"], ["backup", old, old.parent / "b"]:
        assert cause in trivium(*line, input="", status=1).stderr
        assert hash((old / "data.mdb").read_bytes()) == hash(data)
    assert os.listdir(old.parent) == ["old"]


def test_a_backup_of_a_live_store_is_a_store(old, tmp_path):
    with serving(old, "--writable") as server:
        server.request("POST", "/sparql", "DROP DEFAULT", UPDATE)
        trivium("backup", old, tmp_path / "copy")
        expected = trivium("export", old).stdout
        server.request("POST", "/sparql", "DROP ALL", UPDATE)
    assert "exists" in trivium("backup", old, tmp_path / "copy", status=1).stderr
    trivium("check", tmp_path / "copy")
    assert trivium("export", tmp_path / "copy").stdout == expected != ""


def test_a_store_that_may_not_be_written_can_be_read(old):
    # Root may write anything, and others may not enter pytest's folders.
    user = {"user": 65534} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        binary = shutil.copy(BINARY, folder)
        Path(shutil.copy(old / "data.mdb", folder)).chmod(0o444)
        folder.chmod(0o555)
        options = {"executable": binary, **user}
        assert (
            trivium("query", folder, "ASK { ?s ?p ?o }", **options).stdout == "true\n"
        )
        refusal = trivium("update", folder, "CLEAR ALL", status=1, **options).stderr
        assert "cannot write" in refusal
