"""Runs clang-tidy on the given .cc files, but not again on one that has passed.

A pass is remembered under a hash of all that decides it: the linter's version
and configuration, the flags, and the text of the file and of every header that
it includes. The checkout's path is left out, so all clones share the cache.

Run it in the project's root, after building the `release` preset.
"""

import functools
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path.cwd()
BUILD = ROOT / "build/release"
TIDY = ["clang-tidy-19", "-p", str(BUILD), "--quiet"]
JOBS = 2


def cache_directory() -> Path:
    default = Path.home() / ".cache/trivium"
    return Path(os.environ.get("TRIVIUM_CACHE", default)) / "clang-tidy"


def digest(data: bytes) -> str:
    return hashlib.sha256(data.replace(bytes(ROOT), b"")).hexdigest()


@functools.cache
def file_digest(path: str) -> str:
    return digest((BUILD / path).read_bytes())


def compile_commands() -> dict[Path, list[str]]:
    """Maps each source to its compiler and flags, without `-o OBJECT`."""
    commands = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        at = words.index("-o")
        commands[Path(entry["file"]).resolve()] = words[:at] + words[at + 2 :]
    return commands


def cache_key(source: Path, command: list[str], version: str) -> str:
    rule = subprocess.check_output([*command, "-M"], cwd=BUILD, text=True)
    inputs = shlex.split(rule.replace("\\\n", " "))[1:]
    configs = (folder / ".clang-tidy" for folder in source.parents)
    inputs += [str(config) for config in configs if config.exists()]
    parts = [version, *TIDY, *command, *inputs, *map(file_digest, inputs)]
    return digest("\0".join(parts).encode())


def passes(name: str, commands: dict[Path, list[str]], version: str) -> bool:
    source = Path(name).resolve()
    if source not in commands:
        print(f"{name}: no CMake target compiles this file", flush=True)
        return False
    mark = cache_directory() / cache_key(source, commands[source], version)
    if mark.exists():
        return True
    print(f"clang-tidy {name}", flush=True)
    run = subprocess.run([*TIDY, name], capture_output=True, text=True, check=False)
    if run.returncode != 0:
        print(run.stdout + run.stderr, flush=True)
        return False
    mark.touch()
    return True


def main(names: list[str]) -> int:
    cache_directory().mkdir(parents=True, exist_ok=True)
    version = subprocess.check_output([TIDY[0], "--version"], text=True)
    check = functools.partial(passes, commands=compile_commands(), version=version)
    with ThreadPoolExecutor(JOBS) as pool:
        failures = list(pool.map(check, names)).count(False)
    print(f"clang-tidy: findings in {failures} of {len(names)} files")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
