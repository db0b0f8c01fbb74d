"""Which differences between two answers leave both of them right."""

import pytest

from bench.agreement import comparable, difference
from bench.results import Outcome
from bench.workload import Query

TOP = "SELECT * {} ORDER BY DESC(?n) LIMIT 3"
SAMPLE = "SELECT ?n (SAMPLE(?y) AS ?x) {} GROUP BY ?n"


def outcome(query, text):
    """Rows are separated by spaces, and their cells by commas."""
    rows = [row.replace(",", "\t") + "\t" for row in text.split()]
    return Outcome(rows=len(rows), digest=text, kept=comparable(Query("", query), rows))


@pytest.mark.parametrize(
    ("query", "left", "right", "agree"),
    [
        ("SELECT * {}", "n=1 n=2", "n=2 n=1", True),
        ("SELECT * {}", "n=1", "n=1 n=1", False),
        ("SELECT * {}", "n=3.333333333333", "n=3.33333", True),
        ("SELECT * {}", "n=280000.04", "n=280000", True),
        ("SELECT * {}", "n=3.3333", "n=3.3339", False),
        ("SELECT * {}", "n=11300000", "n=11300001", False),
        ("SELECT * {}", 'n="3.333333"', 'n="3.33333"', False),
        (SAMPLE, "n=1,x=<a>", "n=1,x=<b>", True),
        (SAMPLE, "n=1,x=<a>", "n=2,x=<a>", False),
        (TOP, "n=2,x=<a> n=1,x=<b>", "n=1,x=<b> n=2,x=<a>", False),
        (TOP, "n=1,x=<a> n=1,x=<b>", "n=1,x=<b> n=1,x=<a>", True),
        (TOP, "n=2,x=<a> n=1,x=<b>", "n=2,x=<a> n=1,x=<c>", False),
        (TOP, "n=2,x=<a> n=1,x=<b> n=1,x=<c>", "n=2,x=<a> n=1,x=<d> n=1,x=<e>", True),
        (TOP, "n=2,x=<a> n=1,x=<b> n=1,x=<c>", "n=2,x=<d> n=1,x=<b> n=1,x=<c>", False),
        (TOP, "x=<a> x=<b> x=<c>", "x=<a> x=<b> x=<d>", False),
        (TOP + " OFFSET 5", "n=2,x=<a> n=1,x=<b>", "n=2,x=<c> n=1,x=<b>", True),
        ("ASK {}", "true", "false", False),
    ],
)
def test_answers(query, left, right, agree):
    assert (difference(outcome(query, left), outcome(query, right)) is None) == agree
