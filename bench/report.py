"""Writes a comparison as Markdown, with a plot beside it."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from bench import iguana
from bench.answers import Verdict
from bench.metrics import Comparison, summarise
from bench.plot import plot
from bench.results import Run


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(
        "| " + " | ".join(str(c).replace("|", "\\|") for c in line) + " |"
        for line in lines
    )


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _megabytes(size: int) -> str:
    return figure(size / 1e6) if size else "-"


def _times(runs: Sequence[Run], times: Callable[[Run], list[float]]) -> str:
    def row(run: Run) -> list[str]:
        s = summarise(times(run))
        milliseconds = s.geometric_mean * 1000, s.median * 1000
        figures = s.mix_seconds, s.qmph, s.average_qps, *milliseconds
        return [run.system, *map(figure, figures)]

    head = ["system", "mix, s", "QMPH", "average QPS", "geometric mean, ms"]
    return table([*head, "median, ms"], map(row, runs))


def _pairs(comparison: Comparison) -> str:
    first, *others = comparison.runs
    rows = []
    for other in others:
        if times := comparison.shared(other, [first]):
            theirs = summarise(times)
            ours = summarise(comparison.shared(first, [other]))
            figures = (
                theirs.mix_seconds,
                ours.mix_seconds,
                theirs.mix_seconds / ours.mix_seconds,
                theirs.geometric_mean / ours.geometric_mean,
            )
            rows.append([other.system, len(times), *map(figure, figures)])
    head = ["system", "queries", "its mix, s", f"{first.system}'s mix, s"]
    return table([*head, "ratio of mixes", "ratio of geometric means"], rows)


def _answers(comparison: Comparison) -> str:
    total = len(comparison.queries)
    return table(
        ["system", "fastest on", *(verdict.value for verdict in Verdict)],
        (
            [
                run.system,
                f"{comparison.won(run)} ({comparison.won(run) / total:.0%})",
                *(comparison.count(run, verdict) for verdict in Verdict),
            ]
            for run in comparison.runs
        ),
    )


def _resources(runs: Sequence[Run]) -> str:
    def row(run: Run) -> list[str]:
        load = ["-"] * 3
        if run.load:
            sizes = run.load.disk_bytes, run.load.peak_bytes
            load = [figure(run.load.seconds), *map(_megabytes, sizes)]
        return [run.system, run.version, *load, _megabytes(run.peak_bytes)]

    head = ["system", "version", "load, s", "disk, MB", "peak loading, MB"]
    return table([*head, "peak serving, MB"], map(row, runs))


def _disagreements(comparison: Comparison) -> str:
    def cell(run: Run, query: str) -> str:
        verdict = comparison.verdicts[query][run.system]
        if verdict is Verdict.FAILED:
            return "failed"
        return f"{run.outcomes[query].rows:,} {verdict.value}"

    rows = [
        [query, *(cell(run, query) for run in comparison.runs)]
        for query, verdicts in comparison.verdicts.items()
        if {Verdict.WRONG, Verdict.UNRESOLVED} & set(verdicts.values())
    ]
    head = ["query", *(f"{run.system}, rows" for run in comparison.runs)]
    return table(head, rows) if rows else "None."


def _failures(runs: Sequence[Run]) -> str:
    queries: dict[tuple[str, str], list[str]] = {}
    for run in runs:
        for name, outcome in run.outcomes.items():
            if outcome.failure:
                key = run.system, outcome.failure[:70]
                queries.setdefault(key, []).append(name)
    rows = [[*key, ", ".join(names)] for key, names in queries.items()]
    return table(["system", "cause", "queries"], rows) if rows else "None."


def _iguana(runs: Sequence[Run]) -> list[str]:
    rows = [
        [run.system, suite, *(figure(values[m]) for m in iguana.METRICS)]
        for run in runs
        for suite, values in run.iguana.items()
    ]
    if not rows:
        return []
    return [
        "## IGUANA",
        "IGUANA's own figures. It does not check answers. Its QMPH leaves out"
        " failed queries, and PAvgQPS charges each of them the timeout.",
        table(["system", "suite", *iguana.METRICS], rows),
    ]


def _method(runs: Sequence[Run]) -> str:
    systems: dict[str, list[str]] = {}
    for run in runs:
        m = run.method
        text = (
            f"{run.hardware}; timeout {m.timeout:g} s; {m.warmup} warm-up and"
            f" {m.mixes} measured mixes; a query that failed or took over"
            f" {m.slow:g} s was not repeated"
        )
        systems.setdefault(text, []).append(run.system)
    return "\n".join(f"- {', '.join(s)}: {t}." for t, s in systems.items())


def write(title: str, comparison: Comparison, path: Path) -> None:
    """The first run is the one that the others are set against."""
    runs, penalty = comparison.runs, f"{comparison.penalty:g} s"
    picture = path.with_suffix(".svg")
    times = {run.system: comparison.penalised(run) for run in runs}
    picture.write_text(plot(f"Time per query; a failure is {penalty}", times))
    sections = [
        f"# {title}",
        f"{len(comparison.queries)} queries, sent by one keep-alive client as"
        " GET requests for JSON, to one system at a time. A query's time is the"
        " mean over the measured mixes, up to the answer's last byte.",
        _method(runs),
        f"![Time per query]({picture.name})",
        "## With penalties",
        f"A timeout, an error and a wrong answer each count as {penalty}.",
        _times(runs, comparison.penalised),
        "## Without penalties",
        "Each query counts as the time that it took, even if it ended in an"
        " error or a wrong answer. A timeout counts as the time limit, which is"
        " less than the query needs.",
        _times(runs, comparison.spent),
    ]
    if len(runs) > 1:
        sections += [
            f"Each system against {runs[0].system}, on only the queries that"
            " neither of the two failed or got wrong:",
            _pairs(comparison),
        ]
    sections += [
        "## Answers",
        "The rows that most systems gave are taken as right. A tie is"
        " unresolved, and an answer that only one system reached is unchecked;"
        " neither counts as a failure.",
        _answers(comparison),
        "## Loading and memory",
        "Memory is the peak resident size, which includes mapped files.",
        _resources(runs),
        *_iguana(runs),
        "## Disagreements",
        _disagreements(comparison),
        "## Timeouts and errors",
        _failures(runs),
    ]
    path.write_text("\n\n".join(sections) + "\n")
