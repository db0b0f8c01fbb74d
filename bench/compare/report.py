"""Writes the comparison as Markdown: each query, each disagreement, each target."""

from collections.abc import Iterator, Mapping, Sequence

from bench.agreement import difference
from bench.answers import Verdict
from bench.compare.figures import GROWTH, PEERS, Case, Standing, standing
from bench.report import figure, table
from bench.results import Outcome

# The targets.
_TIMES_AS_FAST = 8
_WINS = 0.95
_WORST_LOSS = 1.5
_KEPT_AFTER_CHANGES = 0.5
_SPEED_UP = 1.7

_BOUND = ("duckdb",)
_LEGEND = (
    "Times are medians in ms. A ratio is the time of the fastest right peer ÷"
    " Trivium's. A peer's timeout counts as its time, and so gives a lower bound."
    " Where Trivium fails or is outvoted, its time is the timeout."
)

Target = tuple[str, str, str, bool | None]


def _milliseconds(outcome: Outcome | None, wrong: bool = False) -> str:
    if not outcome:
        return ""
    if outcome.failure:
        return "timeout" if outcome.failure == "timeout" else "failed"
    return figure(outcome.median * 1000) + " wrong" * wrong


def _queries(cases: Sequence[Case], triples: int) -> str:
    def number(value: float | None) -> str:
        return "" if value is None else figure(value)

    def cells(case: Case) -> dict[str, str]:
        growth = case.growth(triples)
        return {
            "query": case.name,
            "rows": f"{case.own.rows:,}",
            **{
                s: _milliseconds(
                    case.outcomes.get(s), case.verdicts.get(s) is Verdict.WRONG
                )
                for s in ("trivium", *PEERS, *_BOUND)
            },
            "ratio": number(case.ratio()),
            "to DuckDB": number(case.ratio(_BOUND)),
            "1% changed": _milliseconds(case.changed),
            "speed-up on two cores": number(case.speed_up()),
            "growth": " of ".join(map(figure, growth)) if growth else "",
        }

    rows = [cells(case) for case in cases]
    head = [column for column in rows[0] if any(row[column] for row in rows)]
    return table(head, ([row[column] for column in head] for row in rows))


def _disagreements(case: Case) -> Iterator[str]:
    others = {
        **case.outcomes,
        "trivium, 1% changed": case.changed,
        "trivium, one core": case.one_core,
        "trivium, two cores": case.two_cores,
    }
    for system, outcome in others.items():
        if outcome and outcome.failure not in ("", "timeout"):
            yield f"{case.name}: {system} failed: {outcome.failure}"
        if not outcome or outcome.failure or case.own.failure:
            continue
        if differing := difference(case.own, outcome):
            own, other = (" ".join(t.split()) or "nothing bound" for t in differing)
            ours = f"trivium ({case.verdicts['trivium'].value}) has `{own}`"
            yield f"{case.name}: {ours}; {system} has `{other}`"
    if case.grown and case.grown.failure not in ("", "timeout"):
        yield f"{case.name}: trivium, larger graph failed: {case.grown.failure}"


def _doubts(cases: Sequence[Case]) -> str:
    lines = [line for case in cases for line in _disagreements(case)]
    compared = [case for case in cases if len(case.outcomes) > 1]
    for doubt, names in {
        "No other system answered": [
            c.name for c in compared if c.verdicts["trivium"] is Verdict.UNCHECKED
        ],
        "Only the number of rows is compared": [
            c.name for c in compared if not c.own.failure and not c.own.digest
        ],
        "No peer is right, so there is no ratio": [
            c.name for c in cases if c.outcomes.keys() & PEERS and c.ratio() is None
        ],
    }.items():
        if names:
            lines.append(f"{doubt}: {', '.join(names)}")
    return "\n".join(f"- {line}" for line in lines) or "No answers disagree."


def _against_peers(cases: Sequence[Case]) -> Iterator[Target]:
    def stand(some: Sequence[Case], **how: bool) -> Standing | None:
        return standing({case.name: case.ratio(PEERS, **how) for case in some})

    if peers := stand(cases):
        mean, loss = peers.geometric_mean, peers.worst_loss
        what = f"geometric mean of {peers.queries} ratios"
        yield what, figure(mean), f"≥ {_TIMES_AS_FAST}", mean >= _TIMES_AS_FAST
        yield "wins", f"{peers.wins:.1%}", f"≥ {_WINS:.0%}", peers.wins >= _WINS
        worst = f"{figure(loss)} ({peers.worst_query})"
        yield "worst loss", worst, f"≤ {_WORST_LOSS}", loss <= _WORST_LOSS
    if careless := stand(cases, right=False):
        what = "geometric mean if wrong peers count too"
        yield what, figure(careless.geometric_mean), "", None
    if changed := stand(cases, changed=True):
        figures = (
            figure(changed.geometric_mean),
            changed.wins,
            figure(changed.worst_loss),
        )
        text = "{}, {:.1%}, {} ({})".format(*figures, changed.worst_query)
        yield "1% changed: geometric mean, wins, worst loss", text, "", None
    if bound := standing({case.name: case.ratio(_BOUND) for case in cases}):
        what = f"geometric mean of {bound.queries} ratios to DuckDB"
        yield what, figure(bound.geometric_mean), "≥ 1", bound.geometric_mean >= 1


def _against_itself(cases: Sequence[Case], triples: int) -> Iterator[Target]:
    kept = {c.name: c.seconds() / c.seconds(changed=True) for c in cases if c.changed}
    if changed := standing(kept):
        share, least = changed.geometric_mean, _KEPT_AFTER_CHANGES
        yield (
            "1% changed: share of the speed",
            figure(share),
            f"≥ {least}",
            share >= least,
        )
    if speed_ups := [s for case in cases if (s := case.speed_up()) is not None]:
        short = sum(speed_up < _SPEED_UP for speed_up in speed_ups)
        what = f"long queries under {_SPEED_UP} times as fast on two cores"
        yield what, f"{short} of {len(speed_ups)}", "0", not short
    if growths := [g for case in cases if (g := case.growth(triples))]:
        over = sum(growth > allowed for growth, allowed in growths)
        what = (
            f"queries that outgrow n log n and their answer at {GROWTH} times the data"
        )
        yield what, f"{over} of {len(growths)}", "0", not over


def text(
    suites: Mapping[str, Sequence[Case]], triples: int, notes: Sequence[str]
) -> str:
    """`triples` is the size from which growth was measured."""
    sections = ["# Trivium beside its peers", _LEGEND]
    targets = []
    for suite, cases in suites.items():
        sections += [f"## {suite}", _queries(cases, triples), _doubts(cases)]
        targets += [
            [suite, *cells, {True: "yes", False: "NO", None: ""}[met]]
            for *cells, met in (
                *_against_peers(cases),
                *_against_itself(cases, triples),
            )
        ]
    head = ["suite", "figure", "measured", "target", "met"]
    sections += ["## Targets", "\n".join(f"- {note}" for note in notes)]
    return "\n\n".join([*sections, table(head, targets)]) + "\n"
