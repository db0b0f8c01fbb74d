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

from tests.end_to_end.harness import BINARY, ROOT, Server, run_or_kill, serving, trivium

UPDATE = {"Content-Type": "application/sparql-update"}
BATCHES = "SELECT ?b (COUNT(*) AS ?n) { ?s ?b ?o } GROUP BY ?b"
SMALL, LARGE = 300, 8000  # Batches for the delta, and for a rebuild.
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


def kill_updates(store, name, size, delay):
    """Each update adds a batch and deletes the one before. Returns the last states."""
    command = [BINARY, "serve", store, "--port", "0", "--writable"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        server = Server(process)
        threading.Timer(delay, process.kill).start()
        acknowledged = set()
        for number in range(1_000_000):
            text = f"INSERT DATA {{ {batch(f'{name}-{number}', size)} }};"
            text += f"DELETE WHERE {{ ?s <e:{name}-{number - 1}/{size}> ?o }}"
            try:
                response = server.request("POST", "/sparql", text, UPDATE)
            except (OSError, http.client.HTTPException):
                return [acknowledged, {f"{name}-{number}"}]
            assert response.status == 200
            acknowledged = {f"{name}-{number}"}
    raise AssertionError("the server was never killed")


def test_a_kill_loses_nothing_acknowledged_and_leaves_nothing_half_done(tmp_path):
    store, file = tmp_path / "db", tmp_path / "batch.nt"
    trivium("import", store, "-", input=batch("first", 100_000))
    file.write_text(batch("second", LARGE))
    start = time.monotonic()
    trivium("import", store, file)
    span = time.monotonic() - start  # So that kills fall within the commands.
    seeded, present = random.Random(1), {"first", "second"}
    kills, rounds = 0, 0
    while kills < int(os.environ.get("TRIVIUM_KILLS", "12")):
        name, delay = f"r{rounds}", seeded.uniform(0, 1.2 * span)
        size = SMALL if rounds // 4 % 3 == 1 else LARGE
        ended, allowed = False, [present]
        if rounds % 4 == 0:
            allowed = [present | s for s in kill_updates(store, name, size, 3 * delay)]
        elif rounds % 4 == 1:
            for verb in "INSERT", "DELETE":  # So that there is something to do.
                trivium("update", store, f"{verb} DATA {{ {batch(name, 1)} }}")
            ended = run_or_kill(delay, "compact", store)
        else:
            file.write_text(batch(name, size))
            line, after = ["import", store, file], present | {name}
            if rounds % 4 == 3:
                others = "FILTER(?p != <e:first/100000>)"
                text = f"DELETE {{ ?s ?p ?o }} WHERE {{ ?s ?p ?o {others} }};"
                text += f"LOAD <{file}>"
                line, after = ["update", store, text], {"first", name}
            ended = run_or_kill(delay, *line)
            allowed = [after] if ended else [present, after]
        present = whole_batches(store)
        assert present in allowed
        assert not list(store.glob("*.next-*"))
        kills, rounds = kills + (not ended), rounds + 1


def test_a_limit_on_files_fails_each_write_and_loses_nothing(tmp_path):
    trivium("import", tmp_path, "-", input=batch("a", 50_000))
    trivium("update", tmp_path, f"INSERT DATA {{ {batch('b', 100)} }}")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

    large = f"INSERT DATA {{ {batch('c', LARGE)} }}"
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
def disk(tmp_path):
    """A file system of 8 MiB."""
    script = 'mount -t tmpfs -o size=8m none "$0" && echo && read -r _'
    line = ["unshare", "-Urm", "sh", "-c", script, tmp_path]
    with subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as owner:
        assert owner.stdout.readline()
        yield Path(f"/proc/{owner.pid}/root{tmp_path}")


def fill(disk, room):
    (disk / "filler").unlink(missing_ok=True)
    with (disk / "filler").open("wb") as filler:
        os.posix_fallocate(filler.fileno(), 0, shutil.disk_usage(disk).free - room)


def test_a_full_disk_loses_nothing_and_keeps_the_store_readable(disk):
    store = disk / "db"
    trivium("import", store, "-", input=batch("a", 20_000))
    present, outcomes = {"a"}, set()
    with serving(store, "--writable") as server:
        for room in 0, 8_192, 100_000, 400_000, 700_000, 1_000_000, 2_500_000:
            for size in SMALL, LARGE:
                name = f"r{room}-{size}"
                fill(disk, room)
                response = server.request("POST", "/store?default", batch(name, size))
                if response.status == 200:
                    present.add(name)
                else:
                    assert b"No space left" in response.data
                outcomes.add((size, response.status == 200))
                assert whole_batches(store) == present
            fill(disk, room)
            run = subprocess.run(
                [BINARY, "compact", store], capture_output=True, check=False
            )
            assert run.returncode == 0 or b"No space left" in run.stderr
            assert whole_batches(store) == present
            answer = server.get(BATCHES, "text/csv").data
            assert len(answer.split()) == 1 + len(present)
    assert len(outcomes) == 4
    # A backup has no table of readers yet, and then there is no room for one.
    (disk / "filler").unlink()
    trivium("backup", store, disk / "copy")
    fill(disk, 0)
    assert whole_batches(disk / "copy") == present


@pytest.fixture
def old(tmp_path):
    """A store of format version 1, with a delta and named graphs."""
    (tmp_path / "old").mkdir()
    data = gzip.decompress((FIXTURE / "data.mdb.gz").read_bytes())
    (tmp_path / "old/data.mdb").write_bytes(data)
    return tmp_path / "old"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[: len(data) // 2], "truncated"),
        (lambda data: data[:100], "not a Trivium store"),
        (lambda data: b"", "empty"),
        (lambda data: b"SQLite format 3" * 9999, "not a Trivium store"),
        (lambda data: data.replace(b"manifest\1", b"manifest\3"), "format version 3"),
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
