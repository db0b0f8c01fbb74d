"""Runs the programs of release 0.1 on today's build. See README.md."""

import os
import sys
from pathlib import Path

import pytest

import trivium
from tests.end_to_end.harness import BINARY, ROOT
from tests.install.harness import run

PROGRAMS = Path(__file__).parent / "release_0_1"


def test_no_program_was_edited():
    files = [path for path in PROGRAMS.rglob("*") if path.is_file()]
    names = sorted(str(path.relative_to(PROGRAMS.parent)) for path in files)
    recorded = (PROGRAMS.parent / "SHA256SUMS").read_text()
    assert run("sha256sum", *names, cwd=PROGRAMS.parent) == recorded


@pytest.mark.parametrize("program", ["command_line.py", "http_api.py"])
def test_the_command(program):
    run(sys.executable, PROGRAMS / program, BINARY)


def test_the_python_package():
    path = {"PYTHONPATH": str(Path(trivium.__file__).parents[1])}
    run(sys.executable, PROGRAMS / "python_api.py", env=os.environ | path)


def test_the_installed_library(tmp_path):
    prefix, build = tmp_path / "prefix", tmp_path / "build"
    run("cmake", "--install", ROOT / "build/release", "--prefix", prefix)
    run(
        "cmake",
        "-GNinja",
        f"-B{build}",
        f"-DCMAKE_PREFIX_PATH={prefix}",
        PROGRAMS / "cpp",
    )
    run("cmake", "--build", build)
    run(build / "program", cwd=tmp_path)
