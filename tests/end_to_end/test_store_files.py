"""A store whose files change under a server, or that other processes share."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from tests.end_to_end.harness import (
    BINARY,
    PATIENCE,
    ROOT,
    Server,
    serving,
    target,
    trivium,
    wait_until,
)

UPDATE = {"Content-Type": "application/sparql-update"}
NAMES = "SELECT ?o { <e:s> <e:name> ?o } ORDER BY ?o"
NOBODY = 65534
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can be two users")


def make(store, name, filler=0):
    text = "".join(f"<e:s> <e:p> {i} .\n" for i in range(filler))
    trivium("import", store, "-", input=f'{text}<e:s> <e:name> "{name}" .')
    return store


def insertion(name):
    return f'INSERT DATA {{ <e:s> <e:name> "{name}" }}'


def insert(server, name):
    return server.request("POST", "/sparql", insertion(name), UPDATE)


def served(server):
    response = server.get(NAMES, "text/csv")
    assert response.status == 200, response.data
    return response.data.decode().split()[1:]


def stored(store):
    trivium("check", store)
    return trivium("query", store, NAMES, "--format=csv").stdout.split()[1:]


def import_anew(store, other):
    shutil.rmtree(store)
    trivium("import", store, "-", input=trivium("export", other).stdout)


def swap_directories(store, other):
    store.rename(store.with_name("old"))
    other.rename(store)


def rename_data(store, other):
    (other / "data.mdb").rename(store / "data.mdb")


def rename_all(store, other):
    for file in sorted(other.iterdir()):
        file.rename(store / file.name)


def overwrite_data(store, other):
    shutil.copyfile(other / "data.mdb", store / "data.mdb")


def overwrite_all(store, other):
    shutil.copytree(other, store, dirs_exist_ok=True)


@contextmanager
def paused(server):
    """A file that is being overwritten must not be read at that very moment."""
    server.process.send_signal(signal.SIGSTOP)
    stat = Path(f"/proc/{server.process.pid}/stat")
    wait_until(lambda: stat.read_text().split()[2] == "T")
    yield
    server.process.send_signal(signal.SIGCONT)


REPLACEMENTS = [
    import_anew,
    swap_directories,
    rename_data,
    rename_all,
    overwrite_data,
    overwrite_all,
]


@pytest.mark.parametrize("updates", [0, 1, 2])
@pytest.mark.parametrize("replace", REPLACEMENTS)
def test_a_server_moves_on_to_files_that_replace_its_own(tmp_path, replace, updates):
    store, other = make(tmp_path / "db", "old"), make(tmp_path / "other", "new")
    with serving(store, "--writable") as server:
        # The number of commits decides which of a file's two headers counts.
        for number in range(updates):
            assert insert(server, f"old{number}").status == 200
        assert served(server)[0] == "old"
        with paused(server):
            replace(store, other)
        assert served(server) == ["new"]
        assert insert(server, "sent").status == 200
        trivium("update", store, insertion("typed"))
        assert served(server) == stored(store) == ["new", "sent", "typed"]


def test_sighup_serves_a_renamed_file_and_refuses_a_cut_one(tmp_path):
    store = make(tmp_path / "db", "old")
    other, cut = make(tmp_path / "other", "new"), make(tmp_path / "cut", "cut", 9000)
    os.truncate(cut / "data.mdb", 30_000)
    with serving(store) as server:
        for source, logged in (other, "anew"), (cut, "truncated"):
            rename_data(store, source)
            server.process.send_signal(signal.SIGHUP)
            assert logged in server.process.stderr.readline()
            assert served(server) == ["new"]


@pytest.mark.parametrize(
    "remove",
    [
        shutil.rmtree,
        lambda store: store.rename(store.with_name("moved")),
        lambda store: (store / "data.mdb").unlink(),
    ],
)
def test_a_removed_store_takes_no_update(tmp_path, remove):
    store = make(tmp_path / "db", "old")
    with serving(store, "--writable") as server:
        remove(store)
        response = insert(server, "lost")
        assert response.status == 500
        assert b"removed" in response.data
        assert not (store / "data.mdb").exists()


def test_a_truncated_file_is_an_error_and_no_crash(tmp_path):
    store = make(tmp_path / "db", "old", 9000)
    whole = (store / "data.mdb").read_bytes()
    with serving(store, "--writable") as server:
        for size in 30_000, 0:
            with paused(server):
                os.truncate(store / "data.mdb", size)
            for response in server.get(NAMES), insert(server, "lost"):
                assert response.status == 500
                assert b"truncated" in response.data
        (store / "data.mdb").write_bytes(whole)
        assert served(server) == ["old"]


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("lock.mdb", os.unlink),
        ("writer.lock", os.unlink),
        ("lock.mdb", lambda path: os.truncate(path, 0)),
    ],
)
def test_spoiling_a_lock_file_loses_no_update(tmp_path, name, spoil):
    store = make(tmp_path / "db", "a")
    with serving(store, "--writable") as server:
        assert insert(server, "b").status == 200
        with paused(server):
            spoil(store / name)
        assert served(server) == ["a", "b"]
        for typed in "cde":
            trivium("update", store, insertion(typed))
        assert insert(server, "f").status == 200
        assert served(server) == stored(store) == list("abcdef")


def test_a_writable_server_follows_its_link_after_sighup(tmp_path):
    old, new, link = (
        make(tmp_path / "1", "old"),
        make(tmp_path / "2", "new"),
        tmp_path / "db",
    )
    link.symlink_to(old)
    with serving(link, "--writable") as server:
        # The second is the same store under another name.
        for store, name in (new, "sent"), (tmp_path / "3", "then"):
            if not store.exists():
                new.rename(store)
            link.unlink()
            link.symlink_to(store)
            assert b"SIGHUP" in insert(server, "lost").data
            server.process.send_signal(signal.SIGHUP)
            assert "anew" in server.process.stderr.readline()
            assert insert(server, name).status == 200
    assert (stored(old), stored(link)) == (["old"], ["new", "sent", "then"])


def test_a_script_may_hold_flock_on_the_directory(tmp_path):
    store = make(tmp_path / "db", "a")
    line = ["flock", store, BINARY, "import", store, "-"]
    subprocess.run(line, input=b'<e:s> <e:name> "b" .', check=True, timeout=PATIENCE)
    assert stored(store) == ["a", "b"]


def test_a_data_file_that_is_a_link_stays_one(tmp_path):
    store, disk = make(tmp_path / "db", "a"), tmp_path / "disk.mdb"
    (store / "data.mdb").rename(disk)
    (store / "data.mdb").symlink_to(disk)
    make(store, "b")
    assert (store / "data.mdb").readlink() == disk
    assert stored(store) == ["a", "b"]


def test_a_hard_link_to_the_old_file_stays_a_store(tmp_path):
    store, kept = make(tmp_path / "db", "a"), tmp_path / "kept"
    kept.mkdir()
    (kept / "data.mdb").hardlink_to(store / "data.mdb")
    make(store, "b")
    assert (stored(kept), stored(store)) == (["a"], ["a", "b"])


def test_a_replaced_file_is_marked_for_servers_of_version_0_1(tmp_path):
    store, seen = make(tmp_path / "db", "a"), tmp_path / "seen"
    with (store / "data.mdb").open("rb") as old:
        make(store, "b")
        seen.mkdir()
        (seen / "data.mdb").write_bytes(old.read())
    assert "replaced" in trivium("check", seen, status=1).stderr


def test_the_slots_of_dead_readers_are_reclaimed(tmp_path):
    store = make(tmp_path / "db", "a")
    with serving(store) as server:
        # After 128 bytes, each slot is a commit, a process and a thread.
        dead = subprocess.Popen(["true"])
        dead.wait()
        slot = (1).to_bytes(8, "little") + dead.pid.to_bytes(56, "little")
        for read in lambda: served(server), lambda: stored(store):
            with paused(server), (store / "lock.mdb").open("r+b") as table:
                table.seek(56)
                table.write((4096).to_bytes(4, "little"))
                table.seek(128)
                table.write(slot * 4096)
            assert read() == ["a"]


def test_two_containers_with_one_process_id(tmp_path):
    store = make(tmp_path / "db", "a")
    contained = ["unshare", "-Urpf", "--kill-child", BINARY]

    def run(*arguments):
        return subprocess.run(
            [*contained, *arguments],
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
        )

    line = [*contained, "serve", store, "--port=0", "--writable"]
    with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert insert(Server(process), "b").status == 200
            assert run("query", store, NAMES).stdout.split() == ["?o", '"a"', '"b"']
            refusal = run("update", store, insertion("c")).stderr
            assert "same process id (1)" in refusal
            assert "--pid=" in refusal
        finally:
            process.kill()


@pytest.fixture
def public():
    """A folder that other users may enter, with the binary in it."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        shutil.copy(BINARY, name)
        yield Path(name)


