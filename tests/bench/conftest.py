"""Finds the programs and the outside data that the benchmark's tests need."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def _require(path, remedy):
    if not path.exists():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"{path} is missing: {remedy}")
    return path


@pytest.fixture(scope="session")
def trivium():
    return Path(os.environ.get("TRIVIUM", ROOT / "build/release/trivium")).resolve()


@pytest.fixture(scope="session")
def programs():
    return ROOT / "build/release/bench"


@pytest.fixture(scope="session")
def emboss():
    taxonomy = Path("/usr/share/EMBOSS/data/TAXONOMY")
    return _require(taxonomy, "apt-get install emboss-data").parent


@pytest.fixture(scope="session")
def sparqloscope():
    return _require(
        ROOT.parent / "shared/sparqloscope", "bench/README.md says where to get it"
    )


@pytest.fixture(scope="session")
def wdbench():
    return _require(
        ROOT.parent / "shared/wdbench", "bench/README.md says where to get it"
    )
