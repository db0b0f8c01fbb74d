"""The whole runner on a tiny synthetic graph, with Trivium alone."""

from xml.etree import ElementTree

import pytest

from bench import results
from bench.__main__ import main


def test_the_papers_queries_run_and_resume(trivium, wdbench, tmp_path):
    command = ["run", "--systems", "trivium", "--triples=50000", "--mixes=1"]
    command += [f"--cache={tmp_path}", f"--trivium={trivium}"]
    command += [f"--wdbench={wdbench}"]
    assert main(command) == 0

    folder = tmp_path / "synthetic-50000-1/results/c2rpqs-305"
    run = results.read_run(folder / "trivium.json")
    assert len(run.outcomes) == 305
    assert [o.failure for o in run.outcomes.values() if o.failure] == []
    assert [name for name, o in run.outcomes.items() if not o.rows] == []
    assert "synthetic graph of 50,000" in (folder / "report.md").read_text()
    assert ElementTree.parse(folder / "report.svg").find("{*}polyline") is not None

    assert main(command) == 0
    assert results.read_run(folder / "trivium.json") == run
    assert main([*command, "--rerun"]) == 0
    again = results.read_run(folder / "trivium.json")
    assert again.outcomes != run.outcomes
    assert again.load == run.load


@pytest.mark.parametrize(
    ("command", "row"),
    [
        ("strategies", "| sampling |"),
        ("updates", "| 1% changed |"),
        ("writes", "| the store after PUT, MB |"),
        ("scale", "| triples | 50,000 | 100,000 |"),
        ("preemption", "| 50 ms, 2 |"),
        ("soak", "| good | 200 |"),
    ],
)
def test_the_other_comparisons_run(trivium, wdbench, tmp_path, capsys, command, row):
    queries = (wdbench / "c2rpqs-305.txt").read_text().splitlines()[::40]
    (tmp_path / "few.txt").write_text("\n".join(queries))
    line = [command, "--systems", "trivium", "--triples=50000", "--mixes=1"]
    line += ["--seconds=2", "--up-to=100000"]
    line += [f"--cache={tmp_path}", f"--trivium={trivium}", f"--wdbench={wdbench}"]
    assert main([*line, f"--workload={tmp_path}/few.txt"]) == 0
    assert row in capsys.readouterr().out