@contextmanager
def running(*line, **options):
    with subprocess.Popen(line, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@as_root
def test_a_reader_that_may_not_write_waits_for_no_writer(public):
    store, pipe = make(public / "db", "a"), public / "pipe.nt"
    os.mkfifo(pipe)
    line = public / "trivium", "serve", store, "--port=0"
    with ExitStack() as stack:
        server = Server(
            stack.enter_context(running(*line, user=NOBODY, stderr=subprocess.PIPE))
        )
        writer = stack.enter_context(running(BINARY, "update", store, f"LOAD <{pipe}>"))
        # It opens the pipe within its transaction.
        with pipe.open("w") as data:
            assert served(server) == ["a"]
            data.write('<e:s> <e:name> "b" .')
        assert writer.wait(PATIENCE) == 0
        assert served(server) == ["a", "b"]
        make(store, "c")
        assert served(server) == ["a", "b", "c"]


@as_root
def test_a_writer_spares_the_pages_of_a_reader_that_may_not_write(public):
    store = make(public / "db", "a", 20_000)
    rows = "".join(f'<e:s> <e:q> "{i:0500}" .' for i in range(900))
    trivium("update", store, "--file", "-", input=f"INSERT DATA {{ {rows} }}")
    expected = trivium("export", store).stdout
    line = public / "trivium", "export", store
    with running(*line, user=NOBODY, stdout=subprocess.PIPE) as reader:
        first = reader.stdout.readline()
        with serving(store, "--writable") as server:
            clear = "DELETE WHERE { ?s <e:q> ?o }"
            assert server.request("POST", "/sparql", clear, UPDATE).status == 200
            assert insert(server, "b").status == 200
            hasty = server.request(
                "POST", "/sparql?timeout=0.2", insertion("c"), UPDATE
            )
            assert hasty.status == 504
            assert first + reader.stdout.read() == expected
            assert insert(server, "c").status == 200


@as_root
def test_a_reader_that_may_not_write_sees_a_backup_copied_over_its_file(public):
    store = make(public / "db", "a", 200_000)
    trivium("backup", store, public / "copy")
    line = public / "trivium", "serve", store, "--port=0"
    with running(*line, user=NOBODY, stderr=subprocess.PIPE) as process:
        server = Server(process)
        assert served(server) == ["a"]
        with paused(server):
            overwrite_data(store, public / "copy")
        assert served(server) == ["a"]


@as_root
def test_a_directory_need_be_neither_listed_nor_written(public):
    store = make(public / "db", "a")
    store.chmod(0o711)
    other = {"executable": public / "trivium", "user": NOBODY}
    assert '"a"' in trivium("query", store, NAMES, **other).stdout
    for path in store.iterdir():
        path.chmod(0o666)
    many = "".join(f"<e:s> <e:p> {i} ." for i in range(2000))
    run = trivium("update", store, f"INSERT DATA {{ {many} }}", **other)
    assert run.stderr.startswith("2,000 inserted")


@as_root
def test_a_rewrite_by_root_leaves_the_store_to_its_owner(public):
    store = make(public / "db", "a")
    for path in store, *store.iterdir():
        os.chown(path, NOBODY, NOBODY)
    (store / "data.mdb").chmod(0o640)
    trivium("import", store, "-", input='<e:s> <e:name> "b" .', umask=0o077)
    assert (store / "data.mdb").stat().st_mode & 0o777 == 0o640
    owner = {"executable": public / "trivium", "user": NOBODY, "group": NOBODY}
    trivium("update", store, insertion("c"), **owner)
    trivium("compact", store, **owner)
    assert stored(store) == ["a", "b", "c"]


def address_space(kibibytes):
    limit = kibibytes << 10
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (limit,) * 2)}


