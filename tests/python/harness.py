import os
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

import trivium
from tests.end_to_end.harness import PATIENCE


def press_ctrl_c():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


@contextmanager
def interrupted(press=press_ctrl_c):
    """The key is pressed by a Python thread, which needs the GIL to do so."""
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.1, press)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            yield
    finally:
        timer.join()
        signal.signal(signal.SIGINT, handler)


def run_script(script, directory):
    environment = os.environ | {"PYTHONPATH": str(Path(trivium.__file__).parents[1])}
    run = subprocess.run(
        [sys.executable, "-c", "import trivium\n" + script],
        cwd=directory,
        env=environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout
