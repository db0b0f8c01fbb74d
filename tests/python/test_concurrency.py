"""Threads, signals and forks. What could end the interpreter runs in its own."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import trivium
from tests.end_to_end.harness import BINARY, ENDLESS, PAIRS, PATIENCE, PREFIX
from tests.python.harness import interrupted, press_ctrl_c, run_script

MARK = "<urn:a> <urn:b> <urn:c>"
ENDLESS_UPDATE = (
    f"{PREFIX} INSERT DATA {{ {MARK} }}; INSERT {{}} WHERE {ENDLESS.partition('*')[2]}"
)


def test_ctrl_c_stops_a_query_for_good(db):
    results = db.query(ENDLESS, timeout=PATIENCE)
    with interrupted():
        next(results)
    with pytest.raises(trivium.CancelledError, match="interrupted"):
        next(results)
    assert db.query(PAIRS)


def test_ctrl_c_undoes_an_update(db):
    with interrupted():
        db.update(ENDLESS_UPDATE, timeout=PATIENCE)
    assert not db.query(f"ASK {{ {MARK} }}")


def test_ctrl_c_undoes_a_load(empty, tmp_path):
    pipe = tmp_path / "endless.nt"
    os.mkfifo(pipe)

    def write_without_end():
        with pytest.raises(BrokenPipeError), open(pipe, "w") as file:
            press_ctrl_c()
            while True:
                file.write(f"{MARK} .\n" * 1000)

    with interrupted(write_without_end):
        empty.load(pipe)
    assert not empty.query("ASK { ?s ?p ?o }")


def test_a_handler_that_returns_lets_the_query_go_on(db):
    results = db.query(ENDLESS, timeout=PATIENCE)
    calls = []

    def handle(number, frame):
        calls.append(db.query("ASK {}"))
        if len(calls) == 2:
            raise ZeroDivisionError
        threading.Timer(0.05, press_ctrl_c).start()

    handler = signal.signal(signal.SIGINT, handle)
    try:
        with pytest.raises(ZeroDivisionError):
            threading.Timer(0.05, press_ctrl_c).start()
            next(results)
    finally:
        signal.signal(signal.SIGINT, handler)


def test_threads_that_share_results_get_each_row_once(db):
    results = db.query(PAIRS + " LIMIT 20000")
    with ThreadPoolExecutor(4) as pool:
        rows = [row for part in pool.map(list, [results] * 4) for row in part]
    assert len(rows) == len(set(rows)) == 20_000


def test_threads_share_a_database(empty):
    def insert(number):
        empty.update(f"INSERT DATA {{ <urn:a> <urn:b> {number} }}")
        return bool(empty.query("ASK { ?s ?p ?o }", {"o": number}))

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(insert, range(40)))


def test_python_exits_cleanly_beside_a_daemon_thread(db, tmp_path):
    script = f"""
import threading, time
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
slow = Slow()
results = trivium.Database("db").query({ENDLESS!r})
threading.Thread(target=next, args=[results], daemon=True).start()
time.sleep(0.05)
"""
    run_script(script, tmp_path)


def test_a_forked_child_leaves_its_parents_store_alone(db, tmp_path):
    script = f"""
import os, sys
db = trivium.Database("db")
results = db.query({PAIRS + " LIMIT 3000"!r})
if os.fork() == 0:
    for use in results.__next__, lambda: db.update(""), lambda: trivium.Database("db"):
        try:
            use()
        except trivium.InvalidError as error:
            print("spawn" in str(error))
    print(bool(trivium.Database("other").query("ASK {{}}")))
    sys.exit()
os.wait()
print(len(list(results)))
"""
    assert run_script(script, tmp_path).split() == ["True"] * 4 + ["3000"]


def test_a_child_forked_during_an_update_keeps_no_lock(empty, tmp_path):
    """The update holds the lock while its LOAD waits for a server's answer."""
    script = f"""
import os, socket, subprocess, threading
db = trivium.Database("db")
server = socket.create_server(("127.0.0.1", 0))
host = "127.0.0.1:%d" % server.getsockname()[1]
load = lambda: db.update(f"LOAD <http://{{host}}/a.nt>", allowed_hosts=[host])
updater = threading.Thread(target=load)
updater.start()
connection, _ = server.accept()
request = connection.makefile("rb")
while request.readline().strip():
    pass
parent_ends, held_by_parent = os.pipe()
if os.fork() == 0:
    os.close(held_by_parent)
    os.read(parent_ends, 1)
    os._exit(0)
body = b"{MARK} ."
header = b"HTTP/1.1 200 OK\\r\\nContent-Length: %d\\r\\n\\r\\n" % len(body)
connection.sendall(header + body)
updater.join()
print(db.update("DELETE DATA {{ {MARK} }}", timeout={PATIENCE / 4}).deleted)
command = [{BINARY!r}, "update", "db", "INSERT DATA {{ {MARK} }}"]
subprocess.run(command, check=True, capture_output=True, timeout={PATIENCE / 4})
print(bool(db.query("ASK {{ {MARK} }}")))
"""
    assert run_script(script, tmp_path).split() == ["1", "True"]
