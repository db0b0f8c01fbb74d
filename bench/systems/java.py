"""Installs Java peers from Maven Central, and starts their classes."""

import subprocess
from pathlib import Path

from bench.systems.system import MEMORY


def install_jars(home: Path, artifacts: list[str]) -> None:
    """Puts each group:name:version, with what it needs, into home/lib."""
    if (home / "lib").exists():
        return
    dependencies = "".join(
        f"<dependency><groupId>{group}</groupId><artifactId>{name}</artifactId>"
        f"<version>{version}</version></dependency>"
        for group, name, version in (a.split(":") for a in artifacts)
    )
    home.mkdir(parents=True, exist_ok=True)
    (home / "pom.xml").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>bench</groupId>"
        "<artifactId>peer</artifactId><version>1</version>"
        f"<dependencies>{dependencies}</dependencies></project>"
    )
    copy = ["dependency:copy-dependencies", "-DoutputDirectory=partial"]
    subprocess.run(["mvn", "-q", "-B", *copy], cwd=home, check=True)
    (home / "partial").rename(home / "lib")


def java(home: Path, *arguments: str) -> list[str]:
    """A third of the memory is heap; the rest is left to the file cache."""
    heap = f"-Xmx{MEMORY // 3 >> 20}m"
    return ["java", heap, "-cp", f"{home}/lib/*", *arguments]