@pytest.mark.parametrize("kibibytes", [1_200_000, 2_200_000, 4_300_000, 8_500_000])
def test_every_command_runs_in_little_address_space(tmp_path, kibibytes):
    store, limit = tmp_path / "db", address_space(kibibytes)
    trivium("import", store, ROOT / "tools/sample.ttl", **limit)
    trivium("update", store, insertion("a"), **limit)
    trivium("backup", store, tmp_path / "copy", **limit)
    trivium("compact", tmp_path / "copy", **limit)
    assert stored(tmp_path / "copy") == ["a"]


def test_a_server_follows_a_file_that_outgrows_its_map(tmp_path):
    store = make(tmp_path / "db", "a")
    line = BINARY, "serve", store, "--port=0"
    # Its map has room for an eighth of that.
    with running(*line, stderr=subprocess.PIPE, **address_space(800_000)) as process:
        server = Server(process)
        assert served(server) == ["a"]
        (tmp_path / "long.nt").write_text(f'<e:s> <e:p> "{"x" * 110_000_000}" .')
        text = f"LOAD <{tmp_path}/long.nt>; {insertion('b')}"
        trivium("update", store, text, "--memory=1G")
        assert served(server) == ["a", "b"]
        assert server.request("GET", target("ASK {}")).status == 200


@pytest.mark.parametrize("exists", [False, True])
def test_an_import_syncs_its_file_and_then_its_directory(tmp_path, exists):
    store, trace = tmp_path / "db", tmp_path / "trace"
    if exists:
        store.mkdir()
    calls = "trace=fsync,rename,renameat,renameat2"
    line = ["strace", "-fy", "-e", calls, "-o", trace, BINARY, "import", store, "-"]
    subprocess.run(line, input=b"<e:s> <e:p> 1 .", check=True, timeout=PATIENCE)
    last = trace.read_text().split("data.mdb.next-")[-2:]
    assert "rename" in last[0].splitlines()[-1]
    assert f"<{store if exists else tmp_path}>) = 0" in " ".join(last[1].split())
