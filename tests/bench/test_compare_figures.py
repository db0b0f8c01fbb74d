"""The arithmetic of `compare`, on invented times."""

import math

import pytest

from bench.compare import report
from bench.compare.figures import Case, standing
from bench.results import Outcome

TIMEOUT = Outcome([20], failure="timeout")


def took(*seconds, answer="a", size=100):
    return Outcome(list(seconds), rows=1, digest=answer, size=size)


def case(own, name="q", **others):
    return Case(name, 20, {"trivium": own, **others})


def test_the_ratio_is_to_the_fastest_right_peer():
    wrong = took(0.5, answer="b")
    one = case(took(1, 2, 90), virtuoso=wrong, qlever=took(6), duckdb=took(1))
    assert one.ratio() == 3
    assert one.ratio(right=False) == 0.25
    assert one.ratio(["duckdb"]) == 0.5


def test_a_peers_timeout_is_a_bound_and_its_error_is_nothing():
    error = Outcome([0.1], failure="HTTP 500")
    assert case(took(2), virtuoso=error, qlever=TIMEOUT).ratio() == 10
    assert case(took(2), virtuoso=error).ratio() is None


def test_a_wrong_answer_of_trivium_costs_the_timeout():
    peers = {"virtuoso": took(2), "qlever": took(4)}
    assert case(took(1, answer="b"), **peers).ratio() == 0.1
    one = case(took(1), **peers)
    one.changed = took(1, answer="b")
    assert (one.ratio(), one.ratio(changed=True)) == (2, 0.1)


def test_standing():
    found = standing({"a": 32, "b": 0.5, "c": None, "d": 4})
    assert (found.queries, found.worst_query, found.worst_loss) == (3, "b", 2)
    assert (found.geometric_mean, found.wins) == pytest.approx((4, 2 / 3))


@pytest.mark.parametrize(
    ("grown", "expected"),
    [
        (took(24), (12, 12.5)),
        (took(60, size=4000), (30, 40)),
        (TIMEOUT, (math.inf, 12.5)),
    ],
)
def test_growth_may_follow_n_log_n_or_the_answer(grown, expected):
    one = case(took(2))
    one.grown = grown
    assert one.growth(10_000) == pytest.approx(expected)


def test_the_report_says_which_targets_are_met():
    won = case(took(1), "won", qlever=took(200), duckdb=took(4))
    lost = case(took(4), "lost", qlever=took(2), virtuoso=took(1, answer="b"))
    won.changed, lost.changed = took(4), took(9)
    won.one_core, won.two_cores = took(1.5), took(1)
    text = report.text({"some": [won, lost]}, 10_000, [])
    for line in (
        "| geometric mean of 2 ratios | 10 | ≥ 8 | yes |",
        "| wins | 50.0% | ≥ 95% | NO |",
        "| worst loss | 2 (lost) | ≤ 1.5 | NO |",
        "to DuckDB | 4 | ≥ 1 | yes |",
        "share of the speed | 0.333 | ≥ 0.5 | NO |",
        "on two cores | 1 of 1 | 0 | NO |",
        "- lost: trivium (agreed) has `digest a`; virtuoso has `digest b`",
    ):
        assert line in text
