"""Starts, watches and ends the processes of a system."""

import os
import re
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.systems.loopback import open_addresses
from bench.systems.system import HOST, Command, System

_START_SECONDS = 600


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


def _spawn(command: Command, log: Path) -> subprocess.Popen[bytes]:
    # Some programs leave logs of their own where they run.
    with log.open("ab") as out:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=out, stderr=out, cwd=log.parent
        )


def run(command: Command, log: Path) -> int:
    """Runs a command to its end and returns its peak memory in bytes."""
    # A child's peak starts at its parent's, so the parent's is reset.
    Path("/proc/self/clear_refs").write_text("5")
    process = _spawn(command, log)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"{command[0]} failed: see {log}")
    return usage.ru_maxrss * 1024


class Server:
    """A serving process. `url` is empty if it does not speak HTTP.

    `configure` gets the port after each start.
    """

    def __init__(
        self,
        command: Command,
        port: int,
        url: str,
        log: Path,
        configure: Callable[[int], None] = lambda port: None,
    ):
        self.url, self._configure = url, configure
        self._peak = 0
        self._command, self._port, self._log = command, port, log
        self._start()

    def _start(self) -> None:
        self._process = _spawn(self._command, self._log)
        try:
            self._await_start()
            self._configure(self._port)
        except BaseException:
            self.stop()
            raise

    def _await_start(self) -> None:
        deadline = time.monotonic() + _START_SECONDS
        while self._process.poll() is None and time.monotonic() < deadline:
            if self._is_ready():
                return
            time.sleep(0.05)
        raise RuntimeError(f"{self._command[0]} did not start: see {self._log}")

    def _require_loopback(self) -> None:
        if addresses := open_addresses(self._port):
            raise RuntimeError(
                f"{self._command[0]} was stopped, as it listens on {addresses[0]},"
                f" where other machines can reach it: it must bind {HOST} only"
                " (see Peers in bench/README.md)"
            )

    def _is_ready(self) -> bool:
        try:
            with socket.create_connection((HOST, self._port)) as probe:
                self._require_loopback()
                # A server may listen long before it answers.
                if self.url:
                    probe.settimeout(_START_SECONDS)
                    probe.sendall(b"GET / HTTP/1.0\r\n\r\n")
                    return bool(probe.recv(1))
                return True
        except OSError:
            return False

    def _proc(self, name: str) -> str:
        return Path(f"/proc/{self._process.pid}/{name}").read_text()

    def _cpu_seconds(self) -> float:
        user, system = self._proc("stat").rpartition(")")[2].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def peak_bytes(self) -> int:
        """The most that it has had resident, over all restarts."""
        if self._process.poll() is None and (
            peak := re.search(r"VmHWM:\s*(\d+)", self._proc("status"))
        ):
            self._peak = max(self._peak, int(peak[1]) * 1024)
        return self._peak

    def heap_bytes(self) -> int:
        """What it has resident now, without mapped files."""
        (size,) = re.findall(r"RssAnon:\s*(\d+)", self._proc("status"))
        return int(size) * 1024

    def recover(self) -> bool:
        """Restarts it, and says so, if it died or computes on for 2 s."""
        for _ in range(20):
            if self._process.poll() is not None:
                break
            before = self._cpu_seconds()
            time.sleep(0.1)
            idle = self._cpu_seconds() - before < 0.015
            if idle and self._process.poll() is None:
                return False
        self.stop()
        self._start()
        return True

    def stop(self) -> None:
        self.peak_bytes()
        self._process.kill()
        self._process.wait()


@contextmanager
def running(system: System, store: Path, log: Path, timeout: float) -> Iterator[Server]:
    port = free_port()
    url = f"http://{HOST}:{port}{system.endpoint}"
    server = Server(
        system.serve(store, port, timeout), port, url, log, system.configure
    )
    try:
        yield server
    finally:
        server.stop()
